/** The Catmull–Clark surface about one extraordinary vertex, as the rings of bicubics that subdivision leaves. */
import { centroid, combine, cyclic, times, type Vec3 } from "@ribbonflow/geometry";
import type { Jet } from "@ribbonflow/geometry/ribbons";
import { surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";
import { smoothLimit } from "../catmull-clark";
import { halved, tensor, type Grid } from "../stencils";

/**
 * The control points that shape the quads at a vertex: 3 × 3 for each sector, anticlockwise. The vertex is
 * `[0][0]` of them all, and a sector's y axis is the next one's x axis.
 */
export type Star = readonly Grid[];

/** A place in a star: u and v run from 0 at the vertex to 1 on the rim. */
export type Place = readonly [sector: number, u: number, v: number];

/** The vertex's neighbours, and the far corners of its quads. */
const ringsOf = (star: Star): [Vec3[], Vec3[]] => [
  star.map((grid) => grid[1][0]),
  star.map((grid) => grid[1][1]),
];

export const limitPoint = (star: Star): Vec3 => smoothLimit(star[0][0][0], ...ringsOf(star));

/** By how much each ring is smaller than the one before: the subdominant eigenvalue. */
export function shrinkage(valence: number): number {
  const cosine = Math.cos((2 * Math.PI) / valence);
  return (5 + cosine + Math.cos(Math.PI / valence) * Math.sqrt(18 + 2 * cosine)) / 16;
}

/** A sector with one more row from each neighbour. The point between those rows is a stand-in, and is never used. */
function widened(star: Star, sector: number): Grid {
  const [before, own, after] = [-1, 0, 1].map((step) => cyclic(star, sector + step));
  return [
    [own[0][0], ...after.map((column) => column[1])],
    ...own.map((column, x) => [before[1][x], ...column]),
  ];
}

/** One step of subdivision, which gives 4 × 4 points a sector. */
function refined(star: Star): Grid[] {
  const n = star.length;
  const vertex = combine(
    [1 - 7 / (4 * n), 3 / (2 * n), 1 / (4 * n)],
    [star[0][0][0], ...ringsOf(star).map(centroid)],
  );
  return star.map((_, sector) => {
    const grid = tensor(widened(star, sector), halved);
    return grid.with(0, grid[0].with(0, vertex));
  });
}

const innerPart = (grids: readonly Grid[]): Star =>
  grids.map((grid) => grid.slice(0, 3).map((column) => column.slice(0, 3)));

export const subdividedStar = (star: Star): Star => innerPart(refined(star));

/** Evaluates the limit surface anywhere but at the vertex itself. */
export function limitSurface(star: Star): (place: Place) => Jet {
  const rings: SplineSurface[][] = [];
  let inner = star;
  return ([sector, u, v]) => {
    const ring = Math.floor(-Math.log2(Math.max(u, v)));
    while (rings.length <= ring) {
      const grids = refined(inner);
      const knots = times(9, (k) => (k - 3) / 2 ** (rings.length + 1));
      const spline = { degreeU: 3, degreeV: 3, knotsU: knots, knotsV: knots };
      rings.push(grids.map((_, i) => ({ ...spline, points: widened(grids, i) })));
      inner = innerPart(grids);
    }
    return surfaceJet(rings[ring][sector], u, v);
  };
}
