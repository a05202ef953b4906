import { setting } from "@ribbonflow/engine";
import { counted } from "@ribbonflow/geometry";
import { defineWriter, fieldType, surfaceType, type Surface } from "@ribbonflow/registry";
import { schemesOf } from "@ribbonflow/registry/drawing";
import { Image } from "./image";
import { drawLegend, LEGEND_HEIGHT, swatchesOf, titleOf } from "./legend";
import { Lettering } from "./lettering";
import { drawPanel } from "./panel";
import { checkBelongs, fieldOf, STYLE_SETTINGS, viewOf, withRange } from "./style";

function describe(surface: Surface): string {
  const { patches, positions, cad } = surface;
  const counts = [
    ...(patches.length > 1 ? [`${patches.length} patches`] : []),
    ...(cad?.exact.length ? [counted(cad.exact.length, "exact face")] : []),
    `${(positions.length / 3).toLocaleString("en")} vertices`,
  ];
  return [...schemesOf(surface), ...counts].join("  ·  ");
}

export const png = defineWriter({
  id: "png",
  label: "Write PNG",
  help: "Draws the surface with a legend: plain, or with its curvature, stripes, contours, weights, net or seams.",
  extensions: [".png"],
  inputs: {
    surface: { type: surfaceType, help: "What to draw." },
    field: { type: fieldType, optional: true, help: "A field of that surface, to draw in place of `show`." },
  },
  settings: {
    ...STYLE_SETTINGS,
    legend: setting.boolean({ default: true, help: "Put a legend below the surface." }),
    transparent: setting.boolean({ default: false, help: "Leave the background clear instead of white." }),
    title: setting.text({ default: "", help: "The legend's heading. By default, what is shown." }),
    width: setting.integer({ default: 1200, min: 64, max: 4000, unit: "px", help: "The picture's width." }),
    height: setting.integer({
      default: 900,
      min: 64,
      max: 4000,
      unit: "px",
      help: "Its height, with the legend.",
    }),
  },
  async write({ inputs, settings: { title, width, height, legend: hasLegend, transparent, ...style } }) {
    const { surface } = inputs;
    if (inputs.field) checkBelongs(inputs.field, surface);
    const view = viewOf(surface, style);
    const field = withRange(inputs.field ?? fieldOf(surface, view, style), style);
    const image = new Image(width, height);
    const em = Math.max(Math.min(14, width / 30), Math.min(width / 64, height / 40));
    const place = {
      left: 0,
      top: 0,
      width,
      height: Math.floor(height - (hasLegend ? LEGEND_HEIGHT * em : 0)),
    };
    drawPanel(image, place, { surface, field, view, style, framed: [surface] });
    const shown = titleOf(field, style);
    const subtitle = title && field ? `${shown}  ·  ${describe(surface)}` : describe(surface);
    const legend = { title: title || shown, subtitle, field, swatches: swatchesOf([surface], style) };
    if (hasLegend) drawLegend(image, await Lettering.load(), legend, em);
    return image.toPng(transparent);
  },
});
