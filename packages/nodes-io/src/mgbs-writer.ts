import { times } from "@ribbonflow/geometry";
import { subcurve } from "@ribbonflow/geometry/splines";
import { normalizeRibbon, rowCurves, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { defineWriter } from "@ribbonflow/registry";
import { PATCH_SETTING, patchRibbons } from "./writing/patch-ribbons";
import { SURFACE_INPUT } from "./writing/surface-input";

/** The resolutions with which other programs expect the file to end. */
const TRAILER = "100 50 10";

/** A periodic ribbon as up to four clamped ones, cut at knots. */
function clampedSides(ribbon: Ribbon): Ribbon[] {
  if (!ribbon.periodic) return [ribbon];
  const cuts = [...new Set(times(5, (i) => ribbon.knots[Math.round((i * (ribbon.knots.length - 1)) / 4)]))];
  return cuts.slice(1).map((to, i) => {
    const curves = rowCurves(ribbon).map((curve) => subcurve(curve, [cuts[i], to]));
    const rows = curves.map(({ points }) => points);
    return normalizeRibbon({ ...ribbon, periodic: false, knots: curves[0].knots, rows });
  });
}

const sideLines = ({ crossDegree, degree, knots, rows }: Ribbon): string[] =>
  [[crossDegree, degree, rows.length, 0], knots, ...rows.flat()].map((numbers) => numbers.join(" "));

export const mgbsWriter = defineWriter({
  id: "mgbs",
  label: "Write MGBS",
  help: "A patch's ribbons, edits included, for libcdgbs.",
  extensions: [".mgbs"],
  inputs: SURFACE_INPUT,
  settings: PATCH_SETTING,
  write(context) {
    const ribbons = patchRibbons(context);
    const given = ribbons.loops.flat();
    if (given.some(({ periodic }) => periodic))
      context.warn(".mgbs has no periodic ribbons: each is written as clamped sides with smooth joints");
    if (ribbons.center || given.some(({ ribbonPoints }) => ribbonPoints?.length))
      context.warn(".mgbs has no central point or ribbon control points: write .ribbons.json to keep them");
    const loops = ribbons.loops.map((loop) => loop.flatMap(clampedSides));
    const lines = [
      loops.length,
      ...loops.flatMap((sides) => [sides.length, ...sides.flatMap(sideLines)]),
      TRAILER,
    ];
    return new TextEncoder().encode(`${lines.join("\n")}\n`);
  },
});
