import { cross, dot, lerp, norm, subtract, unit, type Vec3 } from "../basics/vectors";

export type Triangle = readonly [Vec3, Vec3, Vec3];

const normalOf = ([a, b, c]: Triangle): Vec3 => unit(cross(subtract(b, a), subtract(c, a)));

/** The heights of a triangle's corners over a plane. Those within the tolerance are zero. */
const heightsOver = (triangle: Triangle, origin: Vec3, normal: Vec3, tolerance: number): number[] =>
  triangle
    .map((point) => dot(subtract(point, origin), normal))
    .map((height) => (Math.abs(height) > tolerance ? height : 0));

const straddles = (heights: readonly number[]): boolean =>
  Math.min(...heights) < 0 && Math.max(...heights) > 0;

/** The two ends of the segment in which a triangle passes through a plane, from its corners' heights. */
const sectionOf = (triangle: Triangle, heights: readonly number[]): Vec3[] =>
  triangle.flatMap((point, i) => {
    const [here, next] = [heights[i], heights[(i + 1) % 3]];
    return here === 0
      ? [point]
      : here * next < 0
        ? [lerp(point, triangle[(i + 1) % 3], here / (here - next))]
        : [];
  });

function overlapAlong(axis: Vec3, first: readonly Vec3[], second: readonly Vec3[]): number {
  const [a, b] = [first, second].map((points) => points.map((point) => dot(subtract(point, first[0]), axis)));
  return Math.min(Math.max(...a), Math.max(...b)) - Math.max(Math.min(...a), Math.min(...b));
}

/**
 * Whether two triangles pass through each other (Möller 1997), or lie in one plane and overlap there. Touching,
 * to within the tolerance, is neither.
 */
export function trianglesCross(first: Triangle, second: Triangle, tolerance: number): boolean {
  const [m, n] = [normalOf(first), normalOf(second)];
  if (norm(m) === 0 || norm(n) === 0) return false;
  const [ofFirst, ofSecond] = [
    heightsOver(first, second[0], n, tolerance),
    heightsOver(second, first[0], m, tolerance),
  ];
  if ([...ofFirst, ...ofSecond].every((height) => height === 0))
    return [first, second].every((triangle) =>
      triangle.every(
        (point, i) =>
          overlapAlong(unit(cross(m, subtract(triangle[(i + 1) % 3], point))), first, second) > tolerance,
      ),
    );
  if (!straddles(ofFirst) || !straddles(ofSecond)) return false;
  return overlapAlong(unit(cross(m, n)), sectionOf(first, ofFirst), sectionOf(second, ofSecond)) > tolerance;
}
