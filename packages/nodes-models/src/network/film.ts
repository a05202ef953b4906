/** What a loop alone says of the surface that spans it, before any tangent plane is chosen. */
import {
  angleBetween,
  cyclic,
  lerp,
  memoize,
  scale,
  subtract,
  sum,
  times,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { polylineOf, type Link } from "@ribbonflow/geometry/networks";
import { curvePoint, type Curve } from "@ribbonflow/geometry/splines";
import type { Face } from "./network";

/**
 * The normal of the cone from a point of a closed polyline to all the rest of it, with each part weighted by the angle
 * that it takes up. It is exact on a planar loop of any shape, and on a winding strip it follows the near side.
 */
export function filmNormal(rim: readonly Vec3[], point: Vec3): Vec3 {
  // In plain numbers, since every loop that might be a face is weighed by this.
  const total: [number, number, number] = [0, 0, 0];
  let [widest, own] = [Math.PI / 2, ZERO];
  let [ax, ay, az] = subtract(rim[rim.length - 1], point);
  for (const next of rim) {
    const bx = next[0] - point[0];
    const by = next[1] - point[1];
    const bz = next[2] - point[2];
    const x = ay * bz - az * by;
    const y = az * bx - ax * bz;
    const z = ax * by - ay * bx;
    const sine = Math.sqrt(x * x + y * y + z * z);
    const cosine = ax * bx + ay * by + az * bz;
    const aa = ax * ax + ay * ay + az * az;
    const bb = bx * bx + by * by + bz * bz;
    const isAtEnd = Math.min(aa, bb) < 1e-6 * Math.max(aa, bb);
    // The chord beside the point itself spans no plane with it. It ends at the point, or is seen widest.
    const angle = sine > 0 && !isAtEnd ? Math.atan2(sine, cosine) : 0;
    if (sine === 0 && cosine < 0) [widest, own] = [Math.PI, ZERO];
    if (angle > widest) [widest, own] = [angle, scale([x, y, z], angle / sine)];
    if (angle > 0) {
      total[0] += (angle / sine) * x;
      total[1] += (angle / sine) * y;
      total[2] += (angle / sine) * z;
    }
    ax = bx;
    ay = by;
    az = bz;
  }
  return unit(subtract(total, own));
}

/** In radians. */
const BEND_OF_A_CHORD = 0.5;
const [FEWEST_CHORDS, MOST_CHORDS] = [2, 8];

/** How far a curve turns in all, in radians. */
export const bendOf = memoize((curve: Curve): number => {
  const { points } = polylineOf(curve);
  const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
  return sum(chords.slice(1).map((chord, i) => angleBetween(chords[i], chord)));
});

const coarsePoints = memoize((curve: Curve): Vec3[] => {
  const count = Math.min(MOST_CHORDS, FEWEST_CHORDS + Math.round(bendOf(curve) / BEND_OF_A_CHORD));
  return times(count + 1, (k) => curvePoint(curve, k / count));
});

/** A walk as a polyline of few points, without its last. */
export const coarseRim = (links: readonly Link[], face: Face): Vec3[] =>
  face.flatMap(({ edge, reversed }) => {
    const points = coarsePoints(links[edge].curve);
    return (reversed ? points.toReversed() : points).slice(0, -1);
  });

export interface FilmPoint {
  readonly point: Vec3;
  readonly chord: Vec3;
  readonly normal: Vec3;
}

/** The film at the middle of each chord of a closed polyline. */
export const filmAlong = (rim: readonly Vec3[]): FilmPoint[] =>
  rim.map((from, i) => {
    const point = lerp(from, cyclic(rim, i + 1), 0.5);
    return { point, chord: subtract(cyclic(rim, i + 1), from), normal: filmNormal(rim, point) };
  });
