import {
  add,
  addScaled,
  combine,
  cross,
  cyclic,
  dot,
  largest,
  lerp,
  modulo,
  reject,
  scale,
  subtract,
  sum,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector, type LoopSamples } from "@ribbonflow/geometry/ribbons";
import { cholesky } from "@ribbonflow/geometry/solvers";

/** The reach of the smoothing, as a fraction of the loop's length. */
const SMOOTHING = 1 / 6;

/**
 * The loop's binormals, smoothed along it and signed so that it runs anticlockwise about them. For a planar
 * loop they are all the normal of its plane.
 */
function smoothedBinormals({ points, lengths }: LoopSamples): Vec3[] {
  const front = unit(areaVector(points));
  const directions = points.map((point, i) => unit(subtract(cyclic(points, i + 1), point)));
  const binormals = directions.map((direction, i) => {
    const binormal = cross(cyclic(directions, i - 1), direction);
    return dot(binormal, front) < 0 ? scale(binormal, -1) : binormal;
  });
  const reach = SMOOTHING * sum(lengths);
  const smoothed = points.map(() => ZERO);
  // A fading sum in each direction. The earlier laps only bring it to its steady state.
  for (const step of [1, -1]) {
    let carried = ZERO;
    for (let k = -2 * points.length; k < points.length; k++) {
      const i = modulo(step * k, points.length);
      if (k >= 0) smoothed[i] = add(smoothed[i], addScaled(carried, binormals[i], 0.5));
      const length = cyclic(lengths, step > 0 ? i : i - 1);
      carried = lerp(ZERO, add(carried, binormals[i]), Math.exp(-length / reach));
    }
  }
  return smoothed.map(unit);
}

const MOST_STEPS = 200;
/** In radians. */
const LAST_STEP = 1e-7;

/**
 * The unit normals n of the loop with least Σ |nᵢ₊₁ − nᵢ|² / lᵢ: the extrinsically smoothest field, for which the
 * paper cites Huang and Ju. Gauss–Newton steps turn each about its tangent, starting from the smoothed binormals.
 */
function smoothestNormals(samples: LoopSamples): Vec3[] {
  const { points, lengths } = samples;
  const directions = points.map((point, i) => unit(subtract(cyclic(points, i + 1), point)));
  const tangents = directions.map((direction, i) => unit(add(cyclic(directions, i - 1), direction)));
  const around = (i: number): number[] => [i, i - 1, i + 1].map((j) => modulo(j, points.length));
  const laplacian = lengths.map((length, i) => {
    const [before, after] = [1 / cyclic(lengths, i - 1), 1 / length];
    return [before + after, -before, -after];
  });
  const pattern = {
    rowStarts: new Uint32Array(points.length + 1).map((_, i) => 3 * i),
    columns: Uint32Array.from(points.flatMap((_, i) => around(i))),
  };
  const places = Float64Array.from(points.flatMap((_, i) => [i, 0]));

  let normals = smoothedBinormals(samples).map((normal, i) => unit(reject(normal, tangents[i])));
  for (let step = 0; step < MOST_STEPS; step++) {
    // How each normal moves as it turns. At a cusp it has no tangent to turn about, and stays.
    const ways = normals.map((normal, i) => cross(tangents[i], normal));
    const values = laplacian.flatMap((row, i) =>
      around(i).map((j, k) => row[k] * (j === i ? 1 : dot(ways[i], ways[j]))),
    );
    const slopes = laplacian.map(
      (row, i) =>
        -dot(
          ways[i],
          combine(
            row,
            around(i).map((j) => normals[j]),
          ),
        ),
    );
    const [turns] = cholesky({ ...pattern, values: Float64Array.from(values) }, places).solve([
      Float64Array.from(slopes),
    ]);
    normals = normals.map((normal, i) => unit(addScaled(normal, ways[i], turns[i])));
    if (largest(turns.map(Math.abs)) < LAST_STEP) break;
  }
  return normals;
}

export const OSCULATING_NORMALS = { binormals: smoothedBinormals, smoothest: smoothestNormals };
