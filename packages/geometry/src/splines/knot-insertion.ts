import { findSpan } from "./basis";
import { knotInterval, type Curve } from "./curve";
import { lerp } from "../basics/vectors";

/** The same curve with one more knot, by Boehm's rule. */
export function insertKnot({ degree, knots, points }: Curve, t: number): Curve {
  const span = findSpan(degree, knots, t);
  const first = span - degree + 1;
  const fresh = points
    .slice(first, span + 1)
    .map((point, i) =>
      lerp(points[first + i - 1], point, (t - knots[first + i]) / (knots[span + 1 + i] - knots[first + i])),
    );
  return {
    degree,
    knots: knots.toSpliced(span + 1, 0, t),
    points: [...points.slice(0, first), ...fresh, ...points.slice(span)],
  };
}

/** The part of a curve between two parameters, with clamped knots on that interval. By default, all of it. */
export function subcurve(curve: Curve, [from, to]: readonly [number, number] = knotInterval(curve)): Curve {
  const { degree } = curve;
  let refined = curve;
  for (const end of [from, to])
    for (let count = curve.knots.filter((knot) => knot === end).length; count < degree; count++)
      refined = insertKnot(refined, end);
  const [first, last] = [refined.knots.lastIndexOf(from), refined.knots.indexOf(to)];
  return {
    degree,
    knots: [
      ...Array(degree + 1).fill(from),
      ...refined.knots.slice(first + 1, last),
      ...Array(degree + 1).fill(to),
    ],
    points: refined.points.slice(first - degree, last),
  };
}

/** Where to cut a curve over [0, 1] at about t. Cutting a hair away from a knot would leave a span of no length. */
export const snappedToKnot = ({ knots }: Curve, t: number): number =>
  knots.find((knot) => Math.abs(knot - t) < 1e-6) ?? t;
