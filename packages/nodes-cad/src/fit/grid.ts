import { findSpan } from "@ribbonflow/geometry/splines";

/** The breakpoints along u and along v. */
export type Grid = readonly [us: readonly number[], vs: readonly number[]];

/** `[axis][span]`: how many times what is allowed the surface misses by, for want of knots in that span. */
export type SpanExcess = readonly (readonly number[])[];

/** Along u and along v. */
export type Degrees = readonly [u: number, v: number];

/** What a grid may not exceed. */
export interface Room {
  readonly points: number;
  /** Knots no nearer than this, as a fraction of the diagonal, keep the system well conditioned. */
  readonly narrowest: number;
}

/** A round splits only the spans whose miss is at least this share of the worst. */
const WORST_SHARE = 0.3;

export const spanOf = (breaks: readonly number[], t: number): number => findSpan(0, breaks, t);

/** The number of spans before t, with its fraction. */
export function cellCoordinate(breaks: readonly number[], t: number): number {
  const span = spanOf(breaks, t);
  return span + (t - breaks[span]) / (breaks[span + 1] - breaks[span]);
}

export const pointCount = ([us, vs]: Grid, [p, q]: Degrees): number =>
  (us.length - 1 + p) * (vs.length - 1 + q);

/** Halves the spans that hold the worst misses, as far as there is room. */
export function halveSpans(grid: Grid, excess: SpanExcess, degrees: Degrees, room: Room): Grid | undefined {
  const wide = excess
    .flatMap((spans, axis) => spans.map((own, span) => ({ axis, span, own })))
    .filter(({ axis, span }) => grid[axis][span + 1] - grid[axis][span] > 2 * room.narrowest)
    .sort((a, b) => b.own - a.own);
  const splits = wide.filter(({ own }) => own > Math.max(1, WORST_SHARE * wide[0].own));
  let refined = grid;
  for (const { axis, span } of splits) {
    const breaks = [...refined[axis], (grid[axis][span] + grid[axis][span + 1]) / 2].sort((a, b) => a - b);
    const next: Grid = axis === 0 ? [breaks, refined[1]] : [refined[0], breaks];
    if (pointCount(next, degrees) > room.points) break;
    refined = next;
  }
  return refined === grid ? undefined : refined;
}
