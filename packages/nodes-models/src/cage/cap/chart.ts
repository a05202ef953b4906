/** What all caps of one valence share: a flat chart, and the weights of the central polynomial over it. */
import { combine, norm, scale, times, type Vec3 } from "@ribbonflow/geometry";
import type { Jet } from "@ribbonflow/geometry/ribbons";
import { remembered } from "../../patchwork/remembered";
import { limitSurface, subdividedStar, type Place, type Star } from "./rings";

/** A number with its derivatives: by u, v, uu, uv and vv. */
export type ScalarJet = readonly number[];

export const product = (a: ScalarJet, b: ScalarJet): ScalarJet => [
  a[0] * b[0],
  a[1] * b[0] + a[0] * b[1],
  a[2] * b[0] + a[0] * b[2],
  a[3] * b[0] + 2 * a[1] * b[1] + a[0] * b[3],
  a[4] * b[0] + a[1] * b[2] + a[2] * b[1] + a[0] * b[4],
  a[5] * b[0] + 2 * a[2] * b[2] + a[0] * b[5],
];

export const coordinateOf = ({ point, du, dv, duu, duv, dvv }: Jet, axis: number): ScalarJet => [
  point[axis],
  du[axis],
  dv[axis],
  duu[axis],
  duv[axis],
  dvv[axis],
];

/** Of the central polynomial. */
const DEGREE = 6;
export const TERM_COUNT = ((DEGREE + 1) * (DEGREE + 2)) / 2;

/** The weights at one place. */
export interface Weights {
  readonly place: Place;
  /** Where it lies in the chart. */
  readonly flat: Jet;
  /** 1 − w: what is kept of the limit surface. */
  readonly kept: ScalarJet;
  /** terms × 6: the jets of w xⁱ yʲ, by rising degree. */
  readonly terms: Float64Array;
}

/** w P, for a polynomial with these coefficients. */
export function weightedSum({ terms }: Weights, coefficients: readonly number[]): number[] {
  const total = [0, 0, 0, 0, 0, 0];
  for (let k = 0; k < TERM_COUNT; k++)
    for (let part = 0; part < 6; part++) total[part] += coefficients[k] * terms[6 * k + part];
  return total;
}

/** w = (1 − u²)³ (1 − v²)³ vanishes to third order on the rim, and is even across the spokes. */
function shareAt(u: number, v: number): ScalarJet {
  const [a, b] = [u, v].map((t) => {
    const rest = 1 - t * t;
    return [rest ** 3, -6 * t * rest ** 2, rest * (30 * t * t - 6)];
  });
  return [a[0] * b[0], a[1] * b[0], a[0] * b[1], a[2] * b[0], a[1] * b[1], a[0] * b[2]];
}

/** A symmetric star in the plane, whose limit surface has its corners on the unit circle. */
export function flatStar(valence: number): Star {
  const spoke = (k: number, angle = (2 * Math.PI * k) / valence): Vec3 => [
    Math.cos(angle),
    Math.sin(angle),
    0,
  ];
  const lattice = times(valence, (k) =>
    times(3, (x) => times(3, (y) => combine([x, y], [spoke(k), spoke(k + 1)]))),
  );
  // Two steps bring it near the characteristic map, whose rim has no deep notches.
  const star = subdividedStar(subdividedStar(lattice));
  const radius = norm(limitSurface(star)([0, 1, 1]).point);
  return star.map((grid) => grid.map((column) => column.map((point) => scale(point, 1 / radius))));
}

export const chartOf = remembered((valence: number) => {
  const flatAt = limitSurface(flatStar(valence));
  return (place: Place): Weights => {
    const [flat, share] = [flatAt(place), shareAt(place[1], place[2])];
    const [x, y] = [coordinateOf(flat, 0), coordinateOf(flat, 1)];
    const terms = new Float64Array(6 * TERM_COUNT);
    for (
      let row = [share], next = 0;
      ;
      row = [...row.map((term) => product(term, x)), product(row.at(-1)!, y)]
    ) {
      for (const term of row) for (const part of term) terms[next++] = part;
      if (row.length > DEGREE) break;
    }
    return { place, flat, kept: share.map((part, i) => (i === 0 ? 1 : 0) - part), terms };
  };
});
