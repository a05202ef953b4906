import type { SymmetricMatrix } from "@ribbonflow/geometry/cholesky";
import type { DomainMesh } from "@ribbonflow/geometry/domain";
import { stiffnessMatrix, voronoiMass } from "@ribbonflow/geometry/laplacian";
import type { Factorization, SparseSolver } from "@ribbonflow/registry";

/** What one function must meet on the boundary. Both arrays cover all vertices, and are zero inside. */
export interface BoundaryData {
  /** u₀ */
  readonly values: Float64Array;
  /** N d: the inward derivative, integrated along the boundary against each vertex's hat function. */
  readonly flux: Float64Array;
}

const FIXED = -1;

/**
 * Δ²u = 0 with u and its normal derivative given, by mixed finite elements (Vaitkus, Eq. 2.10). With I the
 * interior vertices,
 *
 *     (K[I,:] M⁻¹ K[:,I]) u_I = −K[I,:] M⁻¹ (K u₀ + N d).
 *
 * The matrix depends on the mesh alone, and is factored once.
 */
export class BiharmonicProblem {
  private readonly stiffness: SymmetricMatrix;
  private readonly mass: Float64Array;
  /** The vertex of each unknown. */
  private readonly interior: Uint32Array;
  private readonly factorization?: Factorization;

  constructor(mesh: DomainMesh, solver: SparseSolver) {
    this.stiffness = stiffnessMatrix(mesh);
    this.mass = positiveMass(mesh, this.stiffness);
    const unknownOf = new Int32Array(this.mass.length);
    for (const { vertices } of mesh.loops.flat()) for (const vertex of vertices) unknownOf[vertex] = FIXED;
    this.interior = Uint32Array.from(unknownOf.keys()).filter((vertex) => unknownOf[vertex] !== FIXED);
    const uv = new Float64Array(2 * this.interior.length);
    this.interior.forEach((vertex, unknown) => {
      unknownOf[vertex] = unknown;
      uv.set(mesh.uv.subarray(2 * vertex, 2 * vertex + 2), 2 * unknown);
    });
    if (this.interior.length > 0) this.factorization = solver.factor(this.reducedMatrix(unknownOf), uv);
  }

  get byteLength(): number {
    return (this.factorization?.byteLength ?? 0) + 2 * this.stiffness.values.byteLength;
  }

  /** Each function at every vertex. */
  solve(functions: readonly BoundaryData[]): Float64Array[] {
    const rightSides = functions.map(({ values, flux }) => {
      const laplacian = multiply(this.stiffness, values).map((entry, i) => -(entry + flux[i]) / this.mass[i]);
      const load = multiply(this.stiffness, laplacian);
      return Float64Array.from(this.interior, (vertex) => load[vertex]);
    });
    const insides = this.factorization?.solve(rightSides) ?? [];
    return functions.map(({ values }, index) => {
      const u = values.slice();
      this.interior.forEach((vertex, unknown) => (u[vertex] = insides[index][unknown]));
      return u;
    });
  }

  /** K[I,:] M⁻¹ K[:,I], row by row: entry (i, j) sums over the vertices k that neighbour both. */
  private reducedMatrix(unknownOf: Int32Array): SymmetricMatrix {
    const K = this.stiffness;
    const rowLength = (i: number): number => K.rowStarts[i + 1] - K.rowStarts[i];
    const most = this.mass.reduce((total, _, k) => total + rowLength(k) ** 2, 0);
    const [columns, values] = [new Uint32Array(most), new Float64Array(most)];
    const rowStarts = new Uint32Array(this.interior.length + 1);
    const entryOf = new Int32Array(this.interior.length).fill(-1);
    let count = 0;
    this.interior.forEach((i, row) => {
      for (let ik = K.rowStarts[i]; ik < K.rowStarts[i + 1]; ik++) {
        const k = K.columns[ik];
        for (let kj = K.rowStarts[k]; kj < K.rowStarts[k + 1]; kj++) {
          const column = unknownOf[K.columns[kj]];
          if (column === FIXED) continue;
          if (entryOf[column] < rowStarts[row]) columns[(entryOf[column] = count++)] = column;
          values[entryOf[column]] += (K.values[ik] * K.values[kj]) / this.mass[k];
        }
      }
      rowStarts[row + 1] = count;
    });
    return { rowStarts, columns: columns.subarray(0, count), values: values.subarray(0, count) };
  }
}

function multiply({ rowStarts, columns, values }: SymmetricMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++)
    for (let entry = rowStarts[i]; entry < rowStarts[i + 1]; entry++)
      product[i] += values[entry] * x[columns[entry]];
  return product;
}

/** A Voronoi cell beside a very obtuse boundary triangle has no positive area; it gets a small one. */
function positiveMass(mesh: DomainMesh, stiffness: SymmetricMatrix): Float64Array {
  const { uv } = mesh;
  return voronoiMass(mesh, stiffness).map((area, i) => {
    const j = stiffness.columns[stiffness.rowStarts[i] + 1];
    return area > 0 ? area : 0.05 * ((uv[2 * j] - uv[2 * i]) ** 2 + (uv[2 * j + 1] - uv[2 * i + 1]) ** 2);
  });
}
