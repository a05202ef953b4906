// @ts-expect-error The package ships no types.
import cdt2d from "cdt2d";
import { sum } from "./arrays";
import { orientation } from "./plane";
import type { Vec2 } from "./vectors";

/**
 * Any triangulation (triangles × 3, anticlockwise) of the points that lie within an odd number of the closed
 * loops of edges. Repeated points, points on an edge and crossing edges give a wrong result with no error, so
 * callers must count the triangles.
 */
export function constrainedTriangulation(
  points: readonly Vec2[],
  edges: readonly (readonly [number, number])[],
): number[] {
  const cells: [number, number, number][] = cdt2d(points, edges, { delaunay: false, exterior: false });
  const area = sum(cells.map(([a, b, c]) => orientation(points[a], points[b], points[c])));
  const triangles: number[] = [];
  for (const [a, b, c] of cells) triangles.push(a, area > 0 ? b : c, area > 0 ? c : b);
  return triangles;
}
