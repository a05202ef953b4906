import { cross, dot, largest, planeDistance, subtract, unit } from "@ribbonflow/geometry";
import { contactErrors } from "@ribbonflow/geometry/ribbons";
import { projectOnSurface, surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";
import type { Patch, SparseSolver } from "@ribbonflow/registry";
import { fitNet, type NetProblem } from "./fit-net";
import { frameOf, MARGIN } from "./frame";
import { pointCount, refineGrid, type Grid, type Miss } from "./grid";
import { interiorTargets, thinnedFor } from "./interior-targets";
import { BoundaryTargets, type Tolerances } from "./targets";
import { trimmedPatch } from "./trims";

export interface FitSettings extends Tolerances {
  readonly degree: number;
  /** The most control points that a net may have. */
  readonly points: number;
}

/** The share of each tolerance that the samples may use. The rest is for what lies between them. */
const HEADROOM = 0.88;

/** Refinement ends once this many rounds barely lower the worst miss. Small nets are cheap, and may do so at first. */
const PATIENCE = 5;
const LEAST_PROGRESS = 0.8;
const SMALL_NET = 600;

/** What a fold counts for, in tolerances. */
const FOLD = 3;

/** Where not all can be met, gap and angle come first, since they decide whether faces join. */
const lesser = (excess: number): number => Math.min(excess, Math.sqrt(excess));

function missesOf(surface: SplineSurface, { boundary, interior, tolerances }: NetProblem): Miss[] {
  const onBoundary = boundary.map((target) => {
    const { uv, jet } = projectOnSurface(surface, target.point, target.uv);
    const { gap, tangent, curvature } = contactErrors(target, jet);
    const slip = planeDistance(uv, target.uv) / MARGIN;
    const excess = Math.max(
      gap / tolerances.gap,
      tangent / target.angle,
      lesser(curvature / target.curvature),
      2 * slip,
    );
    return { uv, inward: target.inward, excess: excess / HEADROOM };
  });
  const inside = interior.map(({ uv, point, normal }) => {
    const jet = surfaceJet(surface, ...uv);
    const own = unit(cross(jet.du, jet.dv));
    const excess = lesser(Math.abs(dot(subtract(jet.point, point), own)) / tolerances.deviation / HEADROOM);
    return { uv, excess: dot(own, normal) > 0 ? excess : Math.max(excess, FOLD) };
  });
  return [...onBoundary, ...inside];
}

/**
 * The patch with a trimmed spline. It tries single pieces of rising degree, and then adds knots where the
 * surface misses, so the net stops growing as soon as it is good enough. Failing that, it keeps the best.
 * `continuity[loop][side]` is the order to which that side is held.
 */
export async function fitPatch(
  patch: Patch,
  continuity: readonly (readonly number[])[],
  settings: FitSettings,
  solver: SparseSolver,
  pause: () => Promise<void>,
): Promise<Patch> {
  const frame = frameOf(patch);
  const targets = new BoundaryTargets(patch, frame, settings, continuity);
  const interior = interiorTargets(patch, frame);
  let grid: Grid | undefined = [
    [0, frame.extent[0]],
    [0, frame.extent[1]],
  ];
  let degree = 1;
  let previous: SplineSurface | undefined;
  let best: { surface: SplineSurface; excess: number } | undefined;
  const history: number[] = [];
  while (grid) {
    await pause();
    const problem: NetProblem = {
      degree,
      grid,
      boundary: targets.refineFor(grid),
      interior: thinnedFor(grid, interior),
      tolerances: settings,
      previous,
    };
    const surface = (previous = fitNet(problem, solver));
    const misses = missesOf(surface, problem);
    const excess = largest(misses.map((miss) => miss.excess));
    if (!best || excess < best.excess) best = { surface, excess };
    history.push(best.excess);
    const isStalled = best.excess > LEAST_PROGRESS * (history.at(-1 - PATIENCE) ?? Infinity);
    if (excess <= 1 || (isStalled && pointCount(grid, degree) > SMALL_NET)) break;
    if (degree < settings.degree) degree = Math.min(degree + 2, settings.degree);
    else grid = refineGrid(grid, misses, degree, settings.points);
  }
  return trimmedPatch(patch, frame, best!.surface, targets, settings.gap);
}
