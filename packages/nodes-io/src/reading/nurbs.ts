// What the formats of drawing programs have in common: curves that may be rational, periodic or used in part.
import { clamp, InputError } from "@ribbonflow/geometry";
import {
  knotInterval,
  normalizeCurve,
  polynomialCurve,
  reverseCurve,
  subcurve,
  type Curve,
} from "@ribbonflow/geometry/splines";
import type { Reading } from "@ribbonflow/registry";
import { checkKnots } from "./checks";

export interface Nurbs extends Curve {
  /** One for each point, which is not multiplied by it. */
  readonly weights?: readonly number[];
  /** The parameters at which the curve starts and ends. Default: all of it. */
  readonly range?: readonly [from: number, to: number];
}

/** As a fraction of the knots' interval. A range is often written with fewer digits than its knots. */
const SAME_PARAMETER = 1e-6;

/** Rhino leaves out the first and the last knot, which do not bear on the shape. */
export const withOuterKnots = (knots: readonly number[]): number[] => [
  knots[0],
  ...knots,
  knots[knots.length - 1],
];

/** Whether the curves' weights are to be used. Warns if there are some, and they are not. */
export function usesWeights(curves: readonly Nurbs[], path: string, task: Reading): boolean {
  if (task.settings?.weights !== false) return true;
  if (curves.some(({ weights }) => weights))
    task.warn(`${path}: ignored the curves' weights. To use them, set input.weights=true.`);
  return false;
}

/** The range within the curve's own interval. Blender gives 0 to 1, even where the curve spans less. */
function rangeOf(nurbs: Nurbs, place: string): number[] {
  const [start, end] = knotInterval(nurbs);
  const range = (nurbs.range ?? [start, end]).map((given) => {
    const t = clamp(given, start, end);
    const isNear = (knot: number): boolean => Math.abs(knot - t) < SAME_PARAMETER * (end - start);
    return [start, end, ...nurbs.knots].find(isNear) ?? t;
  });
  if (Math.abs(range[1] - range[0]) >= SAME_PARAMETER * (end - start)) return range;
  throw new InputError(
    `${place}: the range from ${nurbs.range?.join(" to ")} holds nothing of the curve, which runs from ${start} to ${end}`,
    "Give the parameters of the curve's start and end before its vertices.",
  );
}

/** The same shape as a clamped polynomial curve over [0, 1]. It must have points + degree + 1 knots. */
export function curveOfNurbs(nurbs: Nurbs, isWeighted: boolean, place: string): Curve {
  const { degree, knots, points, weights } = nurbs;
  checkKnots(degree, knots, place);
  const [from, to] = rangeOf(nurbs, place);
  const bad = weights?.findIndex((weight) => !(weight > 0 && weight < Infinity)) ?? -1;
  if (bad >= 0)
    throw new InputError(
      `${place}: control point ${bad + 1} has the weight ${weights?.[bad]}`,
      "Weights must be above 0. Rebuild the curve, or split an arc into shorter ones.",
    );
  const plain = { degree, knots, points };
  const whole = weights && isWeighted ? polynomialCurve(plain, weights) : plain;
  return from < to ? normalizeCurve(subcurve(whole, [from, to])) : reverseCurve(subcurve(whole, [to, from]));
}
