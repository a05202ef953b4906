import { bernstein } from "@ribbonflow/geometry/splines";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { combine } from "@ribbonflow/geometry";

/** Replaces each ribbon R(s, h) by R(s, factor · h): de Casteljau's subdivision, across the rows. */
export function scaleReach(ribbons: Ribbons, factor: number): Ribbons {
  if (factor === 1) return ribbons;
  const loops = ribbons.loops.map((sides) =>
    sides.map((ribbon) => {
      const columns = ribbon.rows[0].map((_, j) => ribbon.rows.map((row) => row[j]));
      return {
        ...ribbon,
        rows: ribbon.rows.map((_, k) => columns.map((column) => combine(bernstein(k, factor), column))),
      };
    }),
  );
  return { ...ribbons, loops };
}
