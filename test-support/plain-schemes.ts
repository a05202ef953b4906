/** The convex-domain schemes as their papers write them, one point at a time: slow twins of the fast ones. */
import {
  add,
  addScaled,
  centroid,
  combine,
  cyclic,
  distance,
  lerp,
  scale,
  sum,
  times,
  ZERO,
  type Vec3,
} from "../packages/geometry/src/basics";
import { bernstein, bezierKnots } from "../packages/geometry/src/splines";
import type { SideFields } from "../packages/geometry/src/domains";
import { ribbonFrame, type Ribbons } from "../packages/geometry/src/ribbons";

const landscape = ([x, y]: Vec3): Vec3 => [
  x,
  y,
  0.15 * x * y - 0.3 * x * x - 0.1 * y * y + 0.06 * Math.sin(3 * x + 2 * y),
];

/** A spiderweb net with no symmetry, as ribbons that share their points exactly. */
export function bezierNet(sides: number, degree: number): Ribbons {
  const corners = times(sides, (i): Vec3 => {
    const angle = (2 * Math.PI * (i + 0.1 * Math.sin(2 * i))) / sides;
    return [Math.cos(angle), 0.9 * Math.sin(angle), 0];
  });
  const near = (corner: number, forward: number, back: number) => {
    const [previous, here, next] = [-1, 0, 1].map((step) => cyclic(corners, corner + step));
    const [a, b] = [(2 * forward) / degree, (2 * back) / degree];
    return landscape(lerp(lerp(here, lerp(here, next, 0.5), a), lerp(lerp(here, previous, 0.5), ZERO, a), b));
  };
  const rowsOf = (side: number) =>
    times(Math.floor((degree + 1) / 2), (k) =>
      times(degree + 1, (j) => (2 * j <= degree ? near(side, j, k) : near(side + 1, k, degree - j))),
    );
  const shape = { degree, crossDegree: degree, knots: bezierKnots(degree), periodic: false };
  return { loops: [times(sides, (side) => ({ ...shape, rows: rowsOf(side) }))], center: [0.02, -0.01, 0.05] };
}

export const tensorPoint = (net: readonly (readonly Vec3[])[], u: number, v: number): Vec3 => {
  const along = bernstein(net[0].length - 1, u);
  return combine(
    bernstein(net.length - 1, v),
    net.map((row) => combine(along, row)),
  );
};

const gamma = (d: number) => d / (2 * d + 1);
const H = (t: number) => (1 - t) ** 2 * (1 + 2 * t);
const normalized = (weights: number[]) => weights.map((weight) => weight / sum(weights));
const total = (points: Vec3[]) => points.reduce(add, ZERO);

/** Corner i lies between sides i − 1 and i. */
const cornerBlends = (d: number[], p = 2) => normalized(d.map((own, i) => (own * cyclic(d, i - 1)) ** -p));

/** For ribbons whose cross-derivatives end in their neighbours' derivatives. */
function transfiniteTerms({ loops: [loop] }: Ribbons) {
  const R = (i: number, s: number, d: number) => {
    const { point, dh } = ribbonFrame(cyclic(loop, i), s);
    return addScaled(point, dh, gamma(d));
  };
  const ends = loop.map((ribbon, i) => [ribbonFrame(cyclic(loop, i - 1), 1), ribbonFrame(ribbon, 0)]);
  const Q = (i: number, along: number, back: number) => {
    const [[before, after], x, y] = [cyclic(ends, i), gamma(along), gamma(back)];
    const weights = [1, x, -y, (x * y * y) / (x + y), -(x * x * y) / (x + y)];
    return combine(weights, [after.point, after.ds, before.ds, after.dsh, before.dsh]);
  };
  const curved = (i: number, s: number, d: number) =>
    combine(
      [H(s), H(d), H(1 - s), -H(s) * H(d), -H(1 - s) * H(d)],
      [R(i - 1, 1 - d, s), R(i, s, d), R(i + 1, d, 1 - s), Q(i, s, d), Q(i + 1, d, 1 - s)],
    );
  return { R, Q, curved };
}

