/**
 * On a plane, a sphere or a cylinder, the normals at any two points lean equally far from the chord between them:
 *
 *     (n_p + n_q) · (q − p) = 0.
 *
 * On any other smooth surface the left side is of third order in the chord, and measures how the curvature varies.
 * So the fairest planes along a boundary are those that make it least over all pairs of its points. Pairs reach
 * across strips, round corners and from one loop to another, and so need no rule for any of these.
 */
import {
  addScaled,
  combine,
  cross,
  distance,
  largest,
  reject,
  scale,
  subtract,
  sum,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { cholesky } from "@ribbonflow/geometry/solvers";
import type { Station } from "./stations";

/** The weight of bending. It decides where the chords cannot: a circle lies on many spheres, and gets its plane. */
const BENDING = 2e-4;
/** What is left of it where the normals agree exactly, since it would pull a sphere flat. */
const LEAST_BENDING = 2e-6;
/** A pair that disagrees by much more than this sine is not on one stretch of the surface, and counts little. */
const OUTLIER = 0.1;
/** What no planes can explain, such as waves or noise, would roll them at random. Bending then weighs more, by this. */
const DISTRUST = 30;
/** The same for the mean square of the wobble that was smoothed away, since its longest waves are still there. */
const NOISE = 300;
/** The bending of a boundary whose normals turn through about a right angle. */
const USUAL_BEND = 10;
const MOST_STEPS = 12;
/** In radians. */
const [SETTLED, LONGEST_ROLL] = [1e-3, 0.5];

/** Normals that agree to within this energy leave no doubt. */
export const GOOD_ENOUGH = 0.02;

export interface Agreement {
  readonly normals: readonly Vec3[];
  /** What is left of the sum. It does not depend on the size. */
  readonly energy: number;
}

interface Sums {
  readonly variation: number;
  readonly bend: number;
}

/** One step of Gauss–Newton: the two sums now, and the roll of each normal about its tangent that lowers them. */
function rollsOf(
  stations: readonly Station[],
  normals: readonly Vec3[],
  fixed: number,
  bending: number,
): Sums & { rolls: Float64Array } {
  const count = stations.length;
  const [x, n] = [stations.map(({ point }) => point), normals].map((all) => Float64Array.from(all.flat()));
  const b = Float64Array.from(stations.flatMap(({ tangent }, i) => cross(tangent, normals[i])));
  const [matrix, slope] = [new Float64Array(count * count), new Float64Array(count)];
  const dotOf = (u: Float64Array, i: number, v: Float64Array, j: number): number =>
    u[3 * i] * v[3 * j] + u[3 * i + 1] * v[3 * j + 1] + u[3 * i + 2] * v[3 * j + 2];
  const chord = new Float64Array(3);
  let [variation, bend] = [0, 0];
  for (let p = 0; p < count; p++)
    for (let q = 0; q < p; q++) {
      for (let axis = 0; axis < 3; axis++) chord[axis] = x[3 * q + axis] - x[3 * p + axis];
      const area = stations[p].length * stations[q].length;
      const squared = dotOf(chord, 0, chord, 0) + area;
      const lean = dotOf(chord, 0, n, p) + dotOf(chord, 0, n, q);
      const excess = (lean * lean) / (OUTLIER * OUTLIER * squared);
      const weight = area / (squared * squared * squared * (1 + excess));
      const stiffness = (bending * area) / squared;
      const [byP, byQ] = [dotOf(chord, 0, b, p), dotOf(chord, 0, b, q)];
      variation += ((area * OUTLIER * OUTLIER) / (squared * squared)) * Math.log1p(excess);
      bend += ((2 * area) / squared) * (1 - dotOf(n, p, n, q));
      slope[p] += weight * lean * byP - stiffness * dotOf(b, p, n, q);
      slope[q] += weight * lean * byQ - stiffness * dotOf(b, q, n, p);
      matrix[p * count + p] += weight * byP * byP + stiffness;
      matrix[q * count + q] += weight * byQ * byQ + stiffness;
      matrix[p * count + q] = matrix[q * count + p] = weight * byP * byQ - stiffness * dotOf(b, p, b, q);
    }
  for (let p = 0; p < count; p++) matrix[p * count + p] *= p < fixed ? 1e30 : 1 + 1e-9;
  const rowStarts = Uint32Array.from(times(count + 1, (row) => row * count));
  const columns = new Uint32Array(count * count).map((_, entry) => entry % count);
  const [rolls] = cholesky({ rowStarts, columns, values: matrix }, new Float64Array(2 * count)).solve([
    slope,
  ]);
  return { rolls, variation, bend };
}

function descend(
  stations: readonly Station[],
  guess: readonly Vec3[],
  fixed: number,
  bending: number,
): Sums & { normals: Vec3[] } {
  let normals = guess.map((normal, i) => unit(reject(normal, stations[i].tangent)));
  for (let step = 1; ; step++) {
    const { rolls, ...sums } = rollsOf(stations, normals, fixed, bending);
    const longest = largest(rolls.map(Math.abs));
    const share = -Math.min(1, LONGEST_ROLL / longest);
    normals = normals.map((normal, i) =>
      unit(addScaled(normal, cross(stations[i].tangent, normal), share * rolls[i])),
    );
    if (longest < SETTLED || step === MOST_STEPS) return { normals, ...sums };
  }
}

/** The nearest minimum from a guess. The first `fixed` normals stay as they are. */
export function agreeingNormals(given: readonly Station[], guess: readonly Vec3[], fixed = 0): Agreement {
  const lengths = given.map(({ length }) => length);
  const middle = scale(
    combine(
      lengths,
      given.map(({ point }) => point),
    ),
    1 / sum(lengths),
  );
  const size = sum(given.map(({ point, length }) => length * distance(point, middle))) / sum(lengths);
  const stations = given.map((one) => ({
    ...one,
    point: scale(subtract(one.point, middle), 1 / size),
    length: one.length / size,
  }));
  const trusting = descend(stations, guess, fixed, BENDING);
  const noise = sum(given.map(({ wobble = 0 }) => wobble ** 2)) / given.length;
  const distrust = (DISTRUST * trusting.variation) / (trusting.bend + USUAL_BEND) + NOISE * noise;
  const { normals } = descend(
    stations,
    distrust < 0.01 ? trusting.normals : guess,
    fixed,
    LEAST_BENDING + distrust,
  );
  return { normals, energy: trusting.variation + BENDING * trusting.bend };
}
