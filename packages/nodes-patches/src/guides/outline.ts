import {
  centroid,
  cross,
  diagonal,
  dot,
  isInside,
  nearestOnPolygon,
  norm,
  planeDistance,
  reject,
  subtract,
  sum,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { perpendicularTo } from "@ribbonflow/geometry/views";

/** As fractions of the outline's size: how far beside it a point still counts as over it, and how far above. */
const MARGIN = 5e-3;
const HIGHEST = 0.75;

/** A closed loop, seen from where it encloses most area. */
export interface Outline {
  /** How far a point that lies over it is from its plane; infinite for any other. */
  heightOf(point: Vec3): number;
  /** Whether a curve, given by its samples, lies over it and near it, and neither pierces it nor runs along it. */
  bears(samples: readonly Vec3[]): boolean;
}

export function outlineOf(loop: readonly Vec3[]): Outline {
  const [centre, axis, size] = [centroid(loop), unit(areaVector(loop)), diagonal(loop)];
  const u = cross(axis, perpendicularTo(axis));
  const v = cross(axis, u);
  const flat = (point: Vec3): Vec2 => [dot(subtract(point, centre), u), dot(subtract(point, centre), v)];
  const polygon = loop.map(flat);
  const isAtEdge = (place: Vec2): boolean =>
    planeDistance(place, nearestOnPolygon(place, polygon)) < MARGIN * size;
  function heightOf(point: Vec3): number {
    const place = flat(point);
    const isOver = Math.hypot(...place) < size && (isInside(place, polygon) || isAtEdge(place));
    return isOver ? Math.abs(dot(subtract(point, centre), axis)) : Infinity;
  }
  return {
    heightOf,
    bears(samples) {
      const steps = samples.slice(1).map((point, i) => subtract(point, samples[i]));
      return (
        2 * sum(steps.map((step) => norm(reject(step, axis)))) > sum(steps.map(norm)) &&
        samples.every((point) => heightOf(point) < HIGHEST * size) &&
        2 * samples.filter((point) => isAtEdge(flat(point))).length < samples.length
      );
    },
  };
}
