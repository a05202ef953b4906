import { GraphError } from "@ribbonflow/engine";
import { distance, pointAt, sum } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Patch, Seam, SideOfPatch, Surface } from "@ribbonflow/registry";
import type { Piece, SampledPatchwork, Stretch } from "./patchwork";

export interface FilledPiece {
  readonly piece: Piece;
  readonly patch: Patch;
}

/** Numbers the model's vertices by where they lie in the patchwork, never by comparing positions. */
function numberVertices(
  { edges, fractions }: SampledPatchwork,
  filled: readonly FilledPiece[],
): { numbers: Uint32Array[]; count: number } {
  let count = 0;
  const junctions = new Map<number, number>();
  const junction = (id: number): number => junctions.get(id) ?? junctions.set(id, count++).get(id)!;
  const onEdges: number[][] = new Array(edges.length);
  const along = ({ edge, reversed }: Stretch): number[] => {
    onEdges[edge] ??= [
      junction(edges[edge].from),
      ...fractions[edge].slice(2).map(() => count++),
      junction(edges[edge].to),
    ];
    return reversed ? onEdges[edge].toReversed() : onEdges[edge];
  };
  const numbers = filled.map(({ piece, patch }) => {
    const own = new Int32Array(patch.positions.length / 3).fill(-1);
    piece.sides.forEach((stretches, side) => {
      const shared = stretches.flatMap((stretch, i) => along(stretch).slice(i > 0 ? 1 : 0));
      const vertices = patch.mesh.loops.flat()[side]?.vertices;
      if (vertices?.length !== shared.length)
        throw new GraphError(
          `side ${side + 1} of ${piece.name} does not have the vertices of its neighbour`,
          "Wire the faces' samples to the mesh node, and keep the faces in order.",
        );
      vertices.forEach((vertex, i) => (own[vertex] = shared[i]));
    });
    for (let i = 0; i < own.length; i++) if (own[i] < 0) own[i] = count++;
    return new Uint32Array(own.buffer);
  });
  return { numbers, count };
}

/** One seam for each pair of sides that share edges. */
function seamsOf({ edges }: SampledPatchwork, filled: readonly FilledPiece[]): Seam[] {
  const firstUse: SideOfPatch[] = new Array(edges.length);
  const seams: Seam[] = [];
  filled.forEach(({ piece, patch: { mesh } }, patch) => {
    const places = mesh.loops.flatMap((sides, loop) => sides.map((_, side) => ({ patch, loop, side })));
    piece.sides.forEach((stretches, index) => {
      const here = places[index];
      const met = new Map<SideOfPatch, Seam["continuity"]>();
      for (const { edge } of stretches) {
        const there = (firstUse[edge] ??= here);
        if (there !== here)
          met.set(there, Math.min(met.get(there) ?? 2, edges[edge].continuity) as Seam["continuity"]);
      }
      for (const [there, continuity] of met) seams.push({ sides: [there, here], continuity });
    });
  });
  return seams;
}

/** One mesh in which neighbours share their boundary vertices. Each patch keeps its own, for measuring. */
export function weld(patchwork: SampledPatchwork, filled: readonly FilledPiece[]): Surface {
  const { numbers, count } = numberVertices(patchwork, filled);
  const [positions, normals] = [new Float64Array(3 * count), new Float64Array(3 * count)];
  const triangles = new Uint32Array(sum(filled.map(({ patch }) => patch.triangles.length)));
  let corner = 0;
  // Exact regions come last among the pieces, so theirs are the positions that stay.
  filled.forEach(({ patch }, index) => {
    const own = numbers[index];
    for (let i = 0; i < own.length; i++)
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * own[i] + axis] = patch.positions[3 * i + axis];
        normals[3 * own[i] + axis] += patch.normals[3 * i + axis];
      }
    for (const vertex of patch.triangles) triangles[corner++] = own[vertex];
  });
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    if (length === 0) normals[i + 2] = 1;
    else for (let axis = 0; axis < 3; axis++) normals[i + axis] /= length;
  }
  const patches = filled.map(({ patch }, index) => ({ ...patch, vertices: numbers[index] }));
  return { positions, normals, triangles, patches, seams: seamsOf(patchwork, filled) };
}

/** A welded model in which some patches have other meshes, moved at inner vertices only. */
export function withMeshes(surface: Surface, meshes: ReadonlyMap<number, TriangleMesh>): Surface {
  const [positions, normals] = [surface.positions.slice(), surface.normals.slice()];
  for (const [index, mesh] of meshes) {
    const patch = surface.patches[index];
    patch.vertices?.forEach((vertex, own) => {
      if (distance(pointAt(mesh.positions, own), pointAt(patch.positions, own)) === 0) return;
      positions.set(pointAt(mesh.positions, own), 3 * vertex);
      normals.set(pointAt(mesh.normals, own), 3 * vertex);
    });
  }
  const patches = surface.patches.map((patch, index) =>
    meshes.has(index) ? { ...patch, ...meshes.get(index) } : patch,
  );
  return { ...surface, positions, normals, patches };
}
