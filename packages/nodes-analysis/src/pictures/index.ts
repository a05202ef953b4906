import { definePlugin } from "@ribbonflow/registry";
import { png } from "./png";
import { sheet } from "./sheet";
import { svg } from "./svg";

const showsWeights = (name: string, value: unknown): boolean =>
  name === "show" && (value === "blend" || value === "deficiency");

export const pictures = definePlugin({
  id: "ribbonflow.pictures",
  api: 1,
  writers: [png, svg],
  nodes: [sheet],
  tunings: [
    { type: "write.png", needsRibbons: (name, value) => name === "point" || showsWeights(name, value) },
    { type: "write.svg", needsRibbons: (name) => name === "side" },
  ],
});
