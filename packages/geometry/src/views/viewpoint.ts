import { leastBy, times } from "../basics/arrays";
import { triangleNormal, type TriangleMesh } from "../meshes/triangle-mesh";
import { add, combine, cross, dot, norm, pointAt, reject, unit, ZERO, type Vec3 } from "../basics/vectors";

/** Unit vectors: towards the viewer, and the direction that counts as vertical. */
export interface Viewpoint {
  readonly towards: Vec3;
  readonly up: Vec3;
}

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const perpendicularTo = (direction: Vec3): Vec3 =>
  unit(
    reject(
      leastBy(AXES, (axis) => Math.abs(dot(axis, direction))),
      direction,
    ),
  );

/** The unit vectors that point right, up and out of the picture. */
export function viewFrame({ towards, up }: Viewpoint): [right: Vec3, up: Vec3, out: Vec3] {
  const out = unit(towards);
  const across = cross(up, out);
  const right = norm(across) > 1e-6 ? unit(across) : perpendicularTo(out);
  return [right, cross(out, right), out];
}

/** The mean of the unit normal over the area: of length 1 on a plane, and 0 on a closed surface. */
export function meanNormal({ positions, triangles }: Pick<TriangleMesh, "positions" | "triangles">): Vec3 {
  let [total, area] = [ZERO, 0];
  for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
    const normal = triangleNormal(positions, triangles, triangle);
    total = add(total, normal);
    area += norm(normal);
  }
  return combine([1 / (area || 1)], [total]);
}

/** The direction across `normal` in which the points spread most. */
function longAxis(positions: Float64Array, normal: Vec3): Vec3 {
  const x = perpendicularTo(normal);
  const y = cross(normal, x);
  const points = times(positions.length / 3, (i) => pointAt(positions, i));
  const [xs, ys] = [x, y].map((axis) => {
    const along = points.map((point) => dot(point, axis));
    const mean = along.reduce((a, b) => a + b, 0) / along.length;
    return along.map((value) => value - mean);
  });
  const moment = (a: number[], b: number[]): number => a.reduce((total, value, i) => total + value * b[i], 0);
  const angle = Math.atan2(2 * moment(xs, ys), moment(xs, xs) - moment(ys, ys)) / 2;
  return combine([Math.cos(angle), Math.sin(angle)], [x, y]);
}

/** From above and to one side, with z up: from the quarter to which a feature faces, and from below if it faces down. */
export function threeQuarters([x, y, z]: Vec3 = [1, -1, 0]): Viewpoint {
  const isDown = z < -Math.hypot(x, y);
  return { towards: unit([x < 0 ? -0.7 : 0.7, y > 0 ? 1 : -1, isDown ? -0.65 : 0.65]), up: AXES[2] };
}

/** Below this length of its mean normal, a surface has no one front to show. */
const ONE_SIDED = 0.3;

/**
 * A view that shows a shape well. A sheet is seen obliquely from its front, lying lengthwise. Anything
 * closed or tubular is seen from three quarters, standing along the `vertical` axis.
 */
export function viewpointFor(
  mesh: Pick<TriangleMesh, "positions" | "triangles">,
  vertical: "y" | "z",
): Viewpoint {
  const mean = meanNormal(mesh);
  if (norm(mean) < ONE_SIDED)
    return vertical === "y" ? { towards: unit([1, 0.5, -0.9]), up: AXES[1] } : threeQuarters();
  const up = unit(mean);
  const along = longAxis(mesh.positions, up);
  // A deep shape hides parts of itself from the side, so it is seen from higher up.
  const tilt = 0.25 + 0.65 * norm(mean) ** 2;
  return { towards: unit(combine([1, 0.3 * tilt, -tilt], [up, along, cross(up, along)])), up };
}
