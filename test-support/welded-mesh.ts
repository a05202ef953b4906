import { triangleNormal, type TriangleMesh } from "../packages/geometry/src/meshes";
import { angleBetween, dot, pointAt, toDegrees, type Vec3 } from "../packages/geometry/src/basics";

/** What a welded mesh is like, from its positions and triangles alone. */
export function meshFacts({ positions, triangles }: TriangleMesh) {
  const count = positions.length / 3;
  const triangleAlong = new Map<number, number>();
  let [repeatedEdges, openEdges, crease, volume] = [0, 0, 0, 0];
  const normals: Vec3[] = [];
  for (let t = 0; t < triangles.length / 3; t++) {
    normals.push(triangleNormal(positions, triangles, t));
    volume += dot(pointAt(positions, triangles[3 * t]), normals[t]) / 6;
    for (let k = 0; k < 3; k++) {
      const key = triangles[3 * t + k] * count + triangles[3 * t + ((k + 1) % 3)];
      if (triangleAlong.has(key)) repeatedEdges++;
      triangleAlong.set(key, t);
    }
  }
  const rim = new Set<number>();
  for (const [key, t] of triangleAlong) {
    const other = triangleAlong.get((key % count) * count + Math.floor(key / count));
    if (other !== undefined) crease = Math.max(crease, toDegrees(angleBetween(normals[t], normals[other])));
    else {
      openEdges++;
      rim.add(key % count);
    }
  }
  return {
    /** Finite, consistently oriented, with at most two triangles an edge and no loose vertex. */
    isValid: positions.every(Number.isFinite) && repeatedEdges === 0 && new Set(triangles).size === count,
    euler: count - (triangleAlong.size + openEdges) / 2 + triangles.length / 3,
    openEdges,
    /** The vertices on open edges. */
    rim: [...rim].map((vertex) => pointAt(positions, vertex)),
    /** The sharpest angle between neighbouring triangles, in degrees. */
    crease,
    volume,
  };
}

export const verticesOf = ({ positions }: TriangleMesh): Vec3[] =>
  Array.from({ length: positions.length / 3 }, (_, i) => pointAt(positions, i));
