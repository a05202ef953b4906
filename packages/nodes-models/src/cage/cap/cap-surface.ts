/**
 * A G2 cap on the Catmull–Clark surface C. With the limit point at the origin,
 *
 *     S = (1 − w) C + w P(x, y),
 *
 * where P is a polynomial over a flat chart and w falls from 1 at the vertex to 0 on the rim. So S has C's curvature
 * on the rim, and P's at the vertex, where C has none. Levin (2006) blends likewise; here P is also made fair.
 */
import {
  add,
  clamp,
  cross,
  dot,
  largest,
  norm,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Jet } from "@ribbonflow/geometry/ribbons";
import { LeastSquares } from "@ribbonflow/geometry/solvers";
import { coordinateOf, product, TERM_COUNT, weightedSum, type Weights } from "./chart";
import { fairestLift } from "./fairing";
import { probesOf, type Probe } from "./probes";
import { limitPoint, limitSurface, type Star } from "./rings";

export interface CapSurface {
  /** At the vertex. */
  readonly center: Vec3;
  readonly normal: Vec3;
  /** Anywhere else. */
  at(weights: Weights): Jet;
}

/** By axis: the coefficients of P. */
type Polynomial = readonly (readonly number[])[];

const coefficientOf = ([x, y, z]: Polynomial, k: number): Vec3 => [x[k], y[k], z[k]];

const normalOf = (polynomial: Polynomial): Vec3 =>
  unit(cross(coefficientOf(polynomial, 1), coefficientOf(polynomial, 2)));

function blended(limit: Jet, weights: Weights, polynomial: Polynomial): Jet {
  const total = polynomial.map((coefficients, axis) => {
    const kept = product(weights.kept, coordinateOf(limit, axis));
    return weightedSum(weights, coefficients).map((part, i) => part + kept[i]);
  });
  const part = (i: number): Vec3 => [total[0][i], total[1][i], total[2][i]];
  return { point: part(0), du: part(1), dv: part(2), duu: part(3), duv: part(4), dvv: part(5) };
}

/** The P through the origin that is nearest to C, where w counts. */
function nearestPolynomial(probes: readonly Probe[], limits: readonly Jet[]): Polynomial {
  const fit = new LeastSquares(TERM_COUNT - 1);
  probes.forEach(({ terms, flat, cell }, i) => {
    const share = terms[0];
    if (share <= 0) return;
    for (let k = 1; k < TERM_COUNT; k++) fit.equation[k - 1] = terms[6 * k] / share;
    fit.equation.set(limits[i].point, fit.unknowns);
    fit.add(share * cell * norm(cross(flat.du, flat.dv)));
  });
  const solution = fit.solve();
  return times(3, (axis) => [0, ...times(fit.unknowns, (k) => solution[3 * k + axis])]);
}

/**
 * How far the middle may leave the limit point, as a share of the cap's depth. At a high valence C comes to a point,
 * which nothing fair can follow to its tip. Below valence 5, any leeway would cost G2, since w is too pointed there.
 */
const leeway = (valence: number): number => clamp(0.015 * (valence - 5), 0, 0.045);

export function capSurface(star: Star): CapSurface {
  const center = limitPoint(star);
  const limitAt = limitSurface(
    star.map((grid) => grid.map((row) => row.map((point) => subtract(point, center)))),
  );
  const net = probesOf(star.length);
  const limits = net.probes.map(({ place }) => limitAt(place));
  const nearest = nearestPolynomial(net.probes, limits);
  const up = normalOf(nearest);
  const depth = largest(limits.map(({ point }) => Math.abs(dot(point, up))));
  const lift = fairestLift(
    net,
    net.probes.map((probe, i) => blended(limits[i], probe, nearest)),
    up,
    leeway(star.length) * depth,
  );
  const fairest = nearest.map((coefficients, axis) =>
    coefficients.map((value, k) => value + lift[k] * up[axis]),
  );
  return {
    center: add(center, coefficientOf(fairest, 0)),
    normal: normalOf(fairest),
    at(weights) {
      const jet = blended(limitAt(weights.place), weights, fairest);
      return { ...jet, point: add(center, jet.point) };
    },
  };
}
