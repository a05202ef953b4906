import {
  angleBetween,
  cyclic,
  distance,
  norm,
  reject,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";

/** As fractions of the diagonal of all polylines: how far points may be from a line, and still lie on it. */
const IN_LINE = 1e-5;
/** The same: a run of several segments this long is straight, and so is a single segment of the second length. */
const [LONG_RUN, LONG_SEGMENT] = [0.05, 0.25];
/** Any other is straight if at both ends it is this many times longer, and less bent, than what follows. */
const CONTRAST = 2.5;

export type Stretch = readonly [from: number, to: number];

/** The path in stretches that are each as long as their points stay in line. */
function stretchesOf(
  points: readonly Vec3[],
  tolerance: number,
  isCorner: (i: number) => boolean,
): Stretch[] {
  const stretches: Stretch[] = [];
  for (let from = 0, to = 1; to < points.length; to++) {
    const isOff = (end: number): boolean => {
      const direction = unit(subtract(points[end], points[from]));
      const strays = (i: number): boolean =>
        norm(reject(subtract(points[i], points[from]), direction)) > tolerance;
      return strays(end - 1) || strays((from + end) >> 1);
    };
    if (to + 1 < points.length && !isCorner(to) && !isOff(to + 1)) continue;
    stretches.push([from, to]);
    from = to;
  }
  return stretches;
}

/**
 * The stretches of a path that are meant to be straight, whatever lies beside them. A spline through their ends
 * would bulge. A closed path ends on its first point, which must not lie within a straight run.
 */
export function straightRuns(
  points: readonly Vec3[],
  size: number,
  isCorner: (i: number) => boolean,
): Stretch[] {
  const stretches = stretchesOf(points, IN_LINE * size, isCorner);
  const chordOf = (k: number): Vec3 =>
    subtract(points[cyclic(stretches, k)[1]], points[cyclic(stretches, k)[0]]);
  const isBroken = (k: number): boolean =>
    isCorner(cyclic(stretches, k)[0]) || (k >= stretches.length && isCorner(points.length - 1));
  /** Where stretch k starts. */
  const curvatureAt = (k: number): number =>
    isBroken(k)
      ? Infinity
      : angleBetween(chordOf(k - 1), chordOf(k)) / (norm(chordOf(k - 1)) + norm(chordOf(k)));
  return stretches.filter(([from, to], k) => {
    const length = distance(points[from], points[to]);
    const standsOut = (end: number, next: number, beyond: number): boolean =>
      isBroken(end) ||
      (length > CONTRAST * norm(chordOf(next)) && curvatureAt(beyond) > CONTRAST * curvatureAt(end));
    return (
      length > size * (to - from > 1 ? LONG_RUN : LONG_SEGMENT) ||
      (standsOut(k, k - 1, k - 1) && standsOut(k + 1, k + 1, k + 2))
    );
  });
}
