import { triangleNormal, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { angleBetween } from "@ribbonflow/geometry";
import { adjacencyOf } from "../differential/adjacency";

/**
 * The triangles that lie more than half the angle from the normal at one of their corners. Two that are both
 * nearer than that to one normal cannot differ by the angle, so every such edge has one of these beside it.
 */
function askewTriangles({ positions: p, normals, triangles }: TriangleMesh, angle: number): number[] {
  const cosine = Math.cos(angle / 2);
  const askew: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 3 * triangles[first];
    const b = 3 * triangles[first + 1];
    const c = 3 * triangles[first + 2];
    const x = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
    const y = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
    const z = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
    const least = cosine * Math.sqrt(x * x + y * y + z * z);
    const atA = x * normals[a] + y * normals[a + 1] + z * normals[a + 2];
    const atB = x * normals[b] + y * normals[b + 1] + z * normals[b + 2];
    const atC = x * normals[c] + y * normals[c + 1] + z * normals[c + 2];
    if (atA < least || atB < least || atC < least) askew.push(first / 3);
  }
  return askew;
}

/** One end of each edge across which the mesh turns by more than an angle. Past a right angle, it is folded. */
export function foldedEdges(mesh: TriangleMesh, angle = Math.PI / 2): number[] {
  const { positions, triangles } = mesh;
  const askew = new Set(askewTriangles(mesh, angle));
  const folded: number[] = [];
  for (const triangle of askew)
    for (let k = 0; k < 3; k++) {
      const [from, to] = [triangles[3 * triangle + k], triangles[3 * triangle + ((k + 1) % 3)]];
      const other = adjacencyOf(triangles).triangleAlong(to, from);
      if (other < 0 || (askew.has(other) && other < triangle)) continue;
      const [a, b] = [triangle, other].map((one) => triangleNormal(positions, triangles, one));
      if (angleBetween(a, b) > angle) folded.push(from);
    }
  return folded;
}
