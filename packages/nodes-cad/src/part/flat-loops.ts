import { cyclic, distance, largest, planeLerp, times, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { feetOn, jetOn, rangesOf } from "../shapes/feet";
import { jetAt, type SurfaceShape } from "../shapes/surfaces";
import { axesOf, type Axis, type ChartPoint } from "./chart";
import type { Fineness } from "./pace";

/** Points along some edges. Where two meet, they have the same object. */
export type Paths = readonly (readonly Vec3[])[];

export interface FlatLoops {
  readonly axes: readonly Axis[];
  /** Those of the loops, and then those of the rectangle. */
  readonly points: readonly ChartPoint[];
  readonly segments: readonly { readonly ends: readonly [number, number]; readonly loop: number }[];
  /** Of the point that is farthest from the surface. */
  readonly gap: number;
  /** The point of the surface at a corner of cells. */
  node(at: Vec2): ChartPoint;
}

/** In cells: a point of the rectangle this near to one of a loop gives way. */
const CROWDED = 0.3;

/** Lays loops on the chart of a surface. A segment that crosses a cut is parted there. */
export function flatLoops(
  surface: SurfaceShape,
  loops: readonly Paths[],
  tolerance: number,
  fineness: Fineness,
): FlatLoops {
  const ranges = rangesOf(surface);
  const poles = ranges.flatMap(({ from, to, poles: isPole }, axis) =>
    [from, to].flatMap((t, end) => {
      const across = Number.isFinite(ranges[1 - axis].from) ? ranges[1 - axis].from : 0;
      return isPole[end] ? [{ axis, end, t, point: jetOn(surface, axis, t, across).point }] : [];
    }),
  );
  const paths = loops.flatMap((loop, index) =>
    loop.map((path) => {
      const samples = feetOn(surface, path, tolerance).map(({ uv, gap }, i) => {
        const step = distance(path[i], path[i + 1] ?? path[i - 1]);
        const pole = poles.find(
          ({ point }) =>
            distance(point, path[i]) < Math.min(Math.max(tolerance, 2 * gap), step / 4) + 1e-4 * step,
        );
        if (pole) pole.point = path[i];
        return { point: path[i], uv, gap, pole };
      });
      return { loop: index, samples };
    }),
  );
  const all = paths.flatMap(({ samples }) => samples);
  const values = times(2, (axis) => all.flatMap(({ uv, pole }) => (pole ? [] : uv[axis])));
  const axes = axesOf(surface, values, fineness);

  const points: ChartPoint[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (one: ChartPoint): number => {
    const key = `${one.at[0]} ${one.at[1]}`;
    return numbers.get(key) ?? numbers.set(key, points.push(one) - 1).get(key)!;
  };
  const placed = new Map<Vec3, ChartPoint>();
  const flat = ({ point, uv, pole }: (typeof all)[0], beside: Vec2): ChartPoint => {
    const own: Vec2 = !pole ? uv : pole.axis === 0 ? [pole.t, beside[1]] : [beside[0], pole.t];
    const fresh = { point, uv: own, at: [axes[0].toCells(own[0]), axes[1].toCells(own[1])] as Vec2 };
    return pole ? fresh : (placed.get(point) ?? placed.set(point, fresh).get(point)!);
  };
  const segments: { ends: [number, number]; loop: number }[] = [];
  const seen = new Set<string>();
  function join(a: ChartPoint, b: ChartPoint, laps: readonly number[], loop: number): void {
    const beyond: Vec2 = [b.at[0] + laps[0] * axes[0].cells, b.at[1] + laps[1] * axes[1].cells];
    const shares = laps.map((lap, axis) =>
      lap === 0 ? Infinity : ((lap > 0 ? axes[axis].cells : 0) - a.at[axis]) / (beyond[axis] - a.at[axis]),
    );
    const axis = shares[0] <= shares[1] ? 0 : 1;
    if (shares[axis] === Infinity) {
      const ends: [number, number] = [numberOf(a), numberOf(b)];
      if (ends[0] !== ends[1] && !seen.has(String(ends))) segments.push({ ends, loop });
      return void seen.add(String(ends));
    }
    // The crossing stands for the nearer end, so that the edge gets no point which its other face lacks.
    const across = planeLerp(a.at, beyond, shares[axis])[1 - axis];
    const [leaves, enters] = [laps[axis] > 0, laps[axis] < 0].map((isFar): ChartPoint => {
      const along = isFar ? axes[axis].cells : 0;
      return { ...(shares[axis] < 0.5 ? a : b), at: axis === 0 ? [along, across] : [across, along] };
    });
    join(a, leaves, [0, 0], loop);
    join(enters, b, laps.with(axis, 0), loop);
  }
  for (const { loop, samples } of paths)
    for (let i = 1; i < samples.length; i++) {
      const [a, b] = [flat(samples[i - 1], samples[i].uv), flat(samples[i], samples[i - 1].uv)];
      const laps = axes.map(({ isClosed, cells }, axis) =>
        isClosed ? Math.round((a.at[axis] - b.at[axis]) / cells) : 0,
      );
      join(a, b, laps, loop);
    }

  const nodes = new Map<string, Vec3>();
  function node(at: Vec2): ChartPoint {
    const own = at.map((x, axis) => (axes[axis].isClosed ? x % axes[axis].cells : x));
    const uv: Vec2 = [axes[0].toParameter(own[0]), axes[1].toParameter(own[1])];
    if (at.some((x, axis) => x < 0 || x > axes[axis].cells)) return { at, uv };
    const pole = poles.find(({ axis, end }) => at[axis] === end * axes[axis].cells);
    if (!nodes.has(String(own))) nodes.set(String(own), pole?.point ?? jetAt(surface, ...uv).point);
    return { at, uv, point: nodes.get(String(own)) };
  }
  const stops = axes.map(({ isClosed, poles: isPole, cells }) => [
    ...(isClosed || isPole[0] ? [] : [-1]),
    ...times(Math.floor(cells) + 1, (x) => x),
    ...(isClosed || isPole[1] ? [] : [cells + 1]),
  ]);
  const ofLoops = [...points];
  for (const axis of [0, 1])
    for (const side of [0, -1].map((i) => cyclic(stops[axis], i))) {
      const taken = ofLoops.flatMap(({ at }) => (at[axis] === side ? at[1 - axis] : []));
      stops[1 - axis].forEach((x, i, { length }) => {
        const isFree =
          side >= 0 && side <= axes[axis].cells && taken.every((other) => Math.abs(other - x) > CROWDED);
        if (isFree || i === 0 || i === length - 1) numberOf(node(axis === 0 ? [side, x] : [x, side]));
      });
    }
  return {
    axes,
    points,
    segments,
    gap: largest(
      all.map(({ gap }) => gap),
      0,
    ),
    node,
  };
}
