import { addScaled, combine, times } from "@ribbonflow/geometry";
import { basisAt, type Curve, type SplineSurface } from "@ribbonflow/geometry/splines";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";

/** A grid, `[x][y]`, as it is seen when its old y axis is taken for x: a quarter turn anticlockwise. */
export const turnGrid = <T>(grid: readonly (readonly T[])[]): T[][] =>
  times(grid[0].length, (x) => times(grid.length, (y) => grid[grid.length - 1 - y][x]));

/** The same surface over the unit square, starting from its next side. */
const turnSpline = ({ degreeU, degreeV, knotsU, knotsV, points }: SplineSurface): SplineSurface => ({
  degreeU: degreeV,
  degreeV: degreeU,
  knotsU: knotsV,
  knotsV: knotsU.map((knot) => 1 - knot).reverse(),
  points: turnGrid(points),
});

function fromEachSide(spline: SplineSurface): SplineSurface[] {
  const turns = [spline];
  while (turns.length < 4) turns.push(turnSpline(turns.at(-1)!));
  return turns;
}

/** The four sides of a clamped spline over the unit square, anticlockwise from v = 0. */
export const borderCurves = (spline: SplineSurface): Curve[] =>
  fromEachSide(spline).map(({ degreeU, knotsU, points }) => ({
    degree: degreeU,
    knots: knotsU,
    points: points.map((column) => column[0]),
  }));

/** Three-row ribbons with the spline's first and second derivatives across those sides. */
export function borderRibbons(spline: SplineSurface): Ribbons {
  const sides = fromEachSide(spline).map(({ degreeU, degreeV, knotsU, knotsV, points }) => {
    const { values } = basisAt(degreeV, knotsV, 0, 2);
    const columns = points.map((column) => {
      const [point, first, second] = values.map((weights) => combine(weights, column));
      return [
        point,
        addScaled(point, first, 1 / 5),
        addScaled(addScaled(point, first, 2 / 5), second, 1 / 20),
      ];
    });
    const rows = times(3, (k) => columns.map((column) => column[k]));
    return { degree: degreeU, knots: knotsU, rows, crossDegree: 5, periodic: false };
  });
  return { loops: [sides] };
}
