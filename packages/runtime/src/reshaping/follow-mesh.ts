/** Mesh formats read a surface's vertices, and the report and STEP its patches. Whichever a node moves, both follow. */
import { deepEqual } from "@ribbonflow/engine";
import { add, boundingBox, distance, mapVectors, pointAt, subtract, unit } from "@ribbonflow/geometry";
import { loopVertices } from "@ribbonflow/geometry/domains";
import { meshNormals, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { mapRibbons } from "@ribbonflow/geometry/ribbons";
import type { Departure, MeasuredSurface, Patch, Surface } from "@ribbonflow/registry";
import { affineMotion, type Motion } from "./affine-motion";

/** As a fraction of the diagonal: a tenth of the gap that a spline fit may leave. */
const NEGLIGIBLE = 1e-6;

/** Each normal turns as the triangles round it have, and so stays exact wherever nothing moved. */
function turnedNormals(mesh: TriangleMesh, positions: Float64Array, motion?: Motion): Float64Array {
  if (motion) return mapVectors(mesh.normals, motion.normal);
  const [before, after] = [mesh.positions, positions].map((points) => meshNormals(points, mesh.triangles));
  return mapVectors(mesh.normals, (normal, i) =>
    unit(add(normal, subtract(pointAt(after, i), pointAt(before, i)))),
  );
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

/** What the node left as it was is out of date: it goes along with an affine motion, and a spline is else dropped. */
function followed(
  old: Patch,
  given: Patch,
  mesh: TriangleMesh,
  departure: Departure,
  motion?: Motion,
): Patch {
  const { vertices } = old;
  const positions = vertices
    ? mapVectors(old.positions, (_, i) => pointAt(mesh.positions, vertices[i]))
    : mesh.positions;
  const { spline, ribbons, hasExactNormals, ...rest } = given;
  const placed =
    spline !== old.spline
      ? spline
      : spline && motion && { ...spline, points: spline.points.map((row) => row.map(motion.point)) };
  return {
    ...rest,
    positions,
    normals: vertices ? turnedNormals(old, positions, motion) : mesh.normals,
    ribbons: motion && ribbons === old.ribbons ? mapRibbons(ribbons, motion.point) : ribbons,
    ...(motion && { hasExactNormals }),
    ...(placed && { spline: placed }),
    departure: worse(old.departure, departure),
  };
}

const RANKS: readonly Departure["moved"][] = ["whole", "inside", "boundary", "mesh"];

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
  const tolerance = NEGLIGIBLE * distance(low, high);
  const shift = (vertex: number): number =>
    distance(pointAt(positions, vertex), pointAt(before.positions, vertex));
  const isBoundaryMoved = movesBoundary(before, (vertex) => !(shift(vertex) <= tolerance));
  const motion = isBoundaryMoved ? affineMotion(before.positions, positions, tolerance) : undefined;
  const departure: Departure = { by, moved: motion ? "whole" : isBoundaryMoved ? "boundary" : "inside" };

  const normals = deepEqual(after.normals, before.normals)
    ? turnedNormals(before, positions, motion)
    : after.normals;
  const mesh = { positions, normals, triangles: after.triangles };
  const patches = before.patches.map((old, i) =>
    old.vertices?.every((vertex) => shift(vertex) === 0)
      ? old
      : followed(old, after.patches[i], mesh, departure, motion),
  );
  const written = before.written && !motion && { written: { ...before.written, sides: [], isUncut: false } };
  return { ...after, ...mesh, patches, ...written, departure: worse(before.departure, departure) };
}
