import { clamp, cyclic, sum } from "./arrays";
import type { Vec2 } from "./vectors";

export const planeDistance = (a: Vec2, b: Vec2): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export const planeLerp = (a: Vec2, b: Vec2, t: number): Vec2 => [
  a[0] + t * (b[0] - a[0]),
  a[1] + t * (b[1] - a[1]),
];

export const planeCentroid = (points: readonly Vec2[]): Vec2 => [
  sum(points.map(([u]) => u)) / points.length,
  sum(points.map(([, v]) => v)) / points.length,
];

export const pathLength = (points: readonly Vec2[]): number =>
  sum(points.slice(1).map((point, i) => planeDistance(points[i], point)));

/** Twice the area of the triangle; positive if it runs anticlockwise. */
export const orientation = (a: Vec2, b: Vec2, c: Vec2): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** The angle by which the path a, b, c turns left at b. */
export const turnAt = (a: Vec2, b: Vec2, c: Vec2): number =>
  Math.atan2(orientation(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]));

/** Of a closed polygon; positive if it runs anticlockwise. */
export const signedArea = (polygon: readonly Vec2[]): number =>
  sum(polygon.map((point, i) => orientation(polygon[0], point, cyclic(polygon, i + 1)))) / 2;

/** Where the point nearest to p lies on the segment, from 0 at a to 1 at b. */
export function footOnSegment(p: Vec2, a: Vec2, b: Vec2): number {
  const du = b[0] - a[0];
  const dv = b[1] - a[1];
  return clamp(((p[0] - a[0]) * du + (p[1] - a[1]) * dv) / (du * du + dv * dv || 1), 0, 1);
}

export function isInside(p: Vec2, polygon: readonly Vec2[]): boolean {
  let inside = false;
  let a = polygon[polygon.length - 1];
  for (const b of polygon) {
    if (a[1] > p[1] !== b[1] > p[1] && orientation(a, b, p) > 0 === b[1] > a[1]) inside = !inside;
    a = b;
  }
  return inside;
}

/** The nearest point on the outline of a closed polygon. */
export function nearestOnPolygon(p: Vec2, polygon: readonly Vec2[]): Vec2 {
  let [nearest, least] = [polygon[0], Infinity];
  let a = polygon[polygon.length - 1];
  for (const b of polygon) {
    const t = footOnSegment(p, a, b);
    const squared = (a[0] + t * (b[0] - a[0]) - p[0]) ** 2 + (a[1] + t * (b[1] - a[1]) - p[1]) ** 2;
    if (squared < least) [nearest, least] = [planeLerp(a, b, t), squared];
    a = b;
  }
  return nearest;
}

/** A place on one of several closed polygons: a fraction `t` of the way from point `index` to the next. */
export interface PolygonPlace {
  readonly loop: number;
  readonly index: number;
  readonly t: number;
}

/** Where edges of closed polygons cross or touch, other than neighbours at their shared end. */
export function crossings(polygons: readonly (readonly Vec2[])[]): [PolygonPlace, PolygonPlace][] {
  const edges = polygons
    .flatMap((polygon, loop) =>
      polygon.map((a, index) => {
        const b = polygon[(index + 1) % polygon.length];
        return { loop, index, a, b, from: Math.min(sweep(a), sweep(b)), to: Math.max(sweep(a), sweep(b)) };
      }),
    )
    .sort((first, second) => first.from - second.from);
  const found: [PolygonPlace, PolygonPlace][] = [];
  edges.forEach((edge, i) => {
    for (let j = i + 1; j < edges.length && edges[j].from <= edge.to; j++) {
      const other = edges[j];
      const apart = Math.abs(edge.index - other.index);
      if (edge.loop === other.loop && (apart === 1 || apart === polygons[edge.loop].length - 1)) continue;
      const t = crossingFraction(edge.a, edge.b, other.a, other.b);
      const otherT = t === undefined ? t : crossingFraction(other.a, other.b, edge.a, edge.b);
      if (t !== undefined && otherT !== undefined)
        found.push([
          { loop: edge.loop, index: edge.index, t },
          { loop: other.loop, index: other.index, t: otherT },
        ]);
    }
  });
  return found;
}

/** Position along a slanted axis, so that the edges of a straight side do not all overlap on it. */
const sweep = (point: Vec2): number => point[0] + 0.618 * point[1];

/** Where the segment ab meets the line cd, if it does. */
function crossingFraction(a: Vec2, b: Vec2, c: Vec2, d: Vec2): number | undefined {
  const atA = orientation(c, d, a);
  const atB = orientation(c, d, b);
  return atA * atB > 0 ? undefined : atA / (atA - atB || 1);
}
