import { patchFromRibbons } from "./patch";
import type { Recipe } from "./recipe";

/** The stages of one patch run once for each opening, since the ribbons reach them as a list. */
const cad: Recipe<"cad"> = (pipeline, order) => {
  pipeline.put({ id: "sewing", type: "ribbonflow.sewing" });
  pipeline.put({ id: "openings", type: "ribbonflow.openings" });
  patchFromRibbons(pipeline, order);
  pipeline.put({ id: "closure", type: "ribbonflow.closure" });
};

export const cadRecipes = { cad };
