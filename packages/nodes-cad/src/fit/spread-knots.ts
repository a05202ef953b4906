import { clamp, largest, sum, times } from "@ribbonflow/geometry";
import { type Grid, type SpanExcess } from "./grid";

/** Where the energy of ripples is eased, knots may be this near, as a fraction of the diagonal. */
export const NARROWEST = 1e-4;

/** Errors fall with the fifth power of a span's width where the patch is smooth, and far more slowly at corners. */
const FASTEST_FALL = 5;
const SLOW_FALL = 2;

/** A net that misses by much says little about where it will miss in the end, so one step aims no further than this. */
const BOLDEST_AIM = 0.15;
const MOST_PARTS = 2.5;

/** The excess that knots are laid for, and the share of a new span that an old one counts for at least. */
const MANNERS = { wary: { aim: 0.75, leastPart: 0.8 }, bold: { aim: 0.85, leastPart: 0.5 } };

/** Breakpoints between which lie equal sums of `parts`, each of which is spread evenly over its own span. */
function equidistributed(breaks: readonly number[], parts: readonly number[], count: number): number[] {
  const step = sum(parts) / count;
  let [span, before] = [0, 0];
  const inner = times(count - 1, (k) => {
    const wanted = (k + 1) * step;
    while (before + parts[span] < wanted) before += parts[span++];
    return breaks[span] + ((wanted - before) / parts[span]) * (breaks[span + 1] - breaks[span]);
  });
  return [breaks[0], ...inner, breaks.at(-1)!];
}

/** Knots laid afresh so that all spans should miss alike: they crowd where the excess is high, and thin out where it is low. */
export function spreadKnots(grid: Grid, excess: SpanExcess, manner: keyof typeof MANNERS): Grid {
  const { aim, leastPart } = MANNERS[manner];
  const bar = Math.max(aim, BOLDEST_AIM * largest(excess.flat()));
  const [us, vs] = grid.map((breaks, axis) => {
    const parts = excess[axis].map((own, span) => {
      const wanted = (own / bar) ** (1 / (own > bar ? SLOW_FALL : FASTEST_FALL));
      const room = (breaks[span + 1] - breaks[span]) / NARROWEST;
      return Math.min(clamp(wanted, leastPart, MOST_PARTS), room);
    });
    return equidistributed(breaks, parts, Math.max(1, Math.round(sum(parts))));
  });
  return [us, vs];
}
