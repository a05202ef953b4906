import type { SymmetricMatrix } from "./cholesky";
import { nextEdge } from "../meshes/half-edges";

/** The Laplace–Beltrami operator of a mesh in space is −M⁻¹ K. */
export interface SurfaceMetric {
  /** K, of cotangent weights. Each row starts with its diagonal entry. */
  readonly stiffness: SymmetricMatrix;
  /** M: each vertex's Voronoi area, with which the mean curvature of points on a sphere is exact. */
  readonly mass: Float64Array;
  /** vertices × 3, of unit length */
  readonly normals: Float64Array;
  /** triangles × 3, of unit length */
  readonly facing: Float64Array;
}

/** Beside a very obtuse triangle a Voronoi cell vanishes. It keeps this share of the triangles round it. */
const LEAST_CELL = 0.05;

/** The sine of the flattest triangle that is taken at its word. */
const FLATTEST = 1e-7;

/** Measures one mesh in any number of poses, such as the steps of a flow. */
export class SurfaceLaplacian {
  /** For each half-edge from i to j, the entries (i, j) and (j, i). */
  private readonly forth: Uint32Array;
  private readonly back: Uint32Array;

  /** `pattern` has an entry for each vertex, first in its row, and two for each edge. */
  constructor(
    private readonly triangles: Uint32Array,
    private readonly pattern: Omit<SymmetricMatrix, "values">,
  ) {
    const { rowStarts, columns } = pattern;
    const entryAt = (i: number, j: number): number => {
      let entry = rowStarts[i];
      while (columns[entry] !== j) entry++;
      return entry;
    };
    this.forth = triangles.map((from, edge) => entryAt(from, triangles[nextEdge(edge)]));
    this.back = triangles.map((from, edge) => entryAt(triangles[nextEdge(edge)], from));
  }

  /** `x` is vertices × 3. */
  metricOf(x: Float64Array): SurfaceMetric {
    const { triangles, forth, back } = this;
    const { rowStarts, columns } = this.pattern;
    const values = new Float64Array(columns.length);
    const [mass, around] = [new Float64Array(x.length / 3), new Float64Array(x.length / 3)];
    const [normals, facing] = [new Float64Array(x.length), new Float64Array(triangles.length)];
    for (let first = 0; first < triangles.length; first += 3) {
      const a = 3 * triangles[first];
      const b = 3 * triangles[first + 1];
      const c = 3 * triangles[first + 2];
      const ux = x[b] - x[a];
      const uy = x[b + 1] - x[a + 1];
      const uz = x[b + 2] - x[a + 2];
      const vx = x[c] - x[a];
      const vy = x[c + 1] - x[a + 1];
      const vz = x[c + 2] - x[a + 2];
      const nx = uy * vz - uz * vy;
      const ny = uz * vx - ux * vz;
      const nz = ux * vy - uy * vx;
      const ab = ux * ux + uy * uy + uz * uz;
      const ca = vx * vx + vy * vy + vz * vz;
      const bc = (vx - ux) * (vx - ux) + (vy - uy) * (vy - uy) + (vz - uz) * (vz - uz);
      const twiceArea = Math.max(Math.sqrt(nx * nx + ny * ny + nz * nz), FLATTEST * (ab + bc + ca));
      const perArea = 1 / twiceArea;
      facing[first] = nx * perArea;
      facing[first + 1] = ny * perArea;
      facing[first + 2] = nz * perArea;
      for (let k = 0; k < 3; k++) {
        const squared = k === 0 ? ab : k === 1 ? bc : ca;
        const from = triangles[first + k];
        // Half the cotangent of the opposite angle, by the law of cosines.
        const weight = 0.25 * (ab + bc + ca - 2 * squared) * perArea;
        values[forth[first + k]] -= weight;
        values[back[first + k]] -= weight;
        mass[from] += 0.25 * weight * squared;
        mass[triangles[first + (k === 2 ? 0 : k + 1)]] += 0.25 * weight * squared;
        around[from] += 0.5 * twiceArea;
        // These weights give the exact normal on a sphere (Max 1999).
        const share = 1 / (squared * (k === 0 ? ca : k === 1 ? ab : bc));
        normals[3 * from] += share * nx;
        normals[3 * from + 1] += share * ny;
        normals[3 * from + 2] += share * nz;
      }
    }
    for (let i = 0; i < mass.length; i++) {
      let diagonal = 0;
      for (let entry = rowStarts[i] + 1; entry < rowStarts[i + 1]; entry++) diagonal -= values[entry];
      values[rowStarts[i]] = diagonal;
      mass[i] = Math.max(mass[i], LEAST_CELL * around[i]);
      const length = Math.sqrt(normals[3 * i] ** 2 + normals[3 * i + 1] ** 2 + normals[3 * i + 2] ** 2) || 1;
      for (let axis = 0; axis < 3; axis++) normals[3 * i + axis] /= length;
    }
    return { stiffness: { rowStarts, columns, values }, mass, normals, facing };
  }
}
