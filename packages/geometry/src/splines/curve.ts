import { times } from "../basics/arrays";
import { basisAt } from "./basis";
import { combine, distance, norm, subtract, unit, type Vec3 } from "../basics/vectors";

/** A polynomial B-spline curve, with `points.length + degree + 1` knots on any interval. */
export interface Curve {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly Vec3[];
}

/** Bare curves: one loop, or a whole network. */
export interface Curves {
  readonly curves: readonly Curve[];
  /** The curves around each face, by index from 0. */
  readonly faces?: readonly (readonly number[])[];
  /** Loose points that bound nothing. */
  readonly points?: readonly Vec3[];
  /** Whether the curves were only drawn through those points. */
  readonly isTraced?: boolean;
  /** The unit of length in millimetres, where the file states one. */
  readonly unit?: number;
}

type Knotted = Pick<Curve, "degree" | "knots">;

export const knotInterval = ({ degree, knots }: Knotted): [from: number, to: number] => [
  knots[degree],
  knots[knots.length - degree - 1],
];

/** The distinct knots from the start of the curve to its end. */
export const breakpoints = ({ degree, knots }: Knotted): number[] => [
  ...new Set(knots.slice(degree, knots.length - degree)),
];

/** The point at t, then its derivatives up to `order`. */
export function curveDerivatives({ degree, knots, points }: Curve, t: number, order: number): Vec3[] {
  const { first, values } = basisAt(degree, knots, t, order);
  return values.map((weights) => combine(weights, points, first));
}

export const curvePoint = (curve: Curve, t: number): Vec3 => curveDerivatives(curve, t, 0)[0];

/** The unit tangents at the start and the end of a clamped curve, even where its derivative vanishes. */
export function endTangents({ points }: Curve): [start: Vec3, end: Vec3] {
  const [first, last] = [points[0], points[points.length - 1]];
  const reach = points.reduce((farthest, point) => Math.max(farthest, distance(point, first)), 0);
  const isApartFrom = (end: Vec3) => (point: Vec3) => distance(point, end) > 1e-9 * reach;
  return [
    unit(subtract(points.find(isApartFrom(first)) ?? first, first)),
    unit(subtract(last, points.findLast(isApartFrom(last)) ?? last)),
  ];
}

/** The knots after mapping the interval [from, to] onto [0, 1]. */
export const rescaleKnots = (knots: readonly number[], from: number, to: number): number[] =>
  knots.map((knot) => (knot - from) / (to - from));

/** The same curve over [0, 1]. */
export const normalizeCurve = (curve: Curve): Curve => ({
  ...curve,
  knots: rescaleKnots(curve.knots, ...knotInterval(curve)),
});

/** The same curve over [0, 1], run backwards. */
export function reverseCurve(curve: Curve): Curve {
  const { degree, knots, points } = normalizeCurve(curve);
  return { degree, knots: knots.map((knot) => 1 - knot).reverse(), points: points.toReversed() };
}

/** Parameters that part every span evenly, both ends included. */
export function spanSamples(curve: Knotted, perSpan: number): number[] {
  const breaks = breakpoints(curve);
  const inner = breaks
    .slice(1)
    .flatMap((to, span) => times(perSpan, (i) => breaks[span] + ((to - breaks[span]) * i) / perSpan));
  return [...inner, breaks[breaks.length - 1]];
}

const GAUSS_NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const GAUSS_WEIGHTS = [
  0.2369268850561891, 0.4786286704993665, 0.5688888888888889, 0.4786286704993665, 0.2369268850561891,
];

/** ∫ f from `from` to `to` by five-point Gauss–Legendre quadrature, exact up to degree 9. */
export function integrate(f: (t: number) => number, from: number, to: number): number {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  return half * GAUSS_NODES.reduce((total, x, i) => total + GAUSS_WEIGHTS[i] * f(middle + half * x), 0);
}

/** Arc length between two parameters; by default, of the whole curve. */
export function arcLength(curve: Curve, [from, to]: readonly [number, number] = knotInterval(curve)): number {
  const speed = (t: number): number => norm(curveDerivatives(curve, t, 1)[1]);
  const stops = [from, ...spanSamples(curve, 2).filter((t) => t > from && t < to), to];
  return stops.slice(1).reduce((length, t, i) => length + integrate(speed, stops[i], t), 0);
}
