/** Loops of bare curves, for the normal fence. */
import { cyclic, times, type Vec3 } from "../packages/geometry/src/basics";
import { clampedKnots, fitCurve, type Curve } from "../packages/geometry/src/splines";

/** A cubic B-spline through both ends of a path, and near the rest of it. */
export function curveAlong(path: (t: number) => Vec3, spans = 4): Curve {
  const parameters = times(8 * spans + 1, (i) => i / (8 * spans));
  const knots = clampedKnots(
    3,
    times(spans + 1, (i) => i / spans),
  );
  const pinned = new Map([
    [0, path(0)],
    [spans + 2, path(1)],
  ]);
  return fitCurve({ degree: 3, knots, parameters, targets: parameters.map(path), pinned });
}

export const straightSides = (corners: readonly Vec3[]): Curve[] =>
  corners.map((corner, i) => ({ degree: 1, knots: [0, 0, 1, 1], points: [corner, cyclic(corners, i + 1)] }));
