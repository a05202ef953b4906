import { definePlugin } from "@ribbonflow/registry";
import { boundaryInventory } from "./boundary";
import { partInventory } from "./part";

/** A part's graph has ribbons too, so the part is asked first. */
export const inventories = definePlugin({
  id: "ribbonflow.inventories",
  api: 1,
  inspectors: [partInventory, boundaryInventory],
});
