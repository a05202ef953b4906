import { defineNode, type Task } from "@ribbonflow/engine";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { bezierKnots } from "@ribbonflow/geometry/splines";
import {
  addScaled,
  angleBetween,
  centroid,
  combine,
  distance,
  memoize,
  norm,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { cageType } from "@ribbonflow/registry";
import { networkPatchwork } from "../network/fences";
import { type Link } from "@ribbonflow/geometry/networks";
import { networkType, type Network } from "../network/network";
import { areaNormal } from "../network/transport";
import { patchworkType } from "../patchwork/patchwork";
import { planningRest, type Moved } from "../patchwork/rest";
import { subdivide, type Corners } from "./catmull-clark";
import { HalfEdges, NONE } from "./half-edges";
import { repairCage } from "./repair";
import { cornersSetting } from "./subdivision";

/** A vertex of the network, and the unit direction in which each curve leaves it, by the vertex that it goes to. */
interface Junction {
  readonly point: Vec3;
  readonly directions: ReadonlyMap<number, Vec3>;
  /** On a boundary, the speed of its B-spline. */
  readonly speed: number;
}

/** The limit point of a vertex, with the directions of its edges laid into one plane. `fine` is the cage after two steps. */
function junctionAt(cage: HalfEdges, fine: HalfEdges, vertex: number, corners: Corners): Junction {
  const fan = cage.fans[vertex];
  const n = fan.length;
  const here = fine.points[vertex];
  // Two steps make half-edge h into 16 h, and the three after it go round its quad.
  const ring = (offset: number): Vec3[] => fan.map((h) => fine.points[fine.origin[16 * h + offset]]);
  const [near, diagonal, last] = [ring(1), ring(2), ring(3)[n - 1]];
  const targets = fan.map((h) => cage.target(h));
  const rim = near.flatMap((point, i) => [point, diagonal[i]]);
  if (!cage.isOnBoundary(vertex)) {
    const normal = unit(areaNormal(rim));
    const point = combine(
      [n, 4, 1].map((weight) => weight / (n + 5)),
      [here, centroid(near), centroid(diagonal)],
    );
    const directions = near.map((to, i) => [targets[i], unit(reject(subtract(to, point), normal))] as const);
    return { point, directions: new Map(directions), speed: 0 };
  }
  const before = cage.origin[cage.previous(fan[n - 1])];
  if (n === 1 && corners === "sharp") {
    const directions = [targets[0], before].map((to) => [to, unit(subtract(cage.points[to], here))] as const);
    return { point: here, directions: new Map(directions), speed: 0 };
  }
  const point = combine([1 / 6, 4 / 6, 1 / 6], [last, here, near[0]]);
  const velocity = scale(subtract(cage.points[targets[0]], cage.points[before]), 1 / 2);
  const normal = unit(reject(areaNormal([point, ...rim, last]), unit(velocity)));
  const directions = new Map(near.map((to, i) => [targets[i], unit(reject(subtract(to, point), normal))]));
  directions.set(targets[0], unit(velocity)).set(before, unit(scale(velocity, -1)));
  return { point, directions, speed: norm(velocity) };
}

/** One cubic an edge. Boundary edges get their B-spline, and the others the handles that suit a circular arc. */
export function polyhedronNetwork(cage: HalfEdges, corners: Corners): Network {
  const fine = subdivide(subdivide(cage, corners), corners);
  const junctions = cage.fans.map((fan, vertex) =>
    fan.length > 0 ? junctionAt(cage, fine, vertex, corners) : undefined,
  );
  const handle = (from: number, to: number, isBoundary: boolean): Vec3 => {
    const [{ point, directions, speed }, other] = [junctions[from]!, junctions[to]!.point];
    const direction = directions.get(to)!;
    const arc =
      distance(point, other) /
      Math.cos(Math.min(angleBetween(direction, subtract(other, point)), Math.PI / 2) / 2) ** 2;
    return addScaled(
      point,
      direction,
      (isBoundary ? speed || distance(cage.points[from], cage.points[to]) : arc) / 3,
    );
  };
  const leads = [...cage.origin.keys()].filter((h) => cage.edgeOf(h) === h);
  const links = leads.map((h, source): Link => {
    const [from, to, isBoundary] = [cage.origin[h], cage.target(h), cage.twin[h] === NONE];
    const points = [
      junctions[from]!.point,
      handle(from, to, isBoundary),
      handle(to, from, isBoundary),
      junctions[to]!.point,
    ];
    return { curve: { degree: 3, knots: bezierKnots(3), points }, from, to, source, crease: false };
  });
  const edges = new Map(leads.map((h, edge) => [h, edge]));
  const faces = cage.faces.map((_, face) =>
    cage.around(face).map((h) => ({ edge: edges.get(cage.edgeOf(h))!, reversed: cage.edgeOf(h) !== h })),
  );
  return { links, faces, details: {} };
}

const networkOf = (cage: PolygonMesh, corners: Corners, warn: Task["warn"]): Network =>
  polyhedronNetwork(new HalfEdges(repairCage(cage, warn)), corners);

const atRest = (corners: Corners): ((cage: PolygonMesh) => Network) =>
  memoize((cage) => networkOf(cage, corners, () => {}));

const AT_REST = { smooth: atRest("smooth"), sharp: atRest("sharp") };

const plan = planningRest((network: Network, _settings: object, task) =>
  networkPatchwork(network, new Set(), task),
);

export const polyhedronNode = defineNode({
  type: "ribbonflow.polyhedron",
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
  settings: { corners: cornersSetting },
  compute(context) {
    const { inputs, settings, warn } = context;
    const { rest }: Moved<PolygonMesh> = inputs.cage;
    const moved = networkOf(inputs.cage, settings.corners, warn);
    const network = rest ? { ...moved, rest: AT_REST[settings.corners](rest) } : moved;
    return { patchwork: plan(network, {}, context), network };
  },
});
