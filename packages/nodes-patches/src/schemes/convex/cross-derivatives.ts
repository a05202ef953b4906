import { setting, type SettingValues, type StoredSettings } from "@ribbonflow/engine";
import {
  add,
  combine,
  cyclic,
  largest,
  norm,
  scale,
  subtract,
  times,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { binomial, breakpoints, curveDerivatives, type Curve } from "@ribbonflow/geometry/splines";
import { parameterStep, ribbonFrame, rowCurves, type Ribbon } from "@ribbonflow/geometry/ribbons";

/** A side's curve C and cross-derivative T on one span, as coefficients of the powers of s − `middle`. */
export interface Piece {
  readonly from: number;
  readonly middle: number;
  readonly C: readonly Vec3[];
  readonly T: readonly Vec3[];
}

function taylor(curve: Curve, at: number): Vec3[] {
  let factorial = 1;
  return curveDerivatives(curve, at, curve.degree).map((derivative, k) =>
    scale(derivative, 1 / (factorial *= k || 1)),
  );
}

/** A polynomial in s, in powers of s − at. */
const shifted = (powers: readonly number[], at: number): number[] =>
  powers.map((_, k) =>
    powers.reduce((total, c, j) => (j < k ? total : total + c * binomial(j, k) * at ** (j - k)), 0),
  );

/** Coefficient k of a product of polynomials. */
const productTerm = (factor: readonly number[], vectors: readonly Vec3[], k: number): Vec3 =>
  combine(
    factor,
    factor.map((_, j) => vectors[k - j] ?? ZERO),
  );

export const RESCALING_SETTINGS = {
  rescale: setting.boolean({
    default: true,
    help:
      "Makes each cross-derivative start and end as the neighbouring sides do, within its tangent planes. Without " +
      "this, ribbons count as given, and only linear side-based ones need not fit so already.",
  }),
  leastReach: setting.number({
    default: 0.7,
    min: 0,
    max: 1,
    help:
      "At a flat corner, rescaling leaves a ribbon no width. Midway it then keeps this share of its neighbours' " +
      "speed. 0 turns that off.",
  }),
};

export const RESCALING_MIGRATIONS = {
  1: (stored: StoredSettings) => ({ ...stored, rescale: true, leastReach: 0.7 }),
};

export type Rescaling = SettingValues<typeof RESCALING_SETTINGS>;

/** Coefficients below this share of the largest are rounding error. */
const NEGLIGIBLE = 1e-14;

/**
 * The polynomials α and β for which α T + β C′ starts and ends as the neighbouring sides' own derivatives, which
 * corner terms need. The tangent planes stay as they are, and so does a T that fits already.
 */
function rescaling(
  loop: readonly Ribbon[],
  side: number,
  { rescale, leastReach }: Rescaling,
): [alpha: number[], beta: number[]] {
  if (!rescale) return [[1], [0]];
  const wanted = [
    scale(ribbonFrame(cyclic(loop, side - 1), 1).ds, -1),
    ribbonFrame(cyclic(loop, side + 1), 0).ds,
  ];
  const [start, end] = wanted.map((derivative, s) => {
    const { ds, dh } = ribbonFrame(loop[side], s);
    const [alpha, beta] = parameterStep({ du: dh, dv: ds }, derivative);
    if (alpha === 0 && beta === 0) return { alpha: 1, beta: 0, lack: 0 };
    return { alpha, beta, lack: Math.max(0, (leastReach * norm(derivative)) / norm(dh) - alpha) };
  });
  const bulge = leastReach === 0 ? 0 : 2 * (start.lack + end.lack);
  return [
    [start.alpha, end.alpha - start.alpha + bulge, -bulge],
    [start.beta, end.beta - start.beta],
  ];
}

/** A side of a loop as polynomial pieces, all with the same number of coefficients. */
export function piecesOf(loop: readonly Ribbon[], side: number, rules: Rescaling): Piece[] {
  const [outer, inner] = rowCurves(loop[side]);
  const steps = inner.points.map((point, j) =>
    scale(subtract(point, outer.points[j]), loop[side].crossDegree),
  );
  const [alpha, beta] = rescaling(loop, side, rules);
  const alphaDegree = alpha.findLastIndex(
    (c, k) => k === 0 || Math.abs(c) > NEGLIGIBLE * largest(alpha.map(Math.abs)),
  );
  const count = outer.degree + alphaDegree + 1;
  const breaks = breakpoints(outer);
  return breaks.slice(1).map((to, span) => {
    const middle = (breaks[span] + to) / 2;
    const [C, T] = [taylor(outer, middle), taylor({ ...outer, points: steps }, middle)];
    const velocity = C.slice(1).map((coefficient, k) => scale(coefficient, k + 1));
    const [a, b] = [shifted(alpha, middle), shifted(beta, middle)];
    return {
      from: breaks[span],
      middle,
      C: times(count, (k) => C[k] ?? ZERO),
      T: times(count, (k) => add(productTerm(a, T, k), productTerm(b, velocity, k))),
    };
  });
}
