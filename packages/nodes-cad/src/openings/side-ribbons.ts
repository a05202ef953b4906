import { addScaled, cross, distance, dot, leastBy, subtract, times, type Vec3 } from "@ribbonflow/geometry";
import { secondForm, type Contact, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { curveDerivatives, curvePoint, type Curve } from "@ribbonflow/geometry/splines";
import { fitRows } from "./fit-rows";
import { arcLengths, degreesBetween, type Stretch } from "./runs";

/** A sample of a side, with the patch's own normal, and its derivative across the side. */
export interface RibbonSample extends Contact {
  readonly across: Vec3;
}

/** In the part's units, and in degrees. */
export interface RibbonTolerances {
  readonly gap: number;
  readonly angle: number;
  readonly curvature: number;
}

/** Where a ribbon is farthest outside its tolerances, by `excess` times. */
export interface Miss extends RibbonTolerances {
  readonly point: Vec3;
  readonly excess: number;
}

/** The ranges of samples that part a stretch into equal lengths, at joints where there are any near. */
export function equalParts({ samples, joints }: Stretch, count: number): [from: number, to: number][] {
  const lengths = arcLengths(samples);
  const cuts = times(count + 1, (part) => {
    const offBy = (k: number): number => Math.abs(lengths[k] / lengths.at(-1)! - part / count);
    return leastBy(
      [...samples.keys()],
      (k) => offBy(k) - (joints.has(k) && part % count > 0 ? 0.1 / count : 0),
    );
  });
  return cuts.slice(1).map((to, part) => [cuts[part], to]);
}

export const partOf = <T extends Contact>(
  { samples, joints }: Stretch<T>,
  from: number,
  to: number,
): Stretch<T> => ({
  samples: samples.slice(from, to + 1),
  joints: new Map([...joints].filter(([at]) => at > from && at < to).map(([at, kink]) => [at - from, kink])),
});

/** A polynomial ribbon by arc length, whatever the curves and faces were. Three rows carry the curvature too. */
export function ribbonAlong(
  { samples, joints }: Stretch<RibbonSample>,
  rowCount: number,
  tolerances: RibbonTolerances,
): { ribbon: Ribbon; miss?: Miss } {
  const e = 2 * rowCount - 1;
  const lengths = arcLengths(samples);
  const parameters = lengths.map((length) => length / lengths.at(-1)!);
  // R_h = e (P1 − P0), and n · R_hh = e (e − 1) n · (P2 − 2 P1 + P0) = II(R_h, R_h).
  const rows = times(rowCount, (k) =>
    samples.map((sample) => {
      const rise = k === 2 ? secondForm(sample, sample.across) / (e * (e - 1)) : 0;
      return addScaled(addScaled(sample.point, sample.across, k / e), sample.normal, rise);
    }),
  );
  const errorsAt = ([outer, inner, third]: readonly Curve[], k: number): RibbonTolerances => {
    const { normal, across } = samples[k];
    const [point, ds] = curveDerivatives(outer, parameters[k], 1);
    const step = subtract(curvePoint(inner, parameters[k]), point);
    const rise = third ? dot(subtract(curvePoint(third, parameters[k]), rows[2][k]), normal) : 0;
    return {
      gap: distance(point, rows[0][k]),
      angle: degreesBetween(cross(ds, step), normal),
      curvature: Math.abs((e * (e - 1) * rise) / dot(across, across)),
    };
  };
  const excess = (curves: readonly Curve[], k: number): number => {
    const { gap, angle, curvature } = errorsAt(curves, k);
    return Math.max(gap / tolerances.gap, angle / tolerances.angle, curvature / tolerances.curvature);
  };
  const curves = fitRows({ parameters, rows, joints, excess });
  const [{ degree, knots }] = curves;
  const worst = leastBy([...samples.keys()], (k) => -excess(curves, k));
  return {
    ribbon: { degree, knots, rows: curves.map(({ points }) => points), crossDegree: e, periodic: false },
    miss:
      excess(curves, worst) > 1
        ? { ...errorsAt(curves, worst), point: samples[worst].point, excess: excess(curves, worst) }
        : undefined,
  };
}
