// @ts-expect-error The package ships no types.
import cdt2d from "cdt2d";
import { nextEdge, OPEN, twinsOf } from "./half-edges";
import { orientation } from "../basics/plane";
import type { Vec2 } from "../basics/vectors";

/**
 * Any triangulation (triangles × 3, anticlockwise) of the region to the left of closed loops of directed edges.
 * Repeated points, points on an edge and crossing edges give a wrong result with no error, so callers must
 * count the triangles.
 */
export function constrainedTriangulation(
  points: readonly Vec2[],
  edges: readonly (readonly [number, number])[],
): number[] {
  return leftOf(edges, hullTriangulation(points, edges), points.length);
}

/** The same for the whole convex hull, on both sides of the edges. */
export function hullTriangulation(
  points: readonly Vec2[],
  edges: readonly (readonly [number, number])[],
): number[] {
  // cdt2d's own flips and its filter each cost several times its sweep.
  const cells: [number, number, number][] = cdt2d(points, edges, { delaunay: false });
  let area = 0;
  for (const cell of cells) area += orientation(points[cell[0]], points[cell[1]], points[cell[2]]);
  const hull: number[] = [];
  for (const cell of cells) hull.push(cell[0], cell[area > 0 ? 1 : 2], cell[area > 0 ? 2 : 1]);
  return hull;
}

/** The triangles that can be reached from the left of the edges without crossing one. */
function leftOf(
  edges: readonly (readonly [number, number])[],
  triangles: readonly number[],
  count: number,
): number[] {
  const twins = twinsOf(triangles, count);
  const walls = new Set(edges.map((edge) => edge[0] * count + edge[1]));
  const pending: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++)
    if (walls.has(triangles[edge] * count + triangles[nextEdge(edge)])) {
      twins[edge] = OPEN;
      pending.push(edge);
    }
  const isReached = new Uint8Array(triangles.length);
  const inside: number[] = [];
  while (pending.length > 0) {
    const entry = pending.pop()!;
    const first = entry - (entry % 3);
    if (isReached[first]) continue;
    isReached[first] = 1;
    for (let edge = first; edge < first + 3; edge++) {
      inside.push(triangles[edge]);
      if (twins[edge] !== OPEN) pending.push(twins[edge]);
    }
  }
  return inside;
}
