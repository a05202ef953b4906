import { cross, dot, norm, pointAt, subtract, times, unit } from "@ribbonflow/geometry";
import { triangleNormal, type TriangleMesh } from "@ribbonflow/geometry/meshes";

/** κ₁ ≥ κ₂ at each vertex, positive where the front is convex. */
export interface Curvatures {
  readonly k1: Float64Array;
  readonly k2: Float64Array;
}

/**
 * From the change of the normals over each triangle, dn = S dp, averaged by area at the vertices. It suits a mesh
 * with true normals that is too coarse for a fit, as that of a plane or a cylinder is.
 */
export function curvaturesFromNormals({ positions, normals, triangles }: TriangleMesh): Curvatures {
  const [k1, k2, weights] = times(3, () => new Float64Array(positions.length / 3));
  for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
    const corners = pointAt(triangles, triangle);
    const normal = triangleNormal(positions, triangles, triangle);
    const weight = norm(normal);
    if (weight === 0) continue;
    const [[e1, e2], [n1, n2]] = [positions, normals].map((vectors) =>
      [1, 2].map((k) => subtract(pointAt(vectors, corners[k]), pointAt(vectors, corners[0]))),
    );
    const x = unit(e1);
    const y = cross(unit(normal), x);
    const [xx, yx] = [x, y].map((axis) => dot(n1, axis) / norm(e1));
    const xy = (dot(n2, x) - xx * dot(e2, x)) / dot(e2, y);
    const yy = (dot(n2, y) - yx * dot(e2, x)) / dot(e2, y);
    const spread = Math.hypot((xx - yy) / 2, (xy + yx) / 2);
    for (const vertex of corners) {
      k1[vertex] += weight * ((xx + yy) / 2 + spread);
      k2[vertex] += weight * ((xx + yy) / 2 - spread);
      weights[vertex] += weight;
    }
  }
  const mean = (total: number, vertex: number): number => total / (weights[vertex] || 1);
  return { k1: k1.map(mean), k2: k2.map(mean) };
}
