import { defineNode, setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { cadType, partType } from "@ribbonflow/registry";

export const sewing = defineNode({
  type: "ribbonflow.sewing",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, keep: false }) },
  label: "Sewing",
  category: "CAD",
  help: "Sews a file's loose faces together, takes out those that are to be replaced, and finds the loops of edges that stay open. Closed solids are kept as they are.",
  inputs: { cad: { type: cadType, help: "The STEP file." } },
  outputs: { part: { type: partType, help: "Its faces, their mesh and their open loops." } },
  settings: {
    remove: setting.text({ default: "", help: 'The faces to take out, by number, as in "12,13".' }),
    edges: setting.text({
      default: "",
      help: 'The open edges to use, by number, as in "2,8". If empty, whole loops are filled.',
    }),
    close: setting.boolean({
      default: false,
      help: "Joins the ends of those edges with fair free edges: a bridge, or the lid of a notch.",
    }),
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
    keep: setting.boolean({
      default: true,
      help: "Mends the file itself, with its colours and its assembly. If off, OpenCascade rebuilds the part as one product, and every loop gets a patch.",
    }),
  },
  async compute({ inputs, settings, warn }) {
    if (settings.close && !settings.edges.trim())
      warn("--close joins the edges that --edges picks, and none is picked");
    if (settings.keep) {
      const [{ readBrep }, { openPart }] = await Promise.all([
        import("./part/read-brep"),
        import("./part/open-part"),
      ]);
      return { part: openPart(await readBrep(inputs.cad, settings, warn), settings) };
    }
    if (`${settings.remove}${settings.edges}`.trim())
      throw new InputError(
        "faces can be removed, and edges picked, only in a file that is kept",
        "Set sewing.keep=true.",
      );
    const { readPart } = await import("./kernel/read-part");
    return { part: await readPart(inputs.cad, settings, warn) };
  },
});
