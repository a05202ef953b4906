import { defineNode } from "@ribbonflow/engine";
import { memoize } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { mirrorOf } from "@ribbonflow/geometry/ribbons";
import { cageType } from "@ribbonflow/registry";
import { mover, movesSetting } from "../moves";
import { withRest } from "../patchwork/rest";
import { repairCage } from "./repair";

/** Once for each cage, so that all moves of its points start from the very same one. */
const repaired = memoize((given: PolygonMesh) => {
  const warnings: string[] = [];
  return { cage: repairCage(given, (warning) => warnings.push(warning)), warnings };
});

export const cageNode = defineNode({
  type: "ribbonflow.cage",
  label: "Cage",
  category: "Models",
  help: "Repairs a cage where there is only one way to, and holds the moves of its points.",
  inputs: { cage: { type: cageType, help: "As the file gives it." } },
  outputs: { cage: { type: cageType, help: "An oriented manifold, with its points moved." } },
  settings: { displacements: movesSetting("index from 0") },
  compute({ inputs, settings: { displacements }, warn }) {
    const { cage, warnings } = repaired(inputs.cage);
    warnings.forEach((warning) => warn(warning));
    const move = mover({ ...cageType.net(cage), ...mirrorOf(inputs.cage) }, displacements, warn);
    const points = cage.points.map((point, i) => move(point, `${i}`));
    return { cage: withRest({ ...cage, points }, cage, displacements) };
  },
});
