import {
  add,
  addScaled,
  cross,
  cyclic,
  dot,
  lerp,
  modulo,
  scale,
  subtract,
  sum,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector, type LoopSamples } from "@ribbonflow/geometry/ribbons";

/** The reach of the smoothing, as a fraction of the loop's length. */
const SMOOTHING = 1 / 6;

/**
 * The loop's binormals, smoothed along it and signed so that it runs anticlockwise about them. For a planar
 * loop they are all the normal of its plane.
 */
export function osculatingNormals({ points, lengths }: LoopSamples): Vec3[] {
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
