import { diagonal, distance, leastBy, numbered } from "@ribbonflow/geometry";
import { arcLength, normalizeCurve, snappedToKnot, subcurve, type Curve } from "@ribbonflow/geometry/splines";
import { crossingsOf } from "@ribbonflow/geometry/networks";

/** The longest stub that is cut off, as a share of its curve's length. */
const LONGEST_STUB = 0.25;

/**
 * The curves, cut where they cross or touch just short of a loose end, as edges drawn past a corner do. The
 * tolerance is a fraction of the diagonal. Ends that already meet another end stay as they are.
 */
export function withoutOvershoots(
  given: readonly Curve[],
  relativeTolerance: number,
  warn: (message: string) => void,
): Curve[] {
  const curves = given.map((curve) => normalizeCurve(subcurve(curve)));
  const tolerance = relativeTolerance * diagonal(given.flatMap(({ points }) => points));
  const ends = curves.flatMap(({ points }) => [points[0], points.at(-1)!]);
  const isLoose = ends.map((end, i) => ends.every((other, j) => i === j || distance(end, other) > tolerance));
  const loose = curves.filter((_, i) => isLoose[2 * i] || isLoose[2 * i + 1]);
  const cut: number[] = [];
  const trimmed = curves.map((curve, i) => {
    if (!loose.includes(curve)) return given[i];
    const meetings = loose
      .filter((other) => other !== curve)
      .flatMap((other) => crossingsOf(curve, other, tolerance));
    const [from, to] = [0, 1].map((end) => {
      const stub = (t: number): number => arcLength(curve, end ? [t, 1] : [0, t]) / arcLength(curve);
      const near = meetings.filter((t) => isLoose[2 * i + end] && stub(t) <= LONGEST_STUB);
      return near.length > 0 ? snappedToKnot(curve, leastBy(near, stub)) : end;
    });
    if (from === 0 && to === 1) return given[i];
    cut.push(i);
    return normalizeCurve(subcurve(curve, [from, to]));
  });
  if (cut.length > 0) warn(`cut off the ends of ${numbered("curve", cut)} that run past a corner`);
  return trimmed;
}
