import { add, addScaled, cross, scale, times, type Vec3 } from "@ribbonflow/geometry";
import type { Continuity, Ribbon } from "@ribbonflow/geometry/ribbons";
import type { Corner } from "./rims";

const DEGREE = 5;
/** Triple knots leave a quintic C², with three control points of its own for each corner. */
const PER_CORNER = 3;

/** The blossom of the parabola with this velocity and acceleration, at the knots round a corner. */
const pointsAt = ({ point, tangent, normal, form: [along], size }: Corner): Vec3[] =>
  [-1, 0, 1].map((side) =>
    addScaled(
      addScaled(point, tangent, (2 * side * size) / DEGREE),
      normal,
      ((side ? 1 : -1) * along * size ** 2) / 20,
    ),
  );

/** From the boundary to a row, which reaches one ring of triangles into the hole. */
function offsetOf({ tangent, normal, form: [, , across], size }: Corner, row: number): Vec3 {
  const inward = scale(cross(normal, tangent), (row * size) / DEGREE);
  return row < 2 ? inward : addScaled(inward, normal, (across * size ** 2) / 20);
}

/** A ribbon that has the point, the tangent plane and the curvature of corner i at s = i / corners. */
export function rimRibbon(corners: readonly Corner[], continuity: Continuity): Ribbon {
  const boundary = corners.map(pointsAt);
  const rows = times(Math.max(2, continuity + 1), (row) => {
    const points = corners.flatMap((corner, i) => {
      const offset = offsetOf(corner, row);
      return boundary[i].map((point) => add(point, offset));
    });
    // The first two basis functions belong to the last corner.
    return [...points.slice(-2), ...points.slice(0, -2)];
  });
  const knots = times(PER_CORNER * corners.length + 1, (i) => Math.floor(i / PER_CORNER) / corners.length);
  return { degree: DEGREE, knots, rows, crossDegree: DEGREE, periodic: true, continuity };
}
