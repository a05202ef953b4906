import {
  cageType,
  DEFAULT_SCHEME,
  defineInput,
  defineRecipe,
  GUESS_SETTINGS,
  type Tuning,
} from "@ribbonflow/registry";
import { putModel } from "../patchwork/model-group";
import { cageNode } from "./cage-node";
import { isDirectlyFillable } from "./direct-holes";
import { HalfEdges } from "./half-edges";
import { repairCage } from "./repair";
import { subdivisionNode } from "./subdivision";

const DIRECT_SCHEME = "blending-bezier";

export const cageInput = defineInput({ kind: "cage", type: cageType, settings: GUESS_SETTINGS });

export const cageRecipe = defineRecipe({
  content: "cage",
  async schemes({ set, content }) {
    if (String(set["design.direct"]) !== "true") return [DEFAULT_SCHEME];
    const cage = new HalfEdges(repairCage(await content(), () => {}));
    return [cage.faces.some((_, face) => isDirectlyFillable(cage, face)) ? DIRECT_SCHEME : DEFAULT_SCHEME];
  },
  build(pipeline, order) {
    pipeline.put({ id: "cage", type: cageNode.type });
    pipeline.put({ id: "design", type: subdivisionNode.type });
    putModel(pipeline, order, true);
  },
});

export const subdivisionTuning: Tuning = {
  type: subdivisionNode.type,
  follows: ({ id }) => ({ direct: id === DIRECT_SCHEME }),
  // The ribbons of a cap reach along the whole of their neighbours.
  asks: () => ({ "parameterization.harmonic": { ramp: "side" } }),
};
