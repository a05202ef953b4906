// The curves on which the edges of a part lie, with the parameters of ISO 10303-42.
import {
  add,
  addScaled,
  clamp,
  distance,
  dot,
  leastBy,
  memoize,
  modulo,
  scale,
  subtract,
  times,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  breakpoints,
  curveDerivatives,
  knotInterval,
  spanSamples,
  type Curve,
} from "@ribbonflow/geometry/splines";
import { turned, within, type Placement } from "./placement";

export type CurveShape =
  | { readonly kind: "line"; readonly origin: Vec3; readonly velocity: Vec3 }
  | {
      readonly kind: "circle" | "ellipse" | "hyperbola" | "parabola";
      readonly frame: Placement;
      /** The half axes, or twice the focal distance. */
      readonly a: number;
      readonly b: number;
    }
  /** With weights w, `spline` has the points times w, and `weights` has the points (w, 0, 0). */
  | { readonly kind: "spline"; readonly spline: Curve; readonly weights?: Curve };

/** Where a parameter runs. A closed one comes back to the same point. */
export interface Interval {
  readonly from: number;
  readonly to: number;
  readonly isClosed: boolean;
}

export const ENDLESS: Interval = { from: -Infinity, to: Infinity, isClosed: false };
export const FULL_TURN: Interval = { from: 0, to: 2 * Math.PI, isClosed: true };

export const wrapped = (t: number, { from, to, isClosed }: Interval): number =>
  isClosed ? from + modulo(t - from, to - from) : clamp(t, from, to);

/** Ends this near, as a fraction of the size of a curve or a surface, make it closed. */
export const CLOSED = 1e-4;

type CurveJet = readonly [point: Vec3, velocity: Vec3, acceleration: Vec3];

/** The jet of A / w, by the quotient rule. */
export function quotient([a, da, dda]: readonly Vec3[], [[w], [dw], [ddw]]: readonly Vec3[]): CurveJet {
  const point = scale(a, 1 / w);
  const velocity = scale(addScaled(da, point, -dw), 1 / w);
  return [point, velocity, scale(addScaled(addScaled(dda, velocity, -2 * dw), point, -ddw), 1 / w)];
}

function rawJet(curve: CurveShape, t: number): CurveJet {
  if (curve.kind === "line") return [addScaled(curve.origin, curve.velocity, t), curve.velocity, ZERO];
  if (curve.kind === "spline") {
    const [point, velocity, acceleration] = curveDerivatives(curve.spline, t, 2);
    const jet = [point, velocity, acceleration] as const;
    return curve.weights ? quotient(jet, curveDerivatives(curve.weights, t, 2)) : jet;
  }
  const { kind, frame, a, b } = curve;
  const at = (x: number, y: number): Vec3 => turned(frame, [a * x, b * y, 0]);
  if (kind === "parabola") return [add(frame.origin, at((t * t) / 2, t)), at(t, 1), at(1, 0)];
  const [cos, sin, sign] =
    kind === "hyperbola" ? [Math.cosh(t), Math.sinh(t), 1] : [Math.cos(t), Math.sin(t), -1];
  return [add(frame.origin, at(cos, sin)), at(sign * sin, cos), at(sign * cos, sign * sin)];
}

/** Points all along a spline. */
const seedsOf = memoize((curve: CurveShape & { kind: "spline" }) =>
  spanSamples(curve.spline, Math.max(4, Math.ceil(32 / breakpoints(curve.spline).length))).map((t) => ({
    t,
    point: rawJet(curve, t)[0],
  })),
);

export const intervalOf = memoize((curve: CurveShape): Interval => {
  if (curve.kind !== "spline")
    return curve.kind === "circle" || curve.kind === "ellipse" ? FULL_TURN : ENDLESS;
  const [from, to] = knotInterval(curve.spline);
  const [start, middle, end] = times(3, (i) => rawJet(curve, from + ((to - from) * i) / 2)[0]);
  return { from, to, isClosed: distance(start, end) < CLOSED * distance(start, middle) };
});

export function curveJet(curve: CurveShape, t: number): CurveJet {
  const interval = intervalOf(curve);
  return rawJet(curve, t < interval.from || t > interval.to ? wrapped(t, interval) : t);
}

const NEWTON_STEPS = 30;
const SEEDS_TRIED = 3;

/** The parameter of a point on or near the curve. */
export function parameterOf(curve: CurveShape, point: Vec3): number {
  if (curve.kind === "line")
    return dot(subtract(point, curve.origin), curve.velocity) / dot(curve.velocity, curve.velocity);
  if (curve.kind !== "spline") {
    const [x, y] = within(curve.frame, point);
    if (curve.kind === "parabola") return y / curve.b;
    return curve.kind === "hyperbola" ? Math.asinh(y / curve.b) : Math.atan2(y / curve.b, x / curve.a);
  }
  const interval = intervalOf(curve);
  const settled = ({ t }: { t: number }): number => {
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [at, velocity] = rawJet(curve, t);
      const change = dot(subtract(point, at), velocity) / dot(velocity, velocity) || 0;
      if (Math.abs(change) < 1e-13 * (interval.to - interval.from)) break;
      const before = t;
      t = wrapped(t + change, interval);
      if (t === before) break;
    }
    return t;
  };
  const near = seedsOf(curve).toSorted((a, b) => distance(a.point, point) - distance(b.point, point));
  return leastBy([near[0].t, ...near.slice(0, SEEDS_TRIED).map(settled)], (t) =>
    distance(rawJet(curve, t)[0], point),
  );
}

/** The parameters strictly between two others at which the curve is less than `order` times differentiable. */
export function breaksWithin(curve: CurveShape, low: number, high: number, order: number): number[] {
  if (curve.kind !== "spline") return [];
  const { degree, knots } = curve.spline;
  const { from, to, isClosed } = intervalOf(curve);
  const margin = 1e-6 * (high - low);
  const rough = breakpoints(curve.spline)
    .slice(0, -1)
    .filter((knot) => degree - (knots.lastIndexOf(knot) - knots.indexOf(knot) + 1) < order);
  return (isClosed ? [-1, 0, 1] : [0])
    .flatMap((laps) => rough.map((knot) => knot + laps * (to - from)))
    .filter((t) => t > low + margin && t < high - margin);
}
