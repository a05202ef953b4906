import { dot, memoize, pointAt, type Vec3 } from "@ribbonflow/geometry";
import type { Surface } from "../surface";
import { gathered, type Submesh } from "./faces";
import { jointEdges } from "./surface-view";

/** The cosine of an angle that shading does not show. */
const ALIKE = Math.cos(Math.PI / 180);

/**
 * A model's mesh for shading: each side of a crease has vertices of its own there, with its own normals. They follow
 * the model's vertices, and the triangles keep their order. Nothing, if no crease would show.
 */
export const creasedMesh = memoize((surface: Surface): Submesh | undefined => {
  const { positions, patches, seams = [] } = surface;
  const creases = seams.filter(({ continuity }) => continuity === 0);
  const onCreases = new Set(creases.flatMap((seam) => jointEdges(surface, seam)));
  if (onCreases.size === 0) return undefined;

  const count = positions.length / 3;
  const origins: number[] = [];
  const copies = new Map<number, { vertex: number; normal: Vec3 }[]>();
  const copyOf = (welded: number, normal: Vec3): number => {
    const known = copies.get(welded) ?? copies.set(welded, []).get(welded)!;
    const alike = known.find((copy) => dot(copy.normal, normal) > ALIKE);
    if (alike) return alike.vertex;
    known.push({ vertex: known.length === 0 ? welded : count + origins.push(welded) - 1, normal });
    return known.at(-1)!.vertex;
  };
  const triangles = new Uint32Array(surface.triangles.length);
  let corner = 0;
  for (const patch of patches) {
    const own = patch.vertices!.map((welded, i) =>
      onCreases.has(welded) ? copyOf(welded, pointAt(patch.normals, i)) : welded,
    );
    for (const vertex of patch.triangles) triangles[corner++] = own[vertex];
  }
  if (origins.length === 0) return undefined;

  const vertices = new Uint32Array(count + origins.length).map((_, i) =>
    i < count ? i : origins[i - count],
  );
  const normals = gathered(surface.normals, vertices);
  for (const { vertex, normal } of [...copies.values()].flat()) normals.set(normal, 3 * vertex);
  return { vertices, positions: gathered(positions, vertices), normals, triangles };
});
