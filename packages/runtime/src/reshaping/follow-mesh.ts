/** Mesh formats read a surface's vertices, and the report and STEP its patches. Whichever a node moves, both follow. */
import { deepEqual } from "@ribbonflow/engine";
import { boundingBox, distance, mapVectors, pointAt } from "@ribbonflow/geometry";
import { loopVertices } from "@ribbonflow/geometry/domains";
import { meshNormals, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { mapRibbons, swung } from "@ribbonflow/geometry/ribbons";
import type { Departure, MeasuredSurface, Patch, Surface } from "@ribbonflow/registry";
import { affineMotion, type Motion } from "./affine-motion";
import { bentRibbons } from "./bent-ribbons";

/** As fractions of the diagonal: a tenth of the gap that a spline fit may leave, and half of it. */
const [NEGLIGIBLE, RIBBON_TOLERANCE] = [1e-6, 5e-6];

/** Each normal turns as the triangles round it have, and so stays exact wherever nothing moved. */
function turnedNormals(mesh: TriangleMesh, positions: Float64Array, motion?: Motion): Float64Array {
  if (motion) return mapVectors(mesh.normals, motion.normal);
  const [before, after] = [mesh.positions, positions].map((points) => meshNormals(points, mesh.triangles));
  return mapVectors(mesh.normals, (normal, i) => {
    const [from, to] = [pointAt(before, i), pointAt(after, i)];
    return distance(from, to) === 0 ? normal : swung(normal, from, to);
  });
}

/** The surface's vertices, with those of any patches that moved. */
function positionsFromPatches(before: Surface, after: Surface): Float64Array {
  const positions = before.positions.slice();
  after.patches.forEach((patch, index) => {
    if (patch.positions === before.patches[index].positions) return;
    for (let i = 0; 3 * i < patch.positions.length; i++)
      positions.set(pointAt(patch.positions, i), 3 * (patch.vertices?.[i] ?? i));
  });
  return positions;
}

/** What a node did to a whole surface. */
interface Move {
  readonly departure: Departure;
  readonly mesh: TriangleMesh;
  readonly motion?: Motion;
  /** How near new ribbons must come to the rim, if it is to get any. */
  readonly tolerance?: number;
}

/** Ribbons and a spline that the node left as they were are out of date. They go along, or a later fit replaces the spline. */
function followed(old: Patch, given: Patch, { departure, mesh, motion, tolerance }: Move): Patch {
  const { vertices, triangles } = old;
  const positions = vertices
    ? mapVectors(old.positions, (_, i) => pointAt(mesh.positions, vertices[i]))
    : mesh.positions;
  const normals = turnedNormals(old, positions, motion);
  const { spline, hasExactNormals, ...rest } = given;
  const moved = {
    ...rest,
    positions,
    normals: vertices ? normals : mesh.normals,
    departure: worse(old.departure, departure),
  };
  const [isSplineStale, areRibbonsStale] = [spline === old.spline, given.ribbons === old.ribbons];
  if (motion) {
    const points = isSplineStale && spline?.points.map((row) => row.map(motion.point));
    const ribbons = areRibbonsStale ? mapRibbons(old.ribbons, motion.point) : given.ribbons;
    return { ...moved, hasExactNormals, ribbons, spline: points ? { ...spline!, points } : spline };
  }
  if (!isSplineStale) return { ...moved, spline };
  if (!areRibbonsStale || tolerance === undefined) return moved;
  const ribbons = bentRibbons(old, { positions, normals, triangles }, tolerance);
  if (!ribbons) return { ...moved, departure: worse(old.departure, { ...departure, moved: "rough" }) };
  const held = moved.blend?.held?.map((sides) => sides.map((order) => (order > 0 ? 1 : 0)));
  return { ...moved, ribbons, blend: moved.blend && { ...moved.blend, held } };
}

const RANKS: readonly Departure["moved"][] = ["whole", "inside", "boundary", "rough", "mesh"];

const worse = (earlier: Departure | undefined, later: Departure): Departure =>
  earlier && RANKS.indexOf(earlier.moved) >= RANKS.indexOf(later.moved) ? earlier : later;

/** Whether a vertex that lies inside no patch has moved. In a part, those are the part's own. */
function movesBoundary({ patches, positions }: Surface, hasMoved: (vertex: number) => boolean): boolean {
  const isInside = new Uint8Array(positions.length / 3);
  for (const { vertices, mesh } of patches) {
    if (vertices) for (const vertex of vertices) isInside[vertex] = 1;
    else isInside.fill(1);
    for (const own of mesh.loops.flatMap(loopVertices)) isInside[vertices?.[own] ?? own] = 0;
  }
  return isInside.some((flag, vertex) => !flag && hasMoved(vertex));
}

/** `after` has the patches and the triangles of `before`, and the node `by` may have moved either. */
export function withMovesFollowed(before: MeasuredSurface, after: Surface, by: string): MeasuredSurface {
  const positions = deepEqual(after.positions, before.positions)
    ? positionsFromPatches(before, after)
    : after.positions;
  if (deepEqual(positions, before.positions)) return after;

  const { low, high } = boundingBox(before.positions);
  const size = distance(low, high);
  const tolerance = NEGLIGIBLE * size;
  const shift = (vertex: number): number =>
    distance(pointAt(positions, vertex), pointAt(before.positions, vertex));
  const isBoundaryMoved = movesBoundary(before, (vertex) => !(shift(vertex) <= tolerance));
  const motion = isBoundaryMoved ? affineMotion(before.positions, positions, tolerance) : undefined;
  const departure: Departure = { by, moved: motion ? "whole" : isBoundaryMoved ? "boundary" : "inside" };

  const normals = deepEqual(after.normals, before.normals)
    ? turnedNormals(before, positions, motion)
    : after.normals;
  const mesh = { positions, normals, triangles: after.triangles };
  const move = {
    departure,
    mesh,
    motion,
    tolerance: isBoundaryMoved && !before.cad ? RIBBON_TOLERANCE * size : undefined,
  };
  const patches = before.patches.map((old, i) =>
    old.vertices?.every((vertex) => shift(vertex) === 0) ? old : followed(old, after.patches[i], move),
  );
  const written = before.written && !motion && { written: { ...before.written, sides: [], isUncut: false } };
  return { ...after, ...mesh, patches, ...written, departure: worse(before.departure, departure) };
}
