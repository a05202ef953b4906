import { approximateCurve, curveDeviation } from "./approximate-curve";
import { largest, times } from "../basics/arrays";
import { arcLength, curveDerivatives, normalizeCurve, type Curve } from "./curve";
import { elevateCurve } from "./refinement";
import { diagonal, lerp, norm } from "../basics/vectors";

/** A knot is redundant if the curve moves less than this without it, as a fraction of its size. */
const REDUNDANT = 1e-9;
/** Each joint is tested by refitting the whole curve, so longer chains keep their knots. */
const MOST_SIMPLIFIED = 32;
/** Matching speeds may make a piece this many times faster or slower than its length suggests. */
const SPEED_RANGE = 20;

/**
 * One curve over [0, 1] from pieces that follow each other; small gaps close halfway. Speeds are matched at
 * the joints and needless knots removed, so that the pieces of a split curve give that curve again.
 */
export function joinCurves(curves: readonly Curve[]): Curve {
  const degree = largest(curves.map((curve) => curve.degree));
  const pieces = curves.map((curve) => normalizeCurve(elevateCurve(curve, degree)));
  const ends = jointParameters(curves);
  const knots = pieces.flatMap((piece, i) => {
    const [from, to] = [ends[i - 1] ?? 0, ends[i]];
    return piece.knots.slice(degree + 1, -1).map((knot) => (knot === 1 ? to : from + (to - from) * knot));
  });
  const points = [...pieces[0].points];
  for (const piece of pieces.slice(1))
    points.push(lerp(points.pop()!, piece.points[0], 0.5), ...piece.points.slice(1));
  const joined = { degree, knots: [...times(degree + 1, () => 0), ...knots, 1], points };
  return curves.length > MOST_SIMPLIFIED ? joined : ends.slice(0, -1).reduce(withoutRedundant, joined);
}

/** The parameter of the joined curve at which each piece ends. */
export function jointParameters(curves: readonly Curve[]): number[] {
  const pieces = curves.map(normalizeCurve);
  let [duration, end] = [1, 0];
  const ends = pieces.map((piece, i) => (end += duration *= i > 0 ? durationRatio(pieces[i - 1], piece) : 1));
  return ends.map((time) => time / end);
}

function durationRatio(before: Curve, after: Curve): number {
  const bySpeed = norm(curveDerivatives(after, 0, 1)[1]) / norm(curveDerivatives(before, 1, 1)[1]);
  const byLength = arcLength(after) / arcLength(before);
  return bySpeed > byLength / SPEED_RANGE && bySpeed < byLength * SPEED_RANGE ? bySpeed : byLength;
}

function withoutRedundant(curve: Curve, knot: number): Curve {
  const index = curve.knots.indexOf(knot);
  if (index < 0) return curve;
  const fewer = approximateCurve(curve, { degree: curve.degree, knots: curve.knots.toSpliced(index, 1) }, 0);
  return curveDeviation(curve, fewer) > REDUNDANT * diagonal(curve.points)
    ? curve
    : withoutRedundant(fewer, knot);
}
