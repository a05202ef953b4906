import type { TriangleMesh } from "@ribbonflow/geometry/triangle-mesh";
import { adjacencyOf } from "../differential/adjacency";

/** triangles × 3, not of unit length */
function triangleNormals({ positions: p, triangles }: TriangleMesh): Float64Array {
  const normals = new Float64Array(triangles.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 3 * triangles[first];
    const b = 3 * triangles[first + 1];
    const c = 3 * triangles[first + 2];
    for (let x = 0, y = 1, z = 2; x < 3; y = z, z = x++)
      normals[first + x] =
        (p[b + y] - p[a + y]) * (p[c + z] - p[a + z]) - (p[b + z] - p[a + z]) * (p[c + y] - p[a + y]);
  }
  return normals;
}

/** One end of each edge across which the mesh turns back on itself: by more than a right angle. */
export function foldedEdges(mesh: TriangleMesh): number[] {
  const { triangles } = mesh;
  const adjacency = adjacencyOf(triangles);
  const normals = triangleNormals(mesh);
  const folded: number[] = [];
  for (let first = 0; first < triangles.length; first += 3)
    for (let k = 0; k < 3; k++) {
      const from = triangles[first + k];
      const to = triangles[first + ((k + 1) % 3)];
      const other = from < to ? 3 * adjacency.triangleAlong(to, from) : -1;
      if (other < 0) continue;
      const agreement =
        normals[first] * normals[other] +
        normals[first + 1] * normals[other + 1] +
        normals[first + 2] * normals[other + 2];
      if (agreement < 0) folded.push(from);
    }
  return folded;
}
