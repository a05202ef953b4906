/** Ribbons that lie in a normal fence (transfinite paper, section 4.1). */
import { modulo, times } from "../basics/arrays";
import { breakpoints, curvePoint, spanSamples, type Curve } from "../splines/curve";
import { tangentAt, type Fence } from "./fence";
import { fitCurve } from "../splines/fit-curve";
import { elevateCurve, refineCurve, withKnots, type SplineSpace } from "../splines/refinement";
import type { Ribbon } from "./ribbon";
import {
  add,
  addScaled,
  combine,
  cross,
  dot,
  norm,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "../basics/vectors";

/** What a ribbon's cross-derivative should be. Each vector is first projected into the fence's tangent plane. */
export interface CrossDerivatives {
  /** Minus the previous side's derivative at its end. */
  readonly start: Vec3;
  /** The next side's derivative at its start. */
  readonly end: Vec3;
  /** The ribbon handle: the cross-derivative at s = ½. Default: `defaultHandle`. */
  readonly handle?: Vec3;
}

/** How far the ribbon's tangent planes may stray from the fence's, in radians: about 0.02°. */
const FENCE_TOLERANCE = 3.5e-4;
/** Within its plane, the cross-derivative only shapes the inside, and may stray this many times as far. */
const IN_PLANE_SLACK = 5;
/** A kink in the curve cannot be fitted away: spans stop halving at this length. */
const SHORTEST_SPAN = 1 / 256;
/** For one-sided differences, as a share of a span. */
const SLOPE_STEP = 1e-3;
/** A corner this near to straight, in radians, gives no direction across the boundary. */
const FLAT_CORNER = 0.05;
/** A ribbon leaves a concave corner at no wider an angle to its side, in radians. */
const WIDEST_EXIT = 0.8 * Math.PI;
/** At an acute corner, a neighbour counts for no more than this many times the height that it rises. */
const ACUTE_REACH = 1.3;

/** Points from the curve into the patch, which lies to its left. */
const inwardAt = (curve: Curve, fence: Fence, s: number): Vec3 => cross(fence(s), tangentAt(curve, s));

const frameAt = (curve: Curve, fence: Fence, s: number): Vec3[] => [
  tangentAt(curve, s),
  inwardAt(curve, fence, s),
];

const inFrame = (vector: Vec3, frame: readonly Vec3[]): number[] => frame.map((axis) => dot(vector, axis));

/** At a smooth or concave corner the neighbour does not lead into the patch, and both ribbons halve the angle. */
function endDerivatives(curve: Curve, fence: Fence, { start, end }: CrossDerivatives): Vec3[] {
  return [start, end].map((given, s) => {
    const [tangent, inward] = frameAt(curve, fence, s);
    const away = scale(tangent, 1 - 2 * s);
    const angle = Math.atan2(dot(given, inward), dot(given, away));
    if (angle > 0 && angle < Math.PI - FLAT_CORNER) return reject(given, fence(s));
    const half = Math.min(modulo(angle, 2 * Math.PI) / 2 || Math.PI / 2, WIDEST_EXIT);
    return scale(combine([Math.cos(half), Math.sin(half)], [away, inward]), (norm(given) * half) / Math.PI);
  });
}

/**
 * As long as the end derivatives are on average, and between them in direction. Acute corners leave less room,
 * and shorten it. Where that direction lies near the side itself, it is their mean in the side's own frame.
 */
export function defaultHandle(curve: Curve, fence: Fence, wanted: CrossDerivatives): Vec3 {
  const ends = endDerivatives(curve, fence, wanted);
  const [first, last] = ends.map((vector, s) => inFrame(vector, frameAt(curve, fence, s)));
  const frame = frameAt(curve, fence, 0.5);
  const between = reject(add(unit(ends[0]), unit(ends[1])), fence(0.5));
  if (dot(between, frame[1]) <= Math.max(norm(between) / 2, 1e-6))
    return combine([(first[0] + last[0]) / 2, (first[1] + last[1]) / 2], frame);
  const reach = (along: number, inward: number): number =>
    Math.min(Math.hypot(along, inward), along > 0 ? ACUTE_REACH * inward : Infinity);
  return scale(unit(between), (reach(first[0], first[1]) + reach(-last[0], last[1])) / 2);
}

const quadraticWeights = (s: number): number[] => [(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)];

/**
 * The parabola through the three vectors, projected into the fence. Where a side bends so far that this would
 * come near its tangent, the vectors are instead carried along with the curve's own frame.
 */
export function crossDerivative(curve: Curve, fence: Fence, wanted: CrossDerivatives): (s: number) => Vec3 {
  const [a, b] = endDerivatives(curve, fence, wanted);
  const given = [a, reject(wanted.handle ?? defaultHandle(curve, fence, wanted), fence(0.5)), b];
  const local = given.map((vector, i) => inFrame(vector, frameAt(curve, fence, i / 2)));
  const carried = (s: number): number[] => {
    const [half, t] = s < 0.5 ? [0, 2 * s] : [1, 2 * s - 1];
    const rise = t * t * (3 - 2 * t);
    return [0, 1].map((axis) => (1 - rise) * local[half][axis] + rise * local[half + 1][axis]);
  };
  const projected = (s: number): Vec3 => reject(combine(quadraticWeights(s), given), fence(s));
  const leadsIn = (s: number): boolean => dot(projected(s), inwardAt(curve, fence, s)) > carried(s)[1] / 3;
  return times(15, (i) => (i + 1) / 16).every(leadsIn)
    ? projected
    : (s) => combine(carried(s), frameAt(curve, fence, s));
}

/**
 * A two-row ribbon on exactly this curve, which must be clamped over [0, 1], with the patch to its left as
 * seen against the fence's normals, and with this cross-derivative. Spans are halved until its tangent planes follow the fence to 0.02°,
 * so two ribbons in one fence join with G1 to twice that.
 */
export function fenceRibbon(curve: Curve, fence: Fence, target: (s: number) => Vec3): Ribbon {
  const cubic = curve.degree < 3 ? elevateCurve(curve, 3) : curve;
  const isOff = (fitted: Curve, s: number): boolean => {
    const exact = target(s);
    const error = subtract(curvePoint(fitted, s), exact);
    const tilt = Math.abs(dot(error, fence(s))) / dot(exact, inwardAt(curve, fence, s));
    return Math.max(tilt, norm(error) / norm(exact) / IN_PLANE_SLACK) > FENCE_TOLERANCE;
  };
  for (let space: SplineSpace = cubic; ;) {
    const fitted = fitFunction(space, target);
    const breaks = breakpoints(space);
    const middles = breaks.slice(1).flatMap((to, span) => {
      const length = to - breaks[span];
      const tested = times(space.degree + 3, (i) => breaks[span] + (length * (i + 0.5)) / (space.degree + 3));
      return length > SHORTEST_SPAN && tested.some((s) => isOff(fitted, s)) ? [to - length / 2] : [];
    });
    if (middles.length === 0) {
      const { degree, knots, points } = space === cubic ? cubic : refineCurve(cubic, space);
      const inner = points.map((point, j) => addScaled(point, fitted.points[j], 1 / 3));
      return { degree, knots, rows: [points, inner], crossDegree: 3, periodic: false };
    }
    space = withKnots(space, middles);
  }
}

/** Both ends keep their value and their slope, since corner terms carry the twist far into a patch. */
function fitFunction({ degree, knots }: SplineSpace, target: (s: number) => Vec3): Curve {
  const last = knots.length - degree - 2;
  const nextPoint = (end: number, span: number): Vec3 => {
    const [here, near, far] = [0, 1, 2].map((steps) => target(end + steps * SLOPE_STEP * span));
    return addScaled(here, combine([-3, 4, -1], [here, near, far]), 1 / (2 * SLOPE_STEP * degree));
  };
  const pinned = new Map([
    [0, target(0)],
    [1, nextPoint(0, knots[degree + 1])],
    [last - 1, nextPoint(1, knots[last] - 1)],
    [last, target(1)],
  ]);
  const parameters = spanSamples({ degree, knots }, degree + 2);
  return fitCurve({ degree, knots, parameters, targets: parameters.map(target), pinned });
}
