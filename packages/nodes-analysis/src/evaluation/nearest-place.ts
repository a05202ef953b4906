import {
  addScaled,
  clamp,
  distance,
  dot,
  leastBy,
  pointAt,
  subtract,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { parameterStep, type Jet } from "@ribbonflow/geometry/ribbons";
import type { DomainIndex, RimEdge } from "./domain-index";

export interface Foot {
  readonly u: number;
  readonly v: number;
  readonly point: Vec3;
  readonly distance: number;
}

/** A surface at a point of the plane, or nothing outside its domain. */
export type JetAt = (u: number, v: number) => Jet | undefined;

const [MOST_STEPS, MOST_HALVINGS] = [20, 10];

/** A step this short, as a fraction of the distance, changes nothing that a double can hold. */
const SETTLED = 1e-8;

/** Newton's step on ½ |S − x|², or where that is not convex, the step within the tangent plane. */
function stepToward(target: Vec3, jet: Jet): Vec2 {
  const { point, du, dv, duu, duv, dvv } = jet;
  const miss = subtract(target, point);
  const [e, f, g] = [
    dot(du, du) - dot(miss, duu),
    dot(du, dv) - dot(miss, duv),
    dot(dv, dv) - dot(miss, dvv),
  ];
  const [p, q, determinant] = [dot(du, miss), dot(dv, miss), e * g - f * f];
  return e > 0 && determinant > 0
    ? [(g * p - f * q) / determinant, (e * q - f * p) / determinant]
    : parameterStep(jet, miss);
}

/** Walks downhill within the domain, and tells whether its boundary was in the way. */
export function descend(jetAt: JetAt, target: Vec3, [u, v]: Vec2): { foot: Foot; isBlocked: boolean } {
  let [jet, isBlocked] = [jetAt(u, v)!, false];
  for (let steps = 0, isLower = true; isLower && steps < MOST_STEPS; steps++) {
    const [[a, b], gap] = [stepToward(target, jet), distance(jet.point, target)];
    const reached = addScaled(addScaled(jet.point, jet.du, a), jet.dv, b);
    if (distance(reached, jet.point) <= SETTLED * gap) break;
    isLower = false;
    for (let share = 1; !isLower && share > 2 ** -MOST_HALVINGS; share /= 2) {
      const next = jetAt(u + share * a, v + share * b);
      isBlocked ||= !next;
      isLower = next !== undefined && distance(next.point, target) < gap;
      if (isLower) [u, v, jet] = [u + share * a, v + share * b, next!];
    }
  }
  return { foot: { u, v, point: jet.point, distance: distance(jet.point, target) }, isBlocked };
}

/** Each is half the width, as a share of an edge, of three samples through which a parabola is laid. */
const BRACKETS = [0.5, 0.02, 1e-4];

/** The nearest points on the stretch of boundary whose chord is nearest, and on its two neighbours. */
export function feetOnRim(jetAt: JetAt, target: Vec3, domain: DomainIndex, positions: Float64Array): Foot[] {
  const edges = [...domain.rim.values()];
  const nearest = leastBy(edges, ({ from, to }) => {
    const start = pointAt(positions, from);
    const chord = subtract(pointAt(positions, to), start);
    const t = clamp(dot(subtract(target, start), chord) / dot(chord, chord), 0, 1);
    return distance(addScaled(start, chord, t), target);
  });
  function footAt(edge: RimEdge, t: number): Foot | undefined {
    const [u, v] = domain.alongRim(edge, t);
    const point = jetAt(u, v)?.point;
    return point && { u, v, point, distance: distance(point, target) };
  }
  return edges
    .filter((edge) => edge === nearest || edge.to === nearest.from || edge.from === nearest.to)
    .flatMap((edge) => {
      let t = 0.5;
      for (const width of BRACKETS) {
        const middle = clamp(t, width, 1 - width);
        const [a, b, c] = [-1, 0, 1].map((k) => (footAt(edge, middle + k * width)?.distance ?? NaN) ** 2);
        const bend = a - 2 * b + c;
        t = clamp(middle + width * (bend > 0 ? (a - c) / (2 * bend) : a < c ? -1 : 1), 0, 1);
      }
      return footAt(edge, t) ?? [];
    });
}
