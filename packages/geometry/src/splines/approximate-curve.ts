import { largest, times } from "../basics/arrays";
import { basisAt } from "./basis";
import { breakpoints, curveDerivatives, curvePoint, knotInterval, spanSamples, type Curve } from "./curve";
import { fitCurve } from "./fit-curve";
import type { SplineSpace } from "./refinement";
import { addScaled, distance, scale, type Vec3 } from "../basics/vectors";

/** Samples that resolve the spans of both spaces. */
function commonSamples(a: SplineSpace, b: SplineSpace): number[] {
  const knots = [...breakpoints(a), ...breakpoints(b)].sort((x, y) => x - y);
  const [from, to] = knotInterval(a);
  const perSpan = Math.max(a.degree, b.degree) + 2;
  // Spread evenly where the spans allow it, so that the sum of squares stands for the integral.
  const step = (to - from) / (4 * perSpan);
  const breaks = [...new Set(knots)];
  return breaks.slice(1).flatMap((end, span) => {
    const length = end - breaks[span];
    const count = Math.max(perSpan, Math.round(length / step));
    return times(count, (i) => breaks[span] + (length * (i + 0.5)) / count);
  });
}

/** The `count` control points at each end that give a clamped space the curve's derivatives there. */
function endPoints(curve: Curve, { degree, knots }: SplineSpace, count: number): Map<number, Vec3> {
  const pinned = new Map<number, Vec3>();
  knotInterval(curve).forEach((t, end) => {
    const { first, values } = basisAt(degree, knots, t, count - 1);
    const index = (order: number): number => (end ? degree - order : order);
    curveDerivatives(curve, t, count - 1).forEach((derivative, order) => {
      let rest = derivative;
      for (let known = 0; known < order; known++)
        rest = addScaled(rest, pinned.get(first + index(known))!, -values[order][index(known)]);
      pinned.set(first + index(order), scale(rest, 1 / values[order][index(order)]));
    });
  });
  return pinned;
}

/**
 * The least-squares nearest curve in a clamped space over the same interval: degree reduction, knot removal,
 * or one Bézier for a B-spline. Both ends keep their derivatives up to `order`, as far as the points suffice.
 */
export function approximateCurve(curve: Curve, space: SplineSpace, order = 1): Curve {
  const { degree, knots } = space;
  const parameters = commonSamples(curve, space);
  const kept = Math.min(order + 1, degree + 1, Math.floor((knots.length - degree - 1) / 2));
  const targets = parameters.map((t) => curvePoint(curve, t));
  return fitCurve({ degree, knots, parameters, targets, pinned: endPoints(curve, space, kept) });
}

/** The largest distance between the points of two curves at one parameter. */
export const curveDeviation = (a: Curve, b: Curve): number =>
  largest(
    [a, b]
      .flatMap((curve) => spanSamples(curve, 2 * curve.degree + 2))
      .map((t) => distance(curvePoint(a, t), curvePoint(b, t))),
  );
