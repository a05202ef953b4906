import {
  addScaled,
  clamp,
  distance,
  dot,
  pointAt,
  subtract,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Patch } from "@ribbonflow/registry";

/** The (u, v) of the point of a patch nearest to p, searched among the triangles at its nearest vertex. */
export function projectOnPatch({ positions, triangles, mesh: { uv } }: Patch, p: Vec3): Vec2 {
  let [vertex, least] = [0, Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    const squared =
      (positions[i] - p[0]) ** 2 + (positions[i + 1] - p[1]) ** 2 + (positions[i + 2] - p[2]) ** 2;
    if (squared < least) [vertex, least] = [i / 3, squared];
  }
  const origin = pointAt(positions, vertex);
  const offset = subtract(p, origin);
  let [best, bestDistance] = [[uv[2 * vertex], uv[2 * vertex + 1]] as Vec2, Math.sqrt(least)];
  for (let corner = triangles.indexOf(vertex); corner >= 0; corner = triangles.indexOf(vertex, corner + 1)) {
    const [b, c] = [1, 2].map((k) => triangles[corner - (corner % 3) + ((corner + k) % 3)]);
    const [toB, toC] = [b, c].map((other) => subtract(pointAt(positions, other), origin));
    const [bb, bc, cc] = [dot(toB, toB), dot(toB, toC), dot(toC, toC)];
    const gamma = clamp((bb * dot(offset, toC) - bc * dot(offset, toB)) / (bb * cc - bc * bc), 0, 1);
    const beta = clamp((dot(offset, toB) - gamma * bc) / bb, 0, 1 - gamma);
    const away = distance(addScaled(addScaled(origin, toB, beta), toC, gamma), p);
    const mix = (axis: number): number =>
      (1 - beta - gamma) * uv[2 * vertex + axis] + beta * uv[2 * b + axis] + gamma * uv[2 * c + axis];
    if (away < bestDistance) [best, bestDistance] = [[mix(0), mix(1)], away];
  }
  return best;
}
