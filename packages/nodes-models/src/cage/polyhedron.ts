import { defineNode, setting, type SettingValues, type Task } from "@ribbonflow/engine";
import { memoize, type Vec3 } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import type { Link } from "@ribbonflow/geometry/networks";
import { bezierKnots } from "@ribbonflow/geometry/splines";
import { cageType } from "@ribbonflow/registry";
import { networkPatchwork } from "../network/fences";
import { faceName, networkType, type Network } from "../network/network";
import { patchworkType, type Edge, type Hole, type Patchwork } from "../patchwork/patchwork";
import { type Moved } from "../patchwork/rest";
import { arcCurves } from "./arc-curves";
import { NONE, type HalfEdges } from "./half-edges";
import { limitCurves, nonPlanarCorners } from "./limit-curves";
import { limitRibbons } from "./limit-ribbons";
import { directOutline } from "./direct-holes";
import { repairCage } from "./repair";
import { ENDLESS, sharpened } from "./sharpness";
import { cornersSetting } from "./subdivision";

/** One cubic cannot follow a tighter rounding than this sharpness gives. */
const SHARPEST = 2;

/** One cubic an edge, and one face for each of the cage's. */
export function polyhedronNetwork(cage: HalfEdges, cubicAlong: (h: number) => readonly Vec3[]): Network {
  const leads = [...cage.origin.keys()].filter((h) => cage.edgeOf(h) === h);
  const links = leads.map((h, source): Link => ({
    curve: { degree: 3, knots: bezierKnots(3), points: cubicAlong(h) },
    from: cage.origin[h],
    to: cage.target(h),
    source,
    crease: cage.isSharp(h) && cage.twin[h] !== NONE,
  }));
  const edges = new Map(leads.map((h, edge) => [h, edge]));
  const faces = cage.faces.map((_, face) =>
    cage.around(face).map((h) => ({ edge: edges.get(cage.edgeOf(h))!, reversed: cage.edgeOf(h) !== h })),
  );
  return { links, faces, details: {} };
}

const settings = {
  corners: cornersSetting,
  curves: setting.choice({
    options: ["limit", "arcs"],
    default: "limit",
    help: "limit: the cubics nearest to the Catmull–Clark surface's own. arcs: circular arcs, which swell where short edges meet long ones, and heed no tags.",
  }),
};

interface Design {
  readonly network: Network;
  readonly patchwork: Patchwork;
}

type Settings = SettingValues<typeof settings>;

/** Quads share one square domain, on which `gbs` is a tensor product and a thin face gets as many vertices across as along. */
function limitDesign(cage: HalfEdges): Design {
  const curves = limitCurves(cage);
  const network = polyhedronNetwork(cage, (h) => curves.cubics[h]);
  const ribbons = limitRibbons(cage, curves);
  // Where only two faces meet, both would cut off their square's corner by the same edge.
  const isSquare = (vertices: readonly number[]): boolean =>
    vertices.length === 4 &&
    vertices.every((vertex) => cage.fans[vertex].length > 2 || cage.isOnBoundary(vertex));
  const pieces = network.faces.map((face, i): Hole => ({
    name: faceName(network, i),
    sides: face.map((use) => [{ ...use, end: 1 }]),
    ribbons: { loops: [cage.around(i).map((h) => ribbons[h])] },
    ...(isSquare(cage.faces[i]) && { outline: directOutline(face.length) }),
  }));
  const edges = network.links.map(({ from, to, crease }): Edge => ({ from, to, continuity: crease ? 0 : 1 }));
  const uses = network.faces.flat();
  const nonPlanarVertices = nonPlanarCorners(cage, curves).map(({ point, edges, degrees }) => ({
    point,
    curves: [...new Set(edges.map((h) => uses[h].edge + 1))].sort((a, b) => a - b),
    degrees,
  }));
  return { network, patchwork: { edges, pieces, kind: "network", details: { nonPlanarVertices } } };
}

function designOf(given: PolygonMesh, { corners, curves }: Settings, task: Task): Design {
  const cage = repairCage(given, task.warn);
  const tags = [...(cage.creases ?? []), ...(cage.corners ?? [])];
  if (curves === "arcs") {
    if (tags.length > 0)
      task.warn("ignored the crease and corner tags. Set design.curves=limit to heed them.");
    const mesh = sharpened({ points: cage.points, faces: cage.faces }, corners);
    const network = polyhedronNetwork(mesh, arcCurves(mesh));
    return { network, patchwork: networkPatchwork(network, new Set(), task) };
  }
  if (tags.some(({ sharpness }) => sharpness > SHARPEST && sharpness < ENDLESS))
    task.warn(
      `took tags with a sharpness above ${SHARPEST} as fully sharp. Set design.type=subdivision to round them.`,
    );
  return limitDesign(sharpened(cage, corners, (sharpness) => sharpness > SHARPEST));
}

const designsAtRest = memoize((_cage: PolygonMesh) => new Map<string, Design>());

export const polyhedronNode = defineNode({
  type: "ribbonflow.polyhedron",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, curves: "arcs" }) },
  label: "Polyhedral design",
  category: "Models",
  help: "Derives a curve for each edge of a control polyhedron, and G1 ribbons for one patch a face.",
  inputs: { cage: { type: cageType, help: "The control polyhedron, open or closed." } },
  outputs: {
    patchwork: { type: patchworkType, help: "The faces' ribbons." },
    network: {
      type: networkType,
      help: "The curves, through the limit points of the vertices, for further edits.",
    },
  },
  settings,
  compute(context) {
    const { inputs, settings } = context;
    const { rest }: Moved<PolygonMesh> = inputs.cage;
    const design = designOf(inputs.cage, settings, context);
    if (!rest) return design;
    const [known, key] = [designsAtRest(rest), JSON.stringify(settings)];
    if (!known.has(key)) known.set(key, designOf(rest, settings, { ...context, warn() {} }));
    const { network, patchwork } = known.get(key)!;
    return {
      network: { ...design.network, rest: network },
      patchwork: { ...design.patchwork, rest: patchwork },
    };
  },
});
