import { definePlugin, defineRecipe, FAIR_SCHEME, FLAG, type Assignments } from "@ribbonflow/registry";
import { curvesRecipe } from "../fence/recipe";
import { bandNode } from "./band-node";
import { closingNode } from "./closing-node";

/** Whether the user has given this flag, or any setting of this node. */
const asksFor = (set: Assignments, flag: string, node: string): boolean =>
  Object.keys(set).some((address) => address === `${FLAG}.${flag}` || address.startsWith(`${node}.`));

const bandRecipe = defineRecipe({
  content: "curves",
  takes: async ({ set }) => asksFor(set, "loops", "band"),
  schemes: () => [FAIR_SCHEME],
  build(pipeline, { set, vertices }) {
    if (asksFor(set, "close", "closing")) pipeline.put({ id: "closing", type: closingNode.type });
    pipeline.put({ id: "band", type: bandNode.type });
    pipeline.put({ id: "ribbons", type: "ribbonflow.ribbons" });
    pipeline.putPatch(vertices);
  },
});

const closingRecipe = defineRecipe({
  ...curvesRecipe,
  takes: async ({ set }) => asksFor(set, "close", "closing"),
  build(pipeline, order) {
    pipeline.put({ id: "closing", type: closingNode.type });
    curvesRecipe.build(pipeline, order);
  },
});

export const bridges = definePlugin({
  id: "ribbonflow.bridges",
  api: 1,
  nodes: [bandNode, closingNode],
  recipes: [bandRecipe, closingRecipe],
});
