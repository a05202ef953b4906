import { BLOCK_SIZE, norm, times, type Dual, type Vec3 } from "@ribbonflow/geometry";
import { binomial } from "@ribbonflow/geometry/splines";
import type { Interpolant } from "./surface-sum";

/** Σ Bⱼ(x) Bₖ(y) rows[k][j] with Bernstein polynomials of one degree. Rows and points left out count as zero. */
export class BezierPatch implements Interpolant {
  /** For each row, its run of points that are not zero, each times its two binomial coefficients. */
  private readonly points: Float64Array;
  /** rows × 2: the first column of that run, and the one after its last. */
  private readonly runs: Int32Array;

  constructor(
    private readonly degree: number,
    rows: readonly (readonly Vec3[])[],
  ) {
    const counts = (point: Vec3): boolean => norm(point) > 0;
    const runs = rows.map((row) => [Math.max(0, row.findIndex(counts)), row.findLastIndex(counts) + 1]);
    this.runs = Int32Array.from(runs.flat());
    this.points = Float64Array.from(
      runs.flatMap(([from, to], k) =>
        times(to - from, (i) =>
          rows[k][from + i].map((x) => x * binomial(degree, from + i) * binomial(degree, k)),
        ).flat(),
      ),
    );
  }

  evaluate(xs: Dual, ys: Dual, out: Float64Array): void {
    const { degree, points, runs } = this;
    const [alongX, alongY] = [bernsteinPowers(xs, degree), bernsteinPowers(ys, degree)];
    out.fill(0);
    for (let k = 0, first = 0, end = 9 * xs.block.size; k < end; k += 9, first += 2 * degree + 2)
      for (let row = 0, at = 0; row < runs.length; row += 2) {
        let x = 0,
          y = 0,
          z = 0,
          xSlope = 0,
          ySlope = 0,
          zSlope = 0;
        for (let j = first + 2 * runs[row], last = first + 2 * runs[row + 1]; j < last; j += 2, at += 3) {
          const weight = alongX[j];
          const slope = alongX[j + 1];
          x += weight * points[at];
          y += weight * points[at + 1];
          z += weight * points[at + 2];
          xSlope += slope * points[at];
          ySlope += slope * points[at + 1];
          zSlope += slope * points[at + 2];
        }
        const weight = alongY[first + row];
        const slope = alongY[first + row + 1];
        out[k] += weight * x;
        out[k + 1] += weight * xSlope;
        out[k + 2] += slope * x;
        out[k + 3] += weight * y;
        out[k + 4] += weight * ySlope;
        out[k + 5] += slope * y;
        out[k + 6] += weight * z;
        out[k + 7] += weight * zSlope;
        out[k + 8] += slope * z;
      }
  }
}

/** Patches over the same parameter share its table. */
const tables = new WeakMap<Dual, { run: number; readonly values: Float64Array }>();

/** vertices × (n + 1) × 2: tʲ (1 − t)ⁿ⁻ʲ and its derivative. */
function bernsteinPowers(parameter: Dual, n: number): Float64Array {
  const { data, block } = parameter;
  const length = BLOCK_SIZE * (2 * n + 2);
  let table = tables.get(parameter);
  if (table?.values.length !== length)
    tables.set(parameter, (table = { run: -1, values: new Float64Array(length) }));
  const out = table.values;
  if (table.run === block.run) return out;
  table.run = block.run;
  for (let i = 0, first = 0, end = 3 * block.size; i < end; i += 3, first += 2 * n + 2) {
    const t = data[i];
    for (let j = first, power = 1, slope = 0; j <= first + 2 * n; j += 2) {
      out[j] = power;
      out[j + 1] = slope;
      slope = slope * t + power;
      power *= t;
    }
    for (let j = first + 2 * n, power = 1, slope = 0; j >= first; j -= 2) {
      out[j + 1] = out[j + 1] * power + out[j] * slope;
      out[j] *= power;
      slope = slope * (1 - t) - power;
      power *= 1 - t;
    }
  }
  return out;
}
