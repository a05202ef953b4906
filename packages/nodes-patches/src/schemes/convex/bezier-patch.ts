import { times } from "@ribbonflow/geometry/arrays";
import { binomial } from "@ribbonflow/geometry/basis";
import type { Dual } from "@ribbonflow/geometry/dual";
import { norm, type Vec3 } from "@ribbonflow/geometry/vectors";
import type { Interpolant } from "./surface-sum";

/** Σ Bⱼ(x) Bₖ(y) rows[k][j] with Bernstein polynomials of one degree. Rows and points left out count as zero. */
export class BezierPatch implements Interpolant {
  /** For each row, its run of points that are not zero, each times its two binomial coefficients. */
  private readonly points: Float64Array;
  /** rows × 2: the first column of that run, and the one after its last. */
  private readonly runs: Int32Array;
  private readonly alongX: Float64Array;
  private readonly alongY: Float64Array;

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
    [this.alongX, this.alongY] = times(2, () => new Float64Array(2 * degree + 2));
  }

  evaluate({ data: xs, block }: Dual, { data: ys }: Dual, out: Float64Array): void {
    const { degree, points, runs, alongX, alongY } = this;
    out.fill(0);
    for (let i = 0, end = 3 * block.size; i < end; i += 3) {
      bernsteinPowers(degree, xs[i], alongX);
      bernsteinPowers(degree, ys[i], alongY);
      for (let row = 0, at = 0; row < runs.length; row += 2) {
        let x = 0,
          y = 0,
          z = 0,
          xSlope = 0,
          ySlope = 0,
          zSlope = 0;
        for (let j = 2 * runs[row], last = 2 * runs[row + 1]; j < last; j += 2, at += 3) {
          const weight = alongX[j];
          const slope = alongX[j + 1];
          x += weight * points[at];
          y += weight * points[at + 1];
          z += weight * points[at + 2];
          xSlope += slope * points[at];
          ySlope += slope * points[at + 1];
          zSlope += slope * points[at + 2];
        }
        const weight = alongY[row];
        const slope = alongY[row + 1];
        const k = 3 * i;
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
}

/** Fills `out` with pairs of tʲ (1 − t)ⁿ⁻ʲ and its derivative. */
function bernsteinPowers(n: number, t: number, out: Float64Array): void {
  for (let j = 0, power = 1, slope = 0; j <= 2 * n; j += 2) {
    out[j] = power;
    out[j + 1] = slope;
    slope = slope * t + power;
    power *= t;
  }
  for (let j = 2 * n, power = 1, slope = 0; j >= 0; j -= 2) {
    out[j + 1] = out[j + 1] * power + out[j] * slope;
    out[j] *= power;
    slope = slope * (1 - t) - power;
    power *= 1 - t;
  }
}
