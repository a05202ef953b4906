import { norm, pointAt, sum, times, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import type { Patch } from "@ribbonflow/registry";
import type { Frame } from "./frame";
import { cellCoordinate, type Grid } from "./grid";

export interface InteriorTarget {
  readonly uv: Vec2;
  readonly point: Vec3;
  readonly normal: Vec3;
  /** The share of the patch's area that it stands for. */
  readonly share: number;
  /** Set for a point of a guide, which is never thinned out: its share of the deviation that is allowed. */
  readonly closeness?: number;
}

/** Along u and along v: the fewest samples in a span, and in all. */
type Density = readonly [perSpan: number, inAll: number];

/** Every vertex inside the mesh. */
export function interiorTargets(
  { mesh, positions, normals, triangles }: Patch,
  frame: Frame,
): InteriorTarget[] {
  const areas = new Float64Array(positions.length / 3);
  for (let t = 0; t < triangles.length / 3; t++) {
    const area = norm(triangleNormal(positions, triangles, t));
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) areas[triangles[corner]] += area;
  }
  const total = sum(areas);
  const onRim = new Set(mesh.loops.flat().flatMap(({ vertices }) => [...vertices]));
  return times(areas.length, (vertex) => vertex)
    .filter((vertex) => !onRim.has(vertex))
    .map((vertex) => ({
      uv: frame.toPlane(mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1]),
      point: frame.toUnit(pointAt(positions, vertex)),
      normal: pointAt(normals, vertex),
      share: areas[vertex] / total,
    }));
}

/** As many of the targets as a grid can tell apart: the middle one of each part of each cell. */
export function thinnedFor(
  [us, vs]: Grid,
  targets: readonly InteriorTarget[],
  [perSpan, inAll]: Density,
): InteriorTarget[] {
  const [partsU, partsV] = [us, vs].map(({ length }) => Math.max(perSpan, Math.ceil(inAll / (length - 1))));
  const bins = new Map<number, { target: InteriorTarget; offset: number; share: number }>();
  for (const target of targets) {
    if (target.closeness) continue;
    const x = partsU * cellCoordinate(us, target.uv[0]);
    const y = partsV * cellCoordinate(vs, target.uv[1]);
    const key = Math.floor(x) * partsV * vs.length + Math.floor(y);
    const offset = ((x % 1) - 0.5) ** 2 + ((y % 1) - 0.5) ** 2;
    const bin = bins.get(key) ?? bins.set(key, { target, offset, share: 0 }).get(key)!;
    bin.share += target.share;
    if (offset < bin.offset) [bin.target, bin.offset] = [target, offset];
  }
  return Array.from(bins.values(), ({ target, share }) => ({ ...target, share })).concat(
    targets.filter(({ closeness }) => closeness),
  );
}
