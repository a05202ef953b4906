import { definePlugin } from "@ribbonflow/registry";
import { freeCurvesNode, guideFileNode, guideSharesNode, guidesNode } from "./nodes";

export const guides = definePlugin({
  id: "ribbonflow.guides",
  api: 1,
  nodes: [freeCurvesNode, guideFileNode, guidesNode, guideSharesNode],
});
