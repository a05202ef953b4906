import { listed } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import { replacedBy } from "../removal";
import type { Openings, Removal } from "../scene";

interface HintsProps {
  readonly openings: Openings;
  readonly isRemoving: boolean;
  /** The one under the pointer. */
  readonly face?: number;
  onRestore(face: number): void;
}

function removalHint(removal: Removal, face?: number): string {
  if (face === undefined)
    return "Click a face to remove it, or a new face to put back what it replaces. Esc ends.";
  if (face > 0) return `Click to remove face ${face} (${removal.kinds[face - 1]}).`;
  const faces = replacedBy(removal, face);
  return faces.length > 0
    ? `Click to put back face${faces.length > 1 ? "s" : ""} ${listed(faces)}.`
    : "This face fills an opening that the file has, so there is nothing to put back.";
}

function hintOf({ openings: { loops, chooser, removal }, isRemoving, face }: HintsProps): string | undefined {
  if (removal && isRemoving) return removalHint(removal, face);
  if (loops.length === 0) return removal && "Turn on Remove faces, and click those to replace.";
  return chooser && "Click a loop's number to fill it or open it. Shift-click makes it a hole.";
}

/** What a click on the part does. The removed faces have buttons, since a failure leaves no new face to click. */
export function PartHints(props: HintsProps): ReactNode {
  const removed = props.openings.removal?.removed ?? [];
  return (
    <>
      <p className="vp-hint" data-testid="part-hint">
        {hintOf(props)}
      </p>
      {removed.length > 0 && (
        <p className="vp-removed">
          Removed
          {removed.map((face) => (
            <button
              key={face}
              type="button"
              aria-label={`Put back face ${face}`}
              title={`Put back face ${face}`}
              onClick={() => props.onRestore(face)}
            >
              {face} ×
            </button>
          ))}
        </p>
      )}
    </>
  );
}
