import { definePlugin, type Plugin } from "@ribbonflow/registry";
import { cageNode } from "./cage/cage-node";
import { polyhedronNode } from "./cage/polyhedron";
import { subdivisionNode } from "./cage/subdivision";
import { fencesNode } from "./network/fences";
import { networkEditsNode, networkNode } from "./network/network-nodes";
import { holesNode } from "./patchwork/holes";
import { regionsNode, splinePatchNode } from "./patchwork/regions";
import { samplesNode } from "./patchwork/sampling";
import { concatenateNode, weldNode } from "./patchwork/weld-nodes";

const models = definePlugin({
  id: "ribbonflow.models",
  api: 1,
  nodes: [
    networkNode,
    networkEditsNode,
    fencesNode,
    cageNode,
    subdivisionNode,
    polyhedronNode,
    samplesNode,
    holesNode,
    regionsNode,
    splinePatchNode,
    concatenateNode,
    weldNode,
  ],
});

export const plugins: readonly Plugin[] = [models];
