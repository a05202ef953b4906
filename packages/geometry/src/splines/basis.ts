import { clamp, times } from "../basics/arrays";

/** The knots of one polynomial piece on [0, 1]. */
export const bezierKnots = (degree: number): number[] => times(2 * degree + 2, (i) => (i > degree ? 1 : 0));

/** Clamped knots with a simple knot at each inner breakpoint. */
export const clampedKnots = (degree: number, breakpoints: readonly number[]): number[] =>
  times(breakpoints.length + 2 * degree, (i) => breakpoints[clamp(i - degree, 0, breakpoints.length - 1)]);

/** The k with knots[k] ≤ t < knots[k + 1]. Beyond the ends, the first or last span that is not empty. */
export function findSpan(degree: number, knots: ArrayLike<number>, t: number): number {
  let [low, high] = [degree, knots.length - degree - 2];
  while (low < high && knots[low] === knots[low + 1]) low++;
  while (high > low && knots[high] === knots[high + 1]) high--;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle] <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}

export interface Basis {
  /** Index of the first control point with a weight. */
  readonly first: number;
  /** `values[r][i]` is the r-th derivative of basis function `first + i`, for i from 0 to the degree. */
  readonly values: readonly number[][];
}

/** The B-spline basis functions that are not zero at t, and their derivatives up to `order`. */
export function basisAt(degree: number, knots: ArrayLike<number>, t: number, order = 0): Basis {
  const span = findSpan(degree, knots, t);
  const values: number[][] = [];
  for (let derivative = 0; derivative <= order; derivative++) {
    const row: number[] = new Array(degree + 1).fill(0);
    if (derivative <= degree) row[0] = 1;
    // Cox–de Boor, whose last `derivative` steps are replaced by the rule for differentiation.
    for (let d = 1; d <= degree; d++) {
      const differentiate = d > degree - derivative;
      let carried = 0;
      for (let i = 0; i < d; i++) {
        const from = knots[span - d + 1 + i];
        const to = knots[span + 1 + i];
        const share = row[i] / (to - from);
        row[i] = carried + share * (differentiate ? -d : to - t);
        carried = share * (differentiate ? d : t - from);
      }
      row[d] = carried;
    }
    values.push(row);
  }
  return { first: span - degree, values };
}

/** All Bernstein polynomials of a degree at t. */
export const bernstein = (degree: number, t: number): number[] =>
  basisAt(degree, bezierKnots(degree), t).values[0];

export function binomial(n: number, k: number): number {
  let result = 1;
  for (let i = 1; i <= k; i++) result = (result * (n - k + i)) / i;
  return result;
}

/** The parameter at which each control point has most influence (Greville's abscissae). */
export const grevillePoints = (degree: number, knots: readonly number[]): number[] =>
  times(
    knots.length - degree - 1,
    (j) => knots.slice(j + 1, j + degree + 1).reduce((a, b) => a + b) / degree,
  );
