import { times } from "../basics/arrays";
import { basisAt } from "./basis";
import type { Curve } from "./curve";
import { InputError } from "../basics/input-error";
import { add, addScaled, scale, subtract, ZERO, type Vec3 } from "../basics/vectors";

export interface CurveFit {
  readonly degree: number;
  readonly knots: readonly number[];
  /** One parameter for each target. */
  readonly parameters: readonly number[];
  readonly targets: readonly Vec3[];
  /** Control points that are given rather than fitted, by index. */
  readonly pinned?: ReadonlyMap<number, Vec3>;
}

/**
 * The B-spline nearest to the targets by least squares; with as many targets as control points it
 * interpolates them. Fails when some free control point has too few targets within its support.
 */
export function fitCurve({ degree, knots, parameters, targets, pinned = new Map() }: CurveFit): Curve {
  const count = knots.length - degree - 1;
  // Fitting offsets from one target keeps the digits of small parts far from the origin.
  const origin = targets[0];
  // band[i][k] is entry (i, i − k) of the normal matrix.
  const band = times(count, () => new Float64Array(degree + 1));
  const right = times(count, () => ZERO);
  parameters.forEach((t, sample) => {
    const { first, values } = basisAt(degree, knots, t);
    let target = subtract(targets[sample], origin);
    const weights = values[0].map((weight, i) => {
      const point = pinned.get(first + i);
      if (point) target = addScaled(target, subtract(point, origin), -weight);
      return point ? 0 : weight;
    });
    weights.forEach((weight, i) => {
      right[first + i] = addScaled(right[first + i], target, weight);
      for (let j = 0; j <= i; j++) band[first + i][i - j] += weight * weights[j];
    });
  });
  for (const index of pinned.keys()) band[index][0] = 1;
  const points = solveBanded(band, right).map((offset, i) => pinned.get(i) ?? add(origin, offset));
  return { degree, knots, points };
}

/** Cholesky factorization in place, then both substitutions. */
function solveBanded(band: Float64Array[], x: Vec3[]): Vec3[] {
  const width = band[0].length - 1;
  band.forEach((row, i) => {
    const start = Math.max(0, i - width);
    for (let j = start; j <= i; j++) {
      let entry = row[i - j];
      for (let k = start; k < j; k++) entry -= row[i - k] * band[j][j - k];
      row[i - j] = j < i ? entry / band[j][0] : Math.sqrt(entry);
    }
    if (!(row[0] > 0))
      throw new InputError(
        `control point ${i} of a fitted curve has too few samples near it`,
        "Use more samples or fewer knots.",
      );
    for (let k = start; k < i; k++) x[i] = addScaled(x[i], x[k], -row[i - k]);
    x[i] = scale(x[i], 1 / row[0]);
  });
  for (let i = band.length - 1; i >= 0; i--) {
    x[i] = scale(x[i], 1 / band[i][0]);
    for (let k = Math.max(0, i - width); k < i; k++) x[k] = addScaled(x[k], x[i], -band[i][i - k]);
  }
  return x;
}
