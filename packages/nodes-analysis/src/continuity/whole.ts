/** Figures of the surface as a whole. */
import { memoize } from "@ribbonflow/geometry";
import { crossingPairs, crossingTriangles, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { MeasuredSurface, Surface } from "@ribbonflow/registry";
import { isHeightField } from "../intersections/height-field";

/** The volume is signed, and means something only if the mesh is closed. */
export function areaAndVolume({ positions: p, triangles }: TriangleMesh): { area: number; volume: number } {
  let [area, volume] = [0, 0];
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 3 * triangles[first];
    const b = 3 * triangles[first + 1];
    const c = 3 * triangles[first + 2];
    const x = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
    const y = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
    const z = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
    area += Math.sqrt(x * x + y * y + z * z);
    // From the first vertex, which keeps the digits of a small part far from the origin.
    volume += x * (p[a] - p[0]) + y * (p[a + 1] - p[1]) + z * (p[a + 2] - p[2]);
  }
  return { area: area / 2, volume: volume / 6 };
}

/** Whether every edge on the rim of a patch lies against another patch, or against the part with no loop left open. */
export function isClosed({ cad, patches }: Surface): boolean {
  if (cad)
    return (
      new Set([...cad.openings, ...cad.exact].flatMap(({ loops }) => loops)).size === cad.part.loops.length
    );
  const open = new Set<string>();
  for (const { mesh, vertices: numbers } of patches) {
    if (!numbers) return false;
    for (const { vertices } of mesh.loops.flat())
      for (let i = 1; i < vertices.length; i++) {
        const [from, to] = [numbers[vertices[i - 1]], numbers[vertices[i]]];
        if (!open.delete(`${to} ${from}`)) open.add(`${from} ${to}`);
      }
  }
  return patches.length > 0 && open.size === 0;
}

/** The triangles at which the patches cut themselves or their part. Its own faces may touch each other as they like. */
export const intersectionsOf = memoize((surface: MeasuredSurface): number[] => {
  const { cad, patches, written } = surface;
  if (written?.isUncut) return [];
  if (!cad)
    return patches.length === 1 && isHeightField(patches[0])
      ? []
      : [...new Set(crossingPairs(surface).flat())].sort((a, b) => a - b);
  const isOfPatch = (triangle: number): boolean =>
    cad.faceOf[triangle] < 0 && -1 - cad.faceOf[triangle] < patches.length;
  return patches.length > 0 ? crossingTriangles(surface, isOfPatch) : [];
});
