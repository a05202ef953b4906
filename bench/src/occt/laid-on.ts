import { cross, dot, pointAt, scale, times, unit } from "@ribbonflow/geometry";
import type { SplineSurface } from "@ribbonflow/geometry/splines";
import type { Patch } from "@ribbonflow/registry";
import { projector } from "./measure-filling";

/** A patch's vertices moved onto a spline, so that both can be drawn with one mesh. */
export function laidOn(spline: SplineSurface, patch: Patch): Pick<Patch, "positions" | "normals"> {
  const project = projector(spline);
  const jets = times(patch.positions.length / 3, (vertex) => project(pointAt(patch.positions, vertex)).jet);
  const normals = jets.map(({ du, dv }, vertex) =>
    scale(unit(cross(du, dv)), Math.sign(dot(cross(du, dv), pointAt(patch.normals, vertex)))),
  );
  return {
    positions: Float64Array.from(jets.flatMap(({ point }) => point)),
    normals: Float64Array.from(normals.flat()),
  };
}
