import { leastBy } from "../basics/arrays";
import { dot, lerp, unit, type Vec3 } from "../basics/vectors";

/** The cosine of the steepest tangent plane, at which triangles are three times as long as their shadows. */
export const LEAST_FACING = 1 / 3;

const CENTRING_STEPS = 24;

/**
 * A direction that all these normals face well: the first, or else about the middle of the narrowest cone round
 * them, by steps towards the farthest (Bădoiu and Clarkson 2003).
 */
export function lightFor(normals: readonly Vec3[], first: Vec3): Vec3 {
  let light = first;
  for (let step = 0; step < CENTRING_STEPS; step++) {
    const farthest = leastBy(normals, (normal) => dot(normal, light));
    if (dot(farthest, light) > 2 * LEAST_FACING) break;
    light = unit(lerp(light, farthest, 1 / (step + 4)));
  }
  return light;
}
