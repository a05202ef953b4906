// The weighted sums of a Generalized B-spline patch (Vaitkus et al. 2021, Eqs. 1–4).
// Points are homogeneous, (w x, w y, w z, w), as two pairs. A sum is three of them: itself, ∂/∂u and ∂/∂v.
import { create, Doubles, List, Pairs } from "./memory";
import { addProduct, bothFirst, bothSecond, first, scaled, second, subtractProduct } from "./pairs";

const SUM_PAIRS = 6;

@unmanaged
export class Ribbon {
  degree!: i32;
  /** The number of basis functions; a periodic ribbon repeats its first columns. */
  columnCount!: i32;
  knots!: Doubles;
  /** `[d · knots + i]` is 1 / (knots[i + d] − knots[i]). */
  reciprocals!: Doubles;
  /** The exponent of μ, and the number of columns at each end on which it acts: 0 on a periodic ribbon. */
  order!: i32;
  rowCount!: i32;
  /** For each row (c, a, b), whose blend across the ribbon is c hᵃ (1 − h)ᵇ, with b > 0. */
  rowBlends!: Doubles;
  /** columns × rows */
  points!: Pairs;
  /** Scratch: the basis along the ribbon, and the blends across it, each as (value, derivative). */
  along!: Pairs;
  across!: Pairs;
}

export function ribbonOf(
  degree: i32,
  columnCount: i32,
  knots: Doubles,
  order: i32,
  rowCount: i32,
  rowBlends: Doubles,
  points: Pairs,
): Ribbon {
  const ribbon = create<Ribbon>();
  const knotCount = columnCount + degree + 1;
  ribbon.degree = degree;
  ribbon.columnCount = columnCount;
  ribbon.knots = knots;
  ribbon.reciprocals = List.of<f64>((degree + 1) * knotCount);
  for (let d = 1; d <= degree; d++)
    for (let i = 0; i + d < knotCount; i++)
      ribbon.reciprocals[d * knotCount + i] = 1 / (knots[i + d] - knots[i]);
  ribbon.order = order;
  ribbon.rowCount = rowCount;
  ribbon.rowBlends = rowBlends;
  ribbon.points = points;
  ribbon.along = List.of<v128>(degree + 1);
  ribbon.across = List.of<v128>(rowCount);
  return ribbon;
}

/** Searches from the last vertex's span, which is nearly always the one. */
function findSpan(ribbon: Ribbon, s: f64, span: i32): i32 {
  const knots = ribbon.knots;
  while (span < ribbon.columnCount - 1 && knots[span + 1] <= s) span++;
  while (span > ribbon.degree && (knots[span] > s || knots[span] === knots[span + 1])) span--;
  return span;
}

/** Cox–de Boor. The second lane takes the rule for differentiation as its last step. */
function evaluateAlong(ribbon: Ribbon, span: i32, s: f64): void {
  const along = ribbon.along;
  const degree = ribbon.degree;
  along[0] = f64x2.splat(1);
  for (let d = 1; d <= degree; d++) {
    const knots = ribbon.knots.from(span - d + 1);
    const reciprocals = ribbon.reciprocals.from(d * (ribbon.columnCount + degree + 1) + span - d + 1);
    let carried = f64x2.splat(0);
    for (let i = 0; i < d; i++) {
      const value = bothFirst(along[i]);
      const rising = f64x2.mul(value, scaled(f64x2(s - knots[i], d), reciprocals[i]));
      along[i] = f64x2.add(carried, f64x2.sub(f64x2(first(value), 0), rising));
      carried = rising;
    }
    along[d] = carried;
  }
}

function power(base: f64, exponent: i32): f64 {
  let result = 1.0;
  for (let i = 0; i < exponent; i++) result *= base;
  return result;
}

function evaluateAcross(ribbon: Ribbon, h: f64): void {
  for (let k = 0; k < ribbon.rowCount; k++) {
    const a = ribbon.rowBlends[3 * k + 1];
    const b = ribbon.rowBlends[3 * k + 2];
    const common = ribbon.rowBlends[3 * k] * power(h, i32(a) - 1) * power(1 - h, i32(b) - 1);
    const rest = a > 0 ? f64x2(h * (1 - h), a * (1 - h) - b * h) : f64x2(1 - h, -b);
    ribbon.across[k] = scaled(rest, common);
  }
}

/** The latest μ, with its gradient. */
let mu: f64;
let gradMu: v128;

/** μ = gᵐ / (gᵐ + hᵐ), where g is a neighbouring side's h (Eq. 2). At their corner it is ½. */
function evaluateMu(order: i32, g: f64, gradG: v128, h: f64, gradH: v128): void {
  const gLower = power(g, order - 1);
  const hLower = power(h, order - 1);
  const total = gLower * g + hLower * h;
  mu = 0.5;
  gradMu = f64x2.splat(0);
  if (total < 1e-100) return;
  const reciprocal = 1 / total;
  mu = gLower * g * reciprocal;
  gradMu = scaled(
    f64x2.sub(scaled(gradG, h), scaled(gradH, g)),
    gLower * hLower * order * reciprocal * reciprocal,
  );
}