/** Gives each point of the net its row and column around corner i, and averages those that get the same. */
function cornerNet({ loops: [loop], center }: Ribbons, i: number): Vec3[][] {
  const [n, d] = [loop.length, loop[0].degree];
  const cells = times(d + 1, () => times(d + 1, (): Vec3[] => []));
  const put = (row: number, column: number, point: Vec3) => {
    if (!cells[row][column].some((other) => distance(other, point) < 1e-12)) cells[row][column].push(point);
  };
  times(n, (turn) =>
    cyclic(loop, i + turn).rows.forEach((row, m) =>
      row.forEach((point, j) => {
        if (j < m || j > d - m) return;
        if (turn === 0) put(m, j, point);
        else if (turn === 1) put(j, d - m, point);
        else if (turn === n - 1) put(d - j, m, point);
        else put(d - m, turn === n - 2 ? d - j : d - m, point);
      }),
    ),
  );
  if (d % 2 === 0) put(d / 2, d / 2, center!);
  return cells.map((row) => row.map(centroid));
}

type Formula = (s: number[], d: number[]) => Vec3;

export const PLAIN_SCHEMES: Record<string, (ribbons: Ribbons, settings: Record<string, unknown>) => Formula> =
  {
    "side-based"(ribbons, settings) {
      const { R, curved } = transfiniteTerms(ribbons);
      const ribbon = settings.ribbons === "curved" ? curved : R;
      return (s, d) =>
        combine(
          normalized(d.map((own) => own ** -2)),
          s.map((_, i) => ribbon(i, s[i], d[i])),
        );
    },
    "corner-based"(ribbons) {
      const { R, Q } = transfiniteTerms(ribbons);
      const corner = (i: number, own: number, before: number) =>
        combine([1, 1, -1], [R(i - 1, before, own), R(i, own, 1 - before), Q(i, own, 1 - before)]);
      return (s, d) =>
        combine(
          cornerBlends(d),
          s.map((own, i) => corner(i, own, cyclic(s, i - 1))),
        );
    },
    "generalized-coons"(ribbons) {
      const { R, Q } = transfiniteTerms(ribbons);
      return (s, d) =>
        total(
          cornerBlends(d).map((B, i, all) =>
            combine([B + cyclic(all, i + 1), -B], [R(i, s[i], d[i]), Q(i, s[i], 1 - cyclic(s, i - 1))]),
          ),
        );
    },
    "composite-ribbon"(ribbons) {
      const { curved } = transfiniteTerms(ribbons);
      return (s, d) =>
        total(cornerBlends(d).map((B, i, all) => scale(curved(i, s[i], d[i]), (B + cyclic(all, i + 1)) / 2)));
    },
    gb:
      ({ loops: [loop], center }) =>
      (s, d) => {
        let [point, weightSum] = [ZERO, 0];
        loop.forEach(({ degree: D, rows }, i) => {
          const [along, away] = [bernstein(D, s[i]), bernstein(D, d[i])];
          const [alpha, beta] = [cyclic(d, i - 1), cyclic(d, i + 1)].map((other) => other / (other + d[i]));
          rows.forEach((row, k) =>
            row.forEach((P, j) => {
              const constant = j === k || j === D - k ? 0.5 : Number(j > k && j < D - k);
              const weight =
                along[j] * away[k] * (k < 2 && j < 2 ? alpha : k < 2 && j > D - 2 ? beta : constant);
              [point, weightSum] = [addScaled(point, P, weight), weightSum + weight];
            }),
          );
        });
        return addScaled(point, center!, 1 - weightSum);
      },
    "blending-bezier"(ribbons) {
      const nets = ribbons.loops[0].map((_, i) => cornerNet(ribbons, i));
      const p = Math.min(3, ribbons.loops[0][0].rows.length);
      return (s, d) =>
        combine(
          cornerBlends(d, p),
          nets.map((net, i) => tensorPoint(net, s[i], 1 - cyclic(s, i - 1))),
        );
    },
  };

/** A scheme's point at a vertex that is not on the boundary. */
export function plainPoint(
  scheme: string,
  ribbons: Ribbons,
  [sides]: readonly (readonly SideFields[])[],
  settings = {},
) {
  const formula = PLAIN_SCHEMES[scheme](ribbons, settings);
  return (vertex: number) =>
    formula(
      sides.map(({ s }) => s[vertex]),
      sides.map(({ h }) => h[vertex]),
    );
}
