import type { Task } from "@ribbonflow/engine";
import {
  add,
  angleBetween,
  combine,
  distance,
  dot,
  largest,
  leastBy,
  norm,
  pointAt,
  quantile,
  subtract,
  times,
  toDegrees,
  type Vec3,
} from "@ribbonflow/geometry";
import { mapRibbons, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import type { Scheme } from "../scheme";
import type { Patch } from "../surface";
import { boundaryErrors, boundaryGaps } from "./boundary-errors";

/** One sample, about two units across, as a scheme builds it. */
export interface Trial {
  readonly scheme: Scheme;
  readonly ribbons: Ribbons;
  readonly coarse: Patch;
  /** With edges half as long. */
  readonly fine: Patch;
  /** As fine, but listed from the second side. */
  readonly relisted: Patch;
  readonly task: Task;
}

/** Says what is wrong, if anything is. */
export type Check = (trial: Trial) => string | undefined;

const ROUNDING = 1e-8;
/** What two meshes of one smooth surface can differ by at this resolution. */
const FACETING = 1e-3;
/** A first-order error halves with the edge length, and one that is really there stays. */
const CONVERGENCE = 0.7;

const shown = (value: number): string => value.toPrecision(2);

const vertexPoints = ({ positions }: Pick<Patch, "positions">): Vec3[] =>
  times(positions.length / 3, (vertex) => pointAt(positions, vertex));

const interpolation: Check = ({ fine, ribbons }) => {
  const gap = largest(boundaryGaps(fine, ribbons));
  return gap <= ROUNDING ? undefined : `the boundary lies up to ${shown(gap)} off the ribbons' curves`;
};

const continuity =
  (order: 0 | 1, what: string, negligible: number): Check =>
  ({ coarse, fine, ribbons }) => {
    const [before, after] = [coarse, fine].map((patch) => boundaryErrors(patch, ribbons)[order]);
    if (after <= Math.max(negligible, CONVERGENCE * before)) return undefined;
    return `${what} across the boundary is ${shown(before)}, and still ${shown(after)} with edges half as long`;
  };

const normals: Check = ({ fine }) => {
  const own = meshNormals(fine.positions, fine.triangles);
  const given = times(own.length / 3, (vertex) => pointAt(fine.normals, vertex));
  if (!given.every((normal) => Math.abs(norm(normal) - 1) < 1e-6))
    return "some normals are not of unit length";
  const angle = quantile(
    given.map((normal, vertex) => toDegrees(angleBetween(normal, pointAt(own, vertex)))),
    0.9,
  );
  return angle <= 1
    ? undefined
    : `a tenth of the normals are over ${shown(angle)}° from those of the triangles`;
};

const MATRICES: Record<Scheme["invariance"], Vec3[]> = {
  rigid: [
    [2 / 3, 2 / 3, -1 / 3],
    [-1 / 3, 2 / 3, 2 / 3],
    [2 / 3, -1 / 3, 2 / 3],
  ],
  affine: [
    [1.4, 0.3, -0.2],
    [0.1, 0.7, 0.5],
    [-0.6, 0.2, 2.1],
  ],
};

const invariance: Check = ({ scheme, coarse, task }) => {
  const map = (point: Vec3): Vec3 => add(combine(point, MATRICES[scheme.invariance]), [3, -2, 5]);
  const moved = vertexPoints(coarse.blend!.evaluate(mapRibbons(coarse.ribbons, map), task));
  const error = largest(vertexPoints(coarse).map((point, vertex) => distance(map(point), moved[vertex])));
  if (error <= ROUNDING) return undefined;
  return `mapping the control points and mapping the surface differ by ${shown(error)}`;
};

const firstSide: Check = ({ fine, relisted }) => {
  const points = vertexPoints(fine).map((point, vertex) => ({
    point,
    normal: pointAt(fine.normals, vertex),
  }));
  const heights = vertexPoints(relisted)
    .filter((_, vertex) => vertex % 41 === 0)
    .map((probe) => {
      const { point, normal } = leastBy(points, ({ point }) => distance(point, probe));
      return Math.abs(dot(subtract(probe, point), normal));
    });
  const error = largest(heights);
  return error <= FACETING ? undefined : `starting from the second side moves the surface by ${shown(error)}`;
};

/** The checks of what a scheme claims, by name. */
export const checksOf = (scheme: Scheme): Record<string, Check> => ({
  interpolation,
  ...(scheme.continuity >= 1 && { G1: continuity(0, "the tangent error in degrees", 0.01) }),
  ...(scheme.continuity >= 2 && { G2: continuity(1, "the curvature error", 0.01) }),
  normals,
  [`${scheme.invariance} invariance`]: invariance,
  "any first side": firstSide,
});
