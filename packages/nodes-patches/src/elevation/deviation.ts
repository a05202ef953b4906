import { largest } from "@ribbonflow/geometry/arrays";
import { spanSamples } from "@ribbonflow/geometry/curve";
import { boundaryCurve, ribbonFrame, type Ribbon } from "@ribbonflow/geometry/ribbon";
import { angleBetween, distance, toDegrees } from "@ribbonflow/geometry/vectors";

/** The largest distance between two ribbons' curves at one parameter, and angle between their normals, in degrees. */
export function deviationOf(a: Ribbon, b: Ribbon): { gap: number; angle: number } {
  const frames = [a, b]
    .flatMap((ribbon) => spanSamples(boundaryCurve(ribbon), 4 * ribbon.degree))
    .map((s) => [ribbonFrame(a, s), ribbonFrame(b, s)]);
  return {
    gap: largest(frames.map(([first, second]) => distance(first.point, second.point))),
    angle: toDegrees(largest(frames.map(([first, second]) => angleBetween(first.normal, second.normal)))),
  };
}
