import { setImmediate } from "node:timers/promises";
import type { Task } from "@ribbonflow/engine";
import { boundingBox, distance, largest, rounded, smallest } from "@ribbonflow/geometry";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbons";
import { SPARSE_SOLVER, type Opening, type Patch, type Surface } from "@ribbonflow/registry";
import { matchingSides } from "../closure/matching-sides";
import { measuredPart } from "../closure/part-errors";
import { checkFit } from "./check-fit";
import { fitPatch, type FitSettings } from "./fit-patch";
import type { Tolerances } from "./targets";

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

function shortfalls(fits: readonly (Tolerances & { patch: number })[], settings: FitSettings): string[] {
  return KINDS.flatMap((kind) => {
    const missed = fits.filter((fit) => !(fit[kind] <= settings[kind]));
    if (missed.length === 0) return [];
    const where = missed.length > 1 ? `${missed.length} patches` : `patch ${missed[0].patch + 1}`;
    const reached = rounded(largest(missed.map((fit) => fit[kind])), 2);
    return `the spline fit of ${where} reaches ${kind} ${reached}, not ${settings[kind]}; accept that in fit.${kind}, or raise fit.points if the net has that many`;
  });
}

/** The surface with a spline for each patch, and with how near they came among its details. */
export async function fitSurface(surface: Surface, settings: FitSettings, task: Task): Promise<Surface> {
  const solver = task.use(SPARSE_SOLVER);
  const pause = async (): Promise<void> => {
    await setImmediate();
    task.signal.throwIfAborted();
  };
  // As in the report, lengths in a model are fractions of the whole model's diagonal.
  const { low, high } = boundingBox(surface.positions);
  const modelDiagonal = surface.seams?.length ? distance(low, high) : undefined;
  const patches = [...surface.patches];
  const fits = [];
  for (const [index, patch] of surface.patches.entries()) {
    if (patch.spline) continue;
    task.progress(index / patches.length);
    const continuity = continuityOf(patch, surface.cad?.openings[index]);
    const scale = modelDiagonal ? Math.min(modelDiagonal / boundaryDiagonal(patch.ribbons), LOOSEST_GAP) : 1;
    const own = {
      ...settings,
      gap: scale * settings.gap,
      deviation: Math.min(scale, LOOSEST_INSIDE) * settings.deviation,
    };
    patches[index] = await fitPatch(patch, continuity, own, solver, pause);
    const { degreeU, degreeV, points } = patches[index].spline!;
    const degree = Math.max(degreeU, degreeV);
    const net = [points.length, points[0].length];
    const { gap, deviation, ...rest } = checkFit(patches[index], continuity, settings);
    fits.push({ patch: index, degree, net, gap: gap / scale, deviation: deviation / scale, ...rest });
  }
  shortfalls(fits, settings).forEach((message) => task.warn(message));
  const fitted = { ...surface, patches, details: { ...surface.details, fits } };
  return surface.cad ? measuredPart(fitted) : fitted;
}
