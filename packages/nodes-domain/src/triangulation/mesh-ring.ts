import { clamp, cyclic, leastBy, modulo, times, type Vec2 } from "@ribbonflow/geometry";
import { ROW_HEIGHT, type Lattice } from "./lattice";

export const LEAST_AROUND = 12;

/** The rows at the ends are this much nearer to each other, so that their triangles follow the tangent planes. */
const CROWDING = 0.5;

const angleOf = ([u, v]: Vec2): number => Math.atan2(v, u);

/** How many vertices go round a tube whose length is `slenderness` times its girth, for this many in all. */
export const verticesAround = (slenderness: number, target: number): number =>
  Math.max(LEAST_AROUND, Math.round(Math.sqrt((target * ROW_HEIGHT) / Math.min(slenderness, 3))));

/** The triangles between two anticlockwise rings of vertices, the first outside the second. */
function zip(outer: readonly number[], inner: readonly number[], points: readonly Vec2[]): number[] {
  const turn = (from: number, to: number): number =>
    modulo(angleOf(points[to]) - angleOf(points[from]) + Math.PI, 2 * Math.PI) - Math.PI;
  const first = inner.indexOf(leastBy(inner, (vertex) => Math.abs(turn(outer[0], vertex))));
  const triangles: number[] = [];
  for (let [i, j] = [0, 0]; i < outer.length || j < inner.length;) {
    const [a, nextA] = [cyclic(outer, i), cyclic(outer, i + 1)];
    const [b, nextB] = [cyclic(inner, first + j), cyclic(inner, first + j + 1)];
    const isOuterStep = j === inner.length || (i < outer.length && turn(b, nextA) < turn(a, nextB));
    triangles.push(a, isOuterStep ? nextA : nextB, b);
    if (isOuterStep) i++;
    else j++;
  }
  return triangles;
}

/**
 * Fills the ring of a long tube with circles of vertices, so close together that its triangles are about
 * equilateral on the tube. The polygons' points are the first vertices, in order.
 */
export function fillRing(
  [outer, inner]: readonly (readonly Vec2[])[],
  around: number,
  target: number,
): Lattice {
  const logRadius = Math.log(Math.hypot(...inner[0]));
  // Circles that are nearer than their chords sag would turn triangles over in the plane.
  const most = (-logRadius * CROWDING * around ** 2) / (2 * Math.PI ** 2);
  const rows = Math.round(clamp(target / around - 1, 2, Math.max(2, most)));
  const points = [...outer, ...inner];
  const circles = times(rows - 1, (row) => {
    const even = (row + 1) / rows;
    const radius = Math.exp(logRadius * (even - (CROWDING * Math.sin(2 * Math.PI * even)) / (2 * Math.PI)));
    return times(around, (i) => {
      const angle = (2 * Math.PI * (i + row / 2)) / around;
      return points.push([radius * Math.cos(angle), radius * Math.sin(angle)]) - 1;
    });
  });
  const rings = [[...outer.keys()], ...circles, inner.map((_, i) => outer.length + inner.length - 1 - i)];
  return {
    uv: Float64Array.from(points.flat()),
    triangles: Uint32Array.from(rings.slice(1).flatMap((ring, i) => zip(rings[i], ring, points))),
  };
}
