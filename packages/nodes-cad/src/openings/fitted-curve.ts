import { distance } from "@ribbonflow/geometry";
import type { Contact } from "@ribbonflow/geometry/ribbons";
import { curvePoint, type Curve } from "@ribbonflow/geometry/splines";
import { fitRows } from "./fit-rows";
import { arcLengths, joinPieces } from "./runs";

/** A polynomial curve by arc length, through samples in smooth pieces. */
export function fittedCurve(pieces: Pick<Contact, "point" | "tangent">[][], tolerance: number): Curve {
  const { samples, joints } = joinPieces(pieces);
  const lengths = arcLengths(samples);
  const parameters = lengths.map((length) => length / lengths.at(-1)!);
  const points = samples.map(({ point }) => point);
  const excess = ([curve]: readonly Curve[], k: number): number =>
    distance(curvePoint(curve, parameters[k]), points[k]) / tolerance;
  return fitRows({ parameters, rows: [points], joints, excess })[0];
}
