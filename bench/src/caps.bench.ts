// Caps beside the Catmull–Clark surface: the spread of mean curvature, and the picture out/caps.png.
import { mkdirSync, writeFileSync } from "node:fs";
import { defaultSettings } from "@ribbonflow/engine";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import type { Surface } from "@ribbonflow/registry";
import { INK } from "../../packages/nodes-analysis/src/pictures/draw-surface";
import { Image } from "../../packages/nodes-analysis/src/pictures/image";
import { Lettering } from "../../packages/nodes-analysis/src/pictures/lettering";
import { drawPanel } from "../../packages/nodes-analysis/src/pictures/panel";
import { sheet } from "../../packages/nodes-analysis/src/pictures/sheet";
import { fieldOf, viewOf, type Style } from "../../packages/nodes-analysis/src/pictures/style";
import { prism, trapezohedron } from "../../test-support/cages";
import { curvatureSpread } from "../../test-support/fairness";
import { fillValue, registry } from "../../test-support/graphs";
import { printTable } from "./table";

/** After four steps, the caps are too small to count, and all else is the limit surface. */
const LIMIT = { "design.levels": 4 };

const surfaceOf = async (cage: PolygonMesh, set = {}): Promise<Surface> =>
  (await fillValue("cage", cage, { vertices: 60_000, set })).surface!;

const rows = [];
for (const [name, cageOf] of Object.entries({ prism, trapezohedron }))
  for (const valence of name === "prism" ? [3, 4, 5, 6, 8, 12] : [3, 5, 6, 8, 12]) {
    const measured = async (set = {}): Promise<ReturnType<typeof curvatureSpread>> =>
      curvatureSpread(await surfaceOf(cageOf(valence), set));
    const [caps, limit, gbs] = [
      await measured(),
      await measured(LIMIT),
      await measured({ "design.caps": "scheme" }),
    ];
    rows.push({
      cage: `${name} ${valence}`,
      spread: caps.spread,
      "Catmull–Clark": limit.spread,
      gbs: gbs.spread,
      "whole range": caps.whole,
      "whole, Catmull–Clark": limit.whole,
    });
  }
printTable(rows);

const [CELL, CAPTION, VALENCES] = [240, 30, [3, 5, 6, 8]];
const image = new Image(4 * CELL, VALENCES.length * (CELL + CAPTION));
const lettering = await Lettering.load();
for (const [row, valence] of VALENCES.entries()) {
  const surfaces = [await surfaceOf(trapezohedron(valence)), await surfaceOf(trapezohedron(valence), LIMIT)];
  for (const [pair, show] of ["zebra", "mean"].entries()) {
    const style = {
      ...defaultSettings(registry.nodes.get(sheet.type)!),
      show,
      view: [0.15, -0.25, 1],
    } as unknown as Style;
    const view = viewOf(surfaces[0], style);
    const fields = surfaces.map((surface) => fieldOf(surface, view, style)!);
    surfaces.forEach((surface, i) => {
      const [left, top] = [(2 * pair + i) * CELL, row * (CELL + CAPTION)];
      const field = { ...fields[i], range: fields[1].range };
      drawPanel(
        image,
        { left, top, width: CELL, height: CELL },
        { surface, field, view, style, framed: surfaces },
      );
      const caption = `${i === 0 ? "Cap" : "Catmull–Clark"}, valence ${valence}`;
      lettering.write(image, caption, left + CELL / 2, top + CELL + 10, {
        anchor: 0.5,
        size: 15,
        color: INK,
      });
    });
  }
}
mkdirSync("out", { recursive: true });
writeFileSync("out/caps.png", await image.toPng());
