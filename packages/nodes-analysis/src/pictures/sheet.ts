import { defineNode, GraphError, setting } from "@ribbonflow/engine";
import { quantile, shortNumber } from "@ribbonflow/geometry";
import { fileType, surfaceType, type Field, type Surface } from "@ribbonflow/registry";
import { schemesOf } from "@ribbonflow/registry/drawing";
import { reportOf } from "../continuity/measure";
import { statisticsOf } from "../shape/statistics";
import { INK } from "./draw-surface";
import { Image } from "./image";
import { drawLegend, LEGEND_HEIGHT, MUTED, swatchesOf, titleOf } from "./legend";
import { Lettering } from "./lettering";
import { drawPanel } from "./panel";
import { fieldOf, STYLE_SETTINGS, viewOf, withRange } from "./style";

/** In units of the text's size. */
const CAPTION_HEIGHT = 3.4;

/** Up to three stand in a row, and more make a block that is a little wider than high. */
const columnsFor = (count: number): number => (count <= 3 ? count : Math.ceil(Math.sqrt(count)));

/** One legend serves all. It spares the widest quarter, so that one wild surface does not wash out the others. */
function withSharedRange(fields: readonly (Field | undefined)[]): (Field | undefined)[] {
  const ranges = fields.flatMap((field) => (field ? [field.range] : []));
  const low = quantile(
    ranges.map((range) => range[0]),
    0.25,
  );
  const high = -quantile(
    ranges.map((range) => -range[1]),
    0.25,
  );
  return fields.map((field) => field && { ...field, range: [low, high] });
}

function figuresOf(surface: Surface): string {
  const { tangent, folds } = reportOf(surface);
  const figures = [
    `tangent error ${shortNumber(tangent, 2)}°`,
    `energy ${shortNumber(statisticsOf(surface).bendingEnergy)}`,
  ];
  return [...figures, ...(folds > 0 ? [`${folds} fold${folds > 1 ? "s" : ""}`] : [])].join("  ·  ");
}

export const sheet = defineNode({
  type: "ribbonflow.sheet",
  label: "Comparison sheet",
  category: "Output",
  help: "Draws surfaces side by side in one PNG, with one view, one scale and one legend.",
  inputs: { surfaces: { type: surfaceType, list: true, help: "What to draw, row by row." } },
  outputs: { file: { type: fileType, help: "The bytes, which a run or an export writes." } },
  settings: {
    path: setting.outputFile({ help: "Where it goes, below the graph's folder.", extensions: [".png"] }),
    ...STYLE_SETTINGS,
    show: { ...STYLE_SETTINGS.show, default: "mean" as const } as typeof STYLE_SETTINGS.show,
    title: setting.text({ default: "", help: "A line below the legend's heading." }),
    width: setting.integer({ default: 1600, min: 400, max: 4000, unit: "px", help: "The sheet's width." }),
  },
  async compute({ inputs: { surfaces }, settings: { path, title, width, ...style }, warn }) {
    if (surfaces.length === 0)
      throw new GraphError("there is no surface to draw", "Wire a list with at least one.");
    const view = viewOf(surfaces[0], style);
    // Not every scheme has blend functions, and the others are still worth seeing.
    const found = surfaces.map((surface) => {
      try {
        return fieldOf(surface, view, style);
      } catch (error) {
        if (!(error instanceof GraphError)) throw error;
        warn(`${error.message}, so it is drawn plain`);
        return undefined;
      }
    });
    const fields = withSharedRange(found).map((field) => withRange(field, style));

    const columns = columnsFor(surfaces.length);
    const em = Math.max(11, width / 88);
    const cell = { width: Math.floor(width / columns), height: Math.floor((0.72 * width) / columns) };
    const pitch = Math.ceil(cell.height + CAPTION_HEIGHT * em);
    const image = new Image(
      width,
      Math.ceil(surfaces.length / columns) * pitch + Math.ceil((LEGEND_HEIGHT + 1) * em),
    );
    const lettering = await Lettering.load();
    surfaces.forEach((surface, index) => {
      const [left, top] = [
        (index % columns) * cell.width,
        Math.floor(index / columns) * pitch + Math.round(em / 2),
      ];
      drawPanel(
        image,
        { left, top, ...cell },
        { surface, field: fields[index], view, style, framed: surfaces },
      );
      const [middle, foot] = [left + cell.width / 2, top + cell.height];
      const centred = { anchor: 0.5, maxWidth: cell.width - em };
      lettering.write(image, schemesOf(surface).join(", "), middle, foot + 0.8 * em, {
        ...centred,
        size: em,
        color: INK,
      });
      lettering.write(image, figuresOf(surface), middle, foot + 2 * em, {
        ...centred,
        size: 0.78 * em,
        color: MUTED,
      });
    });
    const field = fields.find(Boolean);
    const legend = {
      title: titleOf(field, style),
      subtitle: title,
      field,
      swatches: swatchesOf(surfaces, style),
    };
    drawLegend(image, lettering, legend, em);
    return { file: { path, bytes: await image.toPng() } };
  },
});
