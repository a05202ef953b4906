import type { SurfaceLaplacian, SurfaceMetric } from "@ribbonflow/geometry/solvers";
import { cross, dot, subtract } from "@ribbonflow/geometry";
import type { Rim } from "./rim";

/** The mesh at one step of the flow. Its normals are the wanted ones wherever the rim is held to them. */
export interface Pose extends SurfaceMetric {
  /** vertices × 3 */
  readonly x: Float64Array;
  /** κ₁ + κ₂ at each vertex. On the rim it includes the bend that is needed to reach the wanted tangent plane. */
  readonly h: Float64Array;
  /** How many corners of triangles face away from their vertex's normal. */
  readonly folds: number;
}

export function poseOf(x: Float64Array, rim: Rim, triangles: Uint32Array, laplacian: SurfaceLaplacian): Pose {
  const metric = laplacian.metricOf(x);
  for (const { vertex, normal, order } of rim.vertices) if (order > 0) metric.normals.set(normal, 3 * vertex);
  return { ...metric, x, h: meanCurvatures(x, metric, rim), folds: foldsOf(metric, triangles, rim) };
}

/** ∫ h² dA: four times Willmore's energy. */
export const bendingOf = ({ h, mass }: Pose): number =>
  h.reduce((total, value, i) => total + value * value * mass[i], 0);

/** h = (K x + N d) · n / M, where N d integrates the wanted inward direction d along the rim. */
function meanCurvatures(
  x: Float64Array,
  { stiffness, mass, normals: n }: SurfaceMetric,
  rim: Rim,
): Float64Array {
  const { rowStarts, columns, values } = stiffness;
  const h = new Float64Array(mass.length);
  for (let i = 0; i < h.length; i++) {
    let total = 0;
    for (let entry = rowStarts[i] + 1; entry < rowStarts[i + 1]; entry++) {
      const j = 3 * columns[entry];
      const rise =
        (x[j] - x[3 * i]) * n[3 * i] +
        (x[j + 1] - x[3 * i + 1]) * n[3 * i + 1] +
        (x[j + 2] - x[3 * i + 2]) * n[3 * i + 2];
      total += values[entry] * rise;
    }
    h[i] = total / mass[i];
  }
  for (const { from, to, normals } of rim.edges) {
    const [atFrom, atTo] = normals.map((normal) => cross(normal, subtract(to.point, from.point)));
    h[from.vertex] += (2 * dot(atFrom, from.normal) + dot(atTo, from.normal)) / (6 * mass[from.vertex]);
    h[to.vertex] += (dot(atFrom, to.normal) + 2 * dot(atTo, to.normal)) / (6 * mass[to.vertex]);
  }
  // A hinged side takes the mean of the others, so that a fillet stays a cylinder up to its creased ends.
  let [carried, held] = [0, 0];
  for (const { vertex, order } of rim.vertices)
    if (order > 0) [carried, held] = [carried + mass[vertex] * h[vertex], held + mass[vertex]];
  for (const { vertex, order } of rim.vertices) if (order === 0) h[vertex] = held && carried / held;
  return h;
}

function foldsOf(
  { normals, facing }: SurfaceMetric,
  triangles: Uint32Array,
  { isCoarse, holds }: Rim,
): number {
  let folds = 0;
  for (let corner = 0; corner < triangles.length; corner++) {
    const [i, t] = [3 * triangles[corner], corner - (corner % 3)];
    if (!(normals[i] * facing[t] + normals[i + 1] * facing[t + 1] + normals[i + 2] * facing[t + 2] > 0))
      folds += Number(!isCoarse || !holds.has(triangles[corner]));
  }
  return folds;
}
