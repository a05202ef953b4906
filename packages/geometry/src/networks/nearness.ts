import { clamp, leastBy } from "../basics/arrays";
import { curveDerivatives, curvePoint, spanSamples, type Curve } from "../splines/curve";
import { parameterStep } from "../ribbons/contact";
import { cross, distance, dot, norm, scale, subtract, unit, type Box, type Vec3 } from "../basics/vectors";
import { memoize } from "../basics/memoize";

const LEAST_CHORDS = 16;

export const polylineOf = memoize((curve: Curve): { parameters: number[]; points: Vec3[] } => {
  const spans = new Set(curve.knots).size - 1;
  const parameters = spanSamples(curve, Math.max(curve.degree, Math.ceil(LEAST_CHORDS / spans)));
  return { parameters, points: parameters.map((t) => curvePoint(curve, t)) };
});

const NEWTON_STEPS = 8;

/** The sine of the flattest angle at which two curves count as crossing, rather than as running together. */
const FLATTEST_CROSSING = 0.1;

/** The pairs of boxes that lie within `margin` of each other, found by a sweep along the longest axis. */
export function nearPairs(boxes: readonly Box[], margin: number): [number, number][] {
  const spread = (axis: number): number =>
    new Set(boxes.map(({ low }) => Math.floor(low[axis] / margin))).size;
  const axis = leastBy([0, 1, 2], (axis) => -spread(axis));
  const order = [...boxes.keys()].sort((a, b) => boxes[a].low[axis] - boxes[b].low[axis]);
  const pairs: [number, number][] = [];
  order.forEach((a, place) => {
    const { low, high } = boxes[a];
    for (let next = place + 1; next < order.length; next++) {
      const other = boxes[order[next]];
      if (other.low[axis] > high[axis] + margin) break;
      if (low.every((_, k) => other.low[k] <= high[k] + margin && low[k] <= other.high[k] + margin))
        pairs.push([Math.min(a, order[next]), Math.max(a, order[next])]);
    }
  });
  return pairs;
}

/** The parameter of the curve's nearest point, by Gauss–Newton steps from the nearest of its samples. */
export function nearestParameter(curve: Curve, point: Vec3): number {
  const { parameters, points } = polylineOf(curve);
  let t = leastBy(parameters, (_, i) => distance(points[i], point));
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const [here, velocity] = curveDerivatives(curve, t, 1);
    t = clamp(t + dot(subtract(point, here), velocity) / (dot(velocity, velocity) || 1), 0, 1);
  }
  return t;
}

/** The parameters of `a` at which `b` passes through it, to within the tolerance. One may come several times. */
export function crossingsOf(a: Curve, b: Curve, tolerance: number): number[] {
  const [first, second] = [polylineOf(a), polylineOf(b)];
  const nearest = first.points.map((point) =>
    leastBy([...second.points.keys()], (j) => distance(point, second.points[j])),
  );
  const gaps = first.points.map((point, i) => distance(point, second.points[nearest[i]]));
  const stride = (points: readonly Vec3[], i: number): number =>
    Math.max(
      distance(points[i], points[i - 1] ?? points[i]),
      distance(points[i], points[i + 1] ?? points[i]),
    );
  return gaps.flatMap((gap, i) => {
    const isDip = gap <= (gaps[i - 1] ?? gap) && gap <= (gaps[i + 1] ?? gap);
    if (!isDip || gap > stride(first.points, i) + stride(second.points, nearest[i]) + tolerance) return [];
    let [s, t] = [first.parameters[i], second.parameters[nearest[i]]];
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [[p, du], [q, dv]] = [curveDerivatives(a, s, 1), curveDerivatives(b, t, 1)];
      if (norm(cross(unit(du), unit(dv))) < FLATTEST_CROSSING) return [];
      if (distance(p, q) === 0) break;
      const [ds, dt] = parameterStep({ du, dv: scale(dv, -1) }, subtract(q, p));
      [s, t] = [clamp(s + ds, 0, 1), clamp(t + dt, 0, 1)];
    }
    return distance(curvePoint(a, s), curvePoint(b, t)) <= tolerance ? [s] : [];
  });
}
