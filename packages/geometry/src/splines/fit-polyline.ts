import { largest, sum, times } from "../basics/arrays";
import { clampedKnots } from "./basis";
import { curvePoint, type Curve } from "./curve";
import { fitCurve } from "./fit-curve";
import { addScaled, distance, type Vec3 } from "../basics/vectors";

const MOST_CONTROL_POINTS = 256;

export interface PolylineFit {
  /** Over chord length, from 0. */
  readonly curve: Curve;
  /** One for each point. */
  readonly parameters: readonly number[];
  /** The farthest that a point lies from the curve at its parameter. */
  readonly deviation: number;
}

/**
 * Knots that average the parameters of evenly chosen points, one for each control point. That keeps a point
 * within the support of every basis function, and so the fit regular (Schoenberg and Whitney).
 */
function averagedKnots(degree: number, count: number, parameters: readonly number[]): number[] {
  const last = parameters.length - 1;
  const chosen = times(count, (i) => parameters[Math.round((i * last) / (count - 1))]);
  const inner = times(count - degree - 1, (i) => sum(chosen.slice(i + 1, i + 1 + degree)) / degree);
  return clampedKnots(degree, [parameters[0], ...inner, parameters[last]]);
}

/**
 * A cubic B-spline with few control points that passes within `tolerance` of the points, and through the first
 * and last, with the given derivatives there. Without those, two or three points give a line or a parabola.
 * No two consecutive points may coincide.
 */
export function fitPolyline(
  targets: readonly Vec3[],
  tolerance: number,
  derivatives?: readonly [start: Vec3, end: Vec3],
): PolylineFit {
  let length = 0;
  const parameters = targets.map((point, i) => (length += i > 0 ? distance(targets[i - 1], point) : 0));
  // A derivative counts as a second condition at its end.
  const sites = derivatives ? [0, ...parameters, length] : parameters;
  const degree = Math.min(3, sites.length - 1);
  const most = Math.min(sites.length, MOST_CONTROL_POINTS);
  const [first, last] = [targets[0], targets[targets.length - 1]];
  for (let count = degree + 1; ; count = Math.min(most, Math.ceil(1.4 * count))) {
    const knots = averagedKnots(degree, count, sites);
    const pinned = new Map<number, Vec3>().set(0, first).set(count - 1, last);
    if (derivatives)
      pinned
        .set(1, addScaled(first, derivatives[0], knots[degree + 1] / degree))
        .set(count - 2, addScaled(last, derivatives[1], (knots[count - 1] - length) / degree));
    const curve = fitCurve({ degree, knots, parameters, targets, pinned });
    const deviation = largest(targets.map((target, i) => distance(target, curvePoint(curve, parameters[i]))));
    if (deviation <= tolerance || count === most) return { curve, parameters, deviation };
  }
}
