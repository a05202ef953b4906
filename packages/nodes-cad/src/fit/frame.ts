import {
  addScaled,
  distance,
  largest,
  leastBy,
  planeDistance,
  pointAt,
  scale,
  smallest,
  subtract,
  times,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbons";
import type { Patch } from "@ribbonflow/registry";

/** The rectangle exceeds the domain by this fraction of the diagonal on every side. */
export const MARGIN = 0.015;

const DIRECTIONS = 90;

/** The coordinates of a fit: space in units of the boundary's diagonal, and a plane of about the same scale. */
export interface Frame {
  readonly diagonal: number;
  /** The domain lies in [0, width] × [0, height]. */
  readonly extent: Vec2;
  toPlane(u: number, v: number): Vec2;
  toUnit(point: Vec3): Vec3;
  fromUnit(point: Vec3): Vec3;
}

/** Turns the domain so that its rectangle is smallest, which leaves the fewest control points outside it. */
export function frameOf({ mesh, positions, ribbons }: Patch): Frame {
  const diagonal = boundaryDiagonal(ribbons);
  const rim = mesh.loops[0].flatMap(({ vertices }) => [...vertices]);
  const outline = rim.map((vertex): Vec2 => [mesh.uv[2 * vertex], mesh.uv[2 * vertex + 1]]);
  let [inSpace, inPlane] = [0, 0];
  for (let i = 1; i < rim.length; i++) {
    inSpace += distance(pointAt(positions, rim[i - 1]), pointAt(positions, rim[i]));
    inPlane += planeDistance(outline[i - 1], outline[i]);
  }
  const factor = inSpace / inPlane / diagonal;
  const boxes = times(DIRECTIONS, (step) => {
    const angle = (step * Math.PI) / 2 / DIRECTIONS;
    const [cos, sin] = [factor * Math.cos(angle), factor * Math.sin(angle)];
    const [us, vs] = [outline.map(([u, v]) => cos * u + sin * v), outline.map(([u, v]) => cos * v - sin * u)];
    const low = [smallest(us) - MARGIN, smallest(vs) - MARGIN];
    return {
      extent: [largest(us) + MARGIN - low[0], largest(vs) + MARGIN - low[1]] as Vec2,
      toPlane: (u: number, v: number): Vec2 => [cos * u + sin * v - low[0], cos * v - sin * u - low[1]],
    };
  });
  const origin = pointAt(positions, rim[0]);
  return {
    ...leastBy(boxes, ({ extent }) => extent[0] * extent[1]),
    diagonal,
    toUnit: (point) => scale(subtract(point, origin), 1 / diagonal),
    fromUnit: (point) => addScaled(origin, point, diagonal),
  };
}
