import { cyclic, modulo, times } from "../basics/arrays";
import { pathLength, signedArea, type PolygonPlace } from "../basics/plane";
import type { Vec2 } from "../basics/vectors";

/** As shares of a loop's length: the longest way round a crossed tip, and its greatest mean width. */
const [LONGEST, WIDEST] = [0.1, 2e-4];

/**
 * Two sides that are drawn to end in a cusp often cross by a hair just before it. If this crossing is of that
 * kind, gives the points of the polygon that lie beyond it. `corners` are the points at which sides start.
 */
export function crossedTip(
  polygon: readonly Vec2[],
  corners: readonly number[],
  [a, b]: readonly PolygonPlace[],
): number[] | undefined {
  if (a.loop !== b.loop) return undefined;
  const girth = pathLength([...polygon, polygon[0]]);
  return [
    [a, b],
    [b, a],
  ]
    .map(([from, to]) =>
      times(modulo(to.index - from.index, polygon.length), (k) => (from.index + 1 + k) % polygon.length),
    )
    .find((beyond) => {
      const points = beyond.map((i) => cyclic(polygon, i));
      const length = pathLength(points);
      return (
        length < LONGEST * girth &&
        beyond.filter((i) => corners.includes(i)).length === 1 &&
        Math.abs(signedArea(points)) <= (WIDEST * girth * length) / 2
      );
    });
}
