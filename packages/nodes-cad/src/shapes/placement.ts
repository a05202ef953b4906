import {
  addScaled,
  cross,
  distance,
  dot,
  reject,
  scale,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { perpendicularTo } from "@ribbonflow/geometry/views";

/** Right-handed axes of unit length. As a map it is a similarity, from its own coordinates to those around it. */
export interface Placement {
  readonly origin: Vec3;
  readonly x: Vec3;
  readonly y: Vec3;
  readonly z: Vec3;
  readonly scale: number;
}

export const IDENTITY: Placement = { origin: ZERO, x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1], scale: 1 };

/** With x as near to `towards` as it can be. */
export function placementAt(origin: Vec3, axis: Vec3, towards: Vec3 = IDENTITY.x): Placement {
  const z = unit(axis);
  const isUsable = Math.abs(dot(unit(towards), z)) < 1 - 1e-12 && dot(towards, towards) > 0;
  const x = isUsable ? unit(reject(towards, z)) : perpendicularTo(z);
  return { origin, x, y: cross(z, x), z, scale: 1 };
}

export const turned = ({ x, y, z }: Placement, [a, b, c]: Vec3): Vec3 =>
  addScaled(addScaled(scale(x, a), y, b), z, c);

export const placed = (placement: Placement, point: Vec3): Vec3 =>
  addScaled(placement.origin, turned(placement, point), placement.scale);

/** A point in the placement's own coordinates. */
export function within({ origin, x, y, z, scale: factor }: Placement, point: Vec3): Vec3 {
  const offset = subtract(point, origin);
  return [dot(offset, x) / factor, dot(offset, y) / factor, dot(offset, z) / factor];
}

/** First `inner`, and then `outer`. */
export const composed = (outer: Placement, inner: Placement): Placement => ({
  origin: placed(outer, inner.origin),
  x: turned(outer, inner.x),
  y: turned(outer, inner.y),
  z: turned(outer, inner.z),
  scale: outer.scale * inner.scale,
});

export function inverted(placement: Placement): Placement {
  const [x, y, z] = [0, 1, 2].map((axis): Vec3 => [placement.x[axis], placement.y[axis], placement.z[axis]]);
  return { origin: within(placement, ZERO), x, y, z, scale: 1 / placement.scale };
}

export const isSamePlacement = (a: Placement, b: Placement): boolean =>
  (["origin", "x", "z"] as const).every((part) => distance(a[part], b[part]) < 1e-12) && a.scale === b.scale;
