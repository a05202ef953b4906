import { loopVertices } from "@ribbonflow/geometry/domains";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import {
  cross,
  crossings,
  pointAt,
  reject,
  signedArea,
  subtract,
  unit,
  type Vec2,
} from "@ribbonflow/geometry";
import type { Patch } from "@ribbonflow/registry";

/**
 * Whether a patch is the graph of a function over a plane, as most are, and so cannot cut itself. It is if no
 * triangle's shadow is turned over, and the shadow of its boundary is a perimeter with holes that crosses nowhere.
 */
export function isHeightField({ positions: p, triangles, mesh }: Patch): boolean {
  const rims = mesh.loops.map(loopVertices);
  const perimeter = rims[0].map((vertex) => pointAt(p, vertex));
  const light = unit(areaVector(perimeter));
  const alongU = unit(reject(subtract(perimeter[perimeter.length >> 1], perimeter[0]), light));
  const [[ux, uy, uz], [vx, vy, vz]] = [alongU, cross(light, alongU)];
  const [u, v] = [new Float64Array(p.length / 3), new Float64Array(p.length / 3)];
  for (let i = 0; i < u.length; i++) {
    u[i] = ux * p[3 * i] + uy * p[3 * i + 1] + uz * p[3 * i + 2];
    v[i] = vx * p[3 * i] + vy * p[3 * i + 1] + vz * p[3 * i + 2];
  }
  for (let first = 0; first < triangles.length; first += 3) {
    const a = triangles[first];
    const b = triangles[first + 1];
    const c = triangles[first + 2];
    if (!((u[b] - u[a]) * (v[c] - v[a]) > (v[b] - v[a]) * (u[c] - u[a]))) return false;
  }
  const shadows = rims.map((rim) => rim.map((vertex): Vec2 => [u[vertex], v[vertex]]));
  return shadows.slice(1).every((hole) => signedArea(hole) < 0) && crossings(shadows).length === 0;
}
