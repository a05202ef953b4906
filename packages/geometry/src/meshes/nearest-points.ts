import { boxTreeOf, LEAF } from "./box-tree";
import type { TriangleMesh } from "./triangle-mesh";

/** The places on a mesh that are nearest to some points. */
export interface Feet {
  /** For each point, the index of its triangle. */
  readonly triangles: Uint32Array;
  /** points × 3: the barycentric weights of that triangle's corners. */
  readonly weights: Float64Array;
  readonly distances: Float64Array;
}

type Mesh = Pick<TriangleMesh, "positions" | "triangles">;

/** A barycentric weight below this is only rounding. */
const ON_EDGE = 1e-12;

const withinUnit = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

const feetFor = (count: number): Feet => ({
  triangles: new Uint32Array(count),
  weights: new Float64Array(3 * count),
  distances: new Float64Array(count).fill(Infinity),
});

/** Minimizes |s u + t v − w|² inside the triangle, or else along each of its edges. Keeps the foot if it is nearer, with the square of its distance. */
function tryTriangle(
  { positions: x, triangles }: Mesh,
  points: Float64Array,
  feet: Feet,
  point: number,
  triangle: number,
): void {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  let uu = 0;
  let uv = 0;
  let vv = 0;
  let uw = 0;
  let vw = 0;
  let ww = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = x[b + axis] - x[a + axis];
    const v = x[c + axis] - x[a + axis];
    const w = points[3 * point + axis] - x[a + axis];
    uu += u * u;
    uv += u * v;
    vv += v * v;
    uw += u * w;
    vw += v * w;
    ww += w * w;
  }
  let s = (vv * uw - uv * vw) / (uu * vv - uv * uv);
  let t = (uu * vw - uv * uw) / (uu * vv - uv * uv);
  const isInside = s >= 0 && t >= 0 && s + t <= 1;
  for (let edge = 0; edge < (isInside ? 1 : 3); edge++) {
    if (!isInside) {
      t = edge === 0 ? 0 : withinUnit(edge === 1 ? vw / vv : (vw - uw + uu - uv) / (uu - 2 * uv + vv));
      s = edge === 0 ? withinUnit(uw / uu) : edge === 1 ? 0 : 1 - t;
    }
    const squared = Math.max(0, ww + s * (s * uu + 2 * t * uv - 2 * uw) + t * (t * vv - 2 * vw));
    if (!(squared < feet.distances[point])) continue;
    feet.distances[point] = squared;
    feet.triangles[point] = triangle;
    feet.weights[3 * point] = 1 - s - t;
    feet.weights[3 * point + 1] = s;
    feet.weights[3 * point + 2] = t;
  }
}

/** The foot of each point (count × 3) on a mesh that has triangles. Its tree may be kept from call to call. */
export function nearestPoints(mesh: Mesh, points: Float64Array, { order, boxes } = boxTreeOf(mesh)): Feet {
  const count = points.length / 3;
  const feet = feetFor(count);
  const best = feet.distances;

  function toBox(point: number, node: number): number {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * point + axis];
      const below = boxes[6 * node + axis] - value;
      const above = value - boxes[6 * node + 3 + axis];
      if (below > 0) squared += below * below;
      else if (above > 0) squared += above * above;
    }
    return squared;
  }

  function search(point: number, node: number, from: number, to: number): void {
    if (to - from <= LEAF) {
      for (let i = from; i < to; i++) tryTriangle(mesh, points, feet, point, order[i]);
      return;
    }
    const middle = (from + to) >> 1;
    const left = toBox(point, 2 * node + 1);
    const right = toBox(point, 2 * node + 2);
    if (left <= right && left < best[point]) search(point, 2 * node + 1, from, middle);
    if (right < best[point]) search(point, 2 * node + 2, middle, to);
    if (left > right && left < best[point]) search(point, 2 * node + 1, from, middle);
  }

  for (let point = 0; point < count; point++) {
    search(point, 0, 0, order.length);
    best[point] = Math.sqrt(best[point]);
  }
  return feet;
}

/** Feet that walk downhill from these triangles. That is quicker, and they never jump to another sheet. */
export function nearerPoints(mesh: Mesh, points: Float64Array, start: Uint32Array): Feet {
  const { triangles } = mesh;
  // The corners at each vertex, as linked lists.
  const [first, next] = [
    new Int32Array(mesh.positions.length / 3).fill(-1),
    new Int32Array(triangles.length),
  ];
  for (let corner = 0; corner < triangles.length; corner++) {
    next[corner] = first[triangles[corner]];
    first[triangles[corner]] = corner;
  }
  const feet = feetFor(start.length);
  const { weights } = feet;
  for (let point = 0; point < start.length; point++) {
    tryTriangle(mesh, points, feet, point, start[point]);
    for (let last = -1; last !== feet.triangles[point];) {
      last = feet.triangles[point];
      const a = weights[3 * point];
      const b = weights[3 * point + 1];
      const c = weights[3 * point + 2];
      if (Math.min(a, b, c) > ON_EDGE) break;
      const vertex = triangles[3 * last + (a >= b && a >= c ? 0 : b >= c ? 1 : 2)];
      for (let corner = first[vertex]; corner >= 0; corner = next[corner])
        tryTriangle(mesh, points, feet, point, Math.floor(corner / 3));
    }
    feet.distances[point] = Math.sqrt(feet.distances[point]);
  }
  return feet;
}

/** A field with `width` numbers at each vertex, at the feet. */
export function atFeet(feet: Feet, triangles: Uint32Array, field: Float64Array, width = 3): Float64Array {
  const values = new Float64Array(width * feet.triangles.length);
  for (let point = 0; point < feet.triangles.length; point++)
    for (let corner = 0; corner < 3; corner++) {
      const vertex = triangles[3 * feet.triangles[point] + corner];
      for (let k = 0; k < width; k++)
        values[width * point + k] += feet.weights[3 * point + corner] * field[width * vertex + k];
    }
  return values;
}

/** As count × 3. */
export function flatPoints(points: readonly (readonly number[])[]): Float64Array {
  const flat = new Float64Array(3 * points.length);
  for (let i = 0; i < points.length; i++)
    for (let axis = 0; axis < 3; axis++) flat[3 * i + axis] = points[i][axis];
  return flat;
}
