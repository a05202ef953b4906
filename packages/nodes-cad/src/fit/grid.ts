import { largest, type Vec2 } from "@ribbonflow/geometry";
import { findSpan } from "@ribbonflow/geometry/splines";

/** The breakpoints along u and along v. */
export type Grid = readonly [us: readonly number[], vs: readonly number[]];

/** A place where the surface is off by `excess` times what is allowed. */
export interface Miss {
  readonly uv: Vec2;
  readonly excess: number;
  /** On the boundary, the direction across it. */
  readonly inward?: Vec2;
}

/** Knots no nearer than this, as a fraction of the diagonal, keep the system well conditioned. */
const NARROWEST = 5e-4;

/** A round splits only the spans whose miss is at least this share of the worst. */
const WORST_SHARE = 0.3;

const spanOf = (breaks: readonly number[], t: number): number => findSpan(0, breaks, t);

/** The number of spans before t, with its fraction. */
export function cellCoordinate(breaks: readonly number[], t: number): number {
  const span = spanOf(breaks, t);
  return span + (t - breaks[span]) / (breaks[span + 1] - breaks[span]);
}

export const pointCount = ([us, vs]: Grid, degree: number): number =>
  (us.length - 1 + degree) * (vs.length - 1 + degree);

/**
 * Halves the spans that hold the worst misses, as far as the limit on control points lets it. A miss asks
 * for the direction in which its cell is longer, counting length along the boundary for more.
 */
export function refineGrid(
  grid: Grid,
  misses: readonly Miss[],
  degree: number,
  limit: number,
): Grid | undefined {
  const asked = grid.map((breaks) => new Float64Array(breaks.length - 1));
  for (const { uv, excess, inward } of misses) {
    const spans = grid.map((breaks, axis) => spanOf(breaks, uv[axis]));
    const widths = grid.map((breaks, axis) => breaks[spans[axis] + 1] - breaks[spans[axis]]);
    const [alongU, alongV] = widths.map(
      (width, axis) => width * (inward ? 0.3 + Math.abs(inward[1 - axis]) : 1),
    );
    const axis = alongU >= alongV ? 0 : 1;
    if (widths[axis] > 2 * NARROWEST) asked[axis][spans[axis]] = Math.max(asked[axis][spans[axis]], excess);
  }
  const threshold = Math.max(1, WORST_SHARE * largest(asked.map((spans) => largest(spans))));
  const splits = asked
    .flatMap((spans, axis) => [...spans].map((excess, span) => ({ axis, span, excess })))
    .filter(({ excess }) => excess > threshold)
    .sort((a, b) => b.excess - a.excess);
  let refined = grid;
  for (const { axis, span } of splits) {
    const breaks = [...refined[axis], (grid[axis][span] + grid[axis][span + 1]) / 2].sort((a, b) => a - b);
    const next: Grid = axis === 0 ? [breaks, refined[1]] : [refined[0], breaks];
    if (pointCount(next, degree) > limit) break;
    refined = next;
  }
  return refined === grid ? undefined : refined;
}
