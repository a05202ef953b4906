// `inspect`'s picture: an inventory's items with their numbers, from as many sides as it takes to show them all.
import { GraphError } from "@ribbonflow/engine";
import type { Inventory } from "@ribbonflow/registry";
import { Lettering } from "../pictures/lettering";
import { pageOf, type Page } from "./page";
import { pngOf } from "./png";
import { svgOf } from "./svg";

const ENCODERS: Record<string, (page: Page, lettering: Lettering) => Promise<Uint8Array>> = {
  ".png": pngOf,
  ".svg": svgOf,
};

function encoderFor(path: string): (typeof ENCODERS)[string] {
  const extension = Object.keys(ENCODERS).find((ending) => path.toLowerCase().endsWith(ending));
  if (extension) return ENCODERS[extension];
  throw new GraphError(
    `${path}: a numbered picture is a PNG or an SVG file`,
    "End its name with .png or .svg.",
  );
}

export const checkPicturePath = (path: string): void => void encoderFor(path);

/** The bytes for each path, and what says that some labels found no room. */
export async function drawInventory(
  inventory: Inventory,
  title: string,
  paths: readonly string[],
): Promise<{ files: { path: string; bytes: Uint8Array }[]; warnings: readonly string[] }> {
  const lettering = await Lettering.load();
  const page = pageOf(inventory, title, lettering);
  const files = await Promise.all(
    paths.map(async (path) => ({ path, bytes: await encoderFor(path)(page, lettering) })),
  );
  return { files, warnings: page.omission ? [page.omission] : [] };
}
