import { boundingBox, distance } from "../basics/vectors";

/** As a fraction of the diagonal. Few points of any mesh share a cell, and few lie at a cell's wall. */
const CELL = 1e-5;
/** Keeps round coordinates off the walls. */
const SHIFT = Math.SQRT1_2;
const NONE = -1;

/**
 * For each point (points × 3), the first that lies at its place: within `tolerance` times the diagonal along each axis.
 * Only those that are `among` take part, and the others stand for themselves.
 */
export function firstAtEachPlace(points: Float64Array, tolerance = 0, among?: Uint8Array): Uint32Array {
  const { low, high } = boundingBox(points);
  const size = distance(low, high) || 1;
  const [near, perCell] = [tolerance * size, 1 / (Math.max(CELL, 8 * tolerance) * size)];
  const firsts = new Uint32Array(points.length / 3);
  const mask = 2 ** Math.ceil(Math.log2(firsts.length + 1)) - 1;
  const [heads, earlier] = [new Int32Array(mask + 1).fill(NONE), new Int32Array(firsts.length)];
  const cellOf = (point: number, axis: number, offset: number): number =>
    Math.floor((points[3 * point + axis] + offset - low[axis]) * perCell + SHIFT);
  const slotOf = (i: number, j: number, k: number): number =>
    (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) & mask;
  const isNear = (a: number, b: number, axis: number): boolean =>
    Math.abs(points[3 * a + axis] - points[3 * b + axis]) <= near;

  function firstAt(point: number): number {
    for (let i = cellOf(point, 0, -near); i <= cellOf(point, 0, near); i++)
      for (let j = cellOf(point, 1, -near); j <= cellOf(point, 1, near); j++)
        for (let k = cellOf(point, 2, -near); k <= cellOf(point, 2, near); k++)
          for (let other = heads[slotOf(i, j, k)]; other !== NONE; other = earlier[other])
            if (isNear(point, other, 0) && isNear(point, other, 1) && isNear(point, other, 2)) return other;
    const slot = slotOf(cellOf(point, 0, 0), cellOf(point, 1, 0), cellOf(point, 2, 0));
    earlier[point] = heads[slot];
    return (heads[slot] = point);
  }

  for (let point = 0; point < firsts.length; point++)
    firsts[point] = !among || among[point] ? firstAt(point) : point;
  return firsts;
}
