import { approximateCurve, curveDeviation } from "./approximate-curve";
import { cyclic, largest } from "./arrays";
import { arcLength, curveDerivatives, normalizeCurve, type Curve } from "./curve";
import { elevateCurve } from "./refinement";
import { diagonal, lerp, norm } from "./vectors";

/** A knot is redundant if the curve moves less than this without it, as a fraction of its size. */
const REDUNDANT = 1e-9;
/** Matching speeds may make a piece this many times faster or slower than its length suggests. */
const SPEED_RANGE = 20;

/**
 * One curve over [0, 1] from pieces that follow each other; small gaps close halfway. Speeds are matched at
 * the joints and needless knots removed, so that the pieces of a split curve give that curve again.
 */
export function joinCurves(curves: readonly Curve[]): Curve {
  const degree = largest(curves.map((curve) => curve.degree));
  const pieces = curves.map((curve) => normalizeCurve(elevateCurve(curve, degree)));
  const knots = pieces[0].knots.slice(0, -1);
  const points = [...pieces[0].points];
  const joints: number[] = [];
  let duration = 1;
  pieces.slice(1).forEach((piece, i) => {
    const start = cyclic(knots, -1);
    duration *= durationRatio(pieces[i], piece);
    joints.push(start);
    knots.push(...piece.knots.slice(degree + 1, -1).map((knot) => start + duration * knot));
    points.push(lerp(points.pop()!, piece.points[0], 0.5), ...piece.points.slice(1));
  });
  const joined = { degree, knots: [...knots, cyclic(knots, -1)], points };
  return normalizeCurve(joints.reduce(withoutRedundant, joined));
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
