import { cyclic, times } from "../basics/arrays";
import { clampedKnots, findSpan } from "./basis";
import { arcLength, curveDerivatives, curvePoint, endTangents, spanSamples, type Curve } from "./curve";
import { fitCurve } from "./fit-curve";
import { addScaled, distance, norm, type Vec3 } from "../basics/vectors";

/** An end at which a curve moves at under this share of its mean speed counts as standing still. */
const LEAST_PACE = 0.02;
/** As a fraction of the curve's length. */
const TOLERANCE = 5e-7;
const MOST_HALVINGS = 16;

/** The point at each fraction of the curve's length. */
function byLength(curve: Curve): (fraction: number) => Vec3 {
  const stops = spanSamples(curve, 16);
  const lengths = [0];
  stops.slice(1).forEach((t, i) => lengths.push(lengths[i] + arcLength(curve, [stops[i], t])));
  return (fraction) => {
    const wanted = fraction * cyclic(lengths, -1);
    const i = findSpan(0, lengths, wanted);
    let [low, high] = [stops[i], stops[i + 1]];
    // Bisection, since Newton's method fails just where the curve stands still.
    while (high - low > 1e-10) {
      const middle = (low + high) / 2;
      if (lengths[i] + arcLength(curve, [stops[i], middle]) < wanted) low = middle;
      else high = middle;
    }
    return curvePoint(curve, low);
  };
}

/**
 * A clamped curve over [0, 1] that moves at both ends. One that stands still there, as with the doubled end
 * points that drawing programs write, gives a patch no corner derivative: it is refitted by its arc length.
 */
export function evenlyPaced(curve: Curve): Curve {
  const length = arcLength(curve);
  if ([0, 1].every((t) => norm(curveDerivatives(curve, t, 1)[1]) >= LEAST_PACE * length)) return curve;
  const pointAt = byLength(curve);
  const [start, end] = [curve.points[0], cyclic(curve.points, -1)];
  const [leaving, arriving] = endTangents(curve);
  for (let breaks = [0, 1], halvings = 0; ; halvings++) {
    const space = { degree: 3, knots: clampedKnots(3, breaks) };
    const parameters = spanSamples(space, 6);
    const targets = parameters.map(pointAt);
    const pinned = new Map([
      [0, start],
      [1, addScaled(start, leaving, (length * breaks[1]) / 3)],
      [breaks.length, addScaled(end, arriving, (-length * (1 - cyclic(breaks, -2))) / 3)],
      [breaks.length + 1, end],
    ]);
    const fitted = fitCurve({ ...space, parameters, targets, pinned });
    const isOff = (sample: number): boolean =>
      distance(curvePoint(fitted, parameters[sample]), targets[sample]) > TOLERANCE * length;
    const middles = breaks
      .slice(1)
      .flatMap((to, span) => (times(6, (i) => 6 * span + i).some(isOff) ? [(breaks[span] + to) / 2] : []));
    if (middles.length === 0 || halvings === MOST_HALVINGS) return fitted;
    breaks = [...breaks, ...middles].sort((a, b) => a - b);
  }
}
