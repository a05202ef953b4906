import { triangleNormal, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { add, angleBetween, unit, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { adjacencyOf } from "../differential/adjacency";

/** The normal of the triangles at a vertex, by area. It is only of first order, but cannot go astray as a fit can. */
export const facetNormal = ({ positions, triangles }: TriangleMesh, vertex: number): Vec3 =>
  unit(
    adjacencyOf(triangles)
      .trianglesAt(vertex)
      .map((triangle) => triangleNormal(positions, triangles, triangle))
      .reduce(add, ZERO),
  );

/** How far, in radians, the triangles within two rings of a vertex turn from that normal. It stops at `enough`. */
export function facetSpread(
  { positions, triangles }: TriangleMesh,
  vertex: number,
  normal: Vec3,
  enough = Infinity,
): number {
  const adjacency = adjacencyOf(triangles);
  let spread = 0;
  for (const near of adjacency.around(vertex, 2))
    for (const triangle of adjacency.trianglesAt(near)) {
      spread = Math.max(spread, angleBetween(normal, triangleNormal(positions, triangles, triangle)));
      if (spread >= enough) return spread;
    }
  return spread;
}
