import { defineNode, setting } from "@ribbonflow/engine";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { cageType } from "@ribbonflow/registry";
import { groupBy } from "@ribbonflow/geometry";
import {
  evenStretches,
  patchworkType,
  type Edge,
  type Hole,
  type Patchwork,
  type Region,
  type Stretch,
} from "../patchwork/patchwork";
import { planningRest } from "../patchwork/rest";
import { capOutline, capRibbons, capSides } from "./caps";
import type { Corners } from "./catmull-clark";
import { bentSpline, bentStencils, directOutline, directRibbons, isDirectlyFillable } from "./direct-holes";
import { HalfEdges } from "./half-edges";
import { isolate, type Refinement } from "./isolation";
import { growRectangle, rectangleSides, rectangleSpline } from "./rectangles";
import { repairCage } from "./repair";

type Paths = readonly (readonly number[])[];

/** Turns paths of half-edges into sides, and collects the edges that they use. */
class Sewing {
  readonly edges: Edge[] = [];
  private readonly numbers = new Map<number, number>();

  constructor(private readonly mesh: HalfEdges) {}

  sides(paths: Paths): Stretch[][] {
    return paths.map((path) => evenStretches(path.map((h) => this.use(h))));
  }

  private use(h: number): Omit<Stretch, "end"> {
    const { mesh, numbers, edges } = this;
    const lead = mesh.edgeOf(h);
    if (!numbers.has(lead))
      numbers.set(lead, edges.push({ from: mesh.origin[lead], to: mesh.target(lead), continuity: 2 }) - 1);
    return { edge: numbers.get(lead)!, reversed: lead !== h };
  }
}

/** Splines over the given quads: as few as cover each face of the cage, so that an edit changes few. */
function regionsOver(
  quads: readonly number[],
  { mesh, parents, directSides }: Refinement,
  sewing: Sewing,
): Region[] {
  const bent = new Map(directSides.flat().flatMap((path) => bentStencils(mesh, path)));
  const regions: Region[] = [];
  for (const [parent, own] of groupBy(quads, (quad) => parents[quad])) {
    const name = `a regular region of face ${parent + 1}`;
    const free = new Set(own.filter((quad) => !mesh.around(quad).some((h) => bent.has(h))));
    for (const quad of own.filter((quad) => !free.has(quad))) {
      const sides = sewing.sides(mesh.around(quad).map((h) => [h]));
      regions.push({ name, sides, spline: bentSpline(mesh, quad, bent) });
    }
    for (const seed of free) {
      const rectangle = growRectangle(mesh, seed, free);
      const sides = sewing.sides(rectangleSides(mesh, rectangle));
      regions.push({ name, sides, spline: rectangleSpline(mesh, rectangle) });
    }
  }
  return regions;
}

interface Options {
  readonly levels: number;
  readonly corners: Corners;
  readonly direct: boolean;
}

/** The Catmull–Clark surface of a repaired cage, as exact regions and the holes between them. */
export function subdivisionPatchwork(cage: HalfEdges, options: Options): Patchwork {
  const direct = cage.faces.flatMap((_, face) =>
    options.direct && isDirectlyFillable(cage, face) ? [face] : [],
  );
  const refinement = isolate(cage, options.corners, direct, options.levels);
  const { mesh, levels, parents, extraordinary, directSides } = refinement;
  const sewing = new Sewing(mesh);
  const caps = extraordinary.map((vertex): Hole => ({
    name: `the cap ${vertex < cage.points.length ? `at vertex ${vertex + 1}` : `in face ${vertex - cage.points.length + 1}`}`,
    sides: sewing.sides(capSides(mesh, vertex)),
    ribbons: capRibbons(mesh, vertex),
    outline: capOutline(mesh.fans[vertex].length, mesh.isOnBoundary(vertex)),
  }));
  const holes = directSides.map((paths, i): Hole => ({
    name: `the hole of face ${direct[i] + 1}`,
    sides: sewing.sides(paths),
    ribbons: directRibbons(mesh, paths),
    outline: directOutline(paths.length),
  }));
  const capped = new Set(extraordinary.flatMap((vertex) => mesh.fans[vertex].map((h) => mesh.face[h])));
  const filled = new Set(direct);
  const quads = parents.flatMap((parent, quad) => (capped.has(quad) || filled.has(parent) ? [] : [quad]));
  const regions = regionsOver(quads, refinement, sewing);
  return {
    edges: sewing.edges,
    pieces: [...caps, ...holes, ...regions],
    kind: "cage",
    details: { levels, caps: caps.length, directHoles: holes.length, regions: regions.length },
  };
}

const plan = planningRest((cage: PolygonMesh, options: Options, { warn }) =>
  subdivisionPatchwork(new HalfEdges(repairCage(cage, warn)), options),
);

export const cornersSetting = setting.choice({
  options: ["smooth", "sharp"],
  default: "smooth",
  help: "Whether an open boundary rounds off a vertex that has only one face, or passes through it.",
});

export const subdivisionNode = defineNode({
  type: "ribbonflow.subdivision",
  label: "Subdivision",
  category: "Models",
  help: "Divides a cage's Catmull–Clark surface into exact bicubic regions, and a G2 cap at each extraordinary vertex.",
  inputs: { cage: { type: cageType, help: "Quads, triangles and n-gons, open or closed." } },
  outputs: { patchwork: { type: patchworkType, help: "The regions, and the caps' three-row ribbons." } },
  settings: {
    levels: setting.integer({
      default: 0,
      min: 0,
      max: 6,
      help: "The least number of subdivision steps. More are taken as needed; each further one halves the caps.",
    }),
    corners: cornersSetting,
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
