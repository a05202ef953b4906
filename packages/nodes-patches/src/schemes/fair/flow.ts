/**
 * Solves ΔH = 0 on the surface's own metric (Schneider and Kobbelt 2001). With r the imbalance, n the normals and
 * A the plate's matrix, one step is
 *
 *     A δ = −r n,    x += δ.
 *
 * The load is along the normals, but the move is a smooth field of vectors. Moving along the normals themselves
 * would turn their noise into folds. The latest steps are mixed as Anderson (1965) does, so one factor lasts long.
 */
import { accumulate, innerProduct, longestVector, memoize, scaledVectors, sum } from "@ribbonflow/geometry";
import { solveDense } from "@ribbonflow/geometry/solvers";
import { imbalanceOf, type Plate } from "./plate";
import type { Pose } from "./pose";
import type { Rim } from "./rim";

export interface Flow {
  readonly rim: Rim;
  poseAt(x: Float64Array): Pose;
  /** Nothing if the pose is too degenerate to have one. */
  plateAt(pose: Pose): Plate | undefined;
}

export interface Ending {
  readonly pose: Pose;
  /** `stalled` is near a solution, and `start` means that none was approached. */
  readonly kind: "settled" | "stalled" | "start";
}

interface Step {
  readonly pose: Pose;
  readonly load: Float64Array;
  readonly move: Float64Array;
  /** load · move. For G1 that is ∫ (h − the nearest harmonic function)² dA. */
  readonly misfit: number;
}

/** As fractions of the rim's reach: a move that is too small to make, and the longest that is made at once. */
const SETTLED = 3e-5;
const LONGEST_MOVE = 0.15;
const SETTLED_IN_EDGES = 0.02;

const REMEMBERED = 5;
/** Once this many steps share a plate, one that leaves more than this of the misfit calls for a new one. */
const [STEPS_A_PLATE, SLOW] = [4, 0.4];
/** The flow ends when this many tries have not halved the misfit. */
const PATIENCE = 10;
const MOST_TRIES = 80;
/** A flow that stalls has come to a place that depends on its path. It must have left only this of the misfit. */
const WORTH_KEEPING = 0.05;

function stepFrom(pose: Pose, plate: Plate, rim: Rim): Step {
  const load = scaledVectors(pose.normals, imbalanceOf(pose, rim), -1);
  const move = plate.deflection(load);
  return { pose, load, move, misfit: innerProduct(load, move) };
}

/** The mean of these steps that has the least misfit, if the equation were linear, moved on by `share` of its move. */
function mixed(steps: readonly Step[], overlap: (a: Step, b: Step) => number, share: number): Float64Array {
  const gram = steps.map((a) => steps.map((b) => (a === b ? (1 + 1e-9) * a.misfit : overlap(a, b))));
  const weights = solveDense(
    gram,
    steps.map(() => [1, 0, 0]),
  ).map(([weight]) => weight);
  const [x, total] = [new Float64Array(steps[0].move.length), sum(weights)];
  steps.forEach(({ pose, move }, i) => {
    accumulate(x, pose.x, weights[i] / total);
    accumulate(x, move, (share * weights[i]) / total);
  });
  return x;
}

/** Never ends with more folds than the start has. `rough` is a plate to begin with, if one is at hand. */
export function settle({ rim, poseAt, plateAt }: Flow, start: Pose, rough?: Plate): Ending {
  let plate = rough ?? plateAt(start);
  if (!plate) return { pose: start, kind: "start" };
  const settled = rim.isCoarse ? SETTLED_IN_EDGES * Math.sqrt(sum(start.mass) / start.mass.length) : SETTLED;
  const overlaps = memoize((a: Step) => memoize((b: Step) => innerProduct(a.load, b.move)));
  let here = stepFrom(start, plate, rim);
  let [steps, isFresh, damping] = [[here], !rough, 1];
  /** The share of the misfit that is left, now and at its lowest, and when it was last halved. */
  let [left, best, halved] = [1, { pose: start, left: WORTH_KEEPING }, { left: 1, at: 0 }];

  for (let tries = 0; tries < MOST_TRIES && tries - halved.at < PATIENCE; tries++) {
    const reach = longestVector(here.move);
    if (reach < settled)
      return { pose: { ...here.pose, x: accumulate(here.move, here.pose.x, 1) }, kind: "settled" };
    const pose = poseAt(mixed(steps, (a, b) => overlaps(a)(b), damping * Math.min(1, LONGEST_MOVE / reach)));
    const next = pose.folds <= here.pose.folds ? stepFrom(pose, plate, rim) : undefined;
    const ratio = next ? next.misfit / here.misfit : Infinity;
    if (ratio < 1) {
      [here, steps, left] = [next!, [...steps, next!].slice(-REMEMBERED), left * ratio];
      [isFresh, damping] = [false, Math.min(1, 2 * damping)];
      if (left < best.left) best = { pose, left };
      if (left < halved.left / 2) halved = { left, at: tries };
      if (ratio < SLOW || steps.length < STEPS_A_PLATE) continue;
    } else if (isFresh) {
      // A step that fails a little still shows the mixing which way not to go.
      if (ratio < 4 && steps.length < 3) steps = [...steps, next!];
      else [steps, damping] = [[here], damping / 2];
      continue;
    }
    plate = plateAt(here.pose);
    if (!plate) break;
    here = stepFrom(here.pose, plate, rim);
    [steps, isFresh] = [[here], true];
  }
  return { pose: best.pose, kind: best.pose === start ? "start" : "stalled" };
}
