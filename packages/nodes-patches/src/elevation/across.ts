/** Changes to a ribbon's degree and rows across its side. */
import { addScaled, scale, subtract, times, type Vec3 } from "@ribbonflow/geometry";
import { bezierKnots, binomial, curvePoint, fitCurve } from "@ribbonflow/geometry/splines";
import type { Ribbon } from "@ribbonflow/geometry/ribbons";

/** How many rows a ribbon of this cross degree can have: those of the nearer half of the Bézier. */
export const rowLimit = (crossDegree: number): number => Math.floor((crossDegree + 1) / 2);

/**
 * The first control points of a Bézier of degree `to` that starts with the same derivatives as one of degree
 * `from`, run `speed` times as fast. The m-th derivative is C(degree, m) · m! times the m-th forward difference.
 */
function withSameDerivatives(column: readonly Vec3[], from: number, to: number, speed = 1): Vec3[] {
  const differences: Vec3[] = [];
  for (let m = 0, level = column; m < column.length; m++) {
    differences.push(scale(level[0], (speed ** m * binomial(from, m)) / binomial(to, m)));
    level = level.slice(1).map((point, k) => subtract(point, level[k]));
  }
  return column.map((_, k) =>
    differences
      .slice(0, k + 1)
      .reduce((point, difference, m) => addScaled(point, difference, binomial(k, m))),
  );
}

/** Fewer rows, nearest by least squares over the depth that the old ones reach. The first `kept` stay. */
function withFewerRows(column: readonly Vec3[], crossDegree: number, rowCount: number, kept: number): Vec3[] {
  const [high, low] = [column.length - 1, rowCount - 1];
  const depth = high / crossDegree;
  const taylor = {
    degree: high,
    knots: bezierKnots(high),
    points: withSameDerivatives(column, crossDegree, high, depth),
  };
  const parameters = times(16 * high, (i) => (i + 0.5) / (16 * high));
  const { points } = fitCurve({
    degree: low,
    knots: bezierKnots(low),
    parameters,
    targets: parameters.map((t) => curvePoint(taylor, t)),
    pinned: new Map(withSameDerivatives(column.slice(0, kept), crossDegree, low, depth).entries()),
  });
  return withSameDerivatives(points, low, crossDegree, 1 / depth);
}

/**
 * The ribbon with another cross degree, and no more rows than it had. With as many rows, all of its
 * cross-derivatives stay. With fewer, those up to `order` do, and the other rows are fitted.
 */
export function withDegreeAcross(
  ribbon: Ribbon,
  crossDegree: number,
  rowCount: number,
  order: number,
): Ribbon {
  if (crossDegree === ribbon.crossDegree && rowCount === ribbon.rows.length) return ribbon;
  const isFitted = rowCount < ribbon.rows.length && rowCount > order + 1;
  const columns = ribbon.rows[0].map((_, j) => {
    const column = ribbon.rows.map((row) => row[j]);
    const fewer = isFitted
      ? withFewerRows(column, ribbon.crossDegree, rowCount, order + 1)
      : column.slice(0, rowCount);
    return withSameDerivatives(fewer, ribbon.crossDegree, crossDegree);
  });
  return { ...ribbon, crossDegree, rows: times(rowCount, (k) => columns.map((column) => column[k])) };
}
