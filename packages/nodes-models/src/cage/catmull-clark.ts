import { centroid, combine, type Vec3 } from "@ribbonflow/geometry";
import { HalfEdges, NONE } from "./half-edges";

/** Whether the boundary rounds off a vertex that has only one face, or passes through it. */
export type Corners = "smooth" | "sharp";

function vertexPoint(mesh: HalfEdges, vertex: number, facePoints: readonly Vec3[], corners: Corners): Vec3 {
  const { points } = mesh;
  const fan = mesh.fans[vertex];
  const n = fan.length;
  if (n === 0 || (n === 1 && corners === "sharp")) return points[vertex];
  if (mesh.isOnBoundary(vertex)) {
    const [before, after] = [mesh.origin[mesh.previous(fan[n - 1])], mesh.target(fan[0])];
    return combine([1 / 8, 6 / 8, 1 / 8], [points[before], points[vertex], points[after]]);
  }
  const neighbours = centroid(fan.map((h) => points[mesh.target(h)]));
  const faces = centroid(fan.map((h) => facePoints[mesh.face[h]]));
  return combine([(n - 2) / n, 1 / n, 1 / n], [points[vertex], neighbours, faces]);
}

/**
 * One step of Catmull–Clark subdivision, with the cubic B-spline rules on boundaries. Old vertices keep their
 * numbers, and the faces' points follow them. New face h lies at the origin of old half-edge h, and starts there.
 */
export function subdivide(mesh: HalfEdges, corners: Corners): HalfEdges {
  const { origin, twin, face } = mesh;
  const facePoints = mesh.faces.map((vertices) => centroid(vertices.map((vertex) => mesh.points[vertex])));
  const points = [
    ...mesh.points.map((_, vertex) => vertexPoint(mesh, vertex, facePoints, corners)),
    ...facePoints,
  ];
  const middles = new Int32Array(origin.length);
  origin.forEach((vertex, h) => {
    if (mesh.edgeOf(h) !== h) return void (middles[h] = middles[twin[h]]);
    const beside = twin[h] === NONE ? [] : [facePoints[face[h]], facePoints[face[twin[h]]]];
    middles[h] = points.push(centroid([mesh.points[vertex], mesh.points[mesh.target(h)], ...beside])) - 1;
  });
  const faces = Array.from(origin, (vertex, h) => [
    vertex,
    middles[h],
    mesh.points.length + face[h],
    middles[mesh.previous(h)],
  ]);
  return new HalfEdges({ points, faces });
}
