// The faces of a part within one mesh. They are told apart by triangle, since neighbours share vertices.
import { groupBy, memoize } from "@ribbonflow/geometry";
import { nextEdge, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Surface } from "../surface";

/** Some triangles of a mesh, with vertices of their own. */
export interface Submesh extends TriangleMesh {
  /** The whole mesh's vertex for each of these. */
  readonly vertices: Uint32Array;
}

/** The triangles of each face that is wanted. `faceOf` has the face of each triangle. */
export const trianglesByFace = (
  faceOf: Int32Array,
  isWanted = (_face: number) => true,
): Map<number, number[]> =>
  groupBy(
    [...faceOf.keys()].filter((triangle) => isWanted(faceOf[triangle])),
    (triangle) => faceOf[triangle],
  );

const cornersOf = (triangles: Uint32Array, chosen: readonly number[]): number[] =>
  chosen.flatMap((triangle) => [...triangles.subarray(3 * triangle, 3 * triangle + 3)]);

/** The vectors of these vertices, in their order. */
export const gathered = (vectors: Float64Array, vertices: Uint32Array): Float64Array =>
  new Float64Array(3 * vertices.length).map((_, i) => vectors[3 * vertices[Math.floor(i / 3)] + (i % 3)]);

export function submesh(mesh: TriangleMesh, chosen: readonly number[]): Submesh {
  const corners = cornersOf(mesh.triangles, chosen);
  const vertices = Uint32Array.from(new Set(corners));
  const own = new Map(Array.from(vertices, (vertex, index) => [vertex, index]));
  return {
    vertices,
    positions: gathered(mesh.positions, vertices),
    normals: gathered(mesh.normals, vertices),
    triangles: Uint32Array.from(corners, (vertex) => own.get(vertex)!),
  };
}

/** The edges round each face that is wanted, as pairs of vertices. */
export function faceOutlines(
  triangles: Uint32Array,
  faceOf: Int32Array,
  isWanted?: (face: number) => boolean,
): number[] {
  return [...trianglesByFace(faceOf, isWanted).values()].flatMap((chosen) => {
    const corners = cornersOf(triangles, chosen);
    const edges = corners.map((from, corner) => [from, corners[nextEdge(corner)]]);
    const known = new Set(edges.map(String));
    return edges.filter(([from, to]) => !known.has(`${to},${from}`)).flat();
  });
}

/** Whether an entry of a part's `faceOf` stands for a new face that is no patch. */
export const isExactFace = ({ patches }: Surface, face: number): boolean => face < -patches.length;

/** The mesh of each new face of a part that is no patch, in the order of their openings. */
export const exactFaces = memoize((surface: Surface): Submesh[] =>
  surface.cad
    ? [...trianglesByFace(surface.cad.faceOf, (face) => isExactFace(surface, face))]
        .sort(([a], [b]) => b - a)
        .map(([, chosen]) => submesh(surface, chosen))
    : [],
);
