import { cyclic, sum } from "../basics/arrays";
import { basisAt } from "./basis";
import { breakpoints, curvePoint, spanSamples, type Curve } from "./curve";
import { fitCurve } from "./fit-curve";
import { subcurve } from "./knot-insertion";
import { withDegree, withKnots } from "./refinement";
import { add, addScaled, combine, diagonal, distance, scale, subtract, type Vec3 } from "../basics/vectors";

/** As a fraction of the curve's size. */
const TOLERANCE = 1e-8;
const LEAST_DEGREE = 5;
const MOST_HALVINGS = 12;

/** The point at t of the NURBS curve with these weights, and its derivative. */
function rationalJet({ degree, knots, points }: Curve, weights: readonly number[], t: number): [Vec3, Vec3] {
  const { first, values } = basisAt(degree, knots, t, 1);
  const [shares, rates] = values.map((row) => row.map((value, i) => value * weights[first + i]));
  const point = scale(combine(shares, points, first), 1 / sum(shares));
  return [point, scale(addScaled(combine(rates, points, first), point, -sum(rates)), 1 / sum(shares))];
}

/**
 * A polynomial spline within 1e-8 of its size of a rational one, with the same ends and end tangents. It has
 * the same parameter, and is no smoother at a knot than the given curve. Weights must be positive.
 */
export function polynomialCurve(curve: Curve, weights: readonly number[]): Curve {
  if (weights.every((weight) => weight === weights[0])) return curve;
  // Offsets keep the digits of a small curve far from the origin.
  const origin = curve.points[0];
  const local = { ...curve, points: curve.points.map((point) => subtract(point, origin)) };
  const tolerance = TOLERANCE * diagonal(curve.points);
  let space = withDegree(subcurve(curve), Math.max(LEAST_DEGREE, curve.degree));
  for (let halvings = 0; ; halvings++) {
    const { degree, knots } = space;
    const [breaks, last, perSpan] = [breakpoints(space), knots.length - degree - 2, degree + 3];
    const [start, end] = [0, -1].map((i) => rationalJet(local, weights, cyclic(breaks, i)));
    const parameters = spanSamples(space, perSpan);
    const targets = parameters.map((t) => rationalJet(local, weights, t)[0]);
    const pinned = new Map([
      [0, start[0]],
      [1, addScaled(...start, (breaks[1] - breaks[0]) / degree)],
      [last - 1, addScaled(...end, (cyclic(breaks, -2) - cyclic(breaks, -1)) / degree)],
      [last, end[0]],
    ]);
    const fitted = fitCurve({ degree, knots, parameters, targets, pinned });
    const off = parameters.flatMap((t, i) =>
      distance(curvePoint(fitted, t), targets[i]) > tolerance
        ? Math.min(Math.floor(i / perSpan), breaks.length - 2)
        : [],
    );
    if (off.length === 0 || halvings === MOST_HALVINGS)
      return { ...fitted, points: fitted.points.map((point) => add(point, origin)) };
    space = withKnots(
      space,
      [...new Set(off)].map((span) => (breaks[span] + breaks[span + 1]) / 2),
    );
  }
}
