import { token } from "@ribbonflow/engine";
import type {
  Factorization,
  HarmonicProblem,
  PlanarMesh,
  ScalarField,
  SymmetricMatrix,
} from "@ribbonflow/geometry/solvers";

export type { Factorization, HarmonicProblem, ScalarField, SymmetricMatrix };

export interface SparseSolver {
  /** For a positive definite matrix whose unknowns lie at `uv` (unknowns × 2), which guides the ordering. */
  factor(matrix: SymmetricMatrix, uv: Float64Array): Factorization;
}

export const SPARSE_SOLVER = token<SparseSolver>("sparse-solver");

export interface HarmonicSolver {
  /** Solving problems on one mesh together costs far less than solving them one by one. */
  solve(mesh: PlanarMesh, problems: readonly HarmonicProblem[]): ScalarField[];
}

export const HARMONIC_SOLVER = token<HarmonicSolver>("harmonic-solver");
