// How finely curves and surfaces are cut into facets.
import { angleBetween, clamp, distance, times, type Vec3 } from "@ribbonflow/geometry";
import { breaksWithin, curveJet } from "../shapes/curves";
import type { Edge } from "./topology";

export interface Fineness {
  /** The farthest that a facet may lie from what it stands for. */
  readonly deflection: number;
  /** In radians, between neighbouring facets. */
  readonly angle: number;
}

/** How many facets an arc of this chord needs, as a fraction, if it turns by this angle. */
export const facetsFor = (chord: number, turn: number, { deflection, angle }: Fineness): number =>
  Math.max(turn / angle, Math.sqrt((chord * turn) / (8 * deflection)));

/** The value at x of the polyline through (xs, ys), whose xs rise. */
export function interpolated(xs: readonly number[], ys: readonly number[], x: number): number {
  let [low, high] = [0, xs.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return ys[low] + (ys[high] - ys[low]) * (clamp((x - xs[low]) / (xs[high] - xs[low]), 0, 1) || 0);
}

/** Running totals, from 0. */
export function totalsOf(amounts: readonly number[]): number[] {
  const totals = [0];
  for (const amount of amounts) totals.push(totals.at(-1)! + amount);
  return totals;
}

const PROBES = { least: 16, perSpan: 3 };
const MOST_SAMPLES = 2000;

/** From one vertex's own point to the other's, no farther apart than `longest`. */
export function sampleCurve(
  { curve, start, end, from, to }: Edge,
  fineness: Fineness,
  longest = Infinity,
): Vec3[] {
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const breaks = [low, ...breaksWithin(curve, low, high, Infinity), high];
  const perSpan =
    curve.kind === "line" ? 1 : Math.max(PROBES.perSpan, Math.ceil(PROBES.least / (breaks.length - 1)));
  const ts = [
    ...breaks
      .slice(1)
      .flatMap((next, i) => times(perSpan, (k) => breaks[i] + ((next - breaks[i]) * k) / perSpan)),
    high,
  ];
  const jets = ts.map((t) => curveJet(curve, t));
  const totals = totalsOf(
    jets.slice(1).map(([point, velocity], i) => {
      const chord = distance(point, jets[i][0]);
      return Math.max(facetsFor(chord, angleBetween(velocity, jets[i][1]), fineness), chord / longest, 1e-9);
    }),
  );
  const count = clamp(Math.ceil(totals.at(-1)! - 1e-6), curve.kind === "line" ? 1 : 2, MOST_SAMPLES);
  const inner = times(
    count - 1,
    (i) => curveJet(curve, interpolated(totals, ts, (totals.at(-1)! * (i + 1)) / count))[0],
  );
  return [from.point, ...(start < end ? inner : inner.reverse()), to.point];
}
