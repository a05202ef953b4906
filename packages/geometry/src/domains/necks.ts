/** The domain of a branching patch: a sphere without one cap for each rim, opened at the first. */
import { distance, type Vec2, type Vec3 } from "../basics/vectors";

export interface Neck {
  /** The middle of its cap on the unit sphere. That of the perimeter is (0, 0, 1). */
  readonly pole: Vec3;
  /** From there to the cap's edge, in radians. */
  readonly angle: number;
  /** Of its rim in space, as a multiple of the perimeter's. */
  readonly radius: number;
}

/**
 * Azimuthal and equidistant, with the perimeter as the unit circle. A conformal map would leave the holes so small
 * that no spline over a grid could follow their branches.
 */
export function offSphere([x, y, z]: Vec3, [{ angle }]: readonly Neck[]): Vec2 {
  const sine = Math.hypot(x, y);
  const factor = Math.atan2(sine, -z) / (Math.PI - angle) / (sine || 1);
  return [factor * x, factor * y];
}

export function ontoSphere([u, v]: Vec2, [{ angle }]: readonly Neck[]): Vec3 {
  const radius = Math.hypot(u, v);
  const arc = radius * (Math.PI - angle);
  const factor = Math.sin(arc) / (radius || 1);
  return [factor * u, factor * v, -Math.cos(arc)];
}

/** A length on the sphere ÷ that on the patch, if it were a cylinder round this neck. */
export const neckScale = ({ pole, radius }: Neck, point: Vec3): number => distance(point, pole) / radius;

/** The same for the whole patch, roughly. */
export const sphereScale = (necks: readonly Neck[], point: Vec3): number =>
  necks.reduce((least, neck) => Math.min(least, neckScale(neck, point)), Infinity);
