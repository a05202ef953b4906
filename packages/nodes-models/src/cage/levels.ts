import { times } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { subdivide } from "./catmull-clark";
import { HalfEdges } from "./half-edges";
import type { Sewing } from "./sewing";

/** Some quads of a subdivided cage. Its mesh holds at least those and all that touch them. */
export interface Level {
  readonly mesh: HalfEdges;
  /** The steps of subdivision that led here. */
  readonly steps: number;
  readonly quads: readonly number[];
  /** By face: the face of the cage that it lies in. */
  readonly parents: readonly number[];
  /** By vertex, for those of the quads. */
  readonly junctions: readonly number[];
}

/** Subdivides these quads only (Nießner, Loop, Meyer and DeRose 2012). */
export function nextLevel(level: Level, quads: readonly number[], sewing: Sewing): Level {
  const { mesh, steps, parents } = level;
  const touching = quads.flatMap((quad) => mesh.faces[quad].flatMap((vertex) => mesh.fans[vertex]));
  const faces = [...new Set([...quads, ...touching.map((h) => mesh.face[h])])];
  checkLimit(4 * quads.length, "faces", `the creases after subdivision step ${steps + 1}`);
  const vertices = [...new Set(faces.flatMap((face) => mesh.faces[face]))];
  const renumbered = new Map(vertices.map((vertex, i) => [vertex, i]));
  const part = new HalfEdges(
    {
      points: vertices.map((vertex) => mesh.points[vertex]),
      faces: faces.map((face) => mesh.faces[face].map((vertex) => renumbered.get(vertex)!)),
    },
    Float64Array.from(faces.flatMap((face) => mesh.around(face).map((h) => mesh.sharpness[h]))),
    Float64Array.from(vertices, (vertex) => mesh.cornerSharpness[vertex]),
  );
  const fine = subdivide(part);
  const junctions = vertices.map((vertex) => level.junctions[vertex]);
  // The chosen quads come first, so their half-edges and the quads that those become do too.
  const children = times(4 * quads.length, (h) => h);
  for (const h of children) {
    const [, middle, center] = fine.faces[h];
    junctions[middle] = sewing.middle(junctions[part.origin[h]], junctions[part.target(h)]);
    junctions[center] ??= sewing.junction();
  }
  return {
    mesh: fine,
    steps: steps + 1,
    quads: children,
    parents: Array.from(part.face, (face) => parents[faces[face]]),
    junctions,
  };
}
