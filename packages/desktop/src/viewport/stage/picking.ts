import {
  clamp,
  combine,
  distance,
  dot,
  leastBy,
  pointAt,
  scale,
  times,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Pane, Shape } from "../scene";
import type { Orbit } from "./orbit";
import { vertexAt } from "./strokes";

/** How near the pointer must come, in pixels. */
const REACH = 9;

/** Of two points that are drawn this close, in pixels, the one in front is meant. */
const OVERLAP = 3;

/** The point (of n × 3) under the pointer. */
export function pickPoint(orbit: Orbit, points: Float64Array, [x, y]: Vec2): number | undefined {
  const project = orbit.projector();
  const near = times(points.length / 3, (index) => {
    const [px, py, depth] = project(pointAt(points, index));
    return { index, depth, away: Math.hypot(px - x, py - y) };
  }).filter(({ away }) => away <= REACH);
  if (near.length === 0) return undefined;
  const closest = leastBy(near, ({ away }) => away).away;
  return leastBy(
    near.filter(({ away }) => away <= closest + OVERLAP),
    ({ depth }) => -depth,
  ).index;
}

/** The polyline under the pointer. */
export function pickPolyline(orbit: Orbit, lines: readonly Float64Array[], [x, y]: Vec2): number | undefined {
  const project = orbit.projector();
  let [found, least]: [number | undefined, number] = [undefined, REACH];
  lines.forEach((line, index) => {
    for (let i = 1; i < line.length / 3; i++) {
      const [[ax, ay], [bx, by]] = [project(pointAt(line, i - 1)), project(pointAt(line, i))];
      const t = clamp(
        ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1),
        0,
        1,
      );
      const away = Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
      if (away < least) [found, least] = [index, away];
    }
  });
  return found;
}

interface Hit {
  readonly triangle: number;
  /** Its nearest corner. */
  readonly vertex: number;
}

/** The foremost triangle under the pointer. */
export function pickTriangle(orbit: Orbit, { shape, triangles }: Pane, [x, y]: Vec2): Hit | undefined {
  if (!shape || !triangles) return undefined;
  const project = orbit.projector();
  const places = times(shape.positions.length / 3, (vertex) => project(vertexAt(shape, vertex)));
  const turn = (a: Vec3, b: Vec3): number => (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
  let [found, depth]: [Hit | undefined, number] = [undefined, -Infinity];
  for (let first = 0; first < triangles.length; first += 3) {
    const a = places[triangles[first]];
    const b = places[triangles[first + 1]];
    const c = places[triangles[first + 2]];
    if (turn(b, c) * turn(c, a) < 0 || turn(b, c) * turn(a, b) < 0 || turn(c, a) * turn(a, b) < 0) continue;
    const areas = [turn(b, c), turn(c, a), turn(a, b)];
    const here = combine(areas, [a, b, c])[2] / (areas[0] + areas[1] + areas[2]);
    const vertex = triangles[first + leastBy([0, 1, 2], (k) => -Math.abs(areas[k]))];
    if (here > depth) [found, depth] = [{ triangle: first / 3, vertex }, here];
  }
  return found;
}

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
