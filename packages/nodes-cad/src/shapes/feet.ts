// Where a surface's parameters run, and which of them belong to a point.
import {
  addScaled,
  diagonal,
  distance,
  dot,
  leastBy,
  memoize,
  norm,
  reject,
  subtract,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { parameterStep, type Jet } from "@ribbonflow/geometry/ribbons";
import { breakpoints } from "@ribbonflow/geometry/splines";
import { CLOSED, ENDLESS, FULL_TURN, intervalOf, wrapped, type CurveShape, type Interval } from "./curves";
import { within } from "./placement";
import { isAnalytic, jetAt, normalOf, type Analytic, type SurfaceShape } from "./surfaces";

/** The range of u or of v. At a pole, that end of it is a single point. */
export interface Range extends Interval {
  readonly poles: readonly [atFrom: boolean, atTo: boolean];
}

const NO_POLES = [false, false] as const;

const PROBES = 6;

/** `along` is the parameter of this axis, and `across` the other. */
export const jetOn = (surface: SurfaceShape, axis: number, along: number, across: number): Jet =>
  axis === 0 ? jetAt(surface, along, across) : jetAt(surface, across, along);

function analyticRange(surface: Analytic): Range {
  if ("major" in surface) {
    if (surface.major > surface.radius) return { ...FULL_TURN, poles: NO_POLES };
    const to = Math.acos(-surface.major / surface.radius);
    return { from: -to, to, isClosed: false, poles: [true, true] };
  }
  if (surface.kind !== "cone") return { ...ENDLESS, poles: NO_POLES };
  const apex = -surface.radius / surface.slope;
  return surface.slope > 0
    ? { ...ENDLESS, from: apex, poles: [true, false] }
    : { ...ENDLESS, to: apex, poles: [false, true] };
}

/** The places at which each axis of a free-form surface is first looked at; one, if it is endless and so straight. */
function stationsOf(surface: SurfaceShape): number[][] {
  const spread = (breaks: readonly number[]): number[] => {
    const perSpan = Math.max(2, Math.ceil(12 / (breaks.length - 1)));
    return [
      ...breaks
        .slice(1)
        .flatMap((to, i) => times(perSpan, (k) => breaks[i] + ((to - breaks[i]) * k) / perSpan)),
      breaks.at(-1)!,
    ];
  };
  const along = (curve: CurveShape): number[] => {
    const { from, to } = intervalOf(curve);
    return curve.kind === "spline"
      ? spread(breakpoints(curve.spline))
      : Number.isFinite(from)
        ? spread([from, to])
        : [0];
  };
  if (surface.kind === "extrusion") return [along(surface.curve), [0]];
  if (surface.kind === "revolution") return [spread([0, 2 * Math.PI]), along(surface.curve)];
  if (surface.kind !== "spline") return [];
  const { degreeU, degreeV, knotsU, knotsV } = surface.spline;
  return [
    spread(breakpoints({ degree: degreeU, knots: knotsU })),
    spread(breakpoints({ degree: degreeV, knots: knotsV })),
  ];
}

export const rangesOf: (surface: SurfaceShape) => readonly Range[] = memoize((surface) => {
  if (surface.kind === "offset") return rangesOf(surface.basis);
  if (isAnalytic(surface))
    return [{ ...(surface.kind === "plane" ? ENDLESS : FULL_TURN), poles: NO_POLES }, analyticRange(surface)];
  const ends = stationsOf(surface).map((stations) => [stations[0], stations.at(-1)!]);
  return ends.map(([from, to], axis): Range => {
    if (from === to) return { ...ENDLESS, poles: NO_POLES };
    const [low, high] = ends[1 - axis];
    const [first, middle, last] = [from, (from + to) / 2, to].map((t) =>
      times(PROBES + 1, (i) => jetOn(surface, axis, t, low + ((high - low || 1) * i) / PROBES).point),
    );
    const near = CLOSED * diagonal([...first, ...middle]);
    const isClosed = first.every((point, i) => distance(point, last[i]) < near);
    return {
      from,
      to,
      isClosed,
      poles: isClosed ? NO_POLES : [diagonal(first) < near, diagonal(last) < near],
    };
  });
});

const seedsOf = memoize((surface: SurfaceShape) => {
  const [us, vs] = stationsOf(surface);
  // Between the stations, since no step leads away from a pole.
  const between = (ts: number[]): number[] =>
    ts.length > 1 ? ts.slice(1).map((t, i) => (ts[i] + t) / 2) : ts;
  return between(us).flatMap((u) =>
    between(vs).map((v) => {
      const { point, dv } = jetAt(surface, u, v);
      return { uv: [u, v] as Vec2, point, ruling: vs.length > 1 ? undefined : unit(dv) };
    }),
  );
});

export interface Foot {
  readonly uv: Vec2;
  readonly jet: Jet;
  readonly gap: number;
}

function footAt(surface: SurfaceShape, uv: Vec2, point: Vec3): Foot {
  const [us, vs] = rangesOf(surface);
  const [u, v] = [wrapped(uv[0], us), wrapped(uv[1], vs)];
  const jet = jetAt(surface, u, v);
  return { uv: [u, v], jet, gap: distance(jet.point, point) };
}

const NEWTON_STEPS = 40;
const SEEDS_TRIED = 5;

/** Gauss–Newton steps, halved where they lead away. */
function descend(surface: SurfaceShape, start: Vec2, point: Vec3): Foot {
  let foot = footAt(surface, start, point);
  for (let step = 0, share = 1; step < NEWTON_STEPS && share > 0.01; step++) {
    const [du, dv] = parameterStep(foot.jet, subtract(point, foot.jet.point));
    const next = footAt(surface, [foot.uv[0] + share * du, foot.uv[1] + share * dv], point);
    const isSettled = distance(next.jet.point, foot.jet.point) < 1e-3 * next.gap + 1e-13 * norm(point);
    if (next.gap < foot.gap) [foot, share] = [next, 1];
    else share /= 2;
    if (isSettled) break;
  }
  return foot;
}

function analyticFoot(surface: Analytic, point: Vec3): Vec2 {
  const local = within(surface.frame, point);
  if (surface.kind === "plane") return [local[0], local[1]];
  const u = Math.atan2(local[1], local[0]);
  const r = Math.sqrt(local[0] ** 2 + local[1] ** 2);
  const z = local[2];
  if ("major" in surface) return [u, Math.atan2(z, r - surface.major)];
  return [u, (z + surface.slope * (r - surface.radius)) / (1 + surface.slope ** 2)];
}

/** The nearest point of a surface. The search ends at the first that is within the tolerance, starting from a guess. */
export function footOn(surface: SurfaceShape, point: Vec3, tolerance: number, guess?: Vec2): Foot {
  if (isAnalytic(surface)) return footAt(surface, analyticFoot(surface, point), point);
  const feet = guess ? [descend(surface, guess, point)] : [];
  if (feet[0]?.gap <= tolerance) return feet[0];
  if (surface.kind === "offset") return descend(surface, footOn(surface.basis, point, tolerance).uv, point);
  const seeds = seedsOf(surface);
  const gaps = seeds.map(({ point: seed, ruling }) =>
    ruling ? norm(reject(subtract(point, seed), ruling)) : distance(point, seed),
  );
  for (let tried = 0; tried < SEEDS_TRIED && !feet.some(({ gap }) => gap <= tolerance); tried++) {
    const nearest = gaps.indexOf(leastBy(gaps, (gap) => gap));
    gaps[nearest] = Infinity;
    feet.push(descend(surface, seeds[nearest].uv, point));
  }
  return leastBy(feet, ({ gap }) => gap);
}

/** The feet of points that follow each other. */
export function feetOn(surface: SurfaceShape, points: readonly Vec3[], tolerance: number): Foot[] {
  let last: Foot | undefined;
  return points.map((point) => (last = footOn(surface, point, tolerance, last?.uv)));
}

/** Positive in front of the surface. */
export function heightOver(surface: SurfaceShape, point: Vec3, tolerance: number): number {
  if (!isAnalytic(surface)) {
    const { jet } = footOn(surface, point, tolerance);
    return dot(subtract(point, jet.point), normalOf(jet));
  }
  const { origin, z: axis } = surface.frame;
  const offset = subtract(point, origin);
  const z = dot(offset, axis);
  if (surface.kind === "plane") return z;
  const r = norm(addScaled(offset, axis, -z));
  if ("major" in surface) return Math.sqrt((r - surface.major) ** 2 + z * z) - surface.radius;
  return (r - surface.radius - surface.slope * z) / Math.sqrt(1 + surface.slope ** 2);
}

export function holds(surface: SurfaceShape, points: readonly Vec3[], tolerance: number): boolean {
  if (isAnalytic(surface))
    return points.every((point) => Math.abs(heightOver(surface, point, tolerance)) <= tolerance);
  let last: Foot | undefined;
  return points.every((point) => (last = footOn(surface, point, tolerance, last?.uv)).gap <= tolerance);
}
