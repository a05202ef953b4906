import {
  add,
  angleBetween,
  cross,
  cyclic,
  dot,
  groupBy,
  pointAt,
  subtract,
  sum,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { endOfEdge, OPEN, previousEdge, triangleNormal } from "@ribbonflow/geometry/meshes";
import { WALL, type Connectivity } from "./connectivity";

/** The half-edges that leave the start of an open one, anticlockwise until the triangles end. */
export function fanFrom({ twins }: Connectivity, open: number): number[] {
  const fan = [open];
  for (let edge = twins[previousEdge(open)]; edge !== OPEN && edge !== WALL; edge = twins[previousEdge(edge)])
    fan.push(edge);
  return fan;
}

export const stepAlong = ({ positions, corners }: Connectivity, edge: number): Vec3 =>
  subtract(pointAt(positions, endOfEdge(corners, edge)), pointAt(positions, corners[edge]));

export const angleOfFan = (mesh: Connectivity, fan: readonly number[]): number =>
  sum(fan.map((edge) => Math.PI - angleBetween(stepAlong(mesh, edge), stepAlong(mesh, previousEdge(edge)))));

/** Drops the open edges that lead nowhere, such as those of a fin that stands on a non-manifold edge. */
function onLoops({ corners }: Connectivity, open: readonly number[]): number[] {
  const [leaving, arriving] = [
    groupBy(open, (edge) => corners[edge]),
    groupBy(open, (edge) => endOfEdge(corners, edge)),
  ];
  const kept = new Set(open);
  const pending = [...open];
  while (pending.length > 0) {
    const edge = pending.pop()!;
    const [before = [], after = []] = [arriving.get(corners[edge]), leaving.get(endOfEdge(corners, edge))];
    if (![before, after].every((edges) => edges.some((other) => kept.has(other))) && kept.delete(edge))
      pending.push(...before, ...after);
  }
  return [...kept];
}

/**
 * Where several fans touch at a vertex, a hole lies between each and the next one clockwise. Filling those makes one
 * fan of them all. Returns the edge that arrives across the hole from each of those that leave.
 */
function acrossHoles(mesh: Connectivity, leaving: readonly number[], arriving: readonly number[]): number[] {
  const fans = leaving.map((edge) => fanFrom(mesh, edge));
  const ends = fans.map((fan) => previousEdge(fan.at(-1)!));
  if (!ends.every((end) => arriving.includes(end))) return [...arriving];
  const normal = unit(
    fans
      .flat()
      .map((edge) => triangleNormal(mesh.positions, mesh.corners, (edge / 3) | 0))
      .reduce(add),
  );
  const first = stepAlong(mesh, leaving[0]);
  const angles = leaving
    .map((edge) => stepAlong(mesh, edge))
    .map((step) => Math.atan2(dot(cross(first, step), normal), dot(first, step)));
  const order = [...leaving.keys()].sort((a, b) => angles[a] - angles[b]);
  return leaving.map((_, i) => ends[cyclic(order, order.indexOf(i) - 1)]);
}

/** The open half-edges round each hole, in the order that has the hole on the left: each is walked from its end to its start. */
export function traceLoops(mesh: Connectivity): { loops: number[][]; looseEdges: number } {
  const { corners, twins } = mesh;
  const all: number[] = [];
  for (let edge = 0; edge < twins.length; edge++) if (twins[edge] === OPEN) all.push(edge);
  const open = onLoops(mesh, all);
  const arriving = groupBy(open, (edge) => endOfEdge(corners, edge));
  const next = new Map<number, number | undefined>();
  for (const [vertex, leaving] of groupBy(open, (edge) => corners[edge])) {
    const following =
      leaving.length > 1 ? acrossHoles(mesh, leaving, arriving.get(vertex)!) : arriving.get(vertex)!;
    leaving.forEach((edge, i) => next.set(edge, following[i]));
  }
  const loops = open.flatMap((start) => {
    const loop: number[] = [];
    let edge: number | undefined = start;
    while (edge !== undefined && next.has(edge)) {
      loop.push(edge);
      edge = next.get(edge);
      next.delete(loop.at(-1)!);
    }
    return edge === start && loop.length >= 3 ? [loop] : [];
  });
  return { loops, looseEdges: all.length - sum(loops.map(({ length }) => length)) };
}
