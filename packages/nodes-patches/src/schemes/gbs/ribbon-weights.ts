import { times } from "@ribbonflow/geometry/arrays";
import type { DomainMesh } from "@ribbonflow/geometry/domain";
import { InputError } from "@ribbonflow/geometry/input-error";
import {
  ribbonFrame,
  ribbonPointKey,
  sideName,
  type Layout,
  type Ribbons,
} from "@ribbonflow/geometry/ribbon";
import type { TriangleMesh } from "@ribbonflow/geometry/triangle-mesh";
import type { Vec3 } from "@ribbonflow/geometry/vectors";
import { SUM_SIZE, WeightedSum, type TermPoints } from "@ribbonflow/geometry/weighted-sum";
import type { Fields } from "@ribbonflow/registry";
import { ribbonTerms, termPoints } from "./ribbon-terms";

/** The points of a patch's ribbons, a list for each side. */
export function ribbonTermPoints(layout: Layout, { loops }: Ribbons): TermPoints[] {
  return layout.flatMap((sides, loop) =>
    sides.map((ribbon, side) => {
      const { rows } = loops[loop][side];
      if (rows.length !== ribbon.rowCount || rows[0].length !== ribbon.columnCount)
        throw new InputError(
          `${sideName(loop, side, layout.length)} has ${rows.length} × ${rows[0].length} control points, ` +
            `and its blend is for ${ribbon.rowCount} × ${ribbon.columnCount}`,
          "Make both from the same ribbons.",
        );
      return termPoints(ribbon, rows);
    }),
  );
}

/** Points whose x is 1 for one key and 0 for the rest, so that a sum's x is that key's weight. */
export const ribbonIndicator = (layout: Layout, key: string): TermPoints[] =>
  layout.flatMap((sides, loop) =>
    sides.map((ribbon, side) =>
      termPoints(
        ribbon,
        times(ribbon.rowCount, (k) =>
          times(ribbon.columnCount, (j): Vec3 => [Number(ribbonPointKey(loop, side, k, j) === key), 0, 0]),
        ),
      ),
    ),
  );

export function isRibbonKey(layout: Layout, key: string): boolean {
  const [loop, side, row, column] = /^(\d+)\/(\d+)\/(\d+)\/(\d+)$/.exec(key)?.slice(1).map(Number) ?? [];
  const ribbon = layout[loop]?.[side];
  return ribbon !== undefined && row < ribbon.rowCount && column < ribbon.columnCount;
}

/** μ has no limit at a corner, so each takes its point and normal from the ribbon that starts there. */
export function setCorners(
  { positions, normals }: Pick<TriangleMesh, "positions" | "normals">,
  mesh: DomainMesh,
  { loops }: Ribbons,
): void {
  loops.forEach((sides, loop) =>
    sides.forEach((ribbon, side) => {
      if (ribbon.periodic) return;
      const [corner] = mesh.loops[loop][side].vertices;
      positions.set(ribbon.rows[0][0], 3 * corner);
      normals.set(ribbonFrame(ribbon, 0).normal, 3 * corner);
    }),
  );
}

/** One of the numbers that `sums` gives for each vertex. */
export function sumEntry(sums: Float64Array, entry: number): Float64Array {
  const values = new Float64Array(sums.length / SUM_SIZE);
  for (let vertex = 0; vertex < values.length; vertex++) values[vertex] = sums[SUM_SIZE * vertex + entry];
  return values;
}

/** The ribbons' weights γ = N(s) B(h) μ before they are normalized, for schemes that make up for Γ = Σ γ ≠ 1. */
export class RibbonWeights {
  private readonly sum: WeightedSum;

  constructor(
    mesh: DomainMesh,
    fields: Fields,
    private readonly layout: Layout,
  ) {
    this.sum = new WeightedSum(mesh.uv.length / 2, ribbonTerms(fields, layout));
  }

  /** vertices × 12: Σ γ (x, y, z) and Γ, then those four by u, then by v. */
  sums(ribbons: Ribbons): Float64Array {
    return this.sum.sums(ribbonTermPoints(this.layout, ribbons));
  }

  /** The γ of one ribbon point. */
  weightOf(key: string): Float64Array | undefined {
    if (!isRibbonKey(this.layout, key)) return undefined;
    return sumEntry(this.sum.sums(ribbonIndicator(this.layout, key)), 0);
  }

  /** 1 − Γ */
  deficiency(): Float64Array {
    return sumEntry(this.sum.sums(ribbonIndicator(this.layout, "")), 3).map((total) => 1 - total);
  }
}
