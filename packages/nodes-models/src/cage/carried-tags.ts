import { cyclic, listed } from "@ribbonflow/geometry";
import type { CageTags, PolygonMesh } from "@ribbonflow/geometry/meshes";
import { edgeKey } from "./sharpness";

/** A cage's tags on its repaired faces. `placeOf` is the same for vertices that were merged, or split from one. */
export function carriedTags(
  { creases, corners }: CageTags,
  faces: PolygonMesh["faces"],
  placeOf: (vertex: number) => number,
  warn: (message: string) => void,
): CageTags {
  if (!creases && !corners) return {};
  const keyOf = ({ from, to }: { from: number; to: number }): string => edgeKey(placeOf(from), placeOf(to));
  const edges = faces.flatMap((face) => face.map((from, i) => ({ from, to: cyclic(face, i + 1) })));
  const known = new Set(edges.map(keyOf));
  const stray = creases?.filter((crease) => !known.has(keyOf(crease))) ?? [];
  if (stray.length > 0)
    warn(
      `ignored the crease tags of ${listed(stray.map(({ from, to }) => `${from}–${to}`))}: the cage has no such edge. Tags count vertices from 0.`,
    );
  const ofEdges = new Map(creases?.map((crease) => [keyOf(crease), crease.sharpness]));
  const ofVertices = new Map(corners?.map(({ vertex, sharpness }) => [placeOf(vertex), sharpness]));
  return {
    creases: edges
      .map((edge) => ({ ...edge, sharpness: ofEdges.get(keyOf(edge)) ?? 0 }))
      .filter(({ sharpness }) => sharpness > 0),
    corners: [...new Set(faces.flat())]
      .map((vertex) => ({ vertex, sharpness: ofVertices.get(placeOf(vertex)) ?? 0 }))
      .filter(({ sharpness }) => sharpness > 0),
  };
}
