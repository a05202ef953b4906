import type { SplineSurface } from "@ribbonflow/geometry/splines";
import { turnGrid } from "../patchwork/spline-borders";
import { NONE, type HalfEdges } from "./half-edges";
import { clampEnds, evenKnots, strip, tensor, transpose, type Grid } from "./stencils";

/** A block of quads as `[x][y]`, each given by its half-edge that runs along x. */
export type Rectangle = readonly (readonly number[])[];

const turn = (mesh: HalfEdges, rectangle: Rectangle): Rectangle =>
  turnGrid(rectangle).map((column) => column.map((h) => mesh.next(h)));

/** Grows a rectangle from a face, in each direction in turn, over faces that it removes from `free`. */
export function growRectangle(mesh: HalfEdges, seed: number, free: Set<number>): Rectangle {
  free.delete(seed);
  let rectangle: Rectangle = [[mesh.first[seed]]];
  for (let direction = 0; direction < 4; direction++) {
    for (;;) {
      const column = rectangle.at(-1)!.map((h) => mesh.ahead(h));
      if (column.some((h) => h === NONE || !free.has(mesh.face[h]))) break;
      for (const h of column) free.delete(mesh.face[h]);
      rectangle = [...rectangle, column];
    }
    rectangle = turn(mesh, rectangle);
  }
  return rectangle;
}

/** Its four sides as paths of half-edges, anticlockwise from y = 0. */
export function rectangleSides(mesh: HalfEdges, rectangle: Rectangle): number[][] {
  const sides: number[][] = [];
  for (let turned = rectangle; sides.length < 4; turned = turn(mesh, turned))
    sides.push(turned.map(([h]) => h));
  return sides;
}

/** The control points about a rectangle: one more on every side than it has vertices. */
export function uniformNet(mesh: HalfEdges, rectangle: Rectangle): Grid {
  const strips = transpose(rectangle).map((path) => transpose(strip(mesh, path)));
  const top = transpose(strip(mesh, rectangleSides(mesh, rectangle)[2]).toReversed());
  return transpose([strips[0][0], ...strips.map(([, middle]) => middle), top[1], top[0]]);
}

/** The limit surface over a rectangle whose vertices are all regular: a uniform bicubic B-spline. */
export const rectangleSpline = (mesh: HalfEdges, rectangle: Rectangle): SplineSurface => ({
  degreeU: 3,
  degreeV: 3,
  knotsU: evenKnots(rectangle.length),
  knotsV: evenKnots(rectangle[0].length),
  points: tensor(uniformNet(mesh, rectangle), clampEnds),
});
