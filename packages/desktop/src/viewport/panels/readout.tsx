import { shortNumber, type Vec3 } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import { patchAt } from "../pointing";
import type { Scene } from "../scene";
import type { Hit } from "../stage/hits";

/** To the power of ten that one pixel tells apart. */
const fixed = (vector: Vec3, pixel: number): string =>
  vector
    .map((value) =>
      (Number(value.toFixed(Math.max(0, Math.min(12, -Math.floor(Math.log10(pixel)))))) || 0)
        .toString()
        .replace("-", "−"),
    )
    .join(", ");

/** What the surface is like under the pointer. */
export function Readout({
  scene,
  hit,
  pixel,
}: {
  readonly scene: Scene;
  readonly hit: Hit;
  readonly pixel: number;
}): ReactNode {
  const { pane, point, normal, value, triangle } = hit;
  const [face, patch] = [pane.faceOf?.[triangle] ?? 0, patchAt(scene, hit)];
  const other = scene.context.surfaces?.find((one) => one.pane === pane)?.name;
  const name =
    other ??
    (face > 0 ? `Face ${face}` : patch >= 0 && scene.context.patches! > 1 ? `Patch ${patch + 1}` : undefined);
  return (
    <p className="vp-readout" data-testid="readout">
      {name && <b>{name}</b>}
      <span>at {fixed(point, pixel)}</span>
      <span>normal {fixed(normal, 0.01)}</span>
      {value !== undefined && face <= 0 && (
        <b>
          {pane.field!.label} {shortNumber(value, 3)}
        </b>
      )}
    </p>
  );
}
