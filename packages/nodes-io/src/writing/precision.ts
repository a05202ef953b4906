import { FAST_DIGITS } from "@ribbonflow/geometry/kernels";
import { boundingBox, distance } from "@ribbonflow/geometry";

/** The largest coordinate over the part's size: the factor by which its place magnifies rounding. */
export function remoteness(positions: Float64Array): number {
  const { low, high } = boundingBox(positions);
  return Math.max(...[...low, ...high].map(Math.abs)) / distance(low, high);
}

/** A part that is small and far from the origin gets every digit that it has. */
export const positionDigits = (positions: Float64Array): number =>
  remoteness(positions) > 100 ? Infinity : FAST_DIGITS;

/** Whether single precision keeps every vertex within about 1e-6 of the part's size. */
export function fitsSinglePrecision(positions: Float64Array): boolean {
  const { low, high } = boundingBox(positions);
  const size = distance(low, high);
  return remoteness(positions) <= 16 && size > 1e-30 && size < 1e30;
}
