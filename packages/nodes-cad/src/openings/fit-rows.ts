import { largest, leastBy, times, type Vec3 } from "@ribbonflow/geometry";
import { bezierKnots, fitCurve, type Curve } from "@ribbonflow/geometry/splines";

export interface RowTargets {
  /** Rising from 0 to 1. */
  readonly parameters: readonly number[];
  /** `rows[k][sample]` */
  readonly rows: readonly (readonly Vec3[])[];
  /** The samples at which the targets may be only C1, each with the kink there in degrees. */
  readonly joints: ReadonlyMap<number, number>;
  /** How far curves miss one sample, as a multiple of what is allowed. */
  excess(curves: readonly Curve[], sample: number): number;
}

/** One piece is tried first, since some schemes take nothing else. */
const BEZIER_DEGREES = [3, 5, 7];
const SPLINE_DEGREE = 5;

/** In samples. */
const SHORTEST_SPAN = 3;
const SHORTEST_BETWEEN_JOINTS = 8;

/** A joint that turns by more degrees than this needs a C0 knot. */
const KINK = 0.002;

/** Curves on common knots through the ends of each row, with knots added until no sample is missed. */
export function fitRows({ parameters, rows, joints, excess }: RowTargets): Curve[] {
  const last = parameters.length - 1;
  const fit = (degree: number, knots: number[]): Curve[] =>
    rows.map((targets) => {
      const pinned = new Map([
        [0, targets[0]],
        [knots.length - degree - 2, targets[last]],
      ]);
      return fitCurve({ degree, knots, parameters, targets, pinned });
    });
  const worst = (curves: Curve[], from: number, to: number): number =>
    largest(times(to - from + 1, (i) => excess(curves, from + i)));

  for (const degree of BEZIER_DEGREES) {
    const curves = fit(degree, bezierKnots(degree));
    if (worst(curves, 0, last) <= 1) return curves;
  }

  const multiplicity = (sample: number): number => {
    if (sample === 0 || sample === last) return SPLINE_DEGREE + 1;
    const kink = joints.get(sample);
    return kink === undefined ? 1 : kink > KINK ? SPLINE_DEGREE : SPLINE_DEGREE - 1;
  };
  const splitOf = (from: number, to: number): number[] => {
    const middle = (from + to) >> 1;
    const within = [...joints.keys()].filter((at) => Math.min(at - from, to - at) >= SHORTEST_BETWEEN_JOINTS);
    if (within.length > 0) return [leastBy(within, (at) => Math.abs(at - middle))];
    return to - from >= 2 * SHORTEST_SPAN ? [middle] : [];
  };
  for (let breaks = [0, last]; ;) {
    const curves = fit(
      SPLINE_DEGREE,
      breaks.flatMap((at) => times(multiplicity(at), () => parameters[at])),
    );
    const spans = breaks
      .slice(1)
      .map((to, i) => ({ excess: worst(curves, breaks[i], to), split: splitOf(breaks[i], to) }))
      .filter(({ excess, split }) => excess > 1 && split.length > 0);
    if (spans.length === 0) return curves;
    // A fault spreads to the spans around it, which mend themselves once it is mended.
    const bar = largest(spans.map(({ excess }) => excess)) / 4;
    const splits = spans.flatMap(({ excess, split }) => (excess >= bar ? split : []));
    breaks = [...breaks, ...splits].sort((a, b) => a - b);
  }
}
