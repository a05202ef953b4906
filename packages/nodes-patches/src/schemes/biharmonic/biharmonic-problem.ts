import {
  multiply,
  productOverMass,
  stiffnessMatrix,
  voronoiMass,
  type SymmetricMatrix,
} from "@ribbonflow/geometry/solvers";
import { interiorOf, type DomainMesh } from "@ribbonflow/geometry/domains";
import type { Factorization, SparseSolver } from "@ribbonflow/registry";

/** What one function must meet on the boundary. Both arrays cover all vertices, and are zero inside. */
export interface BoundaryData {
  /** u₀ */
  readonly values: Float64Array;
  /** N d: the inward derivative, integrated along the boundary against each vertex's hat function. */
  readonly flux: Float64Array;
}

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
    const { vertices, uv } = interiorOf(mesh);
    this.interior = vertices;
    if (vertices.length > 0)
      this.factorization = solver.factor(
        productOverMass(this.stiffness, this.mass, this.stiffness, vertices),
        uv,
      );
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
}

/** A Voronoi cell beside a very obtuse boundary triangle has no positive area; it gets a small one. */
function positiveMass(mesh: DomainMesh, stiffness: SymmetricMatrix): Float64Array {
  const { uv } = mesh;
  return voronoiMass(mesh, stiffness).map((area, i) => {
    const j = stiffness.columns[stiffness.rowStarts[i] + 1];
    return area > 0 ? area : 0.05 * ((uv[2 * j] - uv[2 * i]) ** 2 + (uv[2 * j + 1] - uv[2 * i + 1]) ** 2);
  });
}
