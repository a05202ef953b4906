/**
 * A surface laid flat round some curves on it, in cells the size of a facet. A closed surface is cut open, and a
 * pole is spread along a side of the rectangle. Any other side lies a cell beyond the curves, and stands for all
 * the rest of the surface.
 */
import {
  angleBetween,
  clamp,
  cyclic,
  distance,
  dot,
  largest,
  leastBy,
  modulo,
  smallest,
  subtract,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { breakpoints } from "@ribbonflow/geometry/splines";
import { jetOn, rangesOf, type Range } from "../shapes/feet";
import { placementAt } from "../shapes/placement";
import { normalOf, type SurfaceShape } from "../shapes/surfaces";
import { facetsFor, interpolated, totalsOf, type Fineness } from "./pace";

export interface Axis extends Range {
  /** From `from` to `to`. */
  readonly cells: number;
  toCells(t: number): number;
  toParameter(x: number): number;
}

const PROBES = { least: 24, most: 160, across: 4 };
const CELLS = { least: 2, most: 120 };

const DIRECTIONS: readonly Vec3[] = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
  [1, 1, 1],
  [1, -1, 1],
  [-1, 1, 1],
  [1, 1, -1],
  [1, 2, 4],
  [4, 1, -2],
];

/** A sphere's poles may be anywhere, so they are put far from the points. */
export function withPolesAway(surface: SurfaceShape, points: readonly Vec3[]): SurfaceShape {
  if (surface.kind !== "sphere") return surface;
  const { origin } = surface.frame;
  const axis = leastBy(DIRECTIONS.map(unit), (pole) =>
    largest(points.map((point) => Math.abs(dot(subtract(point, origin), pole)))),
  );
  return { ...surface, frame: placementAt(origin, axis) };
}

/** The part of a range that a region with these parameters on its border can cover. A cut goes in the widest gap. */
function partOf(range: Range, values: readonly number[]): Range {
  if (values.length === 0) return range;
  if (!range.isClosed)
    return {
      ...range,
      from: range.poles[0] ? range.from : smallest(values),
      to: range.poles[1] ? range.to : largest(values),
    };
  const period = range.to - range.from;
  const sorted = values.toSorted((a, b) => a - b);
  const gapAfter = (i: number): number =>
    cyclic(sorted, i + 1) - sorted[i] + (i === sorted.length - 1 ? period : 0);
  const widest = leastBy([...sorted.keys()], (i) => -gapAfter(i));
  const from = sorted[widest] + gapAfter(widest) / 2;
  return { ...range, from, to: from + period };
}

function spanCount(surface: SurfaceShape, axis: number): number {
  if (surface.kind === "offset") return spanCount(surface.basis, axis);
  if ("curve" in surface)
    return surface.curve.kind === "spline" ? breakpoints(surface.curve.spline).length : 0;
  return surface.kind === "spline"
    ? new Set(axis === 0 ? surface.spline.knotsU : surface.spline.knotsV).size
    : 0;
}

/** `values[axis]` are the parameters of the curves' points, but for those that a pole leaves open. */
export function axesOf(
  surface: SurfaceShape,
  values: readonly (readonly number[])[],
  fineness: Fineness,
): Axis[] {
  const whole = rangesOf(surface);
  const parts = whole.map((range, axis) => partOf(range, values[axis]));
  const wrap = (t: number, { from, to, isClosed }: Range): number =>
    isClosed ? from + modulo(t - from, to - from) : t;
  return parts.map((part, axis) => {
    const { from, to } = part;
    const other = parts[1 - axis];
    let [ts, totals] = [
      [from, to],
      [0, (CELLS.least * (to - from)) / Math.max(to - from, other.to - other.from)],
    ];
    if (surface.kind !== "plane") {
      const count = clamp(2 * spanCount(surface, axis), PROBES.least, PROBES.most);
      ts = times(count + 1, (i) => from + ((to - from) * i) / count);
      const lines = times(PROBES.across, (k) => {
        const across = wrap(
          other.from + ((other.to - other.from) * (k + 0.5)) / PROBES.across,
          whole[1 - axis],
        );
        // Just inside, since a pole has no normal.
        const jets = ts.map((t) =>
          jetOn(surface, axis, wrap(t + 1e-6 * (from + to - 2 * t), whole[axis]), across),
        );
        return jets.map((jet) => ({
          point: jet.point,
          tangent: axis === 0 ? jet.du : jet.dv,
          normal: normalOf(jet),
        }));
      });
      const needed = (a: (typeof lines)[0][0], b: typeof a): number =>
        facetsFor(
          distance(a.point, b.point),
          Math.max(angleBetween(a.tangent, b.tangent), angleBetween(a.normal, b.normal)),
          fineness,
        );
      totals = totalsOf(
        times(count, (i) =>
          largest(
            lines.map((line) => needed(line[i], line[i + 1]) || 0),
            CELLS.least / count,
          ),
        ),
      );
      const factor = Math.min(Math.ceil(totals.at(-1)! - 1e-6), CELLS.most) / totals.at(-1)!;
      totals = totals.map((total, i) => (i === count ? Math.round(total * factor) : total * factor));
    }
    return {
      ...part,
      cells: totals.at(-1)!,
      toCells: (t) => interpolated(ts, totals, wrap(t, part)),
      toParameter: (x) => wrap(interpolated(totals, ts, x), whole[axis]),
    };
  });
}

/** A point of a chart. Several may stand for one point in space: on both sides of a cut, or along a pole. */
export interface ChartPoint {
  readonly at: Vec2;
  readonly uv: Vec2;
  /** Absent beyond the curves. Equal points are the same object. */
  readonly point?: Vec3;
}
