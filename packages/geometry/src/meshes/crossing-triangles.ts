/**
 * Space is halved until each cell holds few triangles. A small piece of surface that is connected, and whose
 * normals all face one way, cannot cut itself (Volino and Magnenat-Thalmann 1994). Nearly every cell holds just
 * one such piece, so pairs of triangles are tested only where sheets come near each other.
 */
import { trianglesCross, type Triangle } from "./triangle-crossing";
import type { TriangleMesh } from "./triangle-mesh";
import { memoize } from "../basics/memoize";
import { boundingBox, distance, pointAt } from "../basics/vectors";

type Mesh = Pick<TriangleMesh, "positions" | "triangles">;

/** In triangles: the largest cell that may pass as one sheet, and the largest in which all pairs are tried. */
const [SMALL, TINY] = [400, 24];
/** Halving has failed if a half keeps more than this share, as it does among long slivers. */
const STUCK = 0.9;
/** As a fraction of the diagonal: nearer than this is touching. */
const TOUCH = 1e-7;

class Search {
  readonly found = new Set<number>();
  /** triangles × 6: the lowest x, y and z, and then the highest, from the mesh's own lowest corner. */
  private readonly boxes: Float32Array;
  /** triangles × 3 */
  private readonly normals: Float32Array;
  /** A forest over the vertices, of which only those that the latest cell has seen count. */
  private readonly parents: Uint32Array;
  private readonly seen: Uint32Array;
  private cell = 0;
  private readonly tolerance: number;
  readonly extent: number[];

