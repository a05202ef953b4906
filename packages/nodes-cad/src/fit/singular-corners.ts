import {
  add,
  angleBetween,
  cyclic,
  distance,
  largest,
  toDegrees,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { ribbonContact, ribbonFrame, secondForm, type Ribbons } from "@ribbonflow/geometry/ribbons";

/** How far a singular corner excuses errors, as a fraction of the diagonal. */
export const SINGULAR_REACH = 0.05;

/** By how much two sides contradict each other where they meet. No smooth surface agrees with both there. */
export interface CornerMismatch {
  readonly point: Vec3;
  /** Between their tangent planes, in degrees. */
  readonly tangent: number;
  /** Between their normal curvatures. */
  readonly curvature: number;
}

export const cornerMismatches = ({ loops }: Ribbons): CornerMismatch[] =>
  loops.flatMap((loop) =>
    loop.map((ribbon, side) => {
      const before = ribbonContact(ribbonFrame(cyclic(loop, side - 1), 1));
      const after = ribbonContact(ribbonFrame(ribbon, 0));
      const directions = [before.tangent, after.tangent, unit(add(before.tangent, after.tangent))];
      return {
        point: after.point,
        tangent: toDegrees(angleBetween(before.normal, after.normal)),
        curvature: largest(directions.map((w) => Math.abs(secondForm(before, w) - secondForm(after, w)))),
      };
    }),
  );

/**
 * The error that is excused at a point, beyond the tolerance: twice the mismatch of each corner that breaks
 * that tolerance, falling to nothing at the end of its reach.
 */
export function excusedAt(
  point: Vec3,
  corners: readonly CornerMismatch[],
  kind: "tangent" | "curvature",
  tolerance: number,
  diagonal: number,
): number {
  let excused = 0;
  for (const corner of corners) {
    if (corner[kind] <= tolerance) continue;
    const nearness = 1 - distance(point, corner.point) / (SINGULAR_REACH * diagonal);
    if (nearness > 0) excused = Math.max(excused, 2 * corner[kind] * nearness);
  }
  return excused;
}
