import {
  clamp,
  distance,
  dot,
  leastBy,
  lerp,
  pointAt,
  smallest,
  subtract,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { imageIn } from "@ribbonflow/geometry/ribbons";
import { jointLines } from "./pointing";
import type { Context, Edge, Pane } from "./scene";

/** Of the way from an edge's middle to its end. */
const ALONG = 0.05;

function distanceTo(points: Float64Array, point: Vec3): number {
  return smallest(
    times(points.length / 3 - 1, (i) => {
      const [from, to] = [pointAt(points, i), pointAt(points, i + 1)];
      const run = subtract(to, from);
      return distance(
        point,
        lerp(from, to, clamp(dot(subtract(point, from), run) / (dot(run, run) || 1), 0, 1)),
      );
    }),
  );
}

/** The edge that is nearest to a point, and then its mirror image if that is another. */
export function edgesAt(
  { edges = [], mirror }: Pick<Context, "edges" | "mirror">,
  point: Vec3 | undefined,
): Edge[] {
  if (!point || edges.length === 0) return [];
  const places = mirror ? [point, imageIn(mirror, point)] : [point];
  return [...new Set(places.map((place) => leastBy(edges, ({ points }) => distanceTo(points, place))))];
}

/** The continuity of the side or seam along an edge. A cage's edges lie off its surface, and have none. */
export function reachedAlong(pane: Pane, { of, points }: Edge): string | undefined {
  const lines = of === "cage" ? [] : jointLines(pane);
  const middle = pointAt(points, Math.floor(points.length / 6));
  const gaps = lines.map((line) => distanceTo(line, middle));
  const isAlong = smallest(gaps) < ALONG * distance(middle, pointAt(points, 0));
  return isAlong ? pane.joints!.reached[gaps.indexOf(smallest(gaps))] : undefined;
}
