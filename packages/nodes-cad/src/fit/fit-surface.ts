import type { Task } from "@ribbonflow/engine";
import { boundingBox, distance, largest, memoize, rounded, smallest } from "@ribbonflow/geometry";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbons";
import {
  SPARSE_SOLVER,
  type Opening,
  type Patch,
  type SparseSolver,
  type Surface,
} from "@ribbonflow/registry";
import { matchingSides } from "../closure/matching-sides";
import { measuredPart } from "../closure/part-errors";
import { checkFit } from "./check-fit";
import { fitPatch, type FitSettings } from "./fit-patch";
import { withPauses, type Steps } from "./steps";
import type { SideAngles, Tolerances } from "./targets";

/** A patch in a model gets at most these multiples of the tolerances that it would have alone. */
const LOOSEST_GAP = 50;
const LOOSEST_INSIDE = 5;

const KINDS = ["gap", "angle", "curvature", "deviation"] as const;

/** `[loop][side]`: the order of contact that the spline must have. In a part, that may be more than the scheme's. */
function continuityOf(patch: Patch, opening?: Opening): number[][] {
  const { loops } = patch.ribbons;
  const given = smallest(loops.flat().map(({ rows }) => rows.length - 1));
  const asked = opening && matchingSides(patch, opening);
  return loops.map((sides, loop) =>
    sides.map((_, side) =>
      Math.min(
        given,
        asked?.[loop][side].continuity ?? patch.blend?.held?.[loop][side] ?? patch.blend?.continuity ?? 2,
      ),
    ),
  );
}

/**
 * Nothing is tangent to a side that has only creases along it. To hold it as tightly as a smooth seam would take most
 * of the knots, since at a corner the twists of two sides seldom agree.
 */
function creaseAnglesOf(
  { seams = [], patches }: Surface,
  patch: number,
  { angle, creaseAngle = 0 }: FitSettings,
): SideAngles {
  const own = seams.flatMap(({ sides, continuity }) =>
    sides.filter((place) => place.patch === patch).map((place) => ({ ...place, continuity })),
  );
  return patches[patch].ribbons.loops.map((sides, loop) =>
    sides.map((_, side) => {
      const along = own.filter((place) => place.loop === loop && place.side === side);
      const isCrease = along.length > 0 && along.every(({ continuity }) => continuity === 0);
      return isCrease && creaseAngle > angle ? creaseAngle : undefined;
    }),
  );
}

/** How near one patch's spline came. */
export interface Fit extends Tolerances {
  readonly patch: number;
  readonly degree: number;
  readonly net: readonly number[];
}

export function shortfalls(fits: readonly Fit[], settings: Tolerances): string[] {
  return KINDS.flatMap((kind) => {
    const missed = fits.filter((fit) => !(fit[kind] <= settings[kind]));
    if (missed.length === 0) return [];
    const where = missed.length > 1 ? `${missed.length} patches` : `patch ${missed[0].patch + 1}`;
    const reached = rounded(largest(missed.map((fit) => fit[kind])), 2);
    return `the spline fit of ${where} reaches ${kind} ${reached}, not ${settings[kind]}; accept that in fit.${kind}, or raise fit.points if the net has that many`;
  });
}

/** As in the report, lengths in a model are fractions of the whole model's diagonal. */
const modelDiagonalOf = memoize(({ positions, seams }: Surface): number | undefined => {
  const { low, high } = boundingBox(positions);
  return seams?.length ? distance(low, high) : undefined;
});

/** One patch of a surface with its spline. One that it has already is only measured. */
export function* fittedPatch(
  surface: Surface,
  index: number,
  settings: FitSettings,
  solver: SparseSolver,
): Steps<{ patch: Patch; fit: Fit }> {
  const [given, modelDiagonal] = [surface.patches[index], modelDiagonalOf(surface)];
  const continuity = continuityOf(given, surface.cad?.openings[index]);
  const scale = modelDiagonal ? Math.min(modelDiagonal / boundaryDiagonal(given.ribbons), LOOSEST_GAP) : 1;
  const own = {
    ...settings,
    gap: scale * settings.gap,
    deviation: Math.min(scale, LOOSEST_INSIDE) * settings.deviation,
  };
  const sideAngles = creaseAnglesOf(surface, index, settings);
  const patch = given.spline ? given : yield* fitPatch(given, continuity, own, solver, sideAngles);
  const { degreeU, degreeV, points } = patch.spline!;
  const size = { degree: Math.max(degreeU, degreeV), net: [points.length, points[0].length] };
  const { gap, deviation, ...rest } = checkFit(patch, continuity, settings, sideAngles);
  return { patch, fit: { patch: index, ...size, gap: gap / scale, deviation: deviation / scale, ...rest } };
}

/** The surface with a spline for each patch, and with how near they came among its details. */
export async function fitSurface(surface: Surface, settings: FitSettings, task: Task): Promise<Surface> {
  const solver = task.use(SPARSE_SOLVER);
  const patches = [...surface.patches];
  const fits: Fit[] = [];
  for (const [index, { spline }] of surface.patches.entries()) {
    if (spline) continue;
    task.progress(index / patches.length);
    const { patch, fit } = await withPauses(fittedPatch(surface, index, settings, solver), task.signal);
    patches[index] = patch;
    fits.push(fit);
  }
  shortfalls(fits, settings).forEach((message) => task.warn(message));
  const fitted = { ...surface, patches, details: { ...surface.details, fits } };
  return surface.cad ? measuredPart(fitted) : fitted;
}
