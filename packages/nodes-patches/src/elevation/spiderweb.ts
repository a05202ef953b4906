/** The control nets of multi-sided Bézier patches, in which neighbouring sides share their points. */
import { centroid, cyclic, largest, lerp, smallest, times, type Vec3 } from "@ribbonflow/geometry";
import { bezierKnots, refinement } from "@ribbonflow/geometry/splines";
import type { Ribbon, Ribbons } from "@ribbonflow/geometry/ribbons";
import { rowLimit, withDegreeAcross } from "./across";
import { asBezier } from "./along";

export interface Spiderweb {
  readonly degree: number;
  /** `sides[i][k][j]`, with ⌊(degree + 1) / 2⌋ rows k. Near a corner, two sides may disagree on a point. */
  readonly sides: readonly Ribbon["rows"][];
  readonly center: Vec3;
}

/**
 * Column j of row k of side i, up to the middle row. A point belongs to the side that it is nearest to, and on
 * a diagonal it is the mean of both sides' own.
 */
export function netPoint(net: Spiderweb, i: number, j: number, k: number): Vec3 {
  const d = net.degree;
  if (2 * j === d && 2 * k === d) return net.center;
  const own = (): Vec3 => cyclic(net.sides, i)[k][j];
  if (j > k && j < d - k) return own();
  const neighbours = j <= k ? cyclic(net.sides, i - 1)[j][d - k] : cyclic(net.sides, i + 1)[d - j][k];
  return j === k || j === d - k ? lerp(own(), neighbours, 0.5) : neighbours;
}

const withInnermostMean = (degree: number, sides: Spiderweb["sides"]): Spiderweb => ({
  degree,
  sides,
  center: centroid(
    sides.flatMap((rows) => [cyclic(rows, -1)[rows.length - 1], cyclic(rows, -1)[degree + 1 - rows.length]]),
  ),
});

/** Each side's half of the net is elevated as in a tensor-product patch, which four sides give exactly. */
function elevated(net: Spiderweb): Spiderweb["sides"] {
  const [from, to] = [net.degree, net.degree + 1].map((degree) => ({ degree, knots: bezierKnots(degree) }));
  const elevateRow = refinement(from, to);
  return net.sides.map((_, i) => {
    const rows = times(rowLimit(to.degree), (k) =>
      elevateRow(times(to.degree, (j) => netPoint(net, i, j, k))),
    );
    return rows.map((row, k) =>
      k === 0 ? row : row.map((point, j) => lerp(point, rows[k - 1][j], k / to.degree)),
    );
  });
}

/** A ribbon's rows in a net of this degree; an approximation only if the degree is below its own. */
function rowsInNet(ribbon: Ribbon, degree: number): Ribbon["rows"] {
  const rowCount = Math.min(ribbon.rows.length, rowLimit(degree));
  return asBezier(withDegreeAcross(ribbon, degree, rowCount, 2), degree, 1).rows;
}

/** The least degree of a net that holds these Bézier ribbons exactly. */
export const netDegree = (loop: readonly Ribbon[]): number =>
  largest(loop.flatMap(({ degree, crossDegree }) => [degree, crossDegree]));

/**
 * The net of one loop of Bézier ribbons, whose rows it keeps. Layers that they lack come from the largest net
 * that they do fill, raised one degree at a time with the ribbons' own rows put back after each step.
 */
export function spiderwebOf({ loops: [loop], center }: Ribbons, degree = netDegree(loop)): Spiderweb {
  const rowCount = smallest(loop.map(({ rows }) => rows.length));
  // An even degree needs a centre as well as its rows.
  const first = Math.min(
    degree,
    2 * rowCount - (center && loop.every((side) => side.crossDegree >= 2 * rowCount) ? 0 : 1),
  );
  let net = withInnermostMean(
    first,
    loop.map((ribbon) => rowsInNet(ribbon, first)),
  );
  if (center && (first % 2 === 0 || first === degree)) net = { ...net, center };
  while (net.degree < degree) {
    const next = net.degree + 1;
    const sides = elevated(net).map((rows, i) => {
      const given = rowsInNet(loop[i], next);
      return [...given, ...rows.slice(given.length)];
    });
    net = next % 2 === 0 ? { ...net, degree: next, sides } : withInnermostMean(next, sides);
  }
  return net;
}

/** The net as ribbons. Rows beyond the first `own` of a side take the points that it shares with its neighbours. */
export const ribbonsOfNet = (net: Spiderweb, own: readonly number[]): Ribbons => ({
  loops: [
    net.sides.map((rows, i) => ({
      degree: net.degree,
      crossDegree: net.degree,
      knots: bezierKnots(net.degree),
      periodic: false,
      rows: rows.map((row, k) => (k < own[i] ? row : row.map((_, j) => netPoint(net, i, j, k)))),
    })),
  ],
  center: net.center,
});
