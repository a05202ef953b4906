// What moved between two states of one loop of Bézier ribbons, as moves of control points.
import type { Displacements } from "@ribbonflow/engine";
import { approximateCurve, bezierKnots, curveDeviation, elevateCurve } from "@ribbonflow/geometry/splines";
import { boundaryDiagonal, controlRows, ribbonPointKey, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { lerp, norm, subtract, type Vec3 } from "@ribbonflow/geometry";

/** Of the diagonal. Less than this is rounding. */
const NEGLIGIBLE = 1e-10;

const asMoves = (steps: readonly (readonly [string, Vec3])[], least: number): Displacements =>
  Object.fromEntries(steps.filter(([, by]) => norm(by) > least).map(([key, by]) => [key, { by }]));

/** The same Bézier curve in another degree, if there is one. */
function inDegree(points: readonly Vec3[], degree: number, tolerance: number): readonly Vec3[] | undefined {
  const curve = { degree: points.length - 1, knots: bezierKnots(points.length - 1), points };
  if (degree >= curve.degree) return elevateCurve(curve, degree).points;
  const reduced = approximateCurve(curve, { degree, knots: bezierKnots(degree) });
  return curveDeviation(curve, reduced) <= tolerance ? reduced.points : undefined;
}

/** The moves that change the boundary and cross derivatives of `next` alike, if its degrees can hold that change. */
export function ribbonMoves(still: Ribbons, moved: Ribbons, next: Ribbons): Displacements | undefined {
  const tolerance = NEGLIGIBLE * boundaryDiagonal(still);
  const steps: [string, Vec3][] = [];
  for (const [side, ribbon] of next.loops[0].entries()) {
    const { rows, crossDegree } = still.loops[0][side];
    const [outer, inner] = rows.map((row, k) =>
      inDegree(
        row.map((point, j) => subtract(moved.loops[0][side].rows[k][j], point)),
        ribbon.degree,
        tolerance,
      ),
    );
    if (!outer || !inner) return undefined;
    const across = inner.map((step, j) => lerp(outer[j], step, crossDegree / ribbon.crossDegree));
    controlRows({ ...ribbon, rows: [outer, across] }).forEach((row, k) =>
      row.forEach((step, j) => steps.push([ribbonPointKey(0, side, k, j, ribbon.controls), step])),
    );
  }
  return asMoves(steps, tolerance);
}

/** Those of the interior points, which follow a ribbon's point within its range. */
export const interiorMoves = (still: Ribbons, moved: Ribbons): Displacements =>
  asMoves(
    (still.interior?.points ?? []).map(({ key, position }, i) => [
      key,
      subtract(moved.interior!.points[i].position, position),
    ]),
    NEGLIGIBLE * boundaryDiagonal(still),
  );
