import { combine, lerp, modulo, times, type Vec3 } from "@ribbonflow/geometry";
import { clampedKnots } from "@ribbonflow/geometry/splines";
import { turnGrid } from "../patchwork/spline-borders";
import type { HalfEdges } from "./half-edges";

/** Control points as `[x][y]`. */
export type Grid = readonly (readonly Vec3[])[];

/** The places in a 3 × 3 grid around its middle, anticlockwise from the x axis. */
const COMPASS = [
  [2, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
  [0, 0],
  [1, 0],
  [2, 0],
];

/**
 * The 3 × 3 uniform B-spline points about a regular vertex, the origin of `h`, with x along h and y into its face.
 * Points beyond a boundary or a sharp crease are mirrored through it, which gives the subdivision's rules for those.
 */
export function stencil(mesh: HalfEdges, h: number): Grid {
  const grid = times(3, (): Vec3[] => []);
  const fan = mesh.sector(h);
  const start = fan.indexOf(h);
  grid[1][1] = mesh.points[mesh.origin[h]];
  fan.forEach((spoke, quadrant) => {
    for (let k = 0, g = mesh.next(spoke); k < 3; k++, g = mesh.next(g)) {
      const [x, y] = COMPASS[modulo(2 * (quadrant - start) + k, 8)];
      grid[x][y] = mesh.points[mesh.origin[g]];
    }
  });
  if (!mesh.isSharp(fan[0])) return grid;
  for (const y of [0, 1, 2]) if (grid[1][y]) grid[0][y] ??= lerp(grid[2][y], grid[1][y], 2);
  for (const column of grid) column[0] ??= lerp(column[2], column[1], 2);
  return grid;
}

/** The stencil about the target of `h`, on the same axes. */
export const endStencil = (mesh: HalfEdges, h: number): Grid =>
  turnGrid(turnGrid(turnGrid(stencil(mesh, mesh.next(h)))));

/** The (n + 3) × 3 points along a straight path of n half-edges through regular vertices. */
export function strip(mesh: HalfEdges, path: readonly number[]): Grid {
  const stencils = path.map((h) => stencil(mesh, h));
  return [stencils[0][0], ...stencils.map((grid) => grid[1]), ...endStencil(mesh, path.at(-1)!).slice(1)];
}

export const transpose = <T>(grid: readonly (readonly T[])[]): T[][] =>
  times(grid[0].length, (y) => grid.map((column) => column[y]));

/** Applies a rule for curves in both directions of a grid. */
export const tensor = (grid: Grid, alongX: (points: readonly Vec3[]) => Vec3[], alongY = alongX): Grid =>
  transpose(transpose(grid.map(alongY)).map(alongX));

/** The points of a uniform cubic B-spline once its knots are clamped. */
export function clampEnds(points: readonly Vec3[]): Vec3[] {
  const end = (three: Vec3[]): Vec3[] => [
    combine([1 / 6, 4 / 6, 1 / 6], three),
    lerp(three[1], three[2], 1 / 3),
  ];
  return [...end(points.slice(0, 3)), ...points.slice(2, -2), ...end(points.slice(-3).reverse()).reverse()];
}

/** One step of subdivision on four uniform points, from the second of them on. */
export const halved = ([a, b, c, d]: readonly Vec3[]): Vec3[] => [
  combine([1 / 8, 6 / 8, 1 / 8], [a, b, c]),
  lerp(b, c, 1 / 2),
  combine([1 / 8, 6 / 8, 1 / 8], [b, c, d]),
  lerp(c, d, 1 / 2),
];

/** Clamped cubic knots for equal spans of [0, 1]. */
export const evenKnots = (spans: number): number[] =>
  clampedKnots(
    3,
    times(spans + 1, (i) => i / spans),
  );

/**
 * The first three points of a quintic Bézier, `reach` spans long, that agrees to second order with a uniform
 * cubic B-spline at the middle of three of its points.
 */
export const quinticStart =
  (reach: number) =>
  (three: readonly Vec3[]): Vec3[] =>
    times(3, (k) => {
      const [slope, bend] = [(k * reach) / 10, k === 2 ? reach ** 2 / 20 : 0];
      return combine([1 / 6 - slope + bend, 4 / 6 - 2 * bend, 1 / 6 + slope + bend], three);
    });
