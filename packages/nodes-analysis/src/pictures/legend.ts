import { largest, sum, times } from "@ribbonflow/geometry";
import type { Field, Surface } from "@ribbonflow/registry";
import {
  CONTINUITY_COLORS,
  controlNets,
  layerColor,
  legendTicks,
  rampColor,
  rgb,
} from "@ribbonflow/registry/drawing";
import { FACE_COLORS, INK } from "./draw-surface";
import type { Image } from "./image";
import type { Lettering } from "./lettering";
import type { Style } from "./style";

export const MUTED = rgb("#667182");
const RULE = rgb("#e2e6eb");

type Swatch = readonly [label: string, color: string];

export interface Legend {
  readonly title: string;
  readonly subtitle: string;
  readonly field?: Field;
  readonly swatches: readonly Swatch[];
}

/** In units of the text's size. */
export const LEGEND_HEIGHT = 4.6;

export function titleOf(field: Field | undefined, { show, net, seams }: Style): string {
  if (field) return field.label;
  if (seams) return "Continuity reached";
  if (net) return "Control net";
  return show === "wireframe" ? "Mesh" : "Surface";
}

/** The keys to the colours of a part's faces, of seams and of the net's layers. */
export function swatchesOf(surfaces: readonly Surface[], { show, net, seams }: Style): Swatch[] {
  const hasFaces = show === "shaded" && !net && !seams && surfaces.some(({ cad }) => cad);
  const points = net ? surfaces.flatMap(controlNets).flatMap(({ points }) => points) : [];
  const layers = largest(
    points.map(({ layer }) => layer + 1),
    0,
  );
  return [
    ...(hasFaces ? Object.entries(FACE_COLORS) : []),
    ...(seams ? Object.entries(CONTINUITY_COLORS) : []),
    ...times(layers, (layer): Swatch => [layer === 0 ? "layer 0" : `${layer}`, layerColor(layer)]),
  ];
}

/** Along the foot of the image: titles on the left, and the keys to its colours on the right. */
export function drawLegend(image: Image, lettering: Lettering, legend: Legend, em: number): void {
  const { title, subtitle, field, swatches } = legend;
  const top = image.height - LEGEND_HEIGHT * em;
  const margin = 1.6 * em;
  const small = { size: 0.82 * em, color: MUTED };
  image.fillRectangle(margin, top, image.width - 2 * margin, 1, RULE);

  let right = image.width - margin;
  if (field?.style === "colors") {
    const width = Math.round(Math.min(22 * em, 0.38 * image.width));
    const left = Math.round(right - width - 0.6 * em);
    for (let x = 0; x < width; x++)
      image.fillRectangle(left + x, top + 1.2 * em, 1, 0.75 * em, rampColor((x + 0.5) / width));
    for (const { place, label } of legendTicks(field.range)) {
      const x = left + place * (width - 1);
      image.fillRectangle(x, top + 1.95 * em, 1, 0.3 * em, MUTED);
      lettering.write(image, label, x, top + 3.3 * em, { ...small, anchor: 0.5, maxWidth: width / 4.5 });
    }
    right = left - 1.5 * em;
  }

  const widths = swatches.map(([label]) => lettering.width(label, small.size) + 1.9 * em);
  right -= sum(widths);
  swatches.forEach(([label, color], index) => {
    const x = right + sum(widths.slice(0, index)) + 0.8 * em;
    image.fillRectangle(x, top + 1.2 * em, 0.75 * em, 0.75 * em, rgb(color));
    lettering.write(image, label, x + 1.1 * em, top + 1.88 * em, small);
  });

  const room = (end: number): number => Math.max(em, end - margin - 0.5 * em);
  lettering.write(image, title, margin, top + 1.95 * em, { size: em, color: INK, maxWidth: room(right) });
  lettering.write(image, subtitle, margin, top + 3.3 * em, { ...small, maxWidth: room(right + sum(widths)) });
}