/** Writes Σ N(s) B(h) μ P over one ribbon, for each vertex. */
export function sumRibbon(
  ribbon: Ribbon,
  count: i32,
  s: Doubles,
  gradS: Pairs,
  h: Doubles,
  gradH: Pairs,
  previousH: Doubles,
  previousGradH: Pairs,
  nextH: Doubles,
  nextGradH: Pairs,
  sums: Pairs,
): void {
  const order = ribbon.order;
  const degree = ribbon.degree;
  const firstOfEnd = ribbon.columnCount - order;
  const zero = f64x2.splat(0);
  let span = degree;
  for (let vertex = 0; vertex < count; vertex++) {
    span = findSpan(ribbon, s[vertex], span);
    evaluateAlong(ribbon, span, s[vertex]);
    evaluateAcross(ribbon, h[vertex]);
    if (span - degree < order)
      evaluateMu(order, previousH[vertex], previousGradH[vertex], h[vertex], gradH[vertex]);
    const startMu = mu;
    const startGradMu = gradMu;
    if (span >= firstOfEnd) evaluateMu(order, nextH[vertex], nextGradH[vertex], h[vertex], gradH[vertex]);
    const sum = sums.from(SUM_PAIRS * vertex);
    for (let i = 0; i < SUM_PAIRS; i++) sum[i] = zero;
    for (let i = 0; i <= degree; i++) {
      const column = span - degree + i;
      let weight = first(ribbon.along[i]);
      let gradWeight = f64x2.mul(gradS[vertex], bothSecond(ribbon.along[i]));
      if (column < order) {
        gradWeight = f64x2.add(scaled(gradWeight, startMu), scaled(startGradMu, weight));
        weight *= startMu;
      }
      if (column >= firstOfEnd) {
        gradWeight = f64x2.add(scaled(gradWeight, mu), scaled(gradMu, weight));
        weight *= mu;
      }
      const gradAcross = scaled(gradH[vertex], weight);
      const points = ribbon.points.from(2 * column * ribbon.rowCount);
      for (let half = 0; half < 2; half++) {
        let point = zero;
        let slope = zero;
        for (let k = 0; k < ribbon.rowCount; k++) {
          point = addProduct(point, points[2 * k + half], bothFirst(ribbon.across[k]));
          slope = addProduct(slope, points[2 * k + half], bothSecond(ribbon.across[k]));
        }
        sum[half] = addProduct(sum[half], point, f64x2.splat(weight));
        sum[2 + half] = addProduct(
          addProduct(sum[2 + half], point, bothFirst(gradWeight)),
          slope,
          bothFirst(gradAcross),
        );
        sum[4 + half] = addProduct(
          addProduct(sum[4 + half], point, bothSecond(gradWeight)),
          slope,
          bothSecond(gradAcross),
        );
      }
    }
  }
}

/** Writes w P for one point whose weight is given, for each vertex. */
export function sumPoint(
  x: f64,
  y: f64,
  z: f64,
  count: i32,
  weight: Doubles,
  gradient: Pairs,
  sums: Pairs,
): void {
  const xy = f64x2(x, y);
  const zw = f64x2(z, 1);
  for (let vertex = 0; vertex < count; vertex++) {
    const sum = sums.from(SUM_PAIRS * vertex);
    sum[0] = scaled(xy, weight[vertex]);
    sum[1] = scaled(zw, weight[vertex]);
    sum[2] = scaled(xy, first(gradient[vertex]));
    sum[3] = scaled(zw, first(gradient[vertex]));
    sum[4] = scaled(xy, second(gradient[vertex]));
    sum[5] = scaled(zw, second(gradient[vertex]));
  }
}

/** Adds up sums that lie one after the other (terms × vertices). */
export function addSums(termCount: i32, count: i32, terms: Pairs, total: Pairs): void {
  const length = SUM_PAIRS * count;
  for (let i = 0; i < length; i++) total[i] = terms[i];
  for (let term = 1; term < termCount; term++) {
    const sums = terms.from(term * length);
    for (let i = 0; i < length; i++) total[i] = f64x2.add(total[i], sums[i]);
  }
}

/** S = Σ w P / Σ w (Eq. 3), and its unit normal by the quotient rule; zero where it has none. */
export function projectSums(count: i32, sums: Pairs, positions: Doubles, normals: Doubles): void {
  for (let vertex = 0; vertex < count; vertex++) {
    const sum = sums.from(SUM_PAIRS * vertex);
    const xy = f64x2.div(sum[0], bothSecond(sum[1]));
    const z = first(sum[1]) / second(sum[1]);
    const uxy = subtractProduct(sum[2], xy, bothSecond(sum[3]));
    const vxy = subtractProduct(sum[4], xy, bothSecond(sum[5]));
    const uz = first(sum[3]) - z * second(sum[3]);
    const vz = first(sum[5]) - z * second(sum[5]);
    const nx = second(uxy) * vz - uz * second(vxy);
    const ny = uz * first(vxy) - first(uxy) * vz;
    const nz = first(uxy) * second(vxy) - second(uxy) * first(vxy);
    const length = sqrt(nx * nx + ny * ny + nz * nz);
    const reciprocal = length > 0 ? 1 / length : 0;
    v128.store(positions.address(3 * vertex), xy);
    positions[3 * vertex + 2] = z;
    normals[3 * vertex] = nx * reciprocal;
    normals[3 * vertex + 1] = ny * reciprocal;
    normals[3 * vertex + 2] = nz * reciprocal;
  }
}