  constructor(
    private readonly mesh: Mesh,
    private readonly counts: (triangle: number) => boolean,
    private readonly confirms: (a: number, b: number) => boolean,
  ) {
    const { positions: p, triangles } = mesh;
    const { low, high } = boundingBox(p);
    const size = distance(low, high);
    this.tolerance = TOUCH * size;
    this.extent = [0, 0, 0, ...high.map((x, axis) => (x - low[axis]) / size)];
    [this.parents, this.seen] = [new Uint32Array(p.length / 3), new Uint32Array(p.length / 3)];
    const boxes = (this.boxes = new Float32Array(2 * triangles.length));
    const normals = (this.normals = new Float32Array(triangles.length));
    const perSize = 1 / size;
    for (let first = 0; first < triangles.length; first += 3) {
      const a = 3 * triangles[first];
      const b = 3 * triangles[first + 1];
      const c = 3 * triangles[first + 2];
      for (let axis = 0; axis < 3; axis++) {
        const u = axis === 2 ? 0 : axis + 1;
        const v = axis === 0 ? 2 : axis - 1;
        const x = p[a + axis];
        const y = p[b + axis];
        const z = p[c + axis];
        boxes[2 * first + axis] = ((x < y ? (x < z ? x : z) : y < z ? y : z) - low[axis]) * perSize - TOUCH;
        boxes[2 * first + 3 + axis] =
          ((x > y ? (x > z ? x : z) : y > z ? y : z) - low[axis]) * perSize + TOUCH;
        normals[first + axis] =
          ((p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u])) *
          perSize *
          perSize;
      }
    }
  }

  /** `box` is the cell's, laid out as a triangle's. */
  visit(members: Uint32Array, box: readonly number[], failures = 0): void {
    let first = 0;
    while (first < members.length && !this.counts(members[first])) first++;
    if (first === members.length) return;
    const sheets = members.length <= SMALL && this.faceOneWay(members) ? this.sheetsOf(members) : undefined;
    if (sheets || members.length <= TINY || failures === 3) return this.tryPairs(members, sheets);
    const sides = [0, 1, 2].map((axis) => box[axis + 3] - box[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    const middle = box[axis] + sides[axis] / 2;
    const { boxes } = this;
    const [below, above] = [new Uint32Array(members.length), new Uint32Array(members.length)];
    let [belowCount, aboveCount] = [0, 0];
    for (let i = 0; i < members.length; i++) {
      if (boxes[6 * members[i] + axis] <= middle) below[belowCount++] = members[i];
      if (boxes[6 * members[i] + axis + 3] >= middle) above[aboveCount++] = members[i];
    }
    const isStuck = belowCount + aboveCount > 2 * STUCK * members.length;
    this.visit(below.subarray(0, belowCount), box.with(axis + 3, middle), failures + Number(isStuck));
    this.visit(above.subarray(0, aboveCount), box.with(axis, middle), failures + Number(isStuck));
  }

  private faceOneWay(members: Uint32Array): boolean {
    const { normals } = this;
    let [x, y, z] = [0, 0, 0];
    for (let i = 0; i < members.length; i++) {
      x += normals[3 * members[i]];
      y += normals[3 * members[i] + 1];
      z += normals[3 * members[i] + 2];
    }
    for (let i = 0; i < members.length; i++)
      if (
        !(x * normals[3 * members[i]] + y * normals[3 * members[i] + 1] + z * normals[3 * members[i] + 2] > 0)
      )
        return false;
    return true;
  }

  private rootOf(vertex: number): number {
    const { parents, seen } = this;
    if (seen[vertex] !== this.cell) {
      seen[vertex] = this.cell;
      return (parents[vertex] = vertex);
    }
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  }

  /** For each member, a number that it shares with all that are connected to it within the cell. */
  private sheetsOf(members: Uint32Array): Uint32Array {
    const { triangles } = this.mesh;
    this.cell++;
    for (let i = 0; i < members.length; i++) {
      const root = this.rootOf(triangles[3 * members[i]]);
      this.parents[this.rootOf(triangles[3 * members[i] + 1])] = root;
      this.parents[this.rootOf(triangles[3 * members[i] + 2])] = root;
    }
    const sheets = new Uint32Array(members.length);
    for (let i = 0; i < members.length; i++) sheets[i] = this.rootOf(triangles[3 * members[i]]);
    return sheets;
  }

  private tryPairs(members: Uint32Array, sheets?: Uint32Array): void {
    const { boxes } = this;
    for (let i = 0; i < members.length; i++) {
      // Every pair from two sheets has a member outside the first sheet.
      if (sheets && sheets[i] === sheets[0]) continue;
      const a = 6 * members[i];
      for (let j = 0; j < (sheets ? members.length : i); j++) {
        if (sheets && sheets[i] === sheets[j]) continue;
        const b = 6 * members[j];
        let axis = 0;
        while (axis < 3 && boxes[a + axis] <= boxes[b + axis + 3] && boxes[b + axis] <= boxes[a + axis + 3])
          axis++;
        if (axis === 3) this.tryPair(members[i], members[j]);
      }
    }
  }

  private tryPair(a: number, b: number): void {
    const { positions: p, triangles } = this.mesh;
    // Neighbours meet by right. Across a crease they share a place, but not a vertex.
    for (let pair = 0; pair < 9; pair++) {
      const i = 3 * triangles[3 * a + (pair % 3)];
      const j = 3 * triangles[3 * b + Math.floor(pair / 3)];
      if (p[i] === p[j] && p[i + 1] === p[j + 1] && p[i + 2] === p[j + 2]) return;
    }
    if ((this.found.has(a) && this.found.has(b)) || !(this.counts(a) || this.counts(b))) return;
    const cornersOf = (t: number): Triangle => [
      pointAt(p, triangles[3 * t]),
      pointAt(p, triangles[3 * t + 1]),
      pointAt(p, triangles[3 * t + 2]),
    ];
    if (trianglesCross(cornersOf(a), cornersOf(b), this.tolerance) && this.confirms(a, b))
      this.found.add(a).add(b);
  }
}

/** The triangles that cut or cover another. Of each such pair, at least one must be a triangle that `counts`, and `confirms` may overrule the facets. */
export function crossingTriangles(
  mesh: Mesh,
  counts: (triangle: number) => boolean = () => true,
  confirms: (a: number, b: number) => boolean = () => true,
): number[] {
  const search = new Search(mesh, counts, confirms);
  const all = new Uint32Array(mesh.triangles.length / 3);
  for (let triangle = 0; triangle < all.length; triangle++) all[triangle] = triangle;
  search.visit(all, search.extent);
  return [...search.found].sort((a, b) => a - b);
}

/** Pairs that hold each of those triangles at least once. A mesh is searched once, however many ask. */
export const crossingPairs = memoize((mesh: Mesh): (readonly [number, number])[] => {
  const pairs: [number, number][] = [];
  crossingTriangles(mesh, undefined, (a, b) => pairs.push([a, b]) > 0);
  return pairs;
});
