import { leastBy, times } from "@ribbonflow/geometry";
import { knotInterval, subcurve } from "@ribbonflow/geometry/splines";
import { boundaryCurve, normalizeRibbon, rowCurves, type Ribbon } from "@ribbonflow/geometry/ribbons";

function partOf(ribbon: Ribbon, interval?: readonly [number, number]): Ribbon {
  const curves = rowCurves(ribbon).map((curve) => subcurve(curve, interval));
  const { degree, crossDegree } = ribbon;
  const rows = curves.map(({ points }) => points);
  return normalizeRibbon({ degree, crossDegree, periodic: false, knots: curves[0].knots, rows });
}

/** The same ribbon over [0, 1]. Unless it is periodic, it starts and ends on its first and last columns. */
export function standardRibbon(ribbon: Ribbon): Ribbon {
  const { degree, knots, periodic } = ribbon;
  const [from, to] = knotInterval(boundaryCurve(ribbon));
  const isClamped =
    knots[0] === from && knots[degree + 1] > from && knots.at(-1) === to && knots.at(-degree - 2)! < to;
  return periodic || isClamped ? normalizeRibbon(ribbon) : partOf(ribbon);
}

/** A cut this near to a knot goes through it, and so leaves no sliver of a span. */
const KNOT_SNAP = 0.02;

/** A closed standard ribbon as four sides with smooth corners. */
export function quarters(ribbon: Ribbon): Ribbon[] {
  const cuts = times(5, (i) => {
    const knot = leastBy(ribbon.knots, (other) => Math.abs(other - i / 4));
    return Math.abs(knot - i / 4) < KNOT_SNAP ? knot : i / 4;
  });
  return times(4, (i) => partOf(ribbon, [cuts[i], cuts[i + 1]]));
}
