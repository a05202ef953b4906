import { definePlugin, fittedSides, type Plugin } from "@ribbonflow/registry";
import { cageNode } from "./cage/cage-node";
import { cageInventory } from "./cage/inventory";
import { polyhedronNode } from "./cage/polyhedron";
import { cageInput, cageRecipe, polyhedronTuning, subdivisionTuning } from "./cage/recipe";
import { subdivisionNode } from "./cage/subdivision";
import { meshes } from "./meshes";
import { mirror } from "./mirror";
import { fencesNode } from "./network/fences";
import { networkInventory } from "./network/inventory";
import { ironNode } from "./network/iron-node";
import { networkEditsNode, networkNode } from "./network/network-nodes";
import { networkRecipe } from "./network/recipe";
import { holesNode } from "./patchwork/holes";
import { facesTuning } from "./patchwork/model-group";
import { regionsNode, splinePatchNode } from "./patchwork/regions";
import { samplesNode } from "./patchwork/sampling";
import { concatenateNode, weldNode } from "./patchwork/weld-nodes";
import { shapes } from "./shapes";

const models = definePlugin({
  id: "ribbonflow.models",
  api: 1,
  nodes: [
    networkNode,
    networkEditsNode,
    fencesNode,
    ironNode,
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
  inputs: [cageInput],
  recipes: [networkRecipe, cageRecipe],
  inspectors: [cageInventory, networkInventory],
  tunings: [subdivisionTuning, facesTuning, { type: fencesNode.type, asks: fittedSides }, polyhedronTuning],
});

export const plugins: readonly Plugin[] = [models, meshes, shapes, mirror];
