import type { Vec2 } from "@ribbonflow/geometry";
import { rgb } from "@ribbonflow/registry/drawing";
import type { Lettering } from "../pictures/lettering";
import { Raster } from "../pictures/raster";
import { COLORS, TAG } from "./marks";
import type { Page } from "./page";

export function pngOf({ image, lines, tags, captions }: Page, lettering: Lettering): Promise<Uint8Array> {
  const raster = new Raster(image.width, image.height);
  raster.data.set(image.data);
  const stroke = (from: Vec2, to: Vec2, color: string, width: number): void =>
    raster.segment([...from, 0], [...to, 0], { color: rgb(color), width });
  for (const { points, color, width } of lines)
    points.forEach((to, i) => stroke(points[Math.max(0, i - 1)], to, color, width));
  for (const { text, at, width, color } of tags) {
    const [x, y, reach] = [at[0], Math.round(at[1]), (width - TAG.height) / 2];
    stroke([x - reach, y], [x + reach, y], color, TAG.height);
    stroke([x - reach, y], [x + reach, y], COLORS.plate, TAG.height - 2);
    lettering.write(raster, text, x, y + TAG.drop, { size: TAG.size, color: rgb(color), anchor: 0.5 });
  }
  for (const { text, at, size, color } of captions)
    lettering.write(raster, text, ...at, { size, color: rgb(color), maxWidth: image.width - at[0] - size });
  return raster.toPng();
}
