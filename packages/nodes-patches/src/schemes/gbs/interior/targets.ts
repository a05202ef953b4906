import { solveDense } from "@ribbonflow/geometry/solvers";
import { scale, subtract, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { SUM_SIZE, type TermPoints, type WeightedSum } from "@ribbonflow/geometry/kernels";
import type { Target } from "../patch-weights";

/**
 * The control points Q that take the surface through every target T. At a target's vertex,
 * Σ b Q = T · (Σ w + Σ b) − Σ w P, where b are the targets' weights and w all the others. For one target that is
 * Eq. 17 with the normalization that the paper leaves out: Q = T + (T − S) Σ w / b.
 */
export function controlPointsFor(
  targets: readonly Target[],
  pointOf: (key: string) => Vec3,
  sum: WeightedSum,
  given: readonly TermPoints[],
): Vec3[] {
  if (targets.length === 0) return [];
  const sums = sum.sums([...given, ...targets.map(() => ZERO)]);
  return solveDense(
    targets.map(({ vertex }) => targets.map(({ weight }) => weight.values[vertex])),
    targets.map(({ key, vertex }) => {
      const [x, y, z, total] = sums.subarray(SUM_SIZE * vertex);
      return subtract(scale(pointOf(key), total), [x, y, z]);
    }),
  );
}
