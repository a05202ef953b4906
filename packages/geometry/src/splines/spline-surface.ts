import { clamp } from "../basics/arrays";
import { basisAt } from "./basis";
import { parameterStep, type Jet } from "../ribbons/contact";
import { combine, subtract, type Vec2, type Vec3 } from "../basics/vectors";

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

/** The point and its derivatives up to the second: `surfaceDerivatives` without its temporary arrays. */
export function surfaceJet(surface: SplineSurface, u: number, v: number): Jet {
  const { degreeU, degreeV, points } = surface;
  const alongU = basisAt(degreeU, surface.knotsU, u, 2);
  const alongV = basisAt(degreeV, surface.knotsV, v, 2);
  const [[a0, a1, a2], [b0, b1, b2]] = [alongU.values, alongV.values];
  const zero = (): [number, number, number] => [0, 0, 0];
  const jet = { point: zero(), du: zero(), dv: zero(), duu: zero(), duv: zero(), dvv: zero() };
  for (let i = 0; i <= degreeU; i++) {
    const row = points[alongU.first + i];
    for (let axis = 0; axis < 3; axis++) {
      let value = 0;
      let slope = 0;
      let bend = 0;
      for (let j = 0; j <= degreeV; j++) {
        const x = row[alongV.first + j][axis];
        value += b0[j] * x;
        slope += b1[j] * x;
        bend += b2[j] * x;
      }
      jet.point[axis] += a0[i] * value;
      jet.du[axis] += a1[i] * value;
      jet.duu[axis] += a2[i] * value;
      jet.dv[axis] += a0[i] * slope;
      jet.duv[axis] += a1[i] * slope;
      jet.dvv[axis] += a0[i] * bend;
    }
  }
  return jet;
}

const PROJECTION_STEPS = 20;

/** A step this small, as a fraction of the knots' range, ends a projection. */
const SETTLED = 1e-8;

/** The point of a clamped surface that is nearest to the target, by Gauss–Newton steps from a guess near it. */
export function projectOnSurface(surface: SplineSurface, target: Vec3, [u, v]: Vec2): { uv: Vec2; jet: Jet } {
  const [u0, u1, v0, v1] = [surface.knotsU, surface.knotsV].flatMap((knots) => [knots[0], knots.at(-1)!]);
  for (let step = 1; ; step++) {
    const jet = surfaceJet(surface, u, v);
    const [du, dv] = parameterStep(jet, subtract(target, jet.point));
    const [nextU, nextV] = [clamp(u + du, u0, u1), clamp(v + dv, v0, v1)];
    const moved = Math.abs(nextU - u) / (u1 - u0) + Math.abs(nextV - v) / (v1 - v0);
    if (moved < SETTLED || step === PROJECTION_STEPS) return { uv: [u, v], jet };
    [u, v] = [nextU, nextV];
  }
}
