import { nextEdge, OPEN, previousEdge, twinsOf } from "./half-edges";

/** About that of a triangle with angles of 30°, 60° and 90°. */
const FAIR_QUALITY = 0.75;

/** A small planar triangulation that can be improved in place. Its open edges and their ends never change. */
export class EditableMesh {
  private readonly twins: number[];

  constructor(
    /** vertices × 2 */
    readonly uv: number[],
    /** triangles × 3, anticlockwise */
    readonly triangles: number[],
    /** The edge length wanted at each vertex. */
    private readonly sizes: number[],
  ) {
    this.twins = twinsOf(triangles, sizes.length);
  }

  /** Lawson's flips, until the two angles that face any inner edge sum to at most π. */
  makeDelaunay(): void {
    const { triangles, twins } = this;
    const pending: number[] = [];
    for (let edge = 0; edge < twins.length; edge++) if (twins[edge] > edge) pending.push(edge);
    while (pending.length > 0) {
      const edge = pending.pop()!;
      const twin = twins[edge];
      if (twin === OPEN) continue;
      const left = triangles[previousEdge(edge)];
      const right = triangles[previousEdge(twin)];
      if (!this.shouldFlip(triangles[edge], triangles[twin], left, right)) continue;
      triangles[edge] = right;
      triangles[twin] = left;
      const beyondLeft = twins[previousEdge(edge)];
      this.link(edge, twins[previousEdge(twin)]);
      this.link(twin, beyondLeft);
      this.link(previousEdge(edge), previousEdge(twin));
      pending.push(edge, twin, nextEdge(edge), nextEdge(twin));
    }
  }

  /** Lowers the wanted lengths, so that they grow by at most `rate` times the distance along any edge. */
  limitGrowth(rate: number): void {
    const { triangles, sizes } = this;
    for (let edge = 0; edge < triangles.length; edge++) {
      const a = triangles[edge];
      const b = triangles[nextEdge(edge)];
      if (sizes[a] < sizes[b]) sizes[b] = Math.min(sizes[b], sizes[a] + rate * this.length(a, b));
    }
  }

  /** Splits the inner edges that are over `excess` times as long as their ends want. Returns how many. */
  splitLongEdges(excess: number): number {
    const { triangles, twins, sizes } = this;
    const before = sizes.length;
    const touched = new Set<number>();
    const triangleOf = (edge: number): number => Math.floor(edge / 3);
    for (let edge = 0, count = twins.length; edge < count; edge++) {
      const twin = twins[edge];
      if (twin < edge) continue;
      const a = triangles[edge];
      const b = triangles[twin];
      const wanted = (excess * (sizes[a] + sizes[b])) / 2;
      if (this.length(a, b) <= wanted) continue;
      if (touched.has(triangleOf(edge)) || touched.has(triangleOf(twin)) || twin >= count) continue;
      touched.add(triangleOf(edge)).add(triangleOf(twin));
      this.split(edge);
    }
    return sizes.length - before;
  }

  /** Moves each inner vertex towards the mean of its neighbours, unless that makes its worst triangle poor. */
  smooth(pullOf: (vertex: number) => number = () => 1): void {
    const { uv, triangles, twins, sizes } = this;
    const edgeFrom = new Int32Array(sizes.length).fill(OPEN);
    for (let edge = 0; edge < twins.length; edge++) edgeFrom[triangles[edge]] = edge;
    for (let edge = 0; edge < twins.length; edge++)
      if (twins[edge] === OPEN) edgeFrom[triangles[edge]] = OPEN;
    edgeFrom.forEach((first, vertex) => {
      if (first === OPEN) return;
      let u = 0;
      let v = 0;
      let total = 0;
      let edge = first;
      do {
        const other = triangles[nextEdge(edge)];
        const weight = pullOf(other) / sizes[other];
        u += weight * uv[2 * other];
        v += weight * uv[2 * other + 1];
        total += weight;
      } while ((edge = twins[previousEdge(edge)]) !== first);
      const quality = this.leastQuality(u / total, v / total, first);
      if (quality < FAIR_QUALITY && quality < this.leastQuality(uv[2 * vertex], uv[2 * vertex + 1], first))
        return;
      uv[2 * vertex] = u / total;
      uv[2 * vertex + 1] = v / total;
    });
  }

  private split(edge: number): void {
    const { uv, triangles, twins, sizes } = this;
    const twin = twins[edge];
    const [a, b, middle] = [triangles[edge], triangles[twin], sizes.length];
    uv.push((uv[2 * a] + uv[2 * b]) / 2, (uv[2 * a + 1] + uv[2 * b + 1]) / 2);
    sizes.push((sizes[a] + sizes[b]) / 2);
    const [beyondEdge, beyondTwin] = [edge, twin].map((half) => {
      const added = triangles.push(middle, triangles[nextEdge(half)], triangles[previousEdge(half)]) - 3;
      twins.push(OPEN, OPEN, OPEN);
      triangles[nextEdge(half)] = middle;
      this.link(added + 1, twins[nextEdge(half)]);
      this.link(added + 2, nextEdge(half));
      return added;
    });
    this.link(edge, beyondTwin);
    this.link(twin, beyondEdge);
  }

  private link(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin !== OPEN) this.twins[twin] = edge;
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
