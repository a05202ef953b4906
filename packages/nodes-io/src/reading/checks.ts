import { InputError, type Vec3 } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";

/** Fourth powers of lengths, as in the square of an area, must not overflow. */
export const LARGEST_COORDINATE = 1e50;

export function checkPoint(point: Vec3, place: string): Vec3 {
  const huge = point.find((value) => Math.abs(value) > LARGEST_COORDINATE);
  if (huge === undefined) return point;
  throw new InputError(
    `${place}: the coordinate ${huge} is past the limit of ${LARGEST_COORDINATE}`,
    "Look for a mistyped exponent, or scale the model down.",
  );
}

/** Each distinct knot's multiplicity, in order. */
export function multiplicities(knots: readonly number[]): number[] {
  const counts: number[] = [];
  knots.forEach((knot, i) => (knot === knots[i - 1] ? counts[counts.length - 1]++ : counts.push(1)));
  return counts;
}

export function checkRising(knots: readonly number[], place: string): void {
  const falling = knots.findIndex((knot, i) => knot < knots[i - 1]);
  if (falling >= 0)
    throw new InputError(
      `${place}: the knots fall from ${knots[falling - 1]} to ${knots[falling]}`,
      "List the knots in rising order, and check the counts before them.",
    );
  const width = knots[knots.length - 1] - knots[0];
  if (!(width > 0 && width < Infinity))
    throw new InputError(`${place}: the knots span no finite interval`, "Let them rise, as from 0 to 1.");
}

/** Checks the knots of an open B-spline, and returns the number of its control points. */
export function checkKnots(degree: number, knots: readonly number[], place: string): number {
  const count = knots.length - degree - 1;
  checkLimit(count, "control points in a row", place);
  if (count <= degree)
    throw new InputError(
      `${place}: degree ${degree} needs at least ${2 * degree + 2} knots, and there are ${knots.length}`,
      `List every knot, with the first and the last ${degree + 1} times each.`,
    );
  checkRising(knots, place);
  checkRising(knots.slice(degree, count + 1), place);
  const counts = multiplicities(knots);
  const isEnd = (i: number): boolean => i === 0 || i === counts.length - 1;
  const excess = counts.findIndex((repeats, i) => repeats > (isEnd(i) ? degree + 1 : degree));
  if (excess >= 0)
    throw new InputError(
      `${place}: the knot ${[...new Set(knots)][excess]} occurs ${counts[excess]} times, too often for degree ${degree}`,
      `Check the degree. An end knot may occur ${degree + 1} times, and an inner one ${degree} times.`,
    );
  return count;
}
