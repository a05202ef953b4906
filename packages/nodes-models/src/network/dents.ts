/** Smooth dents in a patch, round a place where it is cut. */
import {
  add,
  scale,
  angleBetween,
  centroid,
  distance,
  largest,
  planeCentroid,
  planeDistance,
  pointAt,
  subtract,
  sum,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import type { Patch } from "@ribbonflow/registry";
import type { CutSide } from "./cuts";

/** A dent's radius, in radii of the cut. */
const WIDTHS = [5, 2.5];

export interface Dent {
  readonly patch: number;
  /** By vertex: its share of the depth, about 1 at the cut. */
  readonly shares: readonly number[];
  /** As long as the cut's radius. */
  readonly push: Vec3;
  /** The sides at which it may turn the patch. */
  readonly free?: boolean[][];
}

/** Bells over the domain round a cut, to either side. They vanish on the rim, and with their slope unless that is `free`. */
export function dentsAt(
  { mesh, positions, normals, triangles }: Patch,
  side: CutSide,
  free?: boolean[][],
): Dent[] {
  const uvOf = (vertex: number): Vec2 => [mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1]];
  const cut = [...side.triangles].flatMap((triangle) => pointAt(triangles, triangle));
  const center = planeCentroid(cut.map(uvOf));
  const radius = largest(cut.map((vertex) => planeDistance(uvOf(vertex), center)));
  const points = cut.map((vertex) => pointAt(positions, vertex));
  const middle = centroid(points);
  const size = largest(points.map((point) => distance(point, middle)));
  const normal = unit(cut.map((vertex) => pointAt(normals, vertex)).reduce(add));

  const rimOf = (isWanted: (loop: number, side: number) => boolean): Vec2[] =>
    mesh.loops.flatMap((sides, loop) =>
      sides.flatMap(({ vertices }, k) => (isWanted(loop, k) ? Array.from(vertices, uvOf) : [])),
    );
  const rims = [rimOf(() => true), rimOf((loop, k) => !free?.[loop][k])].filter(({ length }) => length > 0);
  // A distance that is smooth on the medial axis too.
  const clearance = (uv: Vec2, rim: readonly Vec2[]): number =>
    sum(rim.map((other) => planeDistance(uv, other) ** -4)) ** (-1 / 4);
  const atCut = rims.map((rim) => clearance(center, rim));
  const fadeAt = (uv: Vec2): number =>
    rims.reduce((fade, rim, k) => fade * Math.tanh(clearance(uv, rim) / atCut[k]), 1);
  return WIDTHS.flatMap((width) => {
    const shares = times(positions.length / 3, (vertex) => {
      const bell = 1 - (planeDistance(uvOf(vertex), center) / (width * radius)) ** 2;
      return bell > 0 ? bell ** 3 * fadeAt(uvOf(vertex)) : 0;
    });
    return [size, -size].map((length) => ({ patch: side.patch, shares, push: scale(normal, length), free }));
  });
}

export function dented(patch: Patch, positions: Float64Array, { shares, free }: Dent): Patch {
  const [before, after] = [patch.positions, positions].map((points) => meshNormals(points, patch.triangles));
  const normals = patch.normals.slice();
  const turn = (vertex: number): void =>
    normals.set(
      unit(add(pointAt(patch.normals, vertex), subtract(pointAt(after, vertex), pointAt(before, vertex)))),
      3 * vertex,
    );
  shares.forEach((share, vertex) => share > 0 && turn(vertex));
  if (!free) return { ...patch, positions, normals };
  const held = patch.blend!.held!.map((orders, loop) =>
    orders.map((order, side) => (free[loop][side] ? 0 : order)),
  );
  patch.mesh.loops.forEach((sides, loop) =>
    sides.forEach(({ vertices }, side) => free[loop][side] && vertices.forEach(turn)),
  );
  return { ...patch, positions, normals, blend: { ...patch.blend!, held } };
}

/** A dent that is too narrow for the mesh tilts the triangles on the rim, and would pass for a kink. */
export function turnOnRim(patch: Patch, positions: Float64Array, { free }: Dent): number {
  const [before, after] = [patch.positions, positions].map((points) => meshNormals(points, patch.triangles));
  const rim = patch.mesh.loops.flat().flatMap(({ vertices }, k) => (free?.flat()[k] ? [] : [...vertices]));
  return largest(rim.map((vertex) => angleBetween(pointAt(before, vertex), pointAt(after, vertex))));
}
