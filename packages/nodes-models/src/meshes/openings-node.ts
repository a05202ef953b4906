import { defineNode, definePortType, setting } from "@ribbonflow/engine";
import { counted, InputError } from "@ribbonflow/geometry";
import { layoutOf, type Continuity } from "@ribbonflow/geometry/ribbons";
import { layoutType, openingType, partType, ribbonsType, type Opening } from "@ribbonflow/registry";
import { chooseLoops, noteOn } from "./choice";
import { tellsCurvature, wantsLid } from "./readings";
import { rimRibbon } from "./rim-ribbon";
import { asMesh } from "./rims-node";
import type { Corner, Rim } from "./rims";

export interface Hole extends Opening {
  /** Those of each loop. */
  readonly corners: readonly (readonly Corner[])[];
  readonly continuity: Continuity;
}

export function asHole(opening: Opening): Hole {
  if ("corners" in opening) return opening as Hole;
  throw new InputError("the opening is no hole of a triangle mesh", "Wire it from the node Holes.");
}

export const notesType = definePortType<readonly string[]>({
  id: "notes",
  describe: ({ length }) => counted(length, "note"),
});

function holeOf(loops: readonly number[], rims: readonly Rim[], asked: string): Hole {
  const own = loops.map((loop) => rims[loop - 1]);
  const guess = (): Continuity => (wantsLid(own) ? 0 : tellsCurvature(own) ? 2 : 1);
  const continuity = asked === "auto" ? guess() : (Number(asked[1]) as Continuity);
  const corners = own.map((rim) => rim.corners);
  return {
    loops,
    replaces: [],
    made: continuity > 0 ? "patch" : "lid",
    note: "",
    sides: [],
    creases: [],
    corners,
    continuity,
  };
}

export const meshOpeningsNode = defineNode({
  type: "ribbonflow.mesh-openings",
  label: "Holes",
  category: "Meshes",
  help: "Chooses the holes of a mesh to fill, joins islands to them, and makes ribbons that continue the mesh.",
  inputs: { part: { type: partType, help: "A mesh and its open loops." } },
  outputs: {
    ribbons: { type: ribbonsType, list: true, help: "The boundary of each patch." },
    layout: { type: layoutType, list: true, help: "Their degrees and knots." },
    openings: { type: openingType, list: true, help: "The loops of each patch." },
    notes: { type: notesType, help: "What was chosen, for the report." },
  },
  settings: {
    loops: setting.text({
      default: "auto",
      help: 'The loops to fill, by number, longest first, as in "1,3". In "1+2", both bound one patch. A hole brings the islands that are not named. "all" fills each loop by itself; "auto" joins rims that face each other, and leaves the outer rim of a sheet open; after a list, it does so with the rest.',
    }),
    continuity: setting.choice({
      default: "auto",
      options: ["auto", "G0", "G1", "G2"],
      help: "With the mesh. G0 is a lid, flat if its rim is. auto is G2 where the mesh is clean enough to tell its curvature, else G1, and a lid where straight walls end or the mesh flares out.",
    }),
    largest: setting.number({
      default: 0,
      min: 0,
      unit: "of the file's lengths",
      help: "Wider holes stay open, unless they are named by number. 0 sets no limit.",
    }),
  },
  compute({ inputs, settings, warn }) {
    const { rims } = asMesh(inputs.part);
    const { chosen, notes } = chooseLoops(rims, settings.loops, settings.largest);
    const holes = chosen.map((loops) => holeOf(loops, rims, settings.continuity));
    const lids = holes.filter(({ continuity }) => continuity === 0 && settings.continuity === "auto");
    notes.push(
      ...noteOn(
        lids.map(({ loops }) => loops),
        () =>
          "a lid, since the rim is flat, ends straight walls or flares out. For a dome, add --continuity G1.",
      ),
    );
    if (holes.length === 0)
      warn(
        rims.length === 0
          ? "the mesh has no holes, so it stays as it is"
          : `no hole is filled, so the mesh stays as it is. It has ${counted(rims.length, "open loop")}, which --loops can choose.`,
      );
    const ribbons = holes.map(({ corners, continuity }) => ({
      loops: corners.map((loop) => [rimRibbon(loop, continuity)]),
    }));
    return { ribbons, layout: ribbons.map(layoutOf), openings: holes, notes };
  },
});
