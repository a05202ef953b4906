import { boundingBox, distance, InputError, listed, placeName, quantile } from "@ribbonflow/geometry";
import { flatPoints, nearestPoints } from "@ribbonflow/geometry/meshes";
import type { Guide, Report, Surface } from "@ribbonflow/registry";

/** Of the surface's diagonal. The mesh of an exact face may lie this far from it. */
const ON_SURFACE = 2e-3;

/** Refuses a guide that no patch took, unless the surface passes through it anyway. */
function checkIsMet(surface: Surface, { name, points, cloud }: Guide): void {
  const { low, high } = boundingBox(surface.positions);
  const { distances } = nearestPoints(surface, flatPoints(points));
  const miss = quantile(distances, cloud ? 0.5 : 1);
  if (miss <= ON_SURFACE * distance(low, high)) return;
  // In a model, a face whose guides contradict each other is left open, and only its reason tells.
  const failed = ((surface.details?.unsurfaced ?? []) as { reason: string }[]).find(({ reason }) =>
    reason.includes(name),
  );
  throw new InputError(
    failed?.reason ??
      `a guide lies outside every patch: ${name}, as at ${placeName(points[distances.indexOf(miss)], 4)}`,
    "Keep each guide within one opening or face, and check that it has the same units and coordinates.",
  );
}

/** Notes on the guides that were offered, and that no patch took. */
export function accountFor(offered: readonly Guide[], surface: Surface, { guides = [] }: Report): string[] {
  const taken = new Map(guides.map(({ name, points }) => [name, points]));
  const unused = offered.filter(({ name }) => !taken.has(name));
  const partly = offered.filter(({ name, points, cloud }) => !cloud && taken.get(name)! < points.length);
  for (const guide of [...unused, ...partly]) if (!guide.isFound) checkIsMet(surface, guide);
  const note = (own: readonly Guide[], words: string): string[] =>
    own.length > 0
      ? [
          `${listed(
            own.map(({ name }) => name),
            4,
          )}: ${words}.`,
        ]
      : [];
  return [
    ...note(
      unused.filter(({ isFound }) => isFound),
      "not taken as a guide, since it floats over no patch",
    ),
    ...note(
      unused.filter(({ isFound }) => !isFound),
      "on the surface already",
    ),
  ];
}
