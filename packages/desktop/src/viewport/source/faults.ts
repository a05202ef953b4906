import { dot, type Vec3 } from "@ribbonflow/geometry";
import { crossingTriangles, endOfEdge, triangleNormal, twinsOf } from "@ribbonflow/geometry/meshes";
import type { Patch, Report, Surface } from "@ribbonflow/registry";
import type { Faults } from "../scene";

/** The edges across which a patch turns by more than a right angle, as pairs of the surface's vertices. */
function foldsOf({ positions, triangles, vertices }: Patch): number[] {
  const normalAt = (edge: number): Vec3 => triangleNormal(positions, triangles, Math.floor(edge / 3));
  return twinsOf(triangles, positions.length / 3).flatMap((twin, edge) =>
    twin > edge && dot(normalAt(edge), normalAt(twin)) < 0
      ? [triangles[edge], endOfEdge(triangles, edge)].map((vertex) => vertices?.[vertex] ?? vertex)
      : [],
  );
}

/** Where the folds and intersections are that a report has counted. A sound surface is not searched. */
export function faultsOf(surface: Surface, { folds, intersections }: Report): Faults | undefined {
  if (folds + intersections === 0) return undefined;
  const { cad, patches } = surface;
  const isNew = (triangle: number): boolean =>
    !cad || (cad.faceOf[triangle] < 0 && -1 - cad.faceOf[triangle] < patches.length);
  return {
    folds: Uint32Array.from(folds > 0 ? patches.flatMap(foldsOf) : []),
    cuts: Uint32Array.from(intersections > 0 ? crossingTriangles(surface, isNew) : []),
  };
}
