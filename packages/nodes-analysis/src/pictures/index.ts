import { definePlugin } from "@ribbonflow/registry";
import { png } from "./png";
import { sheet } from "./sheet";
import { svg } from "./svg";

export const pictures = definePlugin({
  id: "ribbonflow.pictures",
  api: 1,
  writers: [png, svg],
  nodes: [sheet],
});
