import { clamp, cyclic } from "../basics/arrays";
import { basisAt } from "../splines/basis";
import { breakpoints, spanSamples } from "../splines/curve";
import { rowCurves, type Ribbon } from "./ribbon";
import {
  add,
  combine,
  cross,
  dot,
  norm,
  reject,
  scale,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from "../basics/vectors";

/** A loop of ribbons as a closed polyline. */
export interface LoopSamples {
  readonly points: readonly Vec3[];
  /** Unit normals of the ribbons; at a corner, and where a ribbon has none, the mean of its neighbours'. */
  readonly normals: readonly Vec3[];
  /** From each point to the next. */
  readonly lengths: readonly number[];
  /** Each side's first point, and its parameters. The last of those is the next side's first point. */
  readonly sides: readonly { readonly first: number; readonly s: readonly number[] }[];
}

/** A side of more spans than this gets fewer samples in each. */
const FULLY_SAMPLED_SPANS = 16;

/** Samples a checked loop with an even number of steps in each knot span, `perSpan` at most. */
export function sampleLoop(loop: readonly Ribbon[], perSpan: number): LoopSamples {
  const points: Vec3[] = [];
  const own: Vec3[] = [];
  const sides = loop.map((ribbon) => {
    const [outer, inner] = rowCurves(ribbon);
    const spans = breakpoints(outer).length - 1;
    const steps = 2 * Math.ceil(clamp((perSpan * FULLY_SAMPLED_SPANS) / spans, 6, perSpan) / 2);
    const [first, s] = [points.length, spanSamples(outer, steps)];
    for (const t of s.slice(0, -1)) {
      const { first: column, values } = basisAt(outer.degree, outer.knots, t, 1);
      const point = combine(values[0], outer.points, column);
      const across = subtract(combine(values[0], inner.points, column), point);
      const normal = cross(unit(combine(values[1], outer.points, column)), unit(across));
      const isCorner = t === s[0] && !ribbon.periodic;
      points.push(point);
      own.push(isCorner || norm(normal) < 1e-6 ? ZERO : unit(normal));
    }
    return { first, s };
  });
  return {
    points,
    normals: own.map((normal, i) =>
      normal === ZERO ? unit(add(cyclic(own, i - 1), cyclic(own, i + 1))) : normal,
    ),
    lengths: points.map((point, i) => norm(subtract(cyclic(points, i + 1), point))),
    sides,
  };
}

/** The points at which the sides start. */
export const cornersOf = ({ sides }: LoopSamples): number[] => sides.map(({ first }) => first);

/** The side on which the edge from point `index` lies. */
export const sideOfSample = ({ sides }: LoopSamples, index: number): number =>
  sides.findLastIndex(({ first }) => first <= index);

/** The angle by which a closed polyline turns left at each point, seen along the unit normal there. */
export const turningAngles = (points: readonly Vec3[], normals: readonly Vec3[]): number[] =>
  points.map((point, i) => {
    const before = reject(subtract(point, cyclic(points, i - 1)), normals[i]);
    const after = reject(subtract(cyclic(points, i + 1), point), normals[i]);
    return Math.atan2(dot(cross(before, after), normals[i]), dot(before, after));
  });

/** The normal of the plane in which a closed polyline encloses most area, as long as that area. */
export function areaVector(points: readonly Vec3[]): Vec3 {
  const spokes = points.map((point) => subtract(point, points[0]));
  return scale(spokes.map((spoke, i) => cross(spoke, cyclic(spokes, i + 1))).reduce(add), 0.5);
}
