import { addScaled, dot, scale, times } from "@ribbonflow/geometry";
import {
  basisAt,
  breakpoints,
  clampedKnots,
  surfaceJet,
  type SplineSurface,
} from "@ribbonflow/geometry/splines";
import { secondForm } from "@ribbonflow/geometry/ribbons";
import type { SparseSolver } from "@ribbonflow/registry";
import { pointCount, type Grid } from "./grid";
import { NormalEquations } from "./normal-equations";
import type { InteriorTarget } from "./interior-targets";
import type { BoundaryTarget, Tolerances } from "./targets";

/** The weights of the energies of second and third derivatives, against errors as large as their tolerances. */
const BENDING = 0.01;
const RIPPLE = 2e-5;

/** A net larger than this is chasing fine detail, which damping ripples would only blur. */
const DETAILED_NET = 1500;
const DETAILED_RIPPLE = 2e-7;

/** The boundary may slide within the surface by this many gaps, but not so far that it spoils the angle. */
const SLIP = 30;
const LONGEST_SLIP = 3e-4;

/** Angles peak at corners, where few samples are, so their mean square understates them. */
const ANGLE_EMPHASIS = 4;
/** Four-point Gauss–Legendre quadrature on [0, 1]. */
const GAUSS = [
  [0.06943184420297371, 0.17392742256872692],
  [0.33000947820757187, 0.32607257743127305],
  [0.6699905217924281, 0.32607257743127305],
  [0.9305681557970262, 0.17392742256872692],
];

/** `[r][i][k]` is the integral of the product of the r-th derivatives of basis functions i and k. */
function gramMatrices(degree: number, knots: readonly number[]): Float64Array[][] {
  const count = knots.length - degree - 1;
  const matrices = times(4, () => times(count, () => new Float64Array(count)));
  const breaks = breakpoints({ degree, knots });
  for (let span = 1; span < breaks.length; span++) {
    // Two rules to a span, since one alone cannot tell all polynomials of the degree from zero.
    const half = (breaks[span] - breaks[span - 1]) / 2;
    for (const start of [breaks[span - 1], breaks[span] - half])
      for (const [x, weight] of GAUSS) {
        const { first, values } = basisAt(degree, knots, start + half * x, 3);
        values.forEach((row, r) =>
          row.forEach((a, i) =>
            row.forEach((b, k) => (matrices[r][first + i][first + k] += half * weight * a * b)),
          ),
        );
      }
  }
  return matrices;
}

export interface NetProblem {
  readonly degree: number;
  readonly grid: Grid;
  readonly boundary: readonly BoundaryTarget[];
  readonly interior: readonly InteriorTarget[];
  readonly tolerances: Tolerances;
  /** An earlier fit, about which the condition on curvature is made linear. */
  readonly previous?: SplineSurface;
}

/**
 * Minimizes the mean squares of all errors, each over its tolerance, plus the thin-plate energy
 * ∫ |S_uu|² + 2 |S_uv|² + |S_vv|² and its like of third order, which damps ripples in the curvature.
 * Both cover the whole rectangle, and they alone shape the part outside the trim.
 */
export function fitNet(problem: NetProblem, solver: SparseSolver): SplineSurface {
  const { degree, grid, boundary, interior, tolerances, previous } = problem;

  const [knotsU, knotsV] = grid.map((breaks) => clampedKnots(degree, breaks));
  const equations = new NormalEquations(degree, knotsU, knotsV);
  const [alongU, alongV] = [gramMatrices(degree, knotsU), gramMatrices(degree, knotsV)];
  [1, 2, 1].forEach((factor, r) => equations.addProduct(alongU[r], alongV[2 - r], factor * BENDING));
  const ripple = pointCount(grid, degree) > DETAILED_NET ? DETAILED_RIPPLE : RIPPLE;
  [1, 3, 3, 1].forEach((factor, r) => equations.addProduct(alongU[r], alongV[3 - r], factor * ripple));

  for (const { uv, point, share } of interior)
    equations.addVector(equations.stencils(uv)[0], point, share * tolerances.deviation ** -2);

  const weightFor = (tolerance: number): number => tolerance ** -2 / boundary.length;
  for (const target of boundary) {
    const { uv, inward, point, normal, angle, curvature } = target;
    const isCurved = previous && curvature < Infinity;
    const [value, slope, bend] = equations.stencils(uv, isCurved ? 2 : 1, inward);
    equations.addVector(value, point, weightFor(Math.min(SLIP * tolerances.gap, LONGEST_SLIP)));
    equations.addAlong(normal, value, dot(normal, point), weightFor(tolerances.gap));
    if (angle < Infinity)
      equations.addAlong(normal, slope, 0, ANGLE_EMPHASIS * weightFor((angle * Math.PI) / 180));
    if (!isCurved) continue;
    const { du, dv } = surfaceJet(previous, ...uv);
    const across = addScaled(scale(du, inward[0]), dv, inward[1]);
    equations.addAlong(normal, bend, secondForm(target, across), weightFor(curvature));
  }
  return equations.solve(solver);
}
