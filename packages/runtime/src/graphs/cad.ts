import { patchFromRibbons } from "./patch";
import type { Recipe } from "./recipe";

/**
 * A part's edges have tight bends, joints and smooth loops, all of which a ribbon scheme carries into the
 * patch. Of those schemes, only the biharmonic one smooths them away.
 */
const PART_SCHEME = "biharmonic";

/** The stages of one patch run once for each opening, since the ribbons reach them as a list. */
const cad: Recipe<"cad"> = (pipeline, { forBuilt, vertices }) => {
  const scheme = forBuilt ?? pipeline.registry.scheme(PART_SCHEME);
  pipeline.put({ id: "sewing", type: "ribbonflow.sewing" });
  pipeline.put({ id: "openings", type: "ribbonflow.openings" });
  patchFromRibbons(pipeline, { scheme, vertices });
  if (scheme.id === PART_SCHEME)
    pipeline.edit({ kind: "set", node: "blend", setting: "slopes", value: "conformal" });
  pipeline.put({ id: "closure", type: "ribbonflow.closure" });
};

export const cadRecipes = { cad };
