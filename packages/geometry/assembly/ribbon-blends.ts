// The three factors of a ribbon's weights, N(s) B(h) μ (Vaitkus et al. 2021, Eqs. 1 and 2), with derivatives.
import { create, Doubles, Ints, List, Pairs } from "./memory";
import { bothFirst, bothSecond, first, scaled, subtractProduct } from "./pairs";

@unmanaged
export class Ribbon {
  degree!: i32;
  /** The number of basis functions; a periodic ribbon repeats its first columns. */
  columnCount!: i32;
  knots!: Doubles;
  /** For each span, the steps of Cox–de Boor's triangle in order, each as (its first knot, 1 ÷ its width). */
  steps!: Pairs;
  /** The exponent of μ, and the number of columns at each end on which it acts: 0 on a periodic ribbon. */
  order!: i32;
  /** How far in s each end's μ fades out over the other columns; 0 for not at all. */
  startFade!: f64;
  endFade!: f64;
  rowCount!: i32;
  /** For each row (c, a, b), whose blend across the ribbon is c hᵃ (1 − h)ᵇ, with b > 0. */
  rowBlends!: Doubles;
  /** columns × rows, each as (x, y), (z, 1) */
  points!: Pairs;
}

export function ribbonOf(
  degree: i32,
  columnCount: i32,
  knots: Doubles,
  order: i32,
  startFade: f64,
  endFade: f64,
  rowCount: i32,
  rowBlends: Doubles,
  points: Pairs,
): Ribbon {
  const ribbon = create<Ribbon>();
  ribbon.degree = degree;
  ribbon.columnCount = columnCount;
  ribbon.knots = knots;
  ribbon.order = order;
  ribbon.startFade = startFade;
  ribbon.endFade = endFade;
  ribbon.rowCount = rowCount;
  ribbon.rowBlends = rowBlends;
  ribbon.points = points;
  ribbon.steps = List.of<v128>((columnCount - degree) * stepsPerSpan(degree));
  for (let span = degree, step = 0; span < columnCount; span++)
    for (let d = 1; d <= degree; d++)
      for (let i = span - d + 1; i <= span; i++)
        ribbon.steps[step++] = f64x2(knots[i], 1 / (knots[i + d] - knots[i]));
  return ribbon;
}

function stepsPerSpan(degree: i32): i32 {
  return (degree * (degree + 1)) >> 1;
}

/** The first column with a weight at each s. The search starts at the last span, which is nearly always the one. */
export function findColumns(ribbon: Ribbon, count: i32, s: Doubles, firstColumns: Ints): void {
  const knots = ribbon.knots.from(ribbon.degree);
  const last = ribbon.columnCount - ribbon.degree - 1;
  for (let vertex = 0, span = 0; vertex < count; vertex++) {
    while (span < last && knots[span + 1] <= s[vertex]) span++;
    while (span > 0 && (knots[span] > s[vertex] || knots[span] === knots[span + 1])) span--;
    firstColumns[vertex] = span;
  }
}

// The loops below take two vertices at a time, one in each lane, so their arrays have room for an even number.

/** Cox–de Boor. `values` and `slopes` are (degree + 1) × pairs. */
export function evaluateAlong(
  ribbon: Ribbon,
  pairs: i32,
  s: Pairs,
  firstColumns: Ints,
  values: Pairs,
  slopes: Pairs,
): void {
  const degree = ribbon.degree;
  const zero = f64x2.splat(0);
  for (let pair = 0; pair < pairs; pair++) {
    const stepsA = ribbon.steps.from(firstColumns[2 * pair] * stepsPerSpan(degree));
    const stepsB = ribbon.steps.from(firstColumns[2 * pair + 1] * stepsPerSpan(degree));
    values[pair] = f64x2.splat(1);
    for (let d = 1, step = 0; d <= degree; d++) {
      let carried = zero;
      let carriedSlope = zero;
      let at = pair;
      for (let i = 0; i < d; i++, step++, at += pairs) {
        const knot = v128.shuffle<f64>(stepsA[step], stepsB[step], 0, 2);
        const share = f64x2.mul(values[at], v128.shuffle<f64>(stepsA[step], stepsB[step], 1, 3));
        const rising = f64x2.mul(share, f64x2.sub(s[pair], knot));
        values[at] = f64x2.add(carried, f64x2.sub(values[at], rising));
        carried = rising;
        if (d < degree) continue;
        const slope = scaled(share, d);
        slopes[at] = f64x2.sub(carriedSlope, slope);
        carriedSlope = slope;
      }
      values[at] = carried;
      slopes[at] = carriedSlope;
    }
  }
}

