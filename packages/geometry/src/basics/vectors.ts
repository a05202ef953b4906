export type Vec2 = readonly [u: number, v: number];
export type Vec3 = readonly [x: number, y: number, z: number];

export const ZERO: Vec3 = [0, 0, 0];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, k: number): Vec3 => [a[0] * k, a[1] * k, a[2] * k];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(subtract(a, b));

export const polylineLength = (path: readonly Vec3[]): number =>
  path.reduce((total, point, i) => (i > 0 ? total + distance(point, path[i - 1]) : 0), 0);

/** a + k b */
export const addScaled = (a: Vec3, b: Vec3, k: number): Vec3 => [
  a[0] + k * b[0],
  a[1] + k * b[1],
  a[2] + k * b[2],
];

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The zero vector stays zero. */
export const unit = (a: Vec3): Vec3 => scale(a, 1 / (norm(a) || 1));

export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => addScaled(a, subtract(b, a), t);

/** The part of `a` perpendicular to the unit vector `axis`. */
export const reject = (a: Vec3, axis: Vec3): Vec3 => addScaled(a, axis, -dot(a, axis));

/** In radians, from 0 to π, and accurate near both. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/** The angle from a to b, from −π to π, as seen against a unit axis. */
export const angleAbout = (axis: Vec3, a: Vec3, b: Vec3): number =>
  Math.atan2(dot(cross(a, b), axis), dot(a, b) - dot(a, axis) * dot(b, axis));

export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** Σ weights[i] · points[first + i] */
export function combine(weights: ArrayLike<number>, points: readonly Vec3[], first = 0): Vec3 {
  let [x, y, z] = [0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    const point = points[first + i];
    x += weights[i] * point[0];
    y += weights[i] * point[1];
    z += weights[i] * point[2];
  }
  return [x, y, z];
}

export const centroid = (points: readonly Vec3[]): Vec3 => scale(points.reduce(add, ZERO), 1 / points.length);

/** Point `index` of a flat array of x, y, z triples. */
export const pointAt = (flat: ArrayLike<number>, index: number): Vec3 => [
  flat[3 * index],
  flat[3 * index + 1],
  flat[3 * index + 2],
];

/** A flat array of x, y, z triples, with each mapped. */
export function mapVectors(flat: Float64Array, map: (vector: Vec3, index: number) => Vec3): Float64Array {
  const result = new Float64Array(flat.length);
  for (let i = 0; 3 * i < flat.length; i++) result.set(map(pointAt(flat, i), i), 3 * i);
  return result;
}

export interface Box {
  readonly low: Vec3;
  readonly high: Vec3;
}

/** The bounding box of a flat array of x, y, z triples. */
export function boundingBox(flat: ArrayLike<number>): Box {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < flat.length; i += 3)
    for (let axis = 0; axis < 3; axis++) {
      if (flat[i + axis] < low[axis]) low[axis] = flat[i + axis];
      if (flat[i + axis] > high[axis]) high[axis] = flat[i + axis];
    }
  return { low, high };
}

export function diagonal(points: readonly Vec3[]): number {
  const { low, high } = boundingBox(points.flat());
  return distance(low, high);
}
