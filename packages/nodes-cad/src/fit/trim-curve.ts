import { distance, times, type Vec3 } from "@ribbonflow/geometry";
import { clampedKnots, curvePoint, findSpan, fitCurve, type Curve } from "@ribbonflow/geometry/splines";

const DEGREE = 5;
const SAMPLES_PER_SPAN = 8;

/** Enough halvings to reach the narrowest span of a fitted surface. */
const ROUNDS = 14;

/** More than this many are chasing noise. */
const MOST_SPANS = 600;

/**
 * A curve in a surface's (u, v) through the foot points of a curve in space, with that curve's parameter.
 * `joints` gives the order of continuity wherever it is limited. `stops` run from the start to the end, and
 * crowd where the fit must be checked most closely.
 */
export function trimAlong(
  footAt: (t: number) => Vec3,
  joints: ReadonlyMap<number, number>,
  stops: readonly number[],
  tolerance: number,
): Curve {
  const repeats = [...joints].flatMap(([knot, order]) => times(Math.max(0, DEGREE - order - 1), () => knot));
  const feet = new Map<number, Vec3>();
  const foot = (t: number): Vec3 => feet.get(t) ?? feet.set(t, footAt(t)).get(t)!;
  const [first, last] = [stops[0], stops.at(-1)!];
  let breaks = [first, ...joints.keys(), last].sort((a, b) => a - b);
  for (let round = 1; ; round++) {
    const spans = breaks
      .slice(1)
      .map((to, i) => times(SAMPLES_PER_SPAN, (k) => breaks[i] + ((to - breaks[i]) * k) / SAMPLES_PER_SPAN));
    const parameters = [...spans.flat(), ...stops];
    const knots = [...clampedKnots(DEGREE, breaks), ...repeats].sort((a, b) => a - b);
    const pinned = new Map([
      [0, foot(first)],
      [knots.length - DEGREE - 2, foot(last)],
    ]);
    const curve = fitCurve({ degree: DEGREE, knots, parameters, targets: parameters.map(foot), pinned });
    const isMissed = (t: number): boolean => distance(curvePoint(curve, t), foot(t)) > tolerance;
    const loose = [...new Set(parameters.filter(isMissed).map((t) => spans[findSpan(0, breaks, t)]))];
    if (loose.length === 0 || round === ROUNDS || spans.length > MOST_SPANS) return curve;
    breaks = [...breaks, ...loose.map((span) => span[SAMPLES_PER_SPAN / 2])].sort((a, b) => a - b);
  }
}
