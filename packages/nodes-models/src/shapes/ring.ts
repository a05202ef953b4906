import { times, type Vec3 } from "@ribbonflow/geometry";
import type { Ribbon } from "@ribbonflow/geometry/ribbons";

/** A multiple of four, so that both axes are mirrors. The curve is then round to 2e-4 of its radius. */
const COLUMNS = 12;

/** A uniform cubic B-spline through points of the unit circle has its control points this far out. */
const OUTSET = 3 / (2 + Math.cos((2 * Math.PI) / COLUMNS));

/**
 * The ribbon round a circle or an ellipse, from the points of its two rows at each (cos, sin).
 * Both must be affine in those, as a B-spline is in its control points.
 */
export function ringRibbon(at: (cos: number, sin: number) => readonly [outer: Vec3, inner: Vec3]): Ribbon {
  const columns = times(COLUMNS, (j) => {
    const angle = (2 * Math.PI * j) / COLUMNS;
    return at(OUTSET * Math.cos(angle), OUTSET * Math.sin(angle));
  });
  return {
    degree: 3,
    knots: times(COLUMNS + 1, (j) => j / COLUMNS),
    rows: times(2, (row) => columns.map((column) => column[row])),
    crossDegree: 3,
    periodic: true,
  };
}
