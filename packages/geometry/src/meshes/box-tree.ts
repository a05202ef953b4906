import type { TriangleMesh } from "./triangle-mesh";

/** The most triangles in a box that has no children. */
export const LEAF = 6;

/** Boxes round runs of triangles. Node i has the children 2i + 1 and 2i + 2, which halve its run. */
export interface BoxTree {
  readonly order: Uint32Array;
  /** nodes × 6: the low corner and the high one. */
  readonly boxes: Float64Array;
}

/** Puts the items with the lesser keys before `middle` (Hoare's selection). */
function partition(order: Uint32Array, keys: Float64Array, from: number, to: number, middle: number): void {
  for (let low = from, high = to - 1; low < high;) {
    const pivot = keys[order[middle]];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[order[i]] < pivot) i++;
      while (keys[order[j]] > pivot) j--;
      if (i > j) break;
      const item = order[i];
      order[i++] = order[j];
      order[j--] = item;
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
}

/** Of a run of items, judged by a few of them. */
function widestOf(keys: readonly Float64Array[], order: Uint32Array, from: number, to: number): Float64Array {
  let widest = keys[0];
  let width = -1;
  for (const along of keys) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = from; i < to; i += 1 + ((to - from) >> 3)) {
      if (along[order[i]] < low) low = along[order[i]];
      if (along[order[i]] > high) high = along[order[i]];
    }
    if (high - low <= width) continue;
    widest = along;
    width = high - low;
  }
  return widest;
}

export function boxTreeOf({ positions, triangles }: Pick<TriangleMesh, "positions" | "triangles">): BoxTree {
  const count = triangles.length / 3;
  const order = new Uint32Array(count);
  const keys = [0, 1, 2].map(() => new Float64Array(count));
  for (let t = 0; t < count; t++) {
    order[t] = t;
    for (let axis = 0; axis < 3; axis++) keys[axis][t] = positions[3 * triangles[3 * t] + axis];
  }
  const boxes = new Float64Array(12 * 2 ** Math.ceil(Math.log2(Math.max(1, count / LEAF))));
  function enclose(node: number, from: number, to: number): void {
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let corner = 3 * from; corner < 3 * to; corner++) {
        const value = positions[3 * triangles[3 * order[(corner / 3) | 0] + (corner % 3)] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }
  function build(node: number, from: number, to: number): void {
    if (to - from <= LEAF) return enclose(node, from, to);
    const middle = (from + to) >> 1;
    partition(order, widestOf(keys, order, from, to), from, to, middle);
    build(2 * node + 1, from, middle);
    build(2 * node + 2, middle, to);
    for (let k = 0; k < 3; k++) {
      boxes[6 * node + k] = Math.min(boxes[12 * node + 6 + k], boxes[12 * node + 12 + k]);
      boxes[6 * node + 3 + k] = Math.max(boxes[12 * node + 9 + k], boxes[12 * node + 15 + k]);
    }
  }
  build(0, 0, count);
  return { order, boxes };
}