function power(base: v128, exponent: i32): v128 {
  let result = f64x2.splat(1);
  for (let i = 0; i < exponent; i++) result = f64x2.mul(result, base);
  return result;
}

/** `blends` is pairs × rows × (B, B′). */
export function evaluateAcross(ribbon: Ribbon, pairs: i32, h: Pairs, blends: Pairs): void {
  const rowCount = ribbon.rowCount;
  for (let k = 0; k < rowCount; k++) {
    const c = ribbon.rowBlends[3 * k];
    const a = i32(ribbon.rowBlends[3 * k + 1]);
    const b = i32(ribbon.rowBlends[3 * k + 2]);
    for (let pair = 0; pair < pairs; pair++) {
      const rest = f64x2.sub(f64x2.splat(1), h[pair]);
      const common = scaled(f64x2.mul(power(h[pair], a - 1), power(rest, b - 1)), c);
      const lastH = a > 0 ? h[pair] : f64x2.splat(1);
      blends[2 * (pair * rowCount + k)] = f64x2.mul(common, f64x2.mul(lastH, rest));
      blends[2 * (pair * rowCount + k) + 1] = f64x2.mul(common, f64x2.sub(scaled(rest, a), scaled(lastH, b)));
    }
  }
}

/** A factor on weights at each vertex, with its gradient. */
@unmanaged
export class Factor {
  values!: Doubles;
  gradients!: Pairs;
}

export function factorFor(count: i32): Factor {
  const factor = create<Factor>();
  factor.values = List.of<f64>(count);
  factor.gradients = List.of<v128>(count);
  return factor;
}

/** μ = gᵐ / (gᵐ + hᵐ), where g is a neighbouring side's h. At their corner it is ½. */
export function evaluateMu(
  order: i32,
  pairs: i32,
  g: Pairs,
  gradG: Pairs,
  h: Pairs,
  gradH: Pairs,
  result: Factor,
): void {
  const mu = changetype<Pairs>(result.values);
  const gradMu = result.gradients;
  for (let pair = 0; pair < pairs; pair++) {
    const gLower = power(g[pair], order - 1);
    const hLower = power(h[pair], order - 1);
    const gPower = f64x2.mul(gLower, g[pair]);
    const total = f64x2.add(gPower, f64x2.mul(hLower, h[pair]));
    const isAway = f64x2.gt(total, f64x2.splat(1e-100));
    const reciprocal = v128.and(f64x2.div(f64x2.splat(1), total), isAway);
    mu[pair] = v128.bitselect(f64x2.mul(gPower, reciprocal), f64x2.splat(0.5), isAway);
    const factor = scaled(f64x2.mul(f64x2.mul(gLower, reciprocal), f64x2.mul(hLower, reciprocal)), order);
    const byG = f64x2.mul(factor, h[pair]);
    const byH = f64x2.mul(factor, g[pair]);
    const vertex = 2 * pair;
    gradMu[vertex] = subtractProduct(f64x2.mul(gradG[vertex], bothFirst(byG)), gradH[vertex], bothFirst(byH));
    gradMu[vertex + 1] = subtractProduct(
      f64x2.mul(gradG[vertex + 1], bothSecond(byG)),
      gradH[vertex + 1],
      bothSecond(byH),
    );
  }
}

/** 1 − λ (1 − μ), with λ = (1 − xᵐ)³ as x = (s − end) / fade goes from 0 to 1. At the far end `fade` is negative. */
export function fadeMu(
  order: i32,
  count: i32,
  s: Doubles,
  gradS: Pairs,
  end: f64,
  fade: f64,
  mu: Factor,
  result: Factor,
): void {
  for (let vertex = 0; vertex < count; vertex++) {
    const x = min((s[vertex] - end) / fade, 1);
    const lower = first(power(f64x2.splat(x), order - 1));
    const rest = 1 - lower * x;
    const share = rest * rest * rest;
    const shareSlope = (-3 * rest * rest * order * lower) / fade;
    const cut = 1 - mu.values[vertex];
    result.values[vertex] = 1 - share * cut;
    result.gradients[vertex] = f64x2.sub(
      scaled(mu.gradients[vertex], share),
      scaled(gradS[vertex], shareSlope * cut),
    );
  }
}
