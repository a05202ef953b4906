/** Changes to a ribbon's degree and knots along its side. */
import {
  approximateCurve,
  bezierKnots,
  curvePoint,
  fitCurve,
  refinement,
  spanSamples,
  withDegree,
  withKnots,
  type SplineSpace,
} from "@ribbonflow/geometry/splines";
import { cyclic, times, type Vec3 } from "@ribbonflow/geometry";
import { boundaryCurve, isBezier, rowCurves, splineKnots, type Ribbon } from "@ribbonflow/geometry/ribbons";

/** Knots as a ribbon holds them: of a periodic one, the breakpoints of one period. */
type Along = Pick<Ribbon, "degree" | "knots">;

function refined(ribbon: Ribbon, { degree, knots }: Along): Ribbon {
  const space = { degree, knots: splineKnots({ ...ribbon, degree, knots }) };
  const rows = rowCurves(ribbon)
    .map(({ points }) => points)
    .map(refinement(boundaryCurve(ribbon), space));
  // With a multiple knot at the seam, the first columns act on the end of the period only.
  const onePeriod = (row: readonly Vec3[]): Vec3[] =>
    times(knots.length - 1, (j) => row[space.knots[j + degree + 1] > 0 ? j : j + knots.length - 1]);
  return { ...ribbon, degree, knots, rows: ribbon.periodic ? rows.map(onePeriod) : rows };
}

const approximated = (ribbon: Ribbon, space: SplineSpace, order: number): Ribbon => ({
  ...ribbon,
  ...space,
  rows: rowCurves(ribbon).map((row) => approximateCurve(row, space, order).points),
});

/** The ends of a least-squares fit have no influence left this many spans away, for each degree. */
const END_REACH = 16;

/** A closed ribbon is fitted over several periods, of which the middle one is kept. */
function approximatedPeriodic(ribbon: Ribbon, { degree, knots }: Along): Ribbon {
  const columns = knots.length - 1;
  const margin = Math.ceil((END_REACH * degree) / columns);
  const repeated = times((2 * margin + 1) * columns + 1, (i) => knots[i % columns] + Math.floor(i / columns));
  const space = { degree, knots: splineKnots({ degree, knots: repeated, periodic: true }) };
  const parameters = spanSamples(space, 2 * ribbon.degree + 2);
  const rows = rowCurves(ribbon).map((row) =>
    fitCurve({ ...space, parameters, targets: parameters.map((s) => curvePoint(row, s % 1)) }).points.slice(
      margin * columns,
      (margin + 1) * columns,
    ),
  );
  return { ...ribbon, degree, knots, rows };
}

function periodicKnots({ knots, degree: own }: Ribbon, degree: number): number[] {
  const period = knots.slice(0, -1).map((knot) => knot % 1);
  const copies = (knot: number): number =>
    Math.max(1, period.filter((other) => other === knot).length + degree - own);
  return [...[...new Set(period)].flatMap((knot) => times(copies(knot), () => knot)), cyclic(knots, -1)];
}

/** The same ribbon with a higher degree, or the nearest with a lower one and its end derivatives up to `order`. */
export function withDegreeAlong(ribbon: Ribbon, degree: number, order: number): Ribbon {
  if (degree === ribbon.degree) return ribbon;
  const along = ribbon.periodic
    ? { degree, knots: periodicKnots(ribbon, degree) }
    : withDegree(ribbon, degree);
  if (degree > ribbon.degree) return refined(ribbon, along);
  return ribbon.periodic ? approximatedPeriodic(ribbon, along) : approximated(ribbon, along, order);
}

/** One Bézier of this degree: the same ribbon if that can be, and otherwise the nearest. */
export const asBezier = (ribbon: Ribbon, degree: number, order: number): Ribbon =>
  isBezier(ribbon)
    ? withDegreeAlong(ribbon, degree, order)
    : approximated(ribbon, { degree, knots: bezierKnots(degree) }, order);

/** The same ribbon with more knots. A knot that has as many copies as the degree already gets no more. */
export function withKnotsInserted(ribbon: Ribbon, added: readonly number[]): Ribbon {
  const { knots } = added.reduce<Along>(
    (space, knot) =>
      space.knots.filter((other) => other === knot).length < space.degree ? withKnots(space, [knot]) : space,
    ribbon,
  );
  return knots === ribbon.knots ? ribbon : refined(ribbon, { degree: ribbon.degree, knots });
}
