import { largest, planeDistance, thinned, type Vec2 } from "@ribbonflow/geometry";
import { projectOnSurface, type SplineSurface } from "@ribbonflow/geometry/splines";
import type { SparseSolver } from "@ribbonflow/registry";
import { fitNet } from "./fit-net";
import { MARGIN } from "./frame";
import { pointCount, type Degrees, type Grid } from "./grid";
import { thinnedFor, type InteriorTarget } from "./interior-targets";
import { missesOf, type Miss } from "./misses";
import type { Steps } from "./steps";
import type { BoundaryTarget, BoundaryTargets, Tolerances } from "./targets";

/** One net, fitted and measured. It meets the tolerances if its worst `excess` is at most 1. */
export interface Trial {
  readonly grid: Grid;
  readonly degrees: Degrees;
  readonly size: number;
  readonly surface: SplineSurface;
  readonly misses: readonly Miss[];
  readonly excess: number;
  /** Where it comes nearest to the samples of the boundary. */
  readonly feet: ReadonlyMap<BoundaryTarget, Vec2>;
}

/** Fits a net, starting from what an earlier trial found. */
export type TryNet = (grid: Grid, degrees: Degrees, previous?: Trial) => Steps<Trial>;

export interface TrialSetup {
  readonly targets: BoundaryTargets;
  readonly interior: readonly InteriorTarget[];
  readonly tolerances: Tolerances;
  readonly isLean: boolean;
  readonly solver: SparseSolver;
}

/** The share of each tolerance that the samples may use. The rest is for what lies between them. */
const HALVING = { headroom: 0.88, density: [2, 32] } as const;

/** A lean net is fitted to fewer samples and with less to spare, so one that passes is measured again at more. */
const LEAN = { headroom: 0.95, density: [2, 20] } as const;
const CLOSE_SAMPLES = 4000;

/** The foot points on a surface that misses by more than this many tolerances are no guide. */
const TRUSTED = 100;
const FARTHEST_FOOT = 0.4 * MARGIN;

/**
 * Where the next net is to meet a point of the boundary: where the last one came nearest to it. So no knots are
 * spent on copying the pace of the patch's own parameters, which is no part of its shape.
 */
function feetOn({ surface, feet: known }: Trial): (target: BoundaryTarget) => Vec2 {
  const feet = new Map<BoundaryTarget, Vec2>();
  const footOf = (target: BoundaryTarget): Vec2 => {
    const { point, uv } = target;
    const foot = known.get(target) ?? projectOnSurface(surface, point, uv).uv;
    const share = Math.min(1, FARTHEST_FOOT / planeDistance(foot, uv));
    return [uv[0] + share * (foot[0] - uv[0]), uv[1] + share * (foot[1] - uv[1])];
  };
  return (target) => feet.get(target) ?? feet.set(target, footOf(target)).get(target)!;
}

export function trials({ targets, interior, tolerances, isLean, solver }: TrialSetup): TryNet {
  const { headroom, density } = isLean ? LEAN : HALVING;
  const close = thinned(interior, CLOSE_SAMPLES);
  return function* (grid, degrees, previous) {
    yield;
    const isGuided = isLean && previous && previous.excess < TRUSTED;
    const placeOf = isGuided ? feetOn(previous) : ({ uv }: BoundaryTarget): Vec2 => uv;
    const samples = {
      boundary: targets.refineFor(grid, placeOf),
      interior: thinnedFor(grid, interior, density),
    };
    const boundary = samples.boundary.map((target) => ({ ...target, uv: placeOf(target) }));
    const surface = fitNet(
      { ...samples, boundary, degrees, grid, tolerances, isLean, previous: previous?.surface },
      solver,
    );
    let misses = missesOf(surface, samples, tolerances, headroom);
    if (isLean && misses.every(({ excess }) => excess <= 1)) {
      const between = { boundary: targets.between(), interior: close };
      misses = misses.concat(missesOf(surface, between, tolerances, headroom));
    }
    const excess = largest(misses.map((miss) => miss.excess));
    const feet = new Map(samples.boundary.map((target, k) => [target, misses[k].uv]));
    return { grid, degrees, size: pointCount(grid, degrees), surface, misses, excess, feet };
  };
}
