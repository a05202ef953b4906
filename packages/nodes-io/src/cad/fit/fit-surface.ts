import { setImmediate } from "node:timers/promises";
import type { Task } from "@ribbonflow/engine";
import { largest, smallest } from "@ribbonflow/geometry/arrays";
import { SPARSE_SOLVER, type Opening, type Patch, type Surface } from "@ribbonflow/registry";
import { matchingSides } from "../closure/matching-sides";
import { measuredPart } from "../closure/part-errors";
import { checkFit } from "./check-fit";
import { fitPatch, type FitSettings } from "./fit-patch";
import type { Tolerances } from "./targets";

const KINDS = ["gap", "angle", "curvature", "deviation"] as const;

/** `[loop][side]`: the order of contact that the spline must have. In a part, that may be more than the scheme's. */
function continuityOf(patch: Patch, opening?: Opening): number[][] {
  const { loops } = patch.ribbons;
  const given = smallest(loops.flat().map(({ rows }) => rows.length - 1));
  const asked = opening && matchingSides(patch, opening);
  return loops.map((sides, loop) =>
    sides.map((_, side) => Math.min(given, asked?.[loop][side].continuity ?? patch.blend?.continuity ?? 2)),
  );
}

function shortfalls(fits: readonly (Tolerances & { patch: number })[], settings: FitSettings): string[] {
  return KINDS.flatMap((kind) => {
    const missed = fits.filter((fit) => !(fit[kind] <= settings[kind]));
    if (missed.length === 0) return [];
    const where = missed.length > 1 ? `${missed.length} patches` : `patch ${missed[0].patch + 1}`;
    const reached = Number(largest(missed.map((fit) => fit[kind])).toPrecision(2));
    return `the spline fit of ${where} reaches ${kind} ${reached}, not ${settings[kind]}; raise fit.points, or accept that in fit.${kind}`;
  });
}

/** The surface with a spline for each patch, and with how near they came among its details. */
export async function fitSurface(surface: Surface, settings: FitSettings, task: Task): Promise<Surface> {
  const solver = task.use(SPARSE_SOLVER);
  const pause = async (): Promise<void> => {
    await setImmediate();
    task.signal.throwIfAborted();
  };
  const patches = [...surface.patches];
  const fits = [];
  for (const [index, patch] of surface.patches.entries()) {
    if (patch.spline) continue;
    task.progress(index / patches.length);
    const continuity = continuityOf(patch, surface.cad?.openings[index]);
    patches[index] = await fitPatch(patch, continuity, settings, solver, pause);
    const { degreeU: degree, points } = patches[index].spline!;
    const net = [points.length, points[0].length];
    fits.push({ patch: index, degree, net, ...checkFit(patches[index], continuity, settings) });
  }
  shortfalls(fits, settings).forEach((message) => task.warn(message));
  const fitted = { ...surface, patches, details: { ...surface.details, fits } };
  return surface.cad ? measuredPart(fitted) : fitted;
}
