import { GraphError } from "@ribbonflow/engine";
import {
  defineInput,
  definePlugin,
  defineRecipe,
  FAIR_SCHEME,
  GUESS_SETTINGS,
  meshFileType,
} from "@ribbonflow/registry";
import { meshInventory } from "./inventory";
import { membraneNode } from "./membrane-node";
import { meshOpeningsNode } from "./openings-node";
import { rimsNode } from "./rims-node";
import { meshWeldNode } from "./weld-node";

/** The Patch runs once for each hole, since the ribbons reach it as a list. */
const recipe = defineRecipe({
  content: "mesh",
  schemes: () => [FAIR_SCHEME],
  build(pipeline, { vertices }) {
    pipeline.put({ id: "rims", type: rimsNode.type });
    pipeline.put({ id: "openings", type: meshOpeningsNode.type });
    pipeline.putPatch(vertices, FAIR_SCHEME);
    pipeline.put({ id: "weld", type: meshWeldNode.type });
  },
});

export const meshes = definePlugin({
  id: "ribbonflow.meshes",
  api: 1,
  nodes: [rimsNode, meshOpeningsNode, membraneNode, meshWeldNode],
  inputs: [
    defineInput({ kind: "mesh", type: meshFileType, nouns: ["mesh", "triangles"], settings: GUESS_SETTINGS }),
  ],
  recipes: [recipe],
  inspectors: [meshInventory],
  tunings: [
    {
      type: meshOpeningsNode.type,
      swaps: { domain: undefined, edits: undefined, mesh: membraneNode.type },
      asks({ id, intrinsic }) {
        if (intrinsic) return {};
        throw new GraphError(
          `the scheme ${id} cannot fill the holes of a mesh: it would carry their jagged rims into the patch`,
          `Use ${FAIR_SCHEME}.`,
        );
      },
    },
  ],
});
