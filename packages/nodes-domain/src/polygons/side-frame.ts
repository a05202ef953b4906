import { cyclic, InputError, type Vec2 } from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";

/** The coordinates (x, y) in which one side of a polygon runs from (0, 0) to (1, 0), with the rest above it. */
export interface SideFrame {
  readonly side: number;
  readonly origin: Vec2;
  /** The gradient of x; that of y is a quarter turn further. */
  readonly axis: Vec2;
  /** The polygon in these coordinates, starting with the side's own two corners. */
  readonly corners: readonly Vec2[];
}

/** `name` is the parameterization that asks, for the message when the domain is no polygon. */
export function sideFrames({ domain: { polygon } }: DomainMesh, name: string): SideFrame[] {
  if (!polygon)
    throw new InputError(
      `the ${name} parameterization needs a convex polygon, and this domain is curved`,
      "Set domain.type=polygon, or parameters.type=harmonic.",
    );
  return polygon.map((origin, side) => {
    const offsets = polygon
      .map((_, i) => cyclic(polygon, side + i))
      .map(([u, v]) => [u - origin[0], v - origin[1]]);
    const [du, dv] = offsets[1];
    const [a, b] = [du / (du * du + dv * dv), dv / (du * du + dv * dv)];
    return { side, origin, axis: [a, b], corners: offsets.map(([u, v]) => [a * u + b * v, a * v - b * u]) };
  });
}

/** The y of the corner farthest from the side. */
export const heightOf = ({ corners }: SideFrame): number => Math.max(...corners.map(([, y]) => y));

/** The (a, b, c) of a u + b v + c: the distance from the side, in units of `height`. */
export function distanceCoefficients({ origin, axis }: SideFrame, height: number): [number, number, number] {
  const [a, b] = [-axis[1] / height, axis[0] / height];
  return [a, b, -a * origin[0] - b * origin[1]];
}
