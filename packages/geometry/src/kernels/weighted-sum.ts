import type { SideFields } from "../domains/domain";
import type { ScalarField } from "../solvers/harmonic-fields";
import type { Address } from "./kernels";
import type { TriangleMesh } from "../meshes/triangle-mesh";
import { sharedWorkspace, type Workspace } from "./workspace";

/** The control points of one ribbon, each with the weight N(s) B(h) μ (Vaitkus et al. 2021, Eqs. 1 and 2). */
export interface RibbonTerm {
  readonly degree: number;
  /** An ordinary knot vector, with a basis function for each column. */
  readonly knots: readonly number[];
  /** The exponent of μ, and the number of columns at each end on which it acts. */
  readonly order: number;
  /** How far in s each end's μ fades out over the other columns. By default it leaves them alone. */
  readonly fades?: readonly [start: number, end: number];
  /** For each row (c, a, b), whose B(h) is c hᵃ (1 − h)ᵇ, with b > 0. */
  readonly rowBlends: readonly (readonly [number, number, number])[];
  readonly own: SideFields;
  readonly previous: SideFields;
  readonly next: SideFields;
}

/** A ribbon, or one point whose weight is given at every vertex. */
export type Term = RibbonTerm | ScalarField;

/** A ribbon's are columns × rows × (x, y, z, 1), with zeros where a row has no point. One point is (x, y, z). */
export type TermPoints = readonly number[];

/** The numbers for each vertex: Σ w (x, y, z, 1), then its derivative by u, then by v. */
export const SUM_SIZE = 12;

/** Vertices are taken so many at a time, which keeps their sums in the processor's cache. */
const BLOCK = 1024;
const MOST_KEPT_BYTES = 96 * 2 ** 20;

const isRibbon = (term: Term): term is RibbonTerm => "knots" in term;

/** The arrays that a term's kernel reads, in its order. */
const inputsOf = (term: Term): Float64Array[] =>
  isRibbon(term)
    ? [
        term.own.s,
        term.own.gradS,
        ...[term.own, term.previous, term.next].flatMap(({ h, gradH }) => [h, gradH]),
      ]
    : [term.values, term.gradient];

const areSame = (a: TermPoints, b: TermPoints | undefined): boolean =>
  a.length === b?.length && a.every((value, i) => Object.is(value, b[i]));

/** What stays in the workspace between evaluations. */
interface Tenant {
  /** blocks × terms × vertices, or one block's if they would not fit. */
  readonly sums: Address;
  readonly end: Address;
  /** The points that the kept sums were made of. */
  points: readonly TermPoints[];
}

/**
 * Σ w P over terms, with its derivatives, at every vertex of a mesh. Weights are never stored. At interactive
 * sizes each term's sum is, so that an edit works only on the terms that it changes; terms are always added in
 * the same order, so the result is the same to the last bit.
 */
export class WeightedSum {
  private tenant?: Tenant;

  constructor(
    readonly vertexCount: number,
    readonly terms: readonly Term[],
  ) {}

  /** vertices × SUM_SIZE */
  sums(points: readonly TermPoints[]): Float64Array {
    const sums = new Float64Array(SUM_SIZE * this.vertexCount);
    this.forEachBlock(points, (workspace, total, from, count) =>
      sums.set(workspace.doubles(total, SUM_SIZE * count), SUM_SIZE * from),
    );
    return sums;
  }

  /** Σ w P / Σ w, and its normals by the chain rule: zero where it has none. */
  surface(points: readonly TermPoints[]): Pick<TriangleMesh, "positions" | "normals"> {
    const positions = new Float64Array(3 * this.vertexCount);
    const normals = new Float64Array(3 * this.vertexCount);
    this.forEachBlock(points, (workspace, total, from, count) => {
      const positionsAt = workspace.allocateDoubles(3 * count);
      const normalsAt = workspace.allocateDoubles(3 * count);
      workspace.kernels.projectSums(count, total, positionsAt, normalsAt);
      positions.set(workspace.doubles(positionsAt, 3 * count), 3 * from);
      normals.set(workspace.doubles(normalsAt, 3 * count), 3 * from);
    });
    return { positions, normals };
  }

  private forEachBlock(
    points: readonly TermPoints[],
    use: (workspace: Workspace, total: Address, from: number, count: number) => void,
  ): void {
    const { vertexCount, terms } = this;
    const workspace = sharedWorkspace();
    const { kernels } = workspace;
    const vertexBytes = 8 * SUM_SIZE * terms.length;
    const isKept = vertexBytes * vertexCount <= MOST_KEPT_BYTES;
    if (!this.tenant || workspace.tenant !== this.tenant) {
      const sums = workspace.clear().allocateDoubles((vertexBytes / 8) * (isKept ? vertexCount : BLOCK));
      workspace.tenant = this.tenant = { sums, end: kernels.mark(), points: [] };
    }
    const { tenant } = this;
    kernels.release(tenant.end);
    const changed = terms.flatMap((term, index) =>
      areSame(points[index], tenant.points[index])
        ? []
        : { index, inputs: inputsOf(term), run: kernelOf(workspace, term, points[index]) },
    );
    tenant.points = [];
    const total = workspace.allocateDoubles(SUM_SIZE * BLOCK);
    const withoutBlock = kernels.mark();
    for (let from = 0; from < vertexCount; from += BLOCK) {
      const count = Math.min(BLOCK, vertexCount - from);
      const sums = tenant.sums + (isKept ? from * vertexBytes : 0);
      const copies = new Map<Float64Array, Address>();
      const copyOf = (array: Float64Array): Address => {
        const width = array.length / vertexCount;
        if (!copies.has(array))
          copies.set(array, workspace.putDoubles(array.subarray(width * from, width * (from + count))));
        return copies.get(array)!;
      };
      for (const { index, inputs, run } of changed)
        run(count, ...inputs.map(copyOf), sums + 8 * SUM_SIZE * count * index);
      kernels.addSums(terms.length, count, sums, total);
      use(workspace, total, from, count);
      kernels.release(withoutBlock);
    }
    if (isKept) tenant.points = points;
  }
}

function kernelOf(
  workspace: Workspace,
  term: Term,
  points: TermPoints,
): (count: number, ...arrays: Address[]) => void {
  const { kernels } = workspace;
  if (!isRibbon(term)) return (...rest) => kernels.sumPoint(points[0], points[1], points[2], ...rest);
  const { degree, knots, order, fades = [0, 0], rowBlends } = term;
  const ribbon = kernels.ribbonOf(
    degree,
    knots.length - degree - 1,
    workspace.putDoubles(knots),
    order,
    ...fades,
    rowBlends.length,
    workspace.putDoubles(rowBlends.flat()),
    workspace.putDoubles(points),
  );
  return (...rest) => kernels.sumRibbon(ribbon, ...rest);
}
