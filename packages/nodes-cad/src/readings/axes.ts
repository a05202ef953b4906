// Where the search for a surface's axis sets out from.
import {
  addScaled,
  centroid,
  cross,
  diagonal,
  dot,
  norm,
  subtract,
  times,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { placed, placementAt, within, type Placement } from "../shapes/placement";
import { leastSquares, planeThrough, cylinder, fitAbout, errorOf } from "./profiles";

/** The axis in a direction about which the points lie best on a quadric of revolution, of this degree in z. */
export function axisAlong(direction: Vec3, points: readonly Vec3[], degree: number): Placement {
  const frame = placementAt(ZERO, direction);
  const rows = points
    .map((point) => within(frame, point))
    .map(([x, y, z]) => [2 * x, 2 * y, ...times(degree + 1, (k) => z ** k), x * x + y * y]);
  const [a, b] = leastSquares(rows, 1e-12);
  return { ...frame, origin: placed(frame, [a, b, 0]) };
}

/** An edge that is this near to a line or a circle suggests an axis. */
const ROUGHLY = 1e-3;
const MOST_HINTS = 8;

/** Evenly spread over half a sphere, on a golden spiral. */
export const SPREAD = times(48, (i): Vec3 => {
  const [z, turn] = [(i + 0.5) / 48, i * Math.PI * (3 - Math.sqrt(5))];
  return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
});

/** The axes of circles and of neighbours, those that two circles turn about, and the directions of straight edges. */
export function hintsOf(
  edges: readonly (readonly Vec3[])[],
  known: readonly Placement[],
): { axes: Placement[]; directions: Vec3[] } {
  const [circles, directions]: [Placement[], Vec3[]] = [[], []];
  for (const points of edges) {
    const chord = unit(subtract(points[points.length >> 1], points[0]));
    const near = ROUGHLY * diagonal(points);
    if (points.every((point) => norm(cross(subtract(point, points[0]), chord)) < near))
      directions.push(chord);
    else {
      const circle = axisAlong(planeThrough(points).z, points, 0);
      if (errorOf(fitAbout(cylinder, circle, points)) < near)
        circles.push({ ...circle, origin: addScaled(circle.origin, circle.z, dot(points[0], circle.z)) });
    }
  }
  const hinges = circles.slice(0, MOST_HINTS).flatMap((a, i) =>
    circles.slice(0, i).map((b) => {
      const [axis, between] = [cross(a.z, b.z), subtract(b.origin, a.origin)];
      if (norm(axis) < ROUGHLY) return placementAt(centroid([a.origin, b.origin]), cross(a.z, between));
      const spoke = cross(axis, a.z);
      return placementAt(addScaled(a.origin, spoke, dot(between, b.z) / dot(spoke, b.z)), axis);
    }),
  );
  const axes = [...circles.slice(0, MOST_HINTS), ...known.slice(0, MOST_HINTS), ...hinges].filter(
    ({ z }) => norm(z) > 0,
  );
  return {
    axes,
    directions: [...directions.slice(0, MOST_HINTS), ...axes.slice(0, 2 * MOST_HINTS).map(({ z }) => z)],
  };
}
