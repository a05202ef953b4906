import { clamp, cyclic, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { rampsOf, type DomainSide } from "@ribbonflow/geometry/domains";
import { fitCurve } from "@ribbonflow/geometry/splines";
import type { LoopSamples, Ribbon } from "@ribbonflow/geometry/ribbons";

const DEGREE = 3;

/** Rounding errors are cut off, so that congruent patches get equal domains and share their solves. */
const snap = (value: number, bits = 30): number => Math.round(value * 2 ** bits) / 2 ** bits + 0;

/** A cubic spline for each side of a developed loop, with the parameter of its ribbon. */
export function domainSides(
  loop: readonly Ribbon[],
  { sides }: LoopSamples,
  polygon: readonly Vec2[],
): DomainSide[] {
  return loop.map((ribbon, side) => {
    const { first, s } = sides[side];
    const targets = s.map((_, i): Vec3 => [...cyclic(polygon, first + i), 0]);
    const knots = knotsFor(ribbon, s);
    const pinned = new Map([
      [0, targets[0]],
      [knots.length - DEGREE - 2, cyclic(targets, -1)],
    ]);
    const { points } = fitCurve({ degree: DEGREE, knots, parameters: s, targets, pinned });
    const ramps = Object.entries(rampsOf(loop, side)).map(([rule, { start, end }]) => [
      rule,
      { start: snap(start), end: snap(end) },
    ]);
    return {
      curve: {
        degree: DEGREE,
        knots: knots.map((knot) => snap(knot, 40)),
        points: points.map(([u, v]) => [snap(u), snap(v), 0]),
      },
      periodic: ribbon.periodic,
      ramps: Object.fromEntries(ramps),
    };
  });
}

/** A knot at every other sample; at the ribbon's own knots, as many as keep its continuity there. */
const knotsFor = ({ degree, knots }: Ribbon, s: readonly number[]): number[] =>
  s.flatMap((t, i) => {
    if (i % 2 === 1) return [];
    const continuity = degree - (knots.lastIndexOf(t) + 1 - knots.indexOf(t));
    const inner = knots.includes(t) ? clamp(DEGREE - continuity, 1, DEGREE) : 1;
    return Array(i === 0 || i === s.length - 1 ? DEGREE + 1 : inner).fill(t);
  });
