import {
  combine,
  distance,
  dot,
  footOnSegment,
  leastBy,
  lerp,
  pointAt,
  scale,
  times,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Shape } from "../scene";
import type { Orbit } from "./orbit";
import { vertexAt } from "./strokes";

/** How near the pointer must come, in pixels. */
export const REACH = 9;

/** Of two points that are drawn this close, in pixels, the one in front is meant. */
const OVERLAP = 3;

/** The point (of n × 3) under the pointer. */
export function pickPoint(
  orbit: Orbit,
  points: Float64Array,
  [x, y]: Vec2,
  reach = REACH,
): number | undefined {
  const project = orbit.projector();
  const near = times(points.length / 3, (index) => {
    const [px, py, depth] = project(pointAt(points, index));
    return { index, depth, away: Math.hypot(px - x, py - y) };
  }).filter(({ away }) => away <= reach);
  if (near.length === 0) return undefined;
  const closest = leastBy(near, ({ away }) => away).away;
  return leastBy(
    near.filter(({ away }) => away <= closest + OVERLAP),
    ({ depth }) => -depth,
  ).index;
}

/** The points (of n × 3) within a rectangle of the screen. */
export function pickInBox(orbit: Orbit, points: Float64Array, from: Vec2, to: Vec2): number[] {
  const project = orbit.projector();
  return times(points.length / 3, (index) => index).filter((index) => {
    const place = project(pointAt(points, index));
    return [0, 1].every((k) => (place[k] - from[k]) * (place[k] - to[k]) <= 0);
  });
}

/** A place on one of several polylines. */
export interface Along {
  readonly line: number;
  /** From 0 to 1, by the count of its points. */
  readonly at: number;
  readonly point: Vec3;
}

/** How far behind a surface, in pixels, a line still counts as lying on it. */
const SKIN = 40;

/** The place under the pointer, on lines that are not hidden behind the point `front`. */
export function pickAlong(
  orbit: Orbit,
  lines: readonly Float64Array[],
  place: Vec2,
  front?: Vec3,
): Along | undefined {
  const project = orbit.projector();
  const deepest = front ? project(front)[2] - SKIN : -Infinity;
  let [found, least]: [Along | undefined, number] = [undefined, REACH];
  lines.forEach((points, line) => {
    const seen = times(points.length / 3, (i) => project(pointAt(points, i)));
    for (let i = 1; i < seen.length; i++) {
      const t = footOnSegment(place, [seen[i - 1][0], seen[i - 1][1]], [seen[i][0], seen[i][1]]);
      const [x, y, depth] = lerp(seen[i - 1], seen[i], t);
      const away = Math.hypot(x - place[0], y - place[1]);
      if (!(away < least) || depth < deepest) continue;
      const point = lerp(pointAt(points, i - 1), pointAt(points, i), t);
      [found, least] = [{ line, at: (i - 1 + t) / (seen.length - 1), point }, away];
    }
  });
  return found;
}

export const pickPolyline = (orbit: Orbit, lines: readonly Float64Array[], place: Vec2): number | undefined =>
  pickAlong(orbit, lines, place)?.line;

/** The surface's normal at its vertex nearest to a point. */
export function normalNear(shape: Shape, point: Vec3): Vec3 {
  const vertices = times(shape.positions.length / 3, (vertex) => vertex);
  return pointAt(
    shape.normals,
    leastBy(vertices, (vertex) => distance(vertexAt(shape, vertex), point)),
  );
}

/** Below this length on the screen, a unit axis points too nearly at the viewer to follow the pointer. */
const END_ON = 0.2;

/** The step in space for a step of the pointer: in the plane of the screen, or along a unit axis. */
export function dragStep({ frame, unitsPerPixel }: Orbit, [dx, dy]: Vec2, axis?: Vec3): Vec3 {
  const free = combine([dx * unitsPerPixel, -dy * unitsPerPixel], frame);
  if (!axis) return free;
  const depth = dot(axis, frame[2]);
  const seen = 1 - depth * depth;
  return scale(axis, seen > END_ON ** 2 ? dot(free, axis) / seen : -dy * unitsPerPixel * Math.sign(depth));
}
