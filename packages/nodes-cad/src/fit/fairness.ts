import { times } from "@ribbonflow/geometry";
import { basisAt, clampedKnots } from "@ribbonflow/geometry/splines";
import { pointCount, type Degrees, type Grid } from "./grid";
import type { NormalEquations } from "./normal-equations";

/** The weights of the energies of second and third derivatives, against errors as large as their tolerances. */
const BENDING = 0.01;
const RIPPLE = 2e-5;

/**
 * Where two sides disagree in twist, the energy of ripples grows without bound as knots close in on their corner,
 * until it outweighs the angle there. So it is eased in spans narrower than this, by this power of their width:
 * enough for a small cell's share to vanish with its size.
 */
const FINE_SPAN = 0.1;
const EASING = 1.5;

/** The search by halving eases it all over instead, once a net is larger than this. */
const DETAILED_NET = 1500;
const DETAILED_RIPPLE = 2e-7;

/** Four-point Gauss–Legendre quadrature on [0, 1]. */
const GAUSS = [
  [0.06943184420297371, 0.17392742256872692],
  [0.33000947820757187, 0.32607257743127305],
  [0.6699905217924281, 0.32607257743127305],
  [0.9305681557970262, 0.17392742256872692],
];

/** `[r][i][k]` is the integral of the product of the r-th derivatives of basis functions i and k. */
function gramMatrices(degree: number, breaks: readonly number[], isEased: boolean): Float64Array[][] {
  const knots = clampedKnots(degree, breaks);
  const count = knots.length - degree - 1;
  const matrices = times(4, () => times(count, () => new Float64Array(count)));
  for (let span = 1; span < breaks.length; span++) {
    // Two rules to a span, since one alone cannot tell all polynomials of the degree from zero.
    const half = (breaks[span] - breaks[span - 1]) / 2;
    const ease = isEased ? Math.min(1, (2 * half) / FINE_SPAN) ** EASING : 1;
    for (const start of [breaks[span - 1], breaks[span] - half])
      for (const [x, weight] of GAUSS) {
        const { first, values } = basisAt(degree, knots, start + half * x, 3);
        values.forEach((row, r) =>
          row.forEach((a, i) =>
            row.forEach((b, k) => (matrices[r][first + i][first + k] += ease * half * weight * a * b)),
          ),
        );
      }
  }
  return matrices;
}

/**
 * Adds the thin-plate energy ∫ |S_uu|² + 2 |S_uv|² + |S_vv|² and its like of third order, which damps ripples in
 * the curvature. Both cover the whole rectangle, and they alone shape the part outside the trim.
 */
export function addFairness(equations: NormalEquations, grid: Grid, degrees: Degrees, isLean: boolean): void {
  const add = (factors: readonly number[], weight: number, isEased: boolean): void => {
    const [alongU, alongV] = grid.map((breaks, axis) => gramMatrices(degrees[axis], breaks, isEased));
    const order = factors.length - 1;
    factors.forEach((factor, r) => equations.addProduct(alongU[r], alongV[order - r], factor * weight));
  };
  add([1, 2, 1], BENDING, false);
  add([1, 3, 3, 1], !isLean && pointCount(grid, degrees) > DETAILED_NET ? DETAILED_RIPPLE : RIPPLE, isLean);
}
