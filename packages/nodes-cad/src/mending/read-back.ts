// A second opinion on new faces, from the kernel that most other programs read STEP with.
import type { Opening } from "@ribbonflow/registry";
import { loopsName } from "../readings/notes";
import type { Brep } from "../part/brep";
import type { Body } from "../step/assembly";
import type { Id } from "../step/entities";
import { fileOfItem } from "../step/excerpt";
import type { Revision } from "../step/revision";

export interface NewFace {
  readonly id: Id;
  readonly opening: Opening;
  readonly body: Body;
  /** Of its mesh. */
  readonly area: number;
}

/** On these, a loop can be read in only one way, and the kernel need not be loaded. */
const PLAIN = ["plane", "cylinder", "cone"];

/** A reader that takes the wrong side of a loop is off by more than this share of the area, and facets by less. */
const SAME_AREA = 0.1;

/** A warning for each face that OpenCascade finds invalid, or reads as another. It adds entities to the revision. */
export async function readBack(
  { file }: Brep,
  revision: Revision,
  faces: readonly NewFace[],
): Promise<string[]> {
  const doubtful = faces.filter(({ opening }) => !PLAIN.includes(opening.made));
  if (doubtful.length === 0) return [];
  const { checkFaces } = await import("../kernel/check-faces");
  const found = await checkFaces(
    doubtful.map(({ id, body }) => {
      const sheet = revision.add("SHELL_BASED_SURFACE_MODEL", "''", [revision.add("OPEN_SHELL", "''", [id])]);
      return { ...file, text: fileOfItem(revision, sheet, body.context.id) };
    }),
  );
  return doubtful.flatMap(({ opening: { loops, made }, area }, i) => {
    if (found[i].isValid && Math.abs(found[i].area / area - 1) < SAME_AREA) return [];
    const remedy =
      made === "patch"
        ? "Look for folds in it, or tighten fit.gap"
        : "--set openings.exact=false gives a patch";
    return `OpenCascade ${found[i].isValid ? "misreads" : "finds a fault in"} the ${made} in ${loopsName(loops)}, and so may other programs. ${remedy}`;
  });
}
