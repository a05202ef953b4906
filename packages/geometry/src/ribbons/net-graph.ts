import { SparseMatrix } from "ml-sparse-matrix";
import { sum } from "../basics/arrays";
import type { ControlNet } from "./ribbon";

const CACHED_FALLOFFS = 256;

/** The connections of a control net, with one node for each point, however many keys it has. */
export class NetGraph {
  readonly nodeOf = new Map<string, number>();
  readonly keys: string[][] = [];
  private readonly neighbours: Set<number>[];
  /** A move never spreads to a lower rank. It is the layer, and ∞ for all interior points. */
  private readonly ranks: number[];
  /** The highest layer among a node's keys: a row that ends on a neighbour's boundary ends in such a node. */
  private readonly tops: number[];
  private readonly falloffs = new Map<string, ReadonlyMap<number, number>>();

  /** Each pair in `shared` names one point. */
  constructor(
    { points, edges }: ControlNet,
    shared: readonly (readonly [string, string])[],
    interior: ReadonlySet<string> = new Set(),
  ) {
    const groups = new Map(points.map(({ key }) => [key, [key]]));
    for (const [a, b] of shared) {
      const merged = [...new Set([...groups.get(a)!, ...groups.get(b)!])];
      for (const key of merged) groups.set(key, merged);
    }
    this.keys = [...new Set(groups.values())];
    this.keys.forEach((group, node) => group.forEach((key) => this.nodeOf.set(key, node)));
    this.ranks = this.keys.map(() => Infinity);
    this.tops = this.keys.map(() => 0);
    for (const { key, layer } of points) {
      const node = this.nodeOf.get(key)!;
      this.tops[node] = Math.max(this.tops[node], layer);
      if (!interior.has(key)) this.ranks[node] = Math.min(this.ranks[node], layer);
    }
    this.neighbours = this.keys.map(() => new Set());
    for (const edge of edges) {
      const [a, b] = edge.map((key) => this.nodeOf.get(key));
      if (a === undefined || b === undefined || a === b) continue;
      this.neighbours[a].add(b);
      this.neighbours[b].add(a);
    }
  }

  /**
   * The share of a node's move that each node within `range` steps makes: harmonic on the net, 1 at that node
   * and 0 beyond the range (interior templates, Eq. 11).
   */
  falloff(node: number, range: number): ReadonlyMap<number, number> {
    if (range < 1) return new Map([[node, 1]]);
    const name = `${node}/${Math.floor(range)}`;
    if (this.falloffs.size >= CACHED_FALLOFFS) this.falloffs.clear();
    if (!this.falloffs.has(name)) this.falloffs.set(name, this.solveFalloff(node, range));
    return this.falloffs.get(name)!;
  }

  private solveFalloff(source: number, range: number): Map<number, number> {
    const rank = this.ranks[source];
    const follows = (node: number): boolean => this.ranks[node] >= rank;
    const steps = new Map([[source, 0]]);
    for (const [node, step] of steps)
      for (const next of step + 1 <= range ? this.neighbours[node] : [])
        if (follows(next) && !steps.has(next)) steps.set(next, step + 1);
    const free = [...steps.keys()].slice(1);
    const rowOf = new Map(free.map((node, row) => [node, row]));

    const laplacian = new SparseMatrix(free.length, free.length);
    free.forEach((node, row) => {
      // Ribbons hold the interior back, but a row slides along the one outside it, or it could hardly follow.
      const pulling = [...this.neighbours[node]].filter(
        (other) => rank === Infinity || this.tops[other] >= rank,
      );
      laplacian.set(row, row, pulling.length);
      for (const other of pulling) if (rowOf.has(other)) laplacian.set(row, rowOf.get(other)!, -1);
    });
    const shares = conjugateGradients(
      laplacian,
      free.map((node) => Number(this.neighbours[node].has(source))),
    );
    return new Map([[source, 1], ...free.map((node, row) => [node, shares[row]] as const)]);
  }
}

/** Solves a small positive definite system. */
function conjugateGradients(matrix: SparseMatrix, right: readonly number[]): number[] {
  const inner = (a: readonly number[], b: readonly number[]): number =>
    sum(a.map((value, i) => value * b[i]));
  let [x, residual, direction] = [right.map(() => 0), right, right];
  for (let step = 0; step < 2 * right.length && inner(residual, residual) > 1e-28; step++) {
    const image = right.map(() => 0);
    matrix.withEachNonZero((row, column, value) => void (image[row] += value * direction[column]));
    const before = inner(residual, residual);
    const length = before / inner(direction, image);
    x = x.map((value, i) => value + length * direction[i]);
    residual = residual.map((value, i) => value - length * image[i]);
    const kept = inner(residual, residual) / before;
    direction = residual.map((value, i) => value + kept * direction[i]);
  }
  return x;
}
