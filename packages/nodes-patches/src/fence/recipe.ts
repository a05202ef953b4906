import { setting } from "@ribbonflow/engine";
import {
  curvesType,
  DEFAULT_SCHEME,
  defineInput,
  defineRecipe,
  FAIR_SCHEME,
  fittedSides,
  FREE_CURVES,
  WITH_FREE_CURVES,
  type Tuning,
} from "@ribbonflow/registry";
import { siftCurves } from "../guides/free-curves";

const FENCE = "ribbonflow.fence";

export const curvesInput = defineInput({
  kind: "curves",
  type: curvesType,
  // Version 1 had neither rule, and graphs that were saved with it keep their curves.
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, straights: false, weights: false }) },
  settings: {
    straights: setting.boolean({
      default: true,
      help: "Keep the long straight runs of a polyline straight. Otherwise one spline runs from corner to corner.",
    }),
    weights: setting.boolean({ default: true, help: "Use the weights of rational curves." }),
  },
  async sift({ content, set }) {
    const { rest, guides } = siftCurves(await content(), String(set[`${FREE_CURVES}.floating`]) !== "false");
    return { content: rest, implies: guides.length > 0 ? WITH_FREE_CURVES : {} };
  },
});

/** For curves that bound one patch. */
export const curvesRecipe = defineRecipe({
  content: "curves",
  schemes: () => [FAIR_SCHEME, DEFAULT_SCHEME],
  build(pipeline, { vertices }) {
    pipeline.put({ id: "fence", type: FENCE });
    pipeline.put({ id: "ribbons", type: "ribbonflow.ribbons" });
    pipeline.putPatch(vertices);
  },
});

export const fenceTuning: Tuning = {
  type: FENCE,
  // A scheme that reads only the tangent planes gets the fairest.
  follows: ({ intrinsic, accepts }) => ({ planes: intrinsic ? "fair" : "auto", shortEnds: accepts.splines }),
  asks: fittedSides,
  needsRibbons: (name) => ["fullness", "handles", "displacements", "room", "shortEnds"].includes(name),
};
