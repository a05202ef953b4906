import { cross, pointAt, subtract, type Vec3 } from "../basics/vectors";

export interface TriangleMesh {
  /** vertices × 3 */
  readonly positions: Float64Array;
  /** vertices × 3, of unit length */
  readonly normals: Float64Array;
  /** triangles × 3, anticlockwise seen from the front */
  readonly triangles: Uint32Array;
}

/** An edge that stays sharp for so many steps of subdivision, and for ever from 10 on. */
export interface Crease {
  readonly from: number;
  readonly to: number;
  readonly sharpness: number;
}

/** The same for a vertex. */
export interface Corner {
  readonly vertex: number;
  readonly sharpness: number;
}

export interface CageTags {
  readonly creases?: readonly Crease[];
  readonly corners?: readonly Corner[];
  /** Each says that the `count` faces after `face` are holes in it. */
  readonly holes?: readonly { readonly face: number; readonly count: number }[];
}

/** A mesh of polygons, such as a subdivision cage. */
export interface PolygonMesh extends CageTags {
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

/** Of the triangle with these vertices, among points × 3. */
export function twiceArea(p: ArrayLike<number>, a: number, b: number, c: number): number {
  const ux = p[3 * b] - p[3 * a];
  const uy = p[3 * b + 1] - p[3 * a + 1];
  const uz = p[3 * b + 2] - p[3 * a + 2];
  const vx = p[3 * c] - p[3 * a];
  const vy = p[3 * c + 1] - p[3 * a + 1];
  const vz = p[3 * c + 2] - p[3 * a + 2];
  return Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
}

/** Unit vertex normals (vertices × 3) as area-weighted means of the triangles' normals. */
export function meshNormals(p: Float64Array, triangles: Uint32Array): Float64Array {
  const normals = new Float64Array(p.length);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const a = 3 * triangles[corner];
    const b = 3 * triangles[corner + 1];
    const c = 3 * triangles[corner + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = axis === 2 ? 0 : axis + 1;
      const v = axis === 0 ? 2 : axis - 1;
      const part =
        (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      normals[a + axis] += part;
      normals[b + axis] += part;
      normals[c + axis] += part;
    }
  }
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) normals[i + axis] /= length;
  }
  return normals;
}
