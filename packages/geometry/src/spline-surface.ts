import { basisAt } from "./basis";
import { combine, type Vec3 } from "./vectors";

/** A polynomial tensor-product B-spline surface. */
export interface SplineSurface {
  readonly degreeU: number;
  readonly degreeV: number;
  readonly knotsU: readonly number[];
  readonly knotsV: readonly number[];
  /** `points[i][j]`, with i along u and j along v. */
  readonly points: readonly (readonly Vec3[])[];
}

/** `[a][b]` is the surface differentiated a times by u and b times by v, each up to `order`. */
export function surfaceDerivatives(surface: SplineSurface, u: number, v: number, order: number): Vec3[][] {
  const alongU = basisAt(surface.degreeU, surface.knotsU, u, order);
  const alongV = basisAt(surface.degreeV, surface.knotsV, v, order);
  const rows = surface.points.slice(alongU.first, alongU.first + surface.degreeU + 1);
  const sections = alongV.values.map((weights) => rows.map((row) => combine(weights, row, alongV.first)));
  return alongU.values.map((weights) => sections.map((section) => combine(weights, section)));
}
