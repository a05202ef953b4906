import type { SchemeStage } from "@ribbonflow/registry";
import { centerNode } from "./center";
import { ribbonPointsNode } from "./ribbon-points";
import { throughNode } from "./through";

export const INTERIOR_NODES = [ribbonPointsNode, centerNode, throughNode];

/** Each joins a default graph, under its type's last name, when one of its settings is given. */
export const INTERIOR_STAGES: readonly SchemeStage[] = INTERIOR_NODES.map(({ type }) => ({
  id: type.replace("ribbonflow.", ""),
  type,
  after: "blend",
  optional: true,
}));
