import { nextEdge, OPEN, previousEdge } from "./half-edges";
import { firstEdge, Triangulation } from "./triangulation";

/** About that of a triangle with angles of 30°, 60° and 90°. */
const FAIR_QUALITY = 0.75;

/** A small planar triangulation that can be improved in place. Its open edges and their ends never change. */
export class EditableMesh extends Triangulation {
  /** Triangles, by their first half-edge. */
  private readonly changed = new Set<number>();

  constructor(
    /** vertices × 2 */
    readonly uv: number[],
    triangles: number[],
    /** The edge length wanted at each vertex. */
    private readonly sizes: number[],
  ) {
    super(triangles, sizes.length);
  }

  /** The half-edges of the triangles that were split or flipped since the last call. */
  takeChanged(): number[] {
    const edges: number[] = [];
    this.changed.forEach((first) => edges.push(first, first + 1, first + 2));
    this.changed.clear();
    return edges;
  }

  /** Lawson's flips, from these half-edges on, until the two angles that face an edge sum to at most π. */
  makeDelaunay(edges: readonly number[], isTracked = false): void {
    const { triangles, twins } = this;
    const pending = edges.slice();
    while (pending.length > 0) {
      const edge = pending.pop()!;
      const twin = twins[edge];
      if (twin === OPEN) continue;
      const left = triangles[previousEdge(edge)];
      const right = triangles[previousEdge(twin)];
      if (!this.shouldFlip(triangles[edge], triangles[twin], left, right)) continue;
      this.flip(edge);
      pending.push(edge, twin, nextEdge(edge), nextEdge(twin));
      if (isTracked) this.changed.add(firstEdge(edge)).add(firstEdge(twin));
    }
  }

  /** Lowers the wanted lengths, so that they grow by at most `rate` times the distance along these half-edges. */
  limitGrowth(edges: readonly number[], rate: number): void {
    const { triangles, sizes } = this;
    for (let i = 0; i < edges.length; i++) {
      const a = triangles[edges[i]];
      const b = triangles[nextEdge(edges[i])];
      if (sizes[a] < sizes[b]) sizes[b] = Math.min(sizes[b], sizes[a] + rate * this.length(a, b));
    }
  }

  /** Splits those that are over `excess` times as long as their ends want; one in a triangle at most. */
  splitLongEdges(edges: readonly number[], excess: number): void {
    const { triangles, twins, sizes, changed } = this;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const twin = twins[edge];
      if (twin === OPEN) continue;
      const a = triangles[edge];
      const b = triangles[twin];
      if (this.length(a, b) <= (excess * (sizes[a] + sizes[b])) / 2) continue;
      if (!changed.has(firstEdge(edge)) && !changed.has(firstEdge(twin))) this.split(edge);
    }
  }

  /**
   * Moves each inner vertex at which these half-edges start towards the mean of its neighbours, unless that makes
   * its worst triangle poor. The vertices below `pullers` count `pull` times.
   */
  smooth(edges: readonly number[], pullers = 0, pull = 1): void {
    const { uv, triangles, twins, sizes } = this;
    const isDone = new Uint8Array(sizes.length);
    for (let i = 0; i < edges.length; i++) {
      const first = edges[i];
      const vertex = triangles[first];
      if (isDone[vertex]) continue;
      isDone[vertex] = 1;
      let u = 0;
      let v = 0;
      let total = 0;
      let edge = first;
      do {
        const other = triangles[nextEdge(edge)];
        const weight = (other < pullers ? pull : 1) / sizes[other];
        u += weight * uv[2 * other];
        v += weight * uv[2 * other + 1];
        total += weight;
        edge = twins[previousEdge(edge)];
      } while (edge !== first && edge !== OPEN);
      if (edge === OPEN) continue;
      const quality = this.leastQuality(u / total, v / total, first);
      if (quality < FAIR_QUALITY && quality < this.leastQuality(uv[2 * vertex], uv[2 * vertex + 1], first))
        continue;
      uv[2 * vertex] = u / total;
      uv[2 * vertex + 1] = v / total;
    }
  }

  private split(edge: number): void {
    const { uv, triangles, twins, sizes } = this;
    const twin = twins[edge];
    const [a, b, middle] = [triangles[edge], triangles[twin], sizes.length];
    uv.push((uv[2 * a] + uv[2 * b]) / 2, (uv[2 * a + 1] + uv[2 * b + 1]) / 2);
    sizes.push((sizes[a] + sizes[b]) / 2);
    this.splitAt(edge, middle);
    this.changed
      .add(triangles.length - 6)
      .add(firstEdge(edge))
      .add(triangles.length - 3)
      .add(firstEdge(twin));
  }

  /** Of the triangles round the start of half-edge `first`, if it lay at (u, v): 1 for equilateral, 0 for flat. */
  private leastQuality(u: number, v: number, first: number): number {
    const { uv, triangles, twins } = this;
    let least = 1;
    let edge = first;
    do {
      const b = triangles[nextEdge(edge)];
      const c = triangles[previousEdge(edge)];
      const spokes =
        (uv[2 * b] - u) ** 2 + (uv[2 * b + 1] - v) ** 2 + (uv[2 * c] - u) ** 2 + (uv[2 * c + 1] - v) ** 2;
      least = Math.min(least, (2 * Math.sqrt(3) * this.area(u, v, b, c)) / (spokes + this.dot(b, c, c)));
    } while ((edge = twins[previousEdge(edge)]) !== first);
    return least;
  }

  private length(a: number, b: number): number {
    const { uv } = this;
    return Math.sqrt((uv[2 * a] - uv[2 * b]) ** 2 + (uv[2 * a + 1] - uv[2 * b + 1]) ** 2);
  }

  /** Twice the area of the triangle from (u, v) to the vertices b and c. */
  private area(u: number, v: number, b: number, c: number): number {
    const { uv } = this;
    return (uv[2 * b] - u) * (uv[2 * c + 1] - v) - (uv[2 * b + 1] - v) * (uv[2 * c] - u);
  }

  private dot(apex: number, b: number, c: number): number {
    const { uv } = this;
    const u = uv[2 * apex];
    const v = uv[2 * apex + 1];
    return (uv[2 * b] - u) * (uv[2 * c] - u) + (uv[2 * b + 1] - v) * (uv[2 * c + 1] - v);
  }

  /** Whether sin(α + β) is negative, beyond rounding, for the angles α and β that face the edge ab. */
  private shouldFlip(a: number, b: number, left: number, right: number): boolean {
    const { uv } = this;
    const sinAlpha = this.area(uv[2 * left], uv[2 * left + 1], a, b);
    const sinBeta = this.area(uv[2 * right], uv[2 * right + 1], b, a);
    const cosAlpha = this.dot(left, a, b);
    const cosBeta = this.dot(right, a, b);
    const size = (sinAlpha + Math.abs(cosAlpha)) * (sinBeta + Math.abs(cosBeta));
    return sinAlpha * cosBeta + cosAlpha * sinBeta < -1e-10 * size;
  }
}
