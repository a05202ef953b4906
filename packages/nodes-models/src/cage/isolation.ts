import { times } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { subdivide } from "./catmull-clark";
import { straightPath } from "./direct-holes";
import type { HalfEdges } from "./half-edges";

/** A cage subdivided into quads. */
export interface Refinement {
  readonly mesh: HalfEdges;
  readonly levels: number;
  /** For each quad, the face of the cage that it lies in. */
  readonly parents: readonly number[];
  /** The vertices with an irregular number of faces. */
  readonly extraordinary: readonly number[];
  /** The sides of each directly filled face, as paths of half-edges. */
  readonly directSides: readonly (readonly (readonly number[])[])[];
}

function isRegular(mesh: HalfEdges, vertex: number): boolean {
  const faceCount = mesh.fans[vertex].length;
  if (faceCount === 0) return true;
  return mesh.isOnBoundary(vertex)
    ? faceCount === 2 || (faceCount === 1 && mesh.cornerSharpness[vertex] === Infinity)
    : faceCount === 4;
}

/** No quad may hold two extraordinary vertices, or one and a vertex that a direct hole bends. */
function areIsolated({ mesh, extraordinary, directSides }: Refinement): boolean {
  const bent = directSides.flat().flatMap((path) => path.slice(1).map((h) => mesh.origin[h]));
  const special = new Set([...extraordinary, ...bent]);
  return extraordinary.every((vertex) =>
    mesh.fans[vertex].every((h) =>
      mesh.faces[mesh.face[h]].every((other) => other === vertex || !special.has(other)),
    ),
  );
}

/** Subdivides at least `least` times, and until the extraordinary vertices are isolated, which two steps do. */
export function isolate(cage: HalfEdges, direct: readonly number[], least: number): Refinement {
  const middles = new Set(direct.map((face) => cage.points.length + face));
  let [mesh, parents, starts] = [
    cage,
    cage.faces.map((_, face) => face),
    direct.map((face) => cage.around(face)),
  ];
  for (let levels = 0; ; levels++) {
    if (levels >= least && mesh.faces.every(({ length }) => length === 4)) {
      const vertices = times(mesh.points.length, (vertex) => vertex);
      const extraordinary = vertices.filter((vertex) => !isRegular(mesh, vertex) && !middles.has(vertex));
      const directSides = starts.map((sides) => sides.map((h) => straightPath(mesh, h, 2 ** levels)));
      const refinement = { mesh, levels, parents, extraordinary, directSides };
      if (areIsolated(refinement)) return refinement;
    }
    checkLimit(mesh.origin.length, "faces", `the cage after subdivision step ${levels + 1}`);
    parents = Array.from(mesh.face, (face) => parents[face]);
    starts = starts.map((sides) => sides.map((h) => 4 * h));
    mesh = subdivide(mesh);
  }
}
