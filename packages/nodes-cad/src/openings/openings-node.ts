import { defineNode, setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import {
  chosenLoops,
  curvesType,
  looseRibbonsType,
  openingType,
  parseLoops,
  partType,
  type Part,
} from "@ribbonflow/registry";
import type { FilePart } from "../part/open-part";
import type { Asked } from "./runs";

const EDGES_HINT = 'Write edge numbers with their continuity, as in "3:G0,5:G2". The report lists the edges.';

function continuityByEdge(text: string, { loops }: Part): Map<number, Asked> {
  const count = new Set(loops.flat().map(({ number }) => number)).size;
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
  help: "Finds the loops of each missing face, and its exact surface. Where there is none, it fits ribbons to the neighbouring faces.",
  inputs: {
    part: { type: partType, help: "The sewn faces." },
    guides: {
      type: curvesType,
      optional: true,
      help: "An opening with one of these over it gets a patch, even where an exact face fits.",
    },
  },
  outputs: {
    ribbons: { type: looseRibbonsType, list: true, help: "The boundary of each patch." },
    openings: {
      type: openingType,
      list: true,
      help: "The loops of each new face, and its surface or what its sides are held to.",
    },
  },
  settings: {
    loops: setting.text({
      default: "auto",
      help: 'The loops to fill, by number, longest first, as in "1,3". In "1+2", both bound one face. "all" fills each by itself; "auto" joins those that belong together, and leaves the outer rim of a sheet open; after a list, it does so with the rest.',
    }),
    continuity: setting.choice({
      default: "auto",
      options: ["auto", "G0", "G1", "G2"],
      help: "With the neighbouring faces. auto takes any exact face; for a patch it is G1, but G0 at walls and steep creases.",
    }),
    edges: setting.text({ default: "", help: 'The continuity of single edges, as in "3:G0,5:G2".' }),
    exact: setting.boolean({
      default: false,
      help: "Takes a neighbour's surface, an analytic one or a swept edge where one fits, in place of a patch. It follows the scheme: on with fair, and off with the others.",
    }),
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
  async compute({ inputs: { part, guides }, settings, ...task }) {
    if (part.isMesh) throw new InputError("the part is a triangle mesh", "Use the node Holes for it.");
    if (part.loops.length === 0)
      throw new InputError(
        "the part is already closed: every edge lies between two faces",
        "Take out the faces to be replaced with --remove; `ribbonflow inspect` lists their numbers.",
      );
    const chosen = chosenLoops(settings.loops, part.loops.length);
    if (chosen.length === 0)
      throw new InputError(
        "no loop is chosen",
        'Click a loop in the editor, or set openings.loops to "auto".',
      );
    const byEdge = continuityByEdge(settings.edges, part);
    const askedOf = (edge: number): Asked => byEdge.get(edge) ?? settings.continuity;
    if (part.brep === undefined) {
      const { fileOpenings } = await import("./file-openings");
      return fileOpenings(
        part as FilePart,
        parseLoops(settings.loops, part.loops.length),
        guides,
        { ...settings, askedOf },
        task,
      );
    }
    const { openPatch } = await import("./open-patch");
    const patches = chosen.map((loops) => openPatch(part, loops, { ...settings, askedOf }, task.warn));
    return {
      ribbons: patches.map(({ ribbons }) => ribbons),
      openings: patches.map(({ opening }) => opening),
    };
  },
});
