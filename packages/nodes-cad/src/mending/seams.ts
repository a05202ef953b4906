import { add, dot, leastBy, largest, scale, subtract, times, unit, type Vec3 } from "@ribbonflow/geometry";
import type { Reading } from "../readings/readings";
import { placementAt, turned } from "../shapes/placement";
import type { Analytic } from "../shapes/surfaces";

const DIRECTIONS = 72;

/**
 * The same surface, turned so that its seam and its poles are clear of the face. Where the face runs all round, the
 * seam starts at a vertex, so that readers need split fewer edges to add it.
 */
export function withSeamAway(surface: Analytic, { rims, mesh }: Reading): Analytic {
  if (surface.kind === "plane") return surface;
  const { origin } = surface.frame;
  const spokes = mesh().points.map((point) => subtract(point, origin));
  const vertex = subtract(rims[0].paths[0][0], origin);
  let axis = surface.frame.z;
  if (surface.kind === "sphere") {
    const across = placementAt(origin, spokes.reduce(add));
    const poles = times(DIRECTIONS / 2, (k) =>
      turned(across, [Math.cos((2 * Math.PI * k) / DIRECTIONS), Math.sin((2 * Math.PI * k) / DIRECTIONS), 0]),
    );
    const nearness = (pole: Vec3): number => largest(spokes.map((spoke) => Math.abs(dot(unit(spoke), pole))));
    const best = leastBy(poles, nearness);
    axis = nearness(best) < 0.98 ? best : rims[0].area;
  }
  const around = placementAt(origin, axis, vertex);
  const angles = spokes
    .map((spoke) => Math.atan2(dot(spoke, around.y), dot(spoke, around.x)))
    .sort((a, b) => a - b);
  const gapAfter = (i: number): number => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angles[i];
  const widest = leastBy([...angles.keys()], (i) => -gapAfter(i));
  const angle = gapAfter(widest) > (4 * 2 * Math.PI) / DIRECTIONS ? angles[widest] + gapAfter(widest) / 2 : 0;
  return {
    ...surface,
    frame: placementAt(origin, axis, add(scale(around.x, Math.cos(angle)), scale(around.y, Math.sin(angle)))),
  };
}
