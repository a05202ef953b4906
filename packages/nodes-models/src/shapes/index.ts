import { definePlugin } from "@ribbonflow/registry";
import { boxNode } from "./box";
import { branchNode } from "./branch";
import { polygonNode } from "./polygon";

export const shapes = definePlugin({
  id: "ribbonflow.shapes",
  api: 1,
  nodes: [polygonNode, branchNode, boxNode],
});
