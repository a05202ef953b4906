import { excessByJumps } from "./blame";
import { pointCount, type Degrees } from "./grid";
import { spreadKnots } from "./spread-knots";
import type { Steps } from "./steps";
import type { Trial, TryNet } from "./trials";

/** Each costs about as much as the last round of growth, and later ones gain little. */
const ROUNDS = 3;

/** A net that misses by more than this many tolerances is not mended by moving its knots. */
const HOPELESS = 1.4;

/** A net that narrowly misses guides the next. */
function* withFewerKnots(tryNet: TryNet, grown: Trial): Steps<Trial> {
  let [best, trial] = [grown, grown];
  for (let round = 0; round < ROUNDS && trial.excess < HOPELESS; round++) {
    const grid = spreadKnots(trial.grid, excessByJumps(trial), trial === best ? "bold" : "wary");
    if (pointCount(grid, trial.degrees) >= best.size) break;
    trial = yield* tryNet(grid, trial.degrees, trial);
    if (trial.excess <= 1) best = trial;
  }
  return best;
}

/** Only in a direction with no knots, where a lower degree costs no smoothness. */
function* withLowerDegrees(tryNet: TryNet, start: Trial): Steps<Trial> {
  let best = start;
  for (const axis of [0, 1])
    while (best.grid[axis].length === 2 && best.degrees[axis] > 1) {
      const [p, q] = best.degrees;
      const degrees: Degrees = axis === 0 ? [p - 1, q] : [p, q - 1];
      const trial = yield* tryNet(best.grid, degrees, best);
      if (!(trial.excess <= 1)) break;
      best = trial;
    }
  return best;
}

/** The smallest net found that meets the tolerances, starting from one that does. */
export function* shrunkNet(tryNet: TryNet, grown: Trial): Steps<Trial> {
  return yield* withLowerDegrees(tryNet, yield* withFewerKnots(tryNet, grown));
}
