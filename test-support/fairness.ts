import { largest, norm, smallest, sum } from "../packages/geometry/src/basics";
import { triangleNormal } from "../packages/geometry/src/meshes";
import { curvatureField } from "../packages/nodes-analysis/src/shape/curvature";
import type { Surface } from "../packages/registry/src";

/**
 * How far mean curvature ranges, over its median: from the 1st to the 99th percentile by area, and in all.
 * It is exact on splines, and elsewhere fitted to the positions.
 */
export function curvatureSpread(surface: Surface): { spread: number; whole: number } {
  const { positions, triangles } = surface;
  const { values } = curvatureField(surface, "mean");
  const areas = new Float64Array(values.length);
  triangles.forEach((vertex, corner) => {
    areas[vertex] += norm(triangleNormal(positions, triangles, Math.floor(corner / 3)));
  });
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const at = (share: number) => {
    let left = share * sum(areas);
    return values[order.find((vertex) => (left -= areas[vertex]) <= 0)!];
  };
  return { spread: (at(0.99) - at(0.01)) / at(0.5), whole: (largest(values) - smallest(values)) / at(0.5) };
}
