import { cyclic } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { HalfEdges } from "./half-edges";

/** Whether the boundary rounds off a vertex that has only one face, or passes through it. */
export type Corners = "smooth" | "sharp";

/** From this sharpness on, OpenSubdiv never rounds a crease or a corner. */
export const ENDLESS = 10;

export const edgeKey = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

/** The half-edges of a repaired cage, with its tags. */
export function sharpened(
  cage: PolygonMesh,
  corners: Corners,
  isEndless = (sharpness: number): boolean => sharpness >= ENDLESS,
): HalfEdges {
  const steps = (sharpness = 0): number => (isEndless(sharpness) ? Infinity : sharpness);
  const creases = new Map(cage.creases?.map(({ from, to, sharpness }) => [edgeKey(from, to), sharpness]));
  const tagged = new Map(cage.corners?.map(({ vertex, sharpness }) => [vertex, sharpness]));
  const faceCounts = new Int32Array(cage.points.length);
  for (const vertex of cage.faces.flat()) faceCounts[vertex]++;
  const ofEdges = cage.faces.flatMap((face) =>
    face.map((vertex, i) => steps(creases.get(edgeKey(vertex, cyclic(face, i + 1))))),
  );
  const ofVertices = Float64Array.from(faceCounts, (count, vertex) =>
    count === 1 && corners === "sharp" ? Infinity : steps(tagged.get(vertex)),
  );
  return new HalfEdges(cage, Float64Array.from(ofEdges), ofVertices);
}

/**
 * What the limit surface is like at a corner of a quad.
 * - `regular`: a uniform bicubic, which may end on a boundary or a sharp crease.
 * - `ridge`: the same, but for one semi-sharp crease that runs straight through.
 * - `unsettled`: near other sharpness that further steps use up.
 * - `extraordinary`: smooth, with an irregular number of quads.
 * - `singular`: with no tangent plane, as at the tip of a cone, or at the end of a sharp crease.
 */
export type CornerKind = "regular" | "ridge" | "unsettled" | "extraordinary" | "singular";

const isSemiSharp = (sharpness: number): boolean => sharpness > 0 && sharpness < Infinity;

/** At the origin of a half-edge, on the side of its face. */
export function cornerKind(mesh: HalfEdges, h: number): CornerKind {
  const vertex = mesh.origin[h];
  const [spokes, own, fan] = [mesh.sharpSpokes(vertex), mesh.cornerSharpness[vertex], mesh.fans[vertex]];
  if (isSemiSharp(own) || spokes.some(({ sharpness }) => isSemiSharp(sharpness))) {
    const isStraight =
      fan.length === 4 && fan.every((g, i) => mesh.sharpness[g] === mesh.sharpness[fan[i ^ 2]]);
    return own === 0 && spokes.length === 2 && isStraight ? "ridge" : "unsettled";
  }
  const quads = mesh.sector(h).length;
  if (own > 0 || spokes.length > 2) return quads === 1 ? "regular" : "singular";
  if (spokes.length === 1) return "singular";
  return quads === (spokes.length === 2 ? 2 : 4) ? "regular" : "extraordinary";
}
