import { defineNode, setting } from "@ribbonflow/engine";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { cageType } from "@ribbonflow/registry";
import { patchworkType, type Patchwork } from "../patchwork/patchwork";
import { planningRest } from "../patchwork/rest";
import { bentStencils, directOutline, directRibbons, isDirectlyFillable } from "./direct-holes";
import type { HalfEdges } from "./half-edges";
import { isolate } from "./isolation";
import { nextLevel, type Level } from "./levels";
import { coverLevel, stepsAlong, type Cover, type Draft } from "./pieces";
import { repairCage } from "./repair";
import { Sewing } from "./sewing";
import { sharpened, type Corners } from "./sharpness";

interface Options extends Pick<Cover, "caps" | "fullness"> {
  readonly levels: number;
  readonly corners: Corners;
  readonly direct: boolean;
}

/** The Catmull–Clark surface of a repaired cage, as exact regions and the caps and holes between them. */
function subdivisionPatchwork(cage: HalfEdges, options: Options): Patchwork {
  const direct = cage.faces.flatMap((_, face) =>
    options.direct && isDirectlyFillable(cage, face) ? [face] : [],
  );
  const { mesh, levels, parents, directSides } = isolate(cage, direct, options.levels);
  const filled = new Set(direct);
  const quads = parents.flatMap((parent, quad) => (filled.has(parent) ? [] : [quad]));
  let level: Level = { mesh, steps: levels, quads, parents, junctions: [...mesh.points.keys()] };
  const holes = directSides.map((paths, i): Draft => ({
    piece: {
      name: `the hole of face ${direct[i] + 1}`,
      ribbons: directRibbons(mesh, paths),
      outline: directOutline(paths.length),
    },
    sides: stepsAlong(level, paths),
  }));
  const sewing = new Sewing(mesh.points.length);
  const cover = { ...options, sewing, pointCount: cage.points.length };
  const covers = [
    coverLevel(level, cover, new Map(directSides.flat().flatMap((path) => bentStencils(mesh, path)))),
  ];
  for (let { left } = covers[0]; left.length > 0; { left } = covers.at(-1)!) {
    level = nextLevel(level, left, sewing);
    covers.push(coverLevel(level, cover));
  }
  const [caps, regions] = [covers.flatMap(({ caps }) => caps), covers.flatMap(({ regions }) => regions)];
  return {
    pieces: [...caps, ...holes, ...regions].map(({ piece, sides }) => ({
      ...piece,
      sides: sides.map((steps) => sewing.side(steps)),
    })),
    edges: sewing.edges,
    kind: "cage",
    details: { levels, caps: caps.length, directHoles: holes.length, regions: regions.length },
  };
}

const plan = planningRest((cage: PolygonMesh, options: Options, { warn }) =>
  subdivisionPatchwork(sharpened(repairCage(cage, warn), options.corners), options),
);

export const cornersSetting = setting.choice({
  options: ["smooth", "sharp"],
  default: "smooth",
  help: "Whether an open boundary rounds off a vertex that has only one face, or passes through it.",
});

export const subdivisionNode = defineNode({
  type: "ribbonflow.subdivision",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, caps: "scheme", fullness: true }) },
  label: "Subdivision",
  category: "Models",
  help: "Divides a cage's Catmull–Clark surface into exact bicubic regions, and a G2 cap at each extraordinary vertex.",
  inputs: { cage: { type: cageType, help: "Quads, triangles and n-gons, open or closed." } },
  outputs: { patchwork: { type: patchworkType, help: "The regions and the caps." } },
  settings: {
    levels: setting.integer({
      default: 0,
      min: 0,
      max: 6,
      help: "The least number of subdivision steps. More are taken as needed; each further one halves the caps.",
    }),
    corners: cornersSetting,
    caps: setting.choice({
      options: ["limit", "scheme"],
      default: "limit",
      help:
        "limit: each inner cap is the limit surface with a fair G2 middle, through the limit point. " +
        "scheme: the Patch's scheme fills it from its ribbons, as it does the caps on boundaries and creases.",
    }),
    fullness: setting.boolean({
      default: true,
      help: "Lengthen the third row of the ribbons of a cap that a scheme fills, which rounds its middle. The paper does not.",
    }),
    direct: setting.boolean({
      default: false,
      help: "Leave an n-sided face whose corners all have valence 4 as one hole with Bézier sides, for blending-bezier to fill.",
    }),
  },
  compute(context) {
    const { inputs, settings, warn } = context;
    const patchwork = plan(inputs.cage, settings, context);
    if (settings.direct && patchwork.details.directHoles === 0)
      warn("no face can be filled directly: that takes a triangle or n-gon with four edges at every corner");
    return { patchwork };
  },
});
