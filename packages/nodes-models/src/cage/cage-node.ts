import { defineNode } from "@ribbonflow/engine";
import { cageType } from "@ribbonflow/registry";
import { mover, movesSetting } from "../moves";
import { repairCage } from "./repair";

export const cageNode = defineNode({
  type: "ribbonflow.cage",
  label: "Cage",
  category: "Models",
  help: "Repairs a cage where there is only one way to, and holds the moves of its points.",
  inputs: { cage: { type: cageType, help: "As the file gives it." } },
  outputs: { cage: { type: cageType, help: "An oriented manifold, with its points moved." } },
  settings: { displacements: movesSetting("index from 0") },
  compute({ inputs, settings: { displacements }, warn }) {
    const cage = repairCage(inputs.cage, warn);
    const move = mover(cageType.net(cage), displacements, warn);
    return { cage: { ...cage, points: cage.points.map((point, i) => move(point, `${i}`)) } };
  },
});
