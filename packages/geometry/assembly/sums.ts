// A sum is Σ w (x, y, z, 1) at one vertex as two pairs, then its derivative by u, then by v.
import { Doubles, Pairs } from "./memory";
import { bothSecond, first, scaled, second, subtractProduct } from "./pairs";

export const SUM_PAIRS = 6;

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

/** Adds up sums that lie one after the other (terms × vertices), always in the same order. */
export function addSums(termCount: i32, count: i32, terms: Pairs, total: Pairs): void {
  const length = SUM_PAIRS * count;
  for (let i = 0; i < length; i += 3) {
    let sums = terms.from(i);
    let a = sums[0];
    let b = sums[1];
    let c = sums[2];
    for (let term = 1; term < termCount; term++) {
      sums = sums.from(length);
      a = f64x2.add(a, sums[0]);
      b = f64x2.add(b, sums[1]);
      c = f64x2.add(c, sums[2]);
    }
    total[i] = a;
    total[i + 1] = b;
    total[i + 2] = c;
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
