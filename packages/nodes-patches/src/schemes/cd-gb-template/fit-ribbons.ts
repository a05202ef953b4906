import { approximateCurve, bezierKnots } from "@ribbonflow/geometry/splines";
import {
  angleBetween,
  clamp,
  cyclic,
  distance,
  largest,
  lerp,
  times,
  toDegrees,
  type Vec3,
} from "@ribbonflow/geometry";
import { ribbonFrame, type Ribbon } from "@ribbonflow/geometry/ribbons";
import type { Topology } from "./topology";

/** Degree elevation of a Bézier curve, by one. */
const elevateOnce = (points: readonly Vec3[]): Vec3[] =>
  times(points.length + 1, (j) =>
    lerp(points[j] ?? points[j - 1], points[j - 1] ?? points[j], j / points.length),
  );

/** The same Bézier curve with this degree or, if that is lower, the nearest with the same ends and end tangents. */
function withDegree(points: readonly Vec3[], degree: number): readonly Vec3[] {
  const given = points.length - 1;
  if (given <= degree) return given === degree ? points : withDegree(elevateOnce(points), degree);
  const curve = { degree: given, knots: bezierKnots(given), points };
  return approximateCurve(curve, { degree, knots: bezierKnots(degree) }).points;
}

/** Eq. 13: how far each column's cross degree has gone from the previous side's degree to the next side's. */
export const mixingWeights = (degree: number): number[] =>
  times(degree + 1, (j) => clamp((j - 1) / (degree - 2), 0, 1));

/** Two-row ribbons with a template's target degrees, and with its depth across. */
export function fitRibbons(
  sides: readonly Ribbon[],
  { degrees, depth }: Topology,
  isMixed: boolean,
): Ribbon[] {
  return sides.map((ribbon, side) => {
    const degree = degrees[side];
    const [outer, inner] = ribbon.rows.slice(0, 2).map((row) => withDegree(row, degree));
    const [before, after] = [cyclic(degrees, side - 1), cyclic(degrees, side + 1)];
    const controls = isMixed
      ? {
          keySuffix: `@${degree}x${before}-${after}`,
          crossDegrees: mixingWeights(degree).map((alpha) => before + alpha * (after - before)),
        }
      : { keySuffix: degree === ribbon.degree && depth === ribbon.crossDegree ? "" : `@${degree}x${depth}` };
    return {
      degree,
      knots: bezierKnots(degree),
      rows: [outer, inner.map((point, j) => lerp(outer[j], point, ribbon.crossDegree / depth))],
      crossDegree: depth,
      periodic: false,
      controls,
    };
  });
}

const ERROR_SAMPLES = 200;

/** The largest distance, and angle in degrees between tangent planes, of two ribbons at equal parameters. */
export function ribbonError(given: Ribbon, fitted: Ribbon): { gap: number; angle: number } {
  const pairs = times(ERROR_SAMPLES + 1, (i) =>
    [given, fitted].map((ribbon) => ribbonFrame(ribbon, i / ERROR_SAMPLES)),
  );
  return {
    gap: largest(pairs.map(([a, b]) => distance(a.point, b.point))),
    angle: toDegrees(largest(pairs.map(([a, b]) => angleBetween(a.normal, b.normal)))),
  };
}
