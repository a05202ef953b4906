import { clamp, counted, listed, type Vec2 } from "@ribbonflow/geometry";
import type { Inventory, Item, Listing } from "@ribbonflow/registry";
import { Image } from "../pictures/image";
import type { Lettering } from "../pictures/lettering";
import { SUPERSAMPLING } from "../pictures/raster";
import type { Figure } from "./labelled-view";
import { COLORS, LINE_COLORS, TAG, type Marks } from "./marks";
import { viewsOf } from "./views";

export interface Page extends Marks {
  /** The shaded views. */
  readonly image: Image;
  /** Says which labels found no room, if any did not. */
  readonly omission?: string;
}

const FOOT = 76;
const MARGIN = 24;

const isDrawn = ({ skin, line }: Item): boolean => Boolean(skin?.triangles.length || line?.length);

/** For each listing that is drawn, its name and its items with their tags. */
function figuresOf(
  listings: readonly Listing[],
  lettering: Lettering,
): { noun: string; figures: Figure[] }[] {
  const lined = listings.filter(({ items }) => items.some(({ line }) => line)).reverse();
  return listings.flatMap((listing) => {
    const { noun, prefix = "", items } = listing;
    const drawn = items.filter(isDrawn);
    if (drawn.length === 0) return [];
    const color = LINE_COLORS[lined.indexOf(listing)] ?? COLORS.ink;
    const figures = drawn.map((item) => {
      const text = item.label ?? prefix + item.number;
      return { ...item, text, color, width: Math.max(TAG.height, lettering.width(text, TAG.size) + 9) };
    });
    return { noun: drawn[0].label ? `loop and ${noun}` : noun, figures };
  });
}

export function pageOf(inventory: Inventory, title: string, lettering: Lettering): Page {
  const kinds = figuresOf(inventory.listings, lettering);
  const figures = kinds.flatMap((kind) => kind.figures);
  const width = 4 * Math.round(clamp(14 * Math.sqrt(figures.length), 200, 400));
  const height = 0.75 * width;
  // Large views would take too long, and too much memory, to smooth.
  const sampling = width > 1000 ? 1 : SUPERSAMPLING;
  const subjects = figures.map(({ skin, line }) => skin?.positions ?? line!.flat());
  if (inventory.backdrop) subjects.push(inventory.backdrop.positions);
  const { views, missing } = viewsOf(inventory, figures, { width, height, sampling, subjects });

  const columns = views.length > 4 ? 3 : Math.min(2, views.length);
  const foot = Math.ceil(views.length / columns) * height;
  const image = new Image(columns * width, foot + FOOT);
  const { lines, tags, captions }: Marks = { lines: [], tags: [], captions: [] };
  views.forEach((view, index) => {
    const [left, top] = [(index % columns) * width, Math.floor(index / columns) * height];
    const moved = ([x, y]: Vec2): Vec2 => [left + x, top + y];
    image.paste(view.sight.raster, left, top, sampling);
    for (const line of view.lines) lines.push({ ...line, points: line.points.map(moved) });
    for (const tag of view.tags) tags.push({ ...tag, at: moved(tag.at) });
    if (view.caption)
      captions.push({ text: view.caption, at: moved([MARGIN, 18]), size: 13, color: COLORS.muted });
  });

  const omission =
    missing.length > 0
      ? `the picture has no room for ${counted(missing.length, "label")}: ${listed(
          missing.map(({ text }) => text),
          6,
        )}`
      : undefined;
  lines.push({
    points: [
      [MARGIN, foot],
      [image.width - MARGIN, foot],
    ],
    color: "#e2e6eb",
    width: 1,
  });
  captions.push({ text: title, at: [MARGIN, foot + 28], size: 17, color: COLORS.ink });
  // The key has no real numbers, so that a search for one finds only the item.
  let x = MARGIN;
  for (const { noun, figures } of kinds) {
    const text = figures[0].text.replace(/\d+/g, "#");
    const key = { text, color: figures[0].color, width: lettering.width(text, TAG.size) + 10 };
    tags.push({ ...key, at: [x + key.width / 2, foot + 52] });
    captions.push({
      text: noun,
      at: [x + key.width + 6, foot + 52 + TAG.drop],
      size: 13,
      color: COLORS.muted,
    });
    x += key.width + lettering.width(noun, 13) + 26;
  }
  if (omission)
    captions.push({ text: omission, at: [x, foot + 52 + TAG.drop], size: 13, color: COLORS.muted });
  return { image, lines, tags, captions, omission };
}
