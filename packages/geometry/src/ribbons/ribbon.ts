import { cyclic, modulo, times } from "../basics/arrays";
import { basisAt } from "../splines/basis";
import { knotInterval, rescaleKnots, spanSamples, curvePoint, type Curve } from "../splines/curve";
import {
  addScaled,
  combine,
  cross,
  diagonal,
  lerp,
  scale,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from "../basics/vectors";

/** G0, G1 or G2. A side that is meant to be G0 is a crease. */
export type Continuity = 0 | 1 | 2;

/** The surface along one side: a B-spline along the boundary, and the first rows of a Bézier across it. */
export interface Ribbon {
  readonly degree: number;
  /** Clamped knots; for a periodic ribbon, the `columns + 1` breakpoints of one period. */
  readonly knots: readonly number[];
  /** `rows[k][j]`. Row 0 is the boundary, and later rows lie inside the patch: two for G1, three for G2. */
  readonly rows: readonly (readonly Vec3[])[];
  /** Degree of the Bézier across the boundary; at least 2 · rows − 1. */
  readonly crossDegree: number;
  /** A whole loop with no corner. Span k uses columns k … k + degree, modulo their number. */
  readonly periodic: boolean;
  /** Extra points that shape the inside only (generalized B-spline patches, Eq. 15), as a file gave them. */
  readonly ribbonPoints?: readonly Vec3[];
  /** What the stage that built it asks of the side, for the schemes that can hold each to its own. */
  readonly continuity?: Continuity;
  /** Set by a stage that has replaced the input's control points by others. */
  readonly controls?: Controls;
}

/** How a ribbon's rows appear in the control net. */
export interface Controls {
  /** Ends every key, so that an edit made for other degrees never lands on these points. */
  readonly keySuffix: string;
  /** A cross degree for each column: row 1 appears where it gives the same derivative with that degree. */
  readonly crossDegrees?: readonly number[];
}

/** A control point that a user can move. Its key stays the same when the mesh changes. */
export interface ControlPoint {
  readonly key: string;
  readonly position: Vec3;
  /** 0 on the boundary, rising inward. */
  readonly layer: number;
}

export interface ControlNet {
  readonly points: readonly ControlPoint[];
  /** Pairs of keys. */
  readonly edges: readonly (readonly [string, string])[];
  /** The positions before any edit, and the edits since. A linear scheme follows a drag faster with them. */
  readonly history?: { readonly rest: readonly Vec3[]; readonly shifts: readonly Shift[] };
}

/** One edit of a net: every point moves by its share of one vector. */
export interface Shift {
  readonly by: Vec3;
  /** For each point, in order. */
  readonly shares: readonly number[];
}

/**
 * The boundary of one patch. Once checked, the perimeter is the first loop, each side starts where the one
 * before it ends, knots span [0, 1], and the patch lies to the left of every side, seen from its front.
 */
export interface Ribbons {
  readonly loops: readonly (readonly Ribbon[])[];
  /** Set if the user gave only the curves, and their tangent planes were chosen for them. */
  readonly isGuessed?: boolean;
  /** The central point of a spiderweb net, for the schemes that use one. */
  readonly center?: Vec3;
  /** Control points inside the ribbons. Its edges may also end on the ribbons' own points. */
  readonly interior?: ControlNet;
}

/** What blend functions know of a ribbon: everything but positions. */
export interface RibbonLayout extends Pick<
  Ribbon,
  "degree" | "knots" | "crossDegree" | "periodic" | "continuity"
> {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Set if it has `ribbonPoints`. */
  readonly ribbonPointCount?: number;
}

/** `layout[loop][side]` */
export type Layout = readonly (readonly RibbonLayout[])[];

export const layoutOf = ({ loops }: Ribbons): Layout =>
  loops.map((loop) =>
    loop.map(({ degree, knots, crossDegree, periodic, rows, ribbonPoints, continuity }) => ({
      degree,
      knots,
      crossDegree,
      periodic,
      rowCount: rows.length,
      columnCount: rows[0].length,
      ...(ribbonPoints && { ribbonPointCount: ribbonPoints.length }),
      ...(continuity !== undefined && { continuity }),
    })),
  );

/** How messages name a side: people count from 1. */
export const sideName = (loop: number, side: number, loopCount: number): string =>
  loopCount > 1 ? `loop ${loop + 1}, side ${side + 1}` : `side ${side + 1}`;

/** The key of a ribbon's control point, counted from 0. */
export const ribbonPointKey = (
  loop: number,
  side: number,
  row: number,
  column: number,
  controls?: Controls,
): string => `${loop}/${side}/${row}/${column}${controls?.keySuffix ?? ""}`;

export const CENTER_KEY = "center";

/** The rows as the control net shows them. */
export function controlRows({ rows, crossDegree, controls }: Ribbon): Ribbon["rows"] {
  const degrees = controls?.crossDegrees;
  return degrees
    ? rows.with(
        1,
        rows[1].map((point, j) => lerp(rows[0][j], point, crossDegree / degrees[j])),
      )
    : rows;
}

export const isBezier = ({ periodic, degree, rows }: Ribbon): boolean =>
  !periodic && rows[0].length === degree + 1;

/** An ordinary knot vector. For a periodic ribbon, its basis function j belongs to column j modulo the columns. */
export function splineKnots(ribbon: Pick<Ribbon, "degree" | "knots" | "periodic">): readonly number[] {
  const { degree, knots, periodic } = ribbon;
  if (!periodic) return knots;
  const spans = knots.length - 1;
  const knot = (i: number): number =>
    i >= 0 && i <= spans
      ? knots[i]
      : knots[modulo(i, spans)] + Math.floor(i / spans) * (knots[spans] - knots[0]);
  return times(spans + 2 * degree + 1, (i) => knot(i - degree));
}

const rowCurvesOf = new WeakMap<Ribbon, readonly Curve[]>();

/** Each row as an ordinary curve, the boundary first. */
export function rowCurves(ribbon: Ribbon): readonly Curve[] {
  let curves = rowCurvesOf.get(ribbon);
  if (!curves) {
    const { degree } = ribbon;
    const knots = splineKnots(ribbon);
    curves = ribbon.rows.map((row) => ({
      degree,
      knots,
      points: times(knots.length - degree - 1, (j) => cyclic(row, j)),
    }));
    rowCurvesOf.set(ribbon, curves);
  }
  return curves;
}

export const boundaryCurve = (ribbon: Ribbon): Curve => rowCurves(ribbon)[0];

/** The ribbon R(s, h) and its partial derivatives on the boundary, h = 0. */
export interface RibbonFrame {
  readonly point: Vec3;
  readonly ds: Vec3;
  readonly dh: Vec3;
  readonly dss: Vec3;
  readonly dsh: Vec3;
  /** Zero with two rows, which leave it open. */
  readonly dhh: Vec3;
  /** The unit vector along ds × dh. */
  readonly normal: Vec3;
}

/** The point, the derivatives and the normal of a ribbon at s, on the boundary. */
export function ribbonFrame(ribbon: Ribbon, s: number): RibbonFrame {
  const [outer, inner, third] = rowCurves(ribbon);
  const { first, values } = basisAt(outer.degree, outer.knots, s, 2);
  const at = (row: Curve, order: number): Vec3 => combine(values[order], row.points, first);
  const e = ribbon.crossDegree;
  const [point, ds, innerPoint] = [at(outer, 0), at(outer, 1), at(inner, 0)];
  const step = subtract(innerPoint, point);
  return {
    point,
    ds,
    dh: scale(step, e),
    dss: at(outer, 2),
    dsh: scale(subtract(at(inner, 1), ds), e),
    dhh: third ? scale(addScaled(subtract(at(third, 0), innerPoint), step, -1), e * (e - 1)) : ZERO,
    normal: unit(cross(ds, step)),
  };
}

/** The same ribbon over [0, 1]. */
export const normalizeRibbon = (ribbon: Ribbon): Ribbon => ({
  ...ribbon,
  knots: rescaleKnots(ribbon.knots, ...knotInterval(boundaryCurve(ribbon))),
});

/** The same ribbon over [0, 1], run backwards. */
export function reverseRibbon(ribbon: Ribbon): Ribbon {
  const { degree, knots, rows, periodic, ribbonPoints } = normalizeRibbon(ribbon);
  const reversed = (row: readonly Vec3[]): Vec3[] =>
    row.map((_, j) => cyclic(row, (periodic ? degree : 0) - 1 - j));
  return {
    ...ribbon,
    knots: knots.map((knot) => 1 - knot).reverse(),
    rows: rows.map(reversed),
    ...(ribbonPoints && { ribbonPoints: reversed(ribbonPoints) }),
  };
}

/** The diagonal of the boundary curves' bounding box: the unit of all relative lengths. */
export const boundaryDiagonal = ({ loops }: Ribbons): number =>
  diagonal(
    loops
      .flat()
      .map(boundaryCurve)
      .flatMap((curve) => spanSamples(curve, 8).map((s) => curvePoint(curve, s))),
  );

/** Every control point: loop by loop, side by side, row by row, and then the centre and the interior ones. */
export function controlNet({ loops, center, interior }: Ribbons): ControlNet {
  const points: ControlPoint[] = [];
  const edges: (readonly [string, string])[] = [];
  loops.forEach((sides, loop) =>
    sides.forEach((ribbon, side) => {
      const [{ periodic, controls }, rows] = [ribbon, controlRows(ribbon)];
      const key = (k: number, j: number): string =>
        ribbonPointKey(loop, side, k, modulo(j, rows[0].length), controls);
      rows.forEach((row, k) =>
        row.forEach((position, j) => {
          points.push({ key: key(k, j), position, layer: k });
          if (j > 0 || periodic) edges.push([key(k, j - 1), key(k, j)]);
          if (k > 0) edges.push([key(k - 1, j), key(k, j)]);
        }),
      );
    }),
  );
  if (center && !interior?.points.some(({ key }) => key === CENTER_KEY))
    points.push({ key: CENTER_KEY, position: center, layer: loops[0]?.[0]?.rows.length ?? 0 });
  return { points: [...points, ...(interior?.points ?? [])], edges: [...edges, ...(interior?.edges ?? [])] };
}
