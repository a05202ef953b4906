import { combine, times, type Vec3 } from "@ribbonflow/geometry";
import { basisAt, bezierKnots, type SplineSurface } from "@ribbonflow/geometry/splines";
import type { Ribbon, Ribbons } from "@ribbonflow/geometry/ribbons";
import { turnGrid } from "../patchwork/spline-borders";
import type { HalfEdges } from "./half-edges";
import { endStencil, quinticStart, stencil, tensor, transpose, type Grid } from "./stencils";

/**
 * A face that is filled directly is bounded by one quintic a side, which has the limit surface's derivatives at
 * both corners. Between them the limit surface has several pieces, so the quads along the side are bent to fit.
 */

const isClearOfTags = (cage: HalfEdges, vertex: number): boolean =>
  cage.fans[vertex].every((h) => cage.sharpness[h] === 0 && cage.cornerSharpness[vertex] === 0);

/** Whether a face of the cage can be filled directly: it is no quad, four edges meet at each corner, and no tag is near. */
export const isDirectlyFillable = (cage: HalfEdges, face: number): boolean =>
  cage.faces[face].length !== 4 &&
  cage.faces[face].every(
    (vertex) => cage.fans[vertex].length === 4 && !cage.isOnBoundary(vertex) && isClearOfTags(cage, vertex),
  );

/** The side that starts with a half-edge, once the cage's edge has been cut into `spans`. */
export function straightPath(mesh: HalfEdges, start: number, spans: number): number[] {
  const path = [start];
  while (path.length < spans) path.push(mesh.ahead(path.at(-1)!));
  return path;
}

/** The six Bézier points, in each of the three rows about a path, that agree with the stencils at its ends. */
function quinticStrip(start: Grid, end: Grid, spans: number): Grid {
  const along = (grid: Grid): Grid => transpose(transpose(grid).map(quinticStart(spans)));
  return [...along(start), ...along(end.toReversed()).toReversed()];
}

const sideStrip = (mesh: HalfEdges, path: readonly number[]): Grid =>
  quinticStrip(stencil(mesh, path[0]), endStencil(mesh, path.at(-1)!), path.length);

/** The outer three layers of a quintic spiderweb net, as G2 blending Bézier patches need them. */
export const directRibbons = (mesh: HalfEdges, sides: readonly (readonly number[])[]): Ribbons => ({
  loops: [sides.map((path) => quinticRibbon(sideStrip(mesh, path).map(quinticStart(path.length))))],
});

const quinticRibbon = (columns: Grid): Ribbon => ({
  degree: 5,
  knots: bezierKnots(5),
  rows: transpose(columns),
  crossDegree: 5,
  periodic: false,
});

/** Flat ribbons on a regular polygon. */
export function directOutline(sideCount: number): Ribbons {
  const corner = (i: number): Vec3 => {
    const angle = (2 * Math.PI * (i % sideCount)) / sideCount;
    return [Math.cos(angle), Math.sin(angle), 0];
  };
  const sides = times(sideCount, (i) => {
    const quad = [i + 1, i + 2, i + 3, i].map(corner);
    const at = (s: number, h: number): Vec3 =>
      combine([(1 - s) * (1 - h), s * (1 - h), s * h, (1 - s) * h], quad);
    return quinticRibbon(times(6, (j) => times(3, (k) => at(j / 5, k / 5))));
  });
  return { loops: [sides] };
}

/** The stencils that make a spline follow such a side, for the half-edges that leave the vertices within it. */
export function bentStencils(mesh: HalfEdges, path: readonly number[]): [h: number, stencil: Grid][] {
  const rows = transpose(sideStrip(mesh, path));
  const spans = path.length;
  return path.slice(1).flatMap((start, i) => {
    const { values } = basisAt(5, bezierKnots(5), (i + 1) / spans, 2);
    // The three uniform cubic points with a given value, slope and second derivative at their middle.
    const unrolled = (row: readonly Vec3[]): Vec3[] => {
      const jet = values.map((weights) => combine(weights, row));
      return [-1, 0, 1].map((x) => combine([1, x / spans, ((x * x) / 2 - 1 / 6) / spans ** 2], jet));
    };
    const turns: [number, Grid][] = [[start, transpose(rows.map(unrolled))]];
    while (turns.length < 4) turns.push([mesh.turnLeft(turns.at(-1)![0]), turnGrid(turns.at(-1)![1])]);
    return turns;
  });
}

/** The biquintic over one quad that agrees to second order, in each direction, with the stencils at its corners. */
export function bentSpline(mesh: HalfEdges, face: number, bent: ReadonlyMap<number, Grid>): SplineSurface {
  let points: Grid = times(6, () => new Array<Vec3>(6));
  for (const h of mesh.around(face)) {
    const corner = tensor(bent.get(h) ?? stencil(mesh, h), quinticStart(1));
    points = turnGrid(points.map((column, x) => (x < 3 ? [...corner[x], ...column.slice(3)] : column)));
  }
  return { degreeU: 5, degreeV: 5, knotsU: bezierKnots(5), knotsV: bezierKnots(5), points };
}
