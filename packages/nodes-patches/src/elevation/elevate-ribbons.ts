import { InputError, leastBy } from "@ribbonflow/geometry";
import { breakpoints, spanSamples } from "@ribbonflow/geometry/splines";
import {
  boundaryCurve,
  boundaryDiagonal,
  isBezier,
  type Ribbon,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import { rowLimit, withDegreeAcross } from "./across";
import { asBezier, withDegreeAlong, withKnotsInserted } from "./along";
import { deviationFrom } from "./deviation";
import type { Elevation } from "./settings";
import { netDegree, ribbonsOfNet, spiderwebOf } from "./spiderweb";

/** Beyond this degree, the control points of a fitted Bézier swing too widely to shape a patch. */
const HIGHEST_FITTED_DEGREE = 9;
/** A tangent plane that is off by an angle counts as a gap of that angle over this share of the diagonal. */
const LEVER = 0.05;

const orderOf = ({ keep }: Elevation): number => (keep === "G2" ? 2 : 1);

function bezierWithin(ribbon: Ribbon, elevation: Elevation, size: number): Ribbon {
  const deviationOf = deviationFrom(ribbon);
  const misses: { bezier: Ribbon; miss: number }[] = [];
  for (let degree = 3; degree <= Math.max(HIGHEST_FITTED_DEGREE, ribbon.degree); degree++) {
    const bezier = asBezier(ribbon, degree, orderOf(elevation));
    const { gap, angle } = deviationOf(bezier);
    const miss = Math.max(gap / size, (LEVER * angle * Math.PI) / 180);
    if (miss <= elevation.tolerance) return bezier;
    misses.push({ bezier, miss });
  }
  return leastBy(misses, ({ miss }) => miss).bezier;
}

function changedAlong(ribbon: Ribbon, elevation: Elevation, size: number): Ribbon {
  const { form, degree } = elevation;
  if (isBezier(ribbon) || form === "same" || form === "ribbons")
    return withDegreeAlong(ribbon, degree || ribbon.degree, orderOf(elevation));
  if (ribbon.periodic)
    throw new InputError(
      "a periodic side cannot become one Bézier",
      "Give its loop as two or more clamped sides.",
    );
  return degree ? asBezier(ribbon, degree, orderOf(elevation)) : bezierWithin(ribbon, elevation, size);
}

function changedAcross(ribbon: Ribbon, elevation: Elevation): Ribbon {
  const order = orderOf(elevation);
  const isStripped = elevation.form === "ribbons";
  const wanted = Math.min(ribbon.rows.length, elevation.rows || (isStripped ? order + 1 : Infinity));
  const crossDegree = elevation.crossDegree || (isStripped ? 2 * wanted - 1 : ribbon.crossDegree);
  return withDegreeAcross(ribbon, crossDegree, Math.min(wanted, rowLimit(crossDegree)), order);
}

function withMoreKnots(ribbon: Ribbon, { split, knots }: Elevation): Ribbon {
  const curve = boundaryCurve(ribbon);
  const breaks = new Set(breakpoints(curve));
  return withKnotsInserted(ribbon, [...spanSamples(curve, split).filter((s) => !breaks.has(s)), ...knots]);
}

function asNet(ribbons: Ribbons, { degree, sides }: Elevation): Ribbons {
  const [loop, ...holes] = ribbons.loops;
  if (holes.length > 0 || loop.length < 3)
    throw new InputError(
      "a spiderweb net needs one loop of three or more sides",
      "Set elevation.form=bezier.",
    );
  if (sides.length > 0)
    throw new InputError("a spiderweb net takes in every side", "Leave elevation.sides empty.");
  return ribbonsOfNet(
    spiderwebOf(ribbons, degree || netDegree(loop)),
    loop.map(({ rows }) => rows.length),
  );
}

function checkRequest({ form, degree, crossDegree, rows, sides }: Elevation, sideCount: number): void {
  const across = [crossDegree, form === "net" ? degree : 0].find((value) => value > 0 && value < 3);
  if (across)
    throw new InputError(`degree ${across} across a side leaves no room for two rows`, "Use 3 or more.");
  if (rows === 1) throw new InputError("one row has no tangent plane", "Set elevation.rows to 2 or more.");
  const missing = sides.find((side) => side >= sideCount);
  if (missing !== undefined)
    throw new InputError(
      `elevation.sides names side ${missing}`,
      `The sides run from 0 to ${sideCount - 1}.`,
    );
}

/** Changes the degree along the sides, then the form, then the degree and rows across, and last the knots. */
export function elevateRibbons(ribbons: Ribbons, elevation: Elevation): Ribbons {
  checkRequest(elevation, ribbons.loops.flat().length);
  const changed = (given: Ribbons, change: (ribbon: Ribbon) => Ribbon): Ribbons => {
    let index = 0;
    const isChosen = (): boolean => elevation.sides.length === 0 || elevation.sides.includes(index++);
    return {
      ...given,
      loops: given.loops.map((loop) => loop.map((side) => (isChosen() ? change(side) : side))),
    };
  };
  const size = boundaryDiagonal(ribbons);
  const along = changed(ribbons, (side) => changedAlong(side, elevation, size));
  const formed =
    elevation.form === "net"
      ? asNet(along, elevation)
      : elevation.form === "ribbons"
        ? { loops: along.loops }
        : along;
  return changed(formed, (side) => withMoreKnots(changedAcross(side, elevation), elevation));
}
