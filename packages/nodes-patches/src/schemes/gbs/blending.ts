import { InputError, times, type Vec3 } from "@ribbonflow/geometry";
import { ribbonPointKey, sideName, type Layout, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { WeightedSum, type TermPoints } from "@ribbonflow/geometry/kernels";
import type { BlendContext, Blending, ScalarField } from "@ribbonflow/registry";
import { ribbonPointsOf, ribbonPointKeys, ribbonPointTerm, storedRows } from "./interior/ribbon-point-rows";
import { controlPointsFor } from "./interior/targets";
import type { PatchWeights } from "./patch-weights";
import { ribbonTerms, termPoints } from "./ribbon-terms";
import { setCorners, sumEntry } from "./ribbon-weights";

/** The nodes of interior control make a new blend from the weights of the one that they are given. */
export const WEIGHTS = Symbol("weights");

export interface GeneralizedBlending extends Blending {
  readonly [WEIGHTS]: PatchWeights;
}

function rowPoints(layout: Layout, { loops }: Ribbons): TermPoints[] {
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

function interiorPointOf({ interior }: Ribbons): (key: string) => Vec3 {
  const positions = new Map(interior?.points.map(({ key, position }) => [key, position]));
  return (key) => {
    const position = positions.get(key);
    if (position) return position;
    throw new InputError(
      `the blend has a weight for "${key}", and the ribbons have no such point`,
      "Wire both the blend and the ribbons of the node that adds it onward to the surface.",
    );
  };
}

/** Control points whose x is 1 for one key and 0 for the rest, so that their surface's x is its weight. */
function indicator(
  { layout, ribbonPointRows, points, targets }: PatchWeights,
  chosen?: string,
): Ribbons | undefined {
  let isKnown = chosen === undefined;
  const at = (key: string): Vec3 => {
    isKnown ||= key === chosen;
    return [Number(key === chosen), 0, 0];
  };
  const loops = layout.map((sides, loop) =>
    sides.map((ribbon, side) => ({
      ...ribbon,
      rows: times(ribbon.rowCount, (k) =>
        times(ribbon.columnCount, (j) => at(ribbonPointKey(loop, side, k, j))),
      ),
    })),
  );
  const inner = [
    ...ribbonPointRows.flatMap((row) => [...ribbonPointKeys(layout, row).values()]),
    ...[...points, ...targets].map(({ key }) => key),
  ].map((key) => ({ key, position: at(key), layer: 0 }));
  return isKnown ? { loops, interior: { points: inner, edges: [] } } : undefined;
}

/** The sum of the ribbons' weights (Eq. 4). */
export function ribbonTotal(weights: PatchWeights): ScalarField {
  const { mesh, layout } = weights;
  const sum = new WeightedSum(mesh.uv.length / 2, ribbonTerms(weights));
  const sums = sum.sums(rowPoints(layout, indicator(weights)!));
  const slopes = [sumEntry(sums, 7), sumEntry(sums, 11)];
  return { values: sumEntry(sums, 3), gradient: mesh.uv.map((_, i) => slopes[i % 2][i >> 1]) };
}

/** S = Σ w P / Σ w, over the ribbons and any interior points (Eqs. 3 and 13). */
export function blendingOf(weights: PatchWeights): GeneralizedBlending {
  const { mesh, layout, ribbonPointRows, points, targets } = weights;
  const vertexCount = mesh.uv.length / 2;
  const sum = new WeightedSum(vertexCount, [
    ...ribbonTerms(weights),
    ...ribbonPointRows.map((row) => ribbonPointTerm(weights, row)),
    ...[...points, ...targets].map(({ weight }) => weight),
  ]);

  function evaluate(ribbons: Ribbons): ReturnType<Blending["evaluate"]> {
    const pointOf = interiorPointOf(ribbons);
    const given = [
      ...rowPoints(layout, ribbons),
      ...ribbonPointRows.map((row) =>
        termPoints(layout[row.loop][row.side], [ribbonPointsOf(ribbons, layout, row)]),
      ),
      ...points.map(({ key }) => pointOf(key)),
    ];
    const surface = sum.surface([...given, ...controlPointsFor(targets, pointOf, sum, given)]);
    setCorners(surface, mesh, ribbons);
    return surface;
  }

  return {
    [WEIGHTS]: weights,
    evaluate,
    weightOf(key) {
      const ribbons = indicator(weights, key);
      const positions = ribbons && evaluate(ribbons).positions;
      return positions && new Float64Array(vertexCount).map((_, vertex) => positions[3 * vertex]);
    },
    deficiency: () => ribbonTotal(weights).values.map((total) => 1 - total),
    byteLength: (points.length + targets.length) * 3 * 8 * vertexCount,
  };
}

/** The patch of the ribbons alone, with any ribbon control points that they bring. */
export const ribbonBlending = (
  { mesh, fields, layout, warn }: Pick<BlendContext, "mesh" | "fields" | "layout" | "warn">,
  fading = true,
): Blending =>
  blendingOf({
    mesh,
    fields,
    layout,
    fading,
    ribbonPointRows: storedRows(layout, warn),
    points: [],
    targets: [],
  });
