// A miss lies in one span of u and one of v. Knots in the wrong one of the two cost a row of points for nothing.
import { combine, dot, largest, times, type Vec3 } from "@ribbonflow/geometry";
import { basisAt, type SplineSurface } from "@ribbonflow/geometry/splines";
import { spanOf, type Grid, type SpanExcess } from "./grid";
import type { Miss } from "./misses";
import type { Trial } from "./trials";

/** For a miss, the share of it that is laid on u and on v. The larger share is 1. */
type Blame = (miss: Miss, spans: readonly number[]) => readonly number[];

/** On the boundary, knots along it help more than knots across it. */
const leverage = ({ inward }: Miss, axis: number): number => (inward ? 0.3 + Math.abs(inward[1 - axis]) : 1);

/** All on the direction in which the cell is longer. */
const blameByLength =
  (grid: Grid): Blame =>
  (miss, spans) => {
    const [alongU, alongV] = grid.map(
      (breaks, axis) => (breaks[spans[axis] + 1] - breaks[spans[axis]]) * leverage(miss, axis),
    );
    return alongU >= alongV ? [1, 0] : [0, 1];
  };

/**
 * By de Boor's estimate: a span of width h and degree p errs by about h^(p + 1) times the derivative of order
 * p + 1, which shows as the jump in that of order p from one span to the next. Only its normal part counts.
 */
function blameByJumps(grid: Grid, { degreeU, degreeV, knotsU, knotsV, points }: SplineSurface): Blame {
  const axes = [
    { degree: degreeU, knots: knotsU, lines: points[0].map((_, j) => points.map((row) => row[j])) },
    { degree: degreeV, knots: knotsV, lines: points },
  ];
  // `[axis][span]`: the control points, across that axis, of the highest derivative along it.
  const highest = axes.map(({ degree, knots, lines }, axis) =>
    times(grid[axis].length - 1, (span): Vec3[] => {
      const { first, values } = basisAt(degree, knots, grid[axis][span], degree);
      return lines.map((line) => combine(values[degree], line, first));
    }),
  );
  return (miss, spans) => {
    const errors = spans.map((span, axis) => {
      const { first, values } = basisAt(axes[1 - axis].degree, axes[1 - axis].knots, miss.uv[1 - axis]);
      const derivativeIn = (k: number): number =>
        dot(miss.normal, combine(values[0], highest[axis][k], first));
      const widthOf = (k: number): number => grid[axis][k + 1] - grid[axis][k];
      const [own, h] = [derivativeIn(span), widthOf(span)];
      const jumps = [span - 1, span + 1]
        .filter((k) => highest[axis][k])
        .map((k) => (Math.abs(derivativeIn(k) - own) * 2 * h) / (h + widthOf(k)));
      // A symmetric shape has no jump at a knot in its middle, however badly it is fitted.
      const jump = largest([...jumps, (Math.abs(own) * h) / grid[axis].at(-1)!]);
      return jump * h ** axes[axis].degree * leverage(miss, axis);
    });
    const worse = Math.max(...errors);
    return errors.map((error) => (worse > 0 ? error / worse : 1));
  };
}

/** For each span, the worst of the misses that are laid on it. */
function spanExcess(grid: Grid, misses: readonly Miss[], blame: Blame): SpanExcess {
  const worst = grid.map((breaks) => times(breaks.length - 1, () => 0));
  for (const miss of misses) {
    const spans = grid.map((breaks, axis) => spanOf(breaks, miss.uv[axis]));
    if (spans.every((span, axis) => worst[axis][span] >= miss.excess)) continue;
    blame(miss, spans).forEach((share, axis) => {
      worst[axis][spans[axis]] = Math.max(worst[axis][spans[axis]], share * miss.excess);
    });
  }
  return worst;
}

export const excessByLength = ({ grid, misses }: Trial): SpanExcess =>
  spanExcess(grid, misses, blameByLength(grid));

export const excessByJumps = ({ grid, misses, surface }: Trial): SpanExcess =>
  spanExcess(grid, misses, blameByJumps(grid, surface));
