import type { Vec2 } from "@ribbonflow/geometry";
import { excessByJumps, excessByLength } from "./blame";
import { halveSpans, pointCount, type Grid } from "./grid";
import { NARROWEST, spreadKnots } from "./spread-knots";
import type { Steps } from "./steps";
import type { Trial, TryNet } from "./trials";

export interface NetLimits {
  readonly degree: number;
  /** The most control points that a net may have. */
  readonly points: number;
}

/** Refinement ends once this many rounds barely lower the worst miss. Small nets are cheap, and may do so at first. */
const PATIENCE = 5;
const LEAST_PROGRESS = 0.8;
const SMALL_NET = 600;

/** Within this many tolerances of the goal a lean net grows by a knot or two a round, and gets twice the rounds. */
const ALMOST = 2;

/** Within this many, knots stay where they are, since moving them stirs the worst miss too much. */
const NEAR = 4;

/** But halving would overshoot in a net smaller than this. */
const TINY_NET = 100;

/** The least distance between knots in the search by halving. */
const HALVING_NARROWEST = 5e-4;

function leanGrid(trial: Trial, isBest: boolean, points: number): Grid | undefined {
  const { grid, degrees } = trial;
  const room = { points, narrowest: NARROWEST };
  const byLength = (): Grid | undefined => halveSpans(grid, excessByLength(trial), degrees, room);
  // After a round that did not help, the surface's own derivatives are no guide.
  if (!isBest) return byLength();
  const excess = excessByJumps(trial);
  if (trial.excess > NEAR || trial.size < TINY_NET) {
    const spread = spreadKnots(grid, excess, "wary");
    const size = pointCount(spread, degrees);
    if (size > trial.size && size <= points) return spread;
  }
  return halveSpans(grid, excess, degrees, room) ?? byLength();
}

/** Tries single pieces of rising degree, and then more knots, until a net is good enough. Failing that, the best. */
export function* grownNet(
  tryNet: TryNet,
  [width, height]: Vec2,
  { degree: highest, points }: NetLimits,
  isLean: boolean,
): Steps<Trial> {
  const whole: Grid = [
    [0, width],
    [0, height],
  ];
  let trial = yield* tryNet(whole, [1, 1]);
  let best = trial;
  const history = [best.excess];
  const refined = (): Grid | undefined =>
    isLean
      ? leanGrid(trial, trial === best, points)
      : halveSpans(trial.grid, excessByLength(trial), trial.degrees, {
          points,
          narrowest: HALVING_NARROWEST,
        });
  while (!(trial.excess <= 1)) {
    const patience = isLean && best.excess < ALMOST ? 2 * PATIENCE : PATIENCE;
    const isStalled = best.excess > LEAST_PROGRESS * (history.at(-1 - patience) ?? Infinity);
    if (isStalled && trial.size > SMALL_NET) break;
    const grid = trial.degrees[0] < highest ? whole : refined();
    if (!grid) break;
    const degree = Math.min(trial.degrees[0] + 2, highest);
    trial = yield* tryNet(grid, [degree, degree], trial);
    if (trial.excess < best.excess) best = trial;
    history.push(best.excess);
  }
  return best;
}
