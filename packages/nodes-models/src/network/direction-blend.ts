/**
 * Along a curve C, both neighbours take their cross-derivative from α W + β C′, for one spline W across the
 * curve and polynomials α and β of their own. Their tangent planes are then equal to rounding error, and the
 * ribbons need no knots but the curve's, which would make a patch bend sharply beside its seams.
 */
import {
  addScaled,
  combine,
  cross,
  cyclic,
  largest,
  lerp,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  curveDerivatives,
  curvePoint,
  fitCurve,
  grevillePoints,
  spanSamples,
  withDegree,
  type Curve,
  type SplineSpace,
} from "@ribbonflow/geometry/splines";
import { normalFence, tangentAt, type Ribbon } from "@ribbonflow/geometry/ribbons";

/** Two rows of a higher degree would leave the middle of a patch flat. */
const HIGHEST_CROSS_DEGREE = 5;

/** One link of a side. */
export interface Arm {
  readonly curve: Curve;
  /** W: close to the unit vector that points to the left of the curve, within its fence. */
  readonly across: Curve;
  /** The part of the side's parameter that it takes up. */
  readonly start: number;
  readonly end: number;
}

function fitWithEnds(
  { degree, knots }: SplineSpace,
  parameters: readonly number[],
  targets: readonly Vec3[],
): Curve {
  const pinned = new Map([
    [0, targets[0]],
    [knots.length - degree - 2, cyclic(targets, -1)],
  ]);
  return fitCurve({ degree, knots, parameters, targets, pinned });
}

/** The coefficients of sin πt, sin 2πt, … in the angle by which a fence is turned about its curve. */
export type Roll = readonly number[];

/** The same curve and end normals give the same W, but for its sign, whichever way the curve runs. */
export function acrossField(curve: Curve, startNormal: Vec3, endNormal: Vec3, roll: Roll = []): Curve {
  const fence = normalFence(curve, startNormal, endNormal);
  const space = withDegree(curve, Math.max(3, curve.degree));
  const parameters = spanSamples(space, space.degree + 3);
  const targets = parameters.map((t) => {
    const angle = sum(roll.map((amount, k) => amount * Math.sin((k + 1) * Math.PI * t)));
    return combine([Math.cos(angle), Math.sin(angle)], [cross(fence(t), tangentAt(curve, t)), fence(t)]);
  });
  return fitWithEnds(space, parameters, targets);
}

/** α or β over the side's parameter. */
export type Factor = (s: number) => number;

/** The two-row ribbon with this cross-derivative, for α and β of the given degree. */
export function blendRibbon(arms: readonly Arm[], alpha: Factor, beta: Factor, factorDegree: number): Ribbon {
  const degree = factorDegree + largest(arms.map(({ across }) => across.degree));
  // With the same degree in both directions, the weights of two ribbons sum to 1 to second order at their corner.
  const crossDegree = Math.min(degree, HIGHEST_CROSS_DEGREE);
  const knots = times(degree + 1, () => 0);
  const rows: Vec3[][] = [[], []];
  for (const { curve, across, start, end } of arms) {
    // C′ is one order less smooth than C.
    const space = withDegree({ degree: curve.degree - 1, knots: curve.knots.slice(1, -1) }, degree);
    const parameters = grevillePoints(degree, space.knots);
    const columns = parameters.map((t) => {
      const s = start + (end - start) * t;
      const [point, velocity] = curveDerivatives(curve, t, 1);
      const derivative = combine([alpha(s), beta(s) / (end - start)], [curvePoint(across, t), velocity]);
      return [point, addScaled(point, derivative, 1 / crossDegree)];
    });
    rows.forEach((row, k) => {
      const targets = columns.map((column) => column[k]);
      const [first, ...rest] = fitWithEnds(space, parameters, targets).points;
      row.push(lerp(row.pop() ?? first, first, 0.5), ...rest);
    });
    knots.push(...space.knots.slice(degree + 1, -1).map((t) => (t === 1 ? end : start + (end - start) * t)));
  }
  return { degree, knots: [...knots, 1], rows, crossDegree, periodic: false };
}
