import { token } from "@ribbonflow/engine";

/** Compressed sparse rows, with both triangles stored. */
export interface SymmetricMatrix {
  /** rows + 1 */
  readonly rowStarts: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float64Array;
}

export interface Factorization {
  /** One solution for each right-hand side. */
  solve(rightSides: readonly Float64Array[]): Float64Array[];
  readonly byteLength: number;
}

export interface SparseSolver {
  /** For a positive definite matrix whose unknowns lie at `uv` (unknowns × 2), which guides the ordering. */
  factor(matrix: SymmetricMatrix, uv: Float64Array): Factorization;
}

export const SPARSE_SOLVER = token<SparseSolver>("sparse-solver");
