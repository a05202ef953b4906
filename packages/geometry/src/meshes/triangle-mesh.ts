import { cross, pointAt, subtract, type Vec3 } from "../basics/vectors";

export interface TriangleMesh {
  /** vertices × 3 */
  readonly positions: Float64Array;
  /** vertices × 3, of unit length */
  readonly normals: Float64Array;
  /** triangles × 3, anticlockwise seen from the front */
  readonly triangles: Uint32Array;
}

/** A mesh of polygons, such as a subdivision cage. */
export interface PolygonMesh {
  readonly points: readonly Vec3[];
  /** Indices from 0. */
  readonly faces: readonly (readonly number[])[];
}

/** The normal of a triangle, as long as twice its area. */
export function triangleNormal(positions: Float64Array, triangles: Uint32Array, triangle: number): Vec3 {
  const a = pointAt(positions, triangles[3 * triangle]);
  const b = pointAt(positions, triangles[3 * triangle + 1]);
  const c = pointAt(positions, triangles[3 * triangle + 2]);
  return cross(subtract(b, a), subtract(c, a));
}

/** Unit vertex normals (vertices × 3) as area-weighted means of the triangles' normals. */
export function meshNormals(positions: Float64Array, triangles: Uint32Array): Float64Array {
  const normals = new Float64Array(positions.length);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const normal = triangleNormal(positions, triangles, corner / 3);
    for (let k = 0; k < 3; k++)
      for (let axis = 0; axis < 3; axis++) normals[3 * triangles[corner + k] + axis] += normal[axis];
  }
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) normals[i + axis] /= length;
  }
  return normals;
}
