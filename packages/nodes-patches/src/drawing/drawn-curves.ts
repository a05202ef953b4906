// Curves through clicked points, and changes of their control points.
import {
  clamp,
  cyclic,
  distance,
  lerp,
  modulo,
  polylineLength,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { splineKnots } from "@ribbonflow/geometry/ribbons";
import { solveDense } from "@ribbonflow/geometry/solvers";
import {
  basisAt,
  bezierKnots,
  breakpoints,
  clampedKnots,
  fitCurve,
  insertKnot,
  knotInterval,
  normalizeCurve,
  snappedToKnot,
  subcurve,
  type Curve,
} from "@ribbonflow/geometry/splines";

const CUBIC = 3;

export interface Drawn extends Curve {
  /** It is periodic: its last `degree` points repeat the first, so no move can kink it. */
  readonly isRing?: boolean;
  /** It is half of a side that was split. */
  readonly isSplit?: boolean;
}

/** Those that can be moved by themselves. */
export const ownPoints = ({ points, degree, isRing }: Drawn): readonly Vec3[] =>
  isRing ? points.slice(0, -degree) : points;

export const withOwnPoints = (curve: Drawn, own: readonly Vec3[]): Drawn => ({
  ...curve,
  points: curve.points.map((_, i) => cyclic(own, i)),
});

export const clamped = (curve: Drawn): Drawn => (curve.isRing ? subcurve(curve) : curve);

/** With one more break than points. */
const ringOf = (points: readonly Vec3[], breaks: readonly number[]): Drawn => ({
  degree: CUBIC,
  knots: splineKnots({ degree: CUBIC, knots: breaks, periodic: true }),
  points: times(points.length + CUBIC, (i) => cyclic(points, i)),
  isRing: true,
});

function chordParameters(points: readonly Vec3[]): number[] {
  const length = polylineLength(points);
  return points.map((_, i) => polylineLength(points.slice(0, i + 1)) / length);
}

/** A cubic, so that it has two points to bend it by. */
export const straight = (from: Vec3, to: Vec3): Drawn => ({
  degree: CUBIC,
  knots: bezierKnots(CUBIC),
  points: [from, lerp(from, to, 1 / 3), lerp(from, to, 2 / 3), to],
});

export function curveThrough(targets: readonly Vec3[]): Drawn {
  if (targets.length === 2) return straight(targets[0], targets[1]);
  const parameters = chordParameters(targets);
  const degree = Math.min(CUBIC, targets.length - 1);
  return fitCurve({
    degree,
    knots: clampedKnots(degree, [0, ...parameters.slice(2, -2), 1]),
    parameters,
    targets,
  });
}

export function ringThrough(
  targets: readonly Vec3[],
  breaks = chordParameters([...targets, targets[0]]),
): Drawn {
  const { knots } = ringOf(targets, breaks);
  const matrix = targets.map((_, i) => {
    const row = targets.map(() => 0);
    const { first, values } = basisAt(CUBIC, knots, breaks[i]);
    values[0].forEach((weight, j) => (row[(first + j) % row.length] += weight));
    return row;
  });
  return ringOf(solveDense(matrix, targets), breaks);
}

/** The same curve with one more control point, about this share of the way along. */
export function withPointAt(curve: Drawn, share: number): Drawn {
  const [from, to] = knotInterval(curve);
  const breaks = breakpoints(curve);
  const asked = from + share * (to - from);
  // A repeated knot would let the curve kink.
  const span = Math.max(
    0,
    breaks.slice(0, -1).findLastIndex((knot) => knot <= asked),
  );
  const margin = (breaks[span + 1] - breaks[span]) / 10;
  const t = clamp(asked, breaks[span] + margin, breaks[span + 1] - margin);
  if (!curve.isRing) return { ...curve, ...insertKnot(curve, t) };
  // Three turns of the ring get the knot, and the middle one is kept.
  const own = ownPoints(curve);
  const turns = [0, 1, 2].map((turn) => turn * (to - from));
  const unrolled = ringOf(
    [...own, ...own, ...own],
    [from, ...turns.flatMap((start) => breaks.slice(1).map((knot) => start + knot))],
  );
  const { points } = turns.reduce<Curve>((result, start) => insertKnot(result, start + t), unrolled);
  return ringOf(points.slice(own.length + 1, 2 * own.length + 2), breaks.toSpliced(span + 1, 0, t));
}

/** The parts before and after this share of the way along. */
export function halvesOf(curve: Drawn, share: number): Drawn[] {
  const whole = normalizeCurve(subcurve(curve));
  const t = snappedToKnot(whole, share);
  const { isRing: _, ...marks } = curve;
  return [subcurve(whole, [0, t]), subcurve(whole, [t, 1])].map((half) => ({
    ...marks,
    ...normalizeCurve(half),
    isSplit: true,
  }));
}

function uniform(points: readonly Vec3[], most: number): Curve {
  const degree = Math.min(most, points.length - 1);
  const spans = points.length - degree;
  return {
    degree,
    points,
    knots: clampedKnots(
      degree,
      times(spans + 1, (i) => i / spans),
    ),
  };
}

/** Nothing, if too few would be left. */
export function withoutPoint(curve: Drawn, index: number): Drawn | undefined {
  const { degree, knots, isRing } = curve;
  const points = ownPoints(curve).toSpliced(index, 1);
  if (points.length < (isRing ? 3 : 2)) return undefined;
  if (isRing) return ringOf(points, breakpoints(curve).toSpliced(modulo(index - 2, points.length) + 1, 1));
  if (points.length <= degree) return { ...curve, ...uniform(points, degree) };
  const nearest = clamp(index + Math.ceil(degree / 2), degree + 1, points.length);
  return { ...curve, points, knots: knots.toSpliced(nearest, 1) };
}

const isStraight = (points: readonly Vec3[]): boolean =>
  polylineLength(points) < (1 + 1e-9) * distance(points[0], points.at(-1)!);

/** One curve for two, given by control points that end at their corner. Straight sides give a straight one. */
export function withoutCorner(first: readonly Vec3[], second: readonly Vec3[]): Drawn {
  return isStraight(first) && isStraight(second)
    ? straight(first[0], second[0])
    : uniform([...first.slice(0, -1), ...second.slice(0, -1).reverse()], CUBIC);
}

/** A closed curve without its only corner. Nothing, if too few points would be left. */
export const roundedOff = ({ points }: Curve): Drawn | undefined =>
  points.length < 5
    ? undefined
    : ringOf(
        points.slice(1, -1),
        times(points.length - 1, (i) => i / (points.length - 2)),
      );
