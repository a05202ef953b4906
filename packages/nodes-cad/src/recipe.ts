import {
  cadType,
  defineInput,
  defineRecipe,
  FAIR_SCHEME,
  WITH_FREE_CURVES,
  type Tuning,
} from "@ribbonflow/registry";
import { closure } from "./closure/closure-node";
import { openings } from "./openings/openings-node";
import { sewing } from "./sewing-node";
import { mayHoldFreeCurves } from "./step/step-file";

/**
 * A part's edges have tight bends, joints and smooth loops, all of which a ribbon scheme carries into the
 * patch. Of those schemes, only the biharmonic one smooths them away.
 */
const RIBBON_SCHEME = "biharmonic";

/** An exact face would ignore these settings. */
const SHAPES_A_PATCH = /^(ribbons|edits|domain|blend)\.(?!type$)/;

export const partInput = defineInput({
  kind: "cad",
  type: cadType,
  nouns: ["CAD part", "CAD faces"],
  sift: async (_, bytes) => ({ implies: bytes && mayHoldFreeCurves(bytes) ? WITH_FREE_CURVES : {} }),
});

/** The Patch runs once for each opening, since the ribbons reach it as a list. */
export const partRecipe = defineRecipe({
  content: "cad",
  schemes: () => [FAIR_SCHEME, RIBBON_SCHEME],
  implies: ({ set }) =>
    Object.keys(set).some((address) => SHAPES_A_PATCH.test(address)) ? { "openings.exact": false } : {},
  build(pipeline, { vertices }) {
    pipeline.put({ id: "sewing", type: sewing.type });
    pipeline.put({ id: "openings", type: openings.type });
    pipeline.put({ id: "ribbons", type: "ribbonflow.ribbons" });
    pipeline.putPatch(vertices);
    pipeline.put({ id: "closure", type: closure.type });
  },
});

export const openingsTuning: Tuning = {
  type: openings.type,
  follows: ({ id }) => ({ exact: id === FAIR_SCHEME }),
  asks: () => ({ [`scheme.${RIBBON_SCHEME}`]: { slopes: "conformal" } }),
  needsRibbons: (name) => name === "width",
};
