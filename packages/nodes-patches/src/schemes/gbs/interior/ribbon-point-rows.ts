import { lerp, times, type Vec3 } from "@ribbonflow/geometry";
import {
  ribbonPointKey,
  sideName,
  type Layout,
  type RibbonLayout,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import type { RibbonTerm } from "@ribbonflow/geometry/kernels";
import type { RibbonPointRow } from "../patch-weights";
import { bernsteinBlend, ribbonTerm, type RibbonBasis } from "../ribbon-terms";

/** The columns whose N(s) vanishes on the neighbouring sides to as high an order as the ribbon has rows. */
export function freeColumns({ periodic, rowCount, columnCount }: RibbonLayout): number[] {
  const margin = periodic ? 0 : rowCount;
  return times(Math.max(0, columnCount - 2 * margin), (i) => margin + i);
}

/** By column. A ribbon control point is named as the row after the ribbon's last. */
export function ribbonPointKeys(layout: Layout, { loop, side }: RibbonPointRow): Map<number, string> {
  const ribbon = layout[loop][side];
  return new Map(freeColumns(ribbon).map((j) => [j, ribbonPointKey(loop, side, ribbon.rowCount, j)]));
}

/** N(s) B(h), where B is the middle Bernstein polynomial of degree 2 · rows: Eq. 15, for any number of rows. */
export function ribbonPointTerm(basis: RibbonBasis, { loop, side, strength }: RibbonPointRow): RibbonTerm {
  const { rowCount } = basis.layout[loop][side];
  const [c, a, b] = bernsteinBlend(2 * rowCount, rowCount);
  return { ...ribbonTerm(basis, loop, side), rowBlends: [[strength * c, a, b]] };
}

/** The column of the first stored point. A file may list one for each free column, or for every column. */
function firstStoredColumn(ribbon: RibbonLayout, count: number): number | undefined {
  const free = freeColumns(ribbon);
  if (count === free.length) return free[0];
  return count === ribbon.columnCount && free.length > 0 ? 0 : undefined;
}

/** The sides whose ribbons bring control points that fit them. */
export function storedRows(layout: Layout, warn: (message: string) => void): RibbonPointRow[] {
  return layout.flatMap((sides, loop) =>
    sides.flatMap((ribbon, side) => {
      const { ribbonPointCount: count = 0 } = ribbon;
      if (count === 0) return [];
      const room = freeColumns(ribbon).length;
      const fits = firstStoredColumn(ribbon, count) !== undefined;
      if (count !== room)
        warn(
          `${sideName(loop, side, layout.length)} has ${count} ribbon control points and room for ${room}, so ` +
            (fits ? "those near its corners are ignored" : "they are ignored"),
        );
      return fits ? [{ loop, side, strength: 1 }] : [];
    }),
  );
}

/** By column: as edited, or else as stored, or else one more step beyond the ribbon's last two rows. */
export function ribbonPointsOf(ribbons: Ribbons, layout: Layout, row: RibbonPointRow): (Vec3 | undefined)[] {
  const { rows, ribbonPoints = [] } = ribbons.loops[row.loop][row.side];
  const first = firstStoredColumn(layout[row.loop][row.side], ribbonPoints.length);
  const edited = new Map(ribbons.interior?.points.map(({ key, position }) => [key, position]));
  const points: (Vec3 | undefined)[] = [];
  for (const [j, key] of ribbonPointKeys(layout, row))
    points[j] =
      edited.get(key) ??
      (first === undefined ? lerp(rows.at(-2)![j], rows.at(-1)![j], 2) : ribbonPoints[j - first]);
  return points;
}
