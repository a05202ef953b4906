import { defineNode, setting } from "@ribbonflow/engine";
import { cadType, partType } from "@ribbonflow/registry";

export const sewing = defineNode({
  type: "ribbonflow.sewing",
  label: "Sewing",
  category: "CAD",
  help: "Sews a file's loose faces together, and finds the loops of edges that stay open. Closed solids are kept as they are.",
  inputs: { cad: { type: cadType, help: "The STEP file." } },
  outputs: { part: { type: partType, help: "Its faces, their mesh and their open loops." } },
  settings: {
    tolerance: setting.number({
      default: 5e-5,
      min: 1e-9,
      max: 0.02,
      unit: "of the diagonal",
      help: "Edges this near are joined. Raise it if slits between faces show up as loops.",
    }),
    deflection: setting.number({
      default: 3e-4,
      min: 1e-5,
      max: 0.02,
      unit: "of the diagonal",
      help: "How far the mesh of the original faces may lie from them. It does not affect STEP output.",
    }),
  },
  async compute({ inputs, settings, warn }) {
    const { readPart } = await import("./kernel/read-part");
    return { part: await readPart(inputs.cad, settings, warn) };
  },
});
