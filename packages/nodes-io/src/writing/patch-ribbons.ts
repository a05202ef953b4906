import { GraphError, setting, type NodeContext } from "@ribbonflow/engine";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { somePatches } from "@ribbonflow/registry";
import type { SURFACE_INPUT } from "./surface-input";

export const PATCH_SETTING = {
  patch: setting.integer({
    default: 0,
    min: 0,
    help: "In a model, the patch whose ribbons are written, from 0.",
  }),
};

/** The ribbons that a ribbon file gets: those of one patch, ordered, oriented and edited. */
export function patchRibbons({
  inputs,
  settings,
  warn,
}: NodeContext<typeof SURFACE_INPUT, typeof PATCH_SETTING>): Ribbons {
  const patches = somePatches(inputs.surface);
  const ribbons = patches[settings.patch]?.ribbons;
  if (!ribbons)
    throw new GraphError(`there is no patch=${settings.patch}`, `Choose from 0 to ${patches.length - 1}.`);
  if (patches.length > 1)
    warn(`a ribbon file holds one patch: this is patch=${settings.patch}, of ${patches.length}`);
  if (ribbons.interior?.points.length)
    warn("a ribbon file holds no interior control net: save the graph to keep it");
  const { departure } = patches[settings.patch];
  if (departure && departure.moved !== "whole")
    warn(`a ribbon file does not hold what ${departure.by} moved: save the graph to keep it`);
  return ribbons;
}
