import { GraphError, setting } from "@ribbonflow/engine";
import { defineWriter, surfaceType } from "@ribbonflow/registry";
import { domainDrawing, sideColor, type DomainDrawing, type DrawnPath } from "@ribbonflow/registry/drawing";
import { patchAt } from "../shape/over-patches";

const PENS: Record<DrawnPath["role"], { readonly name: string; readonly style: string }> = {
  mesh: { name: "mesh", style: 'stroke-width="0.5" opacity="0.35"' },
  s: { name: "s isolines", style: 'stroke-width="1.2" stroke-dasharray="5 4" opacity="0.8"' },
  h: { name: "h isolines", style: 'stroke-width="1.4" opacity="0.8"' },
  side: { name: "sides", style: 'stroke-width="5"' },
  template: { name: "template", style: 'stroke-width="1.8" opacity="0.75"' },
  axis: { name: "medial axis", style: 'stroke-width="5"' },
  footpoint: { name: "footpoints", style: 'stroke-width="2.5" stroke-dasharray="1 6"' },
};

const INK = "#222b38";
const LEGEND_HEIGHT = 50;
const KEY_WIDTH = 175;

function svgOf({ box: [left, top, boxWidth, boxHeight], paths, labels }: DomainDrawing): string {
  const keys = [...new Set(paths.map(({ role }) => role))].filter((role) => role !== "side");
  const width = Math.max(boxWidth, keys.length * KEY_WIDTH - left);
  const height = boxHeight + LEGEND_HEIGHT;
  const keyLine = top + boxHeight + LEGEND_HEIGHT / 3;
  const text = (x: number, y: number, words: string | number, style: string): string =>
    `<text x="${x.toFixed(1)}" y="${(y + 7).toFixed(1)}" ${style}>${words}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${left} ${top} ${width} ${height}" fill="none" ` +
      'stroke-linecap="round" stroke-linejoin="round" font-family="Inter, Helvetica, Arial, sans-serif" font-size="20">',
    `<rect x="${left}" y="${top}" width="${width}" height="${height}" fill="#fff"/>`,
    ...paths.map(({ role, side, data }) => {
      const color = side === undefined ? INK : sideColor(side);
      return `<path class="${role}" stroke="${color}" ${PENS[role].style} d="${data}"/>`;
    }),
    ...labels.map(([x, y], side) =>
      text(x, y, side + 1, `fill="${sideColor(side)}" text-anchor="middle" font-weight="600"`),
    ),
    ...keys.flatMap((role, index) => [
      `<path stroke="${INK}" ${PENS[role].style} d="M${index * KEY_WIDTH} ${keyLine.toFixed(1)}h32"/>`,
      text(index * KEY_WIDTH + 42, keyLine, PENS[role].name, 'fill="#667182"'),
    ]),
    "</svg>\n",
  ].join("\n");
}

export const svg = defineWriter({
  id: "svg",
  label: "Write SVG",
  help: "Draws a patch's domain with its s and h isolines, and with its medial axis and template if it has them.",
  extensions: [".svg"],
  inputs: { surface: { type: surfaceType, help: "The surface whose domain is drawn." } },
  settings: {
    side: setting.integer({
      default: 0,
      min: 0,
      help: "The side, by its number in the drawing, whose isolines cover the whole domain. With 0, each side has the part nearest to it.",
    }),
    steps: setting.integer({
      default: 10,
      min: 1,
      max: 100,
      help: "The isolines part s and h into this many steps. With 1 there are none.",
    }),
    mesh: setting.boolean({ default: false, help: "Draw the triangles too." }),
    patch: setting.integer({ default: 0, min: 0, help: "In a model, the patch, counted from 0." }),
  },
  write({ inputs, settings: { side, steps, mesh: showMesh, patch } }) {
    const { mesh, blend } = patchAt(inputs.surface, patch);
    const sides = mesh.loops.flat().length;
    if (side > sides)
      throw new GraphError(`there is no side ${side}`, `Count from 1 to ${sides}, or give 0 for all.`);
    const options = { side: side > 0 ? side - 1 : undefined, showMesh, steps };
    return new TextEncoder().encode(svgOf(domainDrawing(blend ?? { mesh, fields: [] }, options)));
  },
});
