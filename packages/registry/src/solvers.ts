import { token } from "@ribbonflow/engine";
import type {
  Factorization,
  HarmonicProblem,
  PlanarMesh,
  ScalarField,
  SymmetricMatrix,
} from "@ribbonflow/geometry/solvers";

export type { Factorization, HarmonicProblem, ScalarField, SymmetricMatrix };

/** Factors a sparse matrix once, to solve for many right-hand sides. */
export interface SparseSolver {
  /** For a positive definite matrix whose unknowns lie at `uv` (unknowns × 2), which guides the ordering. */
  factor(matrix: SymmetricMatrix, uv: Float64Array): Factorization;
}

/** Injects a `SparseSolver`. */
export const SPARSE_SOLVER = token<SparseSolver>("sparse-solver");

/** Solves Laplace's equation on a domain's mesh. */
export interface HarmonicSolver {
  /** Solving problems on one mesh together costs far less than solving them one by one. */
  solve(mesh: PlanarMesh, problems: readonly HarmonicProblem[]): ScalarField[];
}

/** Injects a `HarmonicSolver`. */
export const HARMONIC_SOLVER = token<HarmonicSolver>("harmonic-solver");
