import { angleBetween, distance, largest, toDegrees } from "@ribbonflow/geometry";
import { breakpoints, spanSamples } from "@ribbonflow/geometry/splines";
import { boundaryCurve, ribbonFrame, type Ribbon } from "@ribbonflow/geometry/ribbons";

/** At one parameter: the largest distance between two curves, and angle between their normals, in degrees. */
export interface Deviation {
  readonly gap: number;
  readonly angle: number;
}

const LEAST_SAMPLES = 80;

/** Samples a ribbon once, to measure any number of others against it. */
export function deviationFrom(original: Ribbon): (other: Ribbon) => Deviation {
  const curve = boundaryCurve(original);
  const perSpan = Math.max(2 * curve.degree, Math.ceil(LEAST_SAMPLES / (breakpoints(curve).length - 1)));
  const parameters = spanSamples(curve, perSpan);
  const frames = parameters.map((s) => ribbonFrame(original, s));
  return (other) => {
    const found = parameters.map((s) => ribbonFrame(other, s));
    return {
      gap: largest(found.map(({ point }, i) => distance(point, frames[i].point))),
      angle: toDegrees(largest(found.map(({ normal }, i) => angleBetween(normal, frames[i].normal)))),
    };
  };
}
