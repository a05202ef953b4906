import { leastBy } from "../basics/arrays";
import { diagonal, distance, type Vec3 } from "../basics/vectors";
import { curvePoint, knotInterval, type Curve } from "../splines/curve";

/** The widest gap between the curves of one patch that is closed unasked, as a fraction of the diagonal. */
export const DEFAULT_GAP = 0.01;

/** Ends that are this near, as a share of the widest gap, are one point beyond doubt. */
const SAME = 1e-3;

/** Curves that follow each other end to end. */
export interface Chain {
  readonly indices: readonly number[];
  /** For each, whether it runs against the chain. */
  readonly reversals: readonly boolean[];
  readonly isClosed: boolean;
}

/**
 * The chains in the order of their first curves, or nothing if three curves end in one point. Curves of no length
 * are in none. `tolerance` is the widest gap, as a fraction of the diagonal.
 */
export function followChains(curves: readonly Curve[], tolerance: number): Chain[] | undefined {
  const gap = tolerance * diagonal(curves.flatMap(({ points }) => points));
  // Curve i has the ends 2i and 2i + 1.
  const ends = curves.flatMap((curve) => knotInterval(curve).map((t): Vec3 => curvePoint(curve, t)));
  const free = new Set([...ends.keys()].filter((end) => diagonal(curves[end >> 1].points) > SAME * gap));
  const apart = (a: number, b: number): number => distance(ends[a], ends[b]);
  const all = [...free];
  if (all.some((end) => all.filter((other) => apart(end, other) <= SAME * gap).length > 2)) return undefined;
  const chains: Chain[] = [];
  for (const first of free) {
    // The end by which the chain enters each of its curves.
    const entries = [first];
    [first, first ^ 1].forEach((end) => free.delete(end));
    const grow = (tip: number, tail: number): number | undefined => {
      const next = leastBy([tail, ...free], (end) => apart(tip, end));
      if (next === tail || apart(tip, next) > gap) return undefined;
      [next, next ^ 1].forEach((end) => free.delete(end));
      return next;
    };
    for (let next; (next = grow(entries.at(-1)! ^ 1, entries[0])) !== undefined;) entries.push(next);
    for (let next; (next = grow(entries[0], entries.at(-1)! ^ 1)) !== undefined;) entries.unshift(next ^ 1);
    chains.push({
      indices: entries.map((end) => end >> 1),
      reversals: entries.map((end) => end % 2 === 1),
      isClosed: apart(entries[0], entries.at(-1)! ^ 1) <= gap,
    });
  }
  return chains;
}
