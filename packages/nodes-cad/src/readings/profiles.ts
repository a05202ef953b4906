// Linear fits: a plane, and the line or circle that a surface is in (r, z) about a given axis.
import {
  centroid,
  cross,
  dot,
  leastBy,
  norm,
  scale,
  subtract,
  sum,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Contact } from "@ribbonflow/geometry/ribbons";
import { solveDense } from "@ribbonflow/geometry/solvers";
import { placed, placementAt, turned, within, type Placement } from "../shapes/placement";
import type { Analytic } from "../shapes/surfaces";

export type Touch = Pick<Contact, "point" | "normal">;

/** Each row has its coefficients, and then its right-hand side. A singular system gives NaN or ∞. */
export function leastSquares(rows: readonly (readonly number[])[], damping = 0): number[] {
  const count = rows[0].length - 1;
  const matrix = times(count, (i) => times(count + 1, (j) => (i === j ? damping : 0)));
  for (const row of rows)
    for (let i = 0; i < count; i++) for (let j = 0; j <= count; j++) matrix[i][j] += row[i] * row[j];
  return solveDense(
    matrix,
    matrix.map((row) => [row[count], 0, 0]),
  ).map(([x]) => x);
}

/** Through the centroid, tilted by least squares from the plane of three points that lie far apart. */
export function planeThrough(points: readonly Vec3[]): Placement {
  const centre = centroid(points);
  const spokes = points.map((point) => subtract(point, centre));
  const first = leastBy(spokes, (spoke) => -norm(spoke));
  const rough = placementAt(
    centre,
    cross(
      first,
      leastBy(spokes, (spoke) => -norm(cross(first, spoke))),
    ),
    first,
  );
  const [a, b] = leastSquares(points.map((point) => within(rough, point)));
  return placementAt(centre, turned(rough, [-a, -b, 1]));
}

/** A surface about an axis, and the signed distance to it from each point. */
export interface Fit {
  readonly misses: readonly number[];
  readonly surface: Analytic;
}

/** `normals` has the (r, z) of a normal to be followed for some of the last points. */
export type Profile = (frame: Placement, points: readonly Vec2[], normals: readonly Vec2[]) => Fit;

const mean = (values: readonly number[]): number => sum(values) / values.length;

export const cylinder: Profile = (frame, points) => {
  const radius = mean(points.map(([r]) => r));
  return { misses: points.map(([r]) => r - radius), surface: { kind: "cylinder", frame, radius, slope: 0 } };
};

export const cone: Profile = (frame, points) => {
  const [radius, height] = times(2, (axis) => mean(points.map((point) => point[axis])));
  const offsets = points.map(([r, z]) => [r - radius, z - height]);
  const angle =
    Math.atan2(2 * sum(offsets.map(([r, z]) => r * z)), sum(offsets.map(([r, z]) => z * z - r * r))) / 2;
  const widening = placementAt(placed(frame, [0, 0, height]), scale(frame.z, angle < 0 ? -1 : 1));
  return {
    misses: offsets.map(([r, z]) => r * Math.cos(angle) - z * Math.sin(angle)),
    surface: { kind: "cone", frame: widening, radius, slope: Math.abs(Math.tan(angle)) },
  };
};

/** r² + z² = 2 a r + 2 b z + c, and the normals point at (a, b). */
export const torus: Profile = (frame, points, normals) => {
  const [major, height, c] = leastSquares([
    ...points.map(([r, z]) => [2 * r, 2 * z, 1, r * r + z * z]),
    ...normals.map(([nr, nz], i) => {
      const [r, z] = points[points.length - normals.length + i];
      return [nz, -nr, 0, r * nz - z * nr];
    }),
  ]);
  const radius = Math.sqrt(c + major ** 2 + height ** 2);
  return {
    misses: points.map(([r, z]) => Math.hypot(r - major, z - height) - radius),
    surface: { kind: "torus", frame: { ...frame, origin: placed(frame, [0, 0, height]) }, radius, major },
  };
};

export function fitAbout(
  profile: Profile,
  frame: Placement,
  points: readonly Vec3[],
  touches: readonly Touch[] = [],
): Fit {
  const flat = [...points, ...touches.map(({ point }) => point)].map((point): Vec2 => {
    const [x, y, z] = within(frame, point);
    return [Math.sqrt(x * x + y * y), z];
  });
  const normals = touches.map(({ point, normal }): Vec2 => {
    const [x, y] = within(frame, point);
    return [dot(normal, unit(turned(frame, [x, y, 0]))), dot(normal, frame.z)];
  });
  return profile(frame, flat, normals);
}

export const errorOf = ({ misses }: Fit): number => {
  const error = Math.sqrt(mean(misses.map((miss) => miss * miss)));
  return Number.isNaN(error) ? Infinity : error;
};
