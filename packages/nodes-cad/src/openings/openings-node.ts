import { defineNode, setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { chosenLoops, looseRibbonsType, openingType, partType, type Part } from "@ribbonflow/registry";
import type { Asked } from "./runs";

const EDGES_HINT = 'Write edge numbers with their continuity, as in "3:G0,5:G2". The report lists the edges.';

function continuityByEdge(text: string, { loops }: Part): Map<number, Asked> {
  const count = loops.flat().length;
  const entries = text.replace(/\s/g, "").split(",").filter(Boolean);
  return new Map(
    entries.map((entry) => {
      const [, edge, level] = /^(\d+)[:=]G([012])$/i.exec(entry) ?? [];
      if (!edge) throw new InputError(`"${entry}" is not an edge with a continuity`, EDGES_HINT);
      if (Number(edge) < 1 || Number(edge) > count)
        throw new InputError(`there is no open edge ${edge}: the part has ${count}`, EDGES_HINT);
      return [Number(edge), `G${level}` as Asked];
    }),
  );
}

export const openings = defineNode({
  type: "ribbonflow.openings",
  label: "Openings",
  category: "CAD",
  help: "Chooses the open loops to fill, merges their smooth edges into sides, and fits ribbons to the neighbouring faces.",
  inputs: { part: { type: partType, help: "The sewn faces." } },
  outputs: {
    ribbons: { type: looseRibbonsType, list: true, help: "The boundary of each patch." },
    openings: { type: openingType, list: true, help: "Each patch's loops, and what its sides are held to." },
  },
  settings: {
    loops: setting.text({
      default: "all",
      help: 'The loops to fill, by number, longest first: "all", or a list such as "1,3". In "1+2", loop 2 is a hole in the patch of loop 1.',
    }),
    continuity: setting.choice({
      default: "auto",
      options: ["auto", "G0", "G1", "G2"],
      help: "With the neighbouring faces. auto is G1, but G0 on a side that ends in a steep crease.",
    }),
    edges: setting.text({ default: "", help: 'The continuity of single edges, as in "3:G0,5:G2".' }),
    width: setting.number({
      default: 1,
      min: 0.1,
      max: 3,
      help: "Scales the width of the ribbons. The scheme fair and conformal slopes ignore it, and have blend.fullness instead.",
    }),
    tolerance: setting.number({
      default: 1e-6,
      min: 1e-9,
      max: 1e-2,
      unit: "of the diagonal",
      help: "How far the ribbons may lie from the edges.",
    }),
    angle: setting.number({
      default: 0.01,
      min: 1e-4,
      max: 5,
      unit: "°",
      help: "How far the ribbons' tangent planes may differ from the faces'.",
    }),
  },
  async compute({ inputs: { part }, settings, warn }) {
    if (part.loops.length === 0)
      throw new InputError(
        "the part is already closed: every edge lies between two faces",
        "Delete the faces to be replaced in your CAD program, and export it again.",
      );
    const chosen = chosenLoops(settings.loops, part.loops.length);
    if (chosen.length === 0)
      throw new InputError(
        "no loop is chosen",
        'Click a loop in the editor, or set openings.loops to "all".',
      );
    const byEdge = continuityByEdge(settings.edges, part);
    const askedOf = (edge: number): Asked => byEdge.get(edge) ?? settings.continuity;
    const { openPatch } = await import("./open-patch");
    const patches = chosen.map((loops) => openPatch(part, loops, { ...settings, askedOf }, warn));
    return {
      ribbons: patches.map(({ ribbons }) => ribbons),
      openings: patches.map(({ opening }) => opening),
    };
  },
});
