/**
 * Lifts the terms of a cap's central polynomial along one direction, to lessen the unevenness of mean curvature H:
 *
 *     E = ∫ |∇H|² dA + λ (mean of (H − H₀)⁴)^½,
 *
 * with H₀ halfway between the least and the greatest H on the rim. The first part is least where H is smooth. Alone it
 * would let H pile up in the middle, which the second holds down. The lifts are small, so one Gauss–Newton step serves.
 */
import {
  addScaled,
  clamp,
  cross,
  distance,
  dot,
  largest,
  norm,
  scale,
  smallest,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Jet } from "@ribbonflow/geometry/ribbons";
import { LeastSquares } from "@ribbonflow/geometry/solvers";
import { TERM_COUNT, weightedSum, type ScalarJet } from "./chart";
import type { ProbeNet } from "./probes";

const LAMBDA = 120;
const POWER = 4;
/** The shares of the step that are tried. */
const STRIDES = [1, 1 / 2, 1 / 4];
/** A coefficient too small to change the normal matrix. */
const FAINT = 1e-60;

/** H, and its derivatives by each part of the jet of a lift along `up`. */
function meanCurvature({ du, dv, duu, duv, dvv }: Jet, up: Vec3): { h: number; slopes: ScalarJet } {
  const n = cross(du, dv);
  const [E, F, G] = [dot(du, du), dot(du, dv), dot(dv, dv)];
  const [L, M, N] = [dot(duu, n), dot(duv, n), dot(dvv, n)];
  const second = addScaled(addScaled(scale(duu, G), duv, -2 * F), dvv, E);
  const factor = 1 / (2 * dot(n, n) * norm(n));
  const [h, rise] = [factor * dot(second, n), factor * dot(up, n)];
  const bySlope = (turn: Vec3, ofMetric: number): number =>
    factor * (dot(second, turn) + 2 * ofMetric) - (3 * h * dot(n, turn)) / dot(n, n);
  const byU = bySlope(cross(up, dv), N * dot(up, du) - M * dot(up, dv));
  const byV = bySlope(cross(du, up), L * dot(up, dv) - M * dot(up, du));
  return { h, slopes: [0, byU, byV, G * rise, -2 * F * rise, E * rise] };
}

const lifted = ({ point, du, dv, duu, duv, dvv }: Jet, lift: ScalarJet, up: Vec3): Jet => ({
  point,
  du: addScaled(du, up, lift[1]),
  dv: addScaled(dv, up, lift[2]),
  duu: addScaled(duu, up, lift[3]),
  duv: addScaled(duv, up, lift[4]),
  dvv: addScaled(dvv, up, lift[5]),
});

/** The least-squares solution whose first unknown lies within ± `bound`. */
function boundedSolution(system: LeastSquares, bound: number): number[] {
  // The second right-hand side becomes a unit force on that unknown, enough of which holds it back.
  system.equation.fill(0)[0] = FAINT;
  system.equation[system.unknowns + 1] = 1 / FAINT;
  system.add(1);
  const solution = system.solve();
  const force = (clamp(solution[0], -bound, bound) - solution[0]) / solution[1];
  return times(system.unknowns, (k) => solution[3 * k] + force * solution[3 * k + 1]);
}

/** One height for each term, given the cap's jets at the probes. The constant term stays within `leeway`, and E never grows. */
export function fairestLift(
  { probes, pairs }: ProbeNet,
  jets: readonly Jet[],
  up: Vec3,
  leeway: number,
): number[] {
  const stretch = jets.map(({ du, dv }) => norm(cross(du, dv)));
  const area = sum(probes.map(({ cell }, i) => cell * stretch[i]));
  const shares = probes.map(({ cell }, i) => (cell * stretch[i]) / area);
  const ties = pairs.map(
    ({ a, b, cell }) => (cell * (stretch[a] + stretch[b])) / 2 / distance(jets[a].point, jets[b].point) ** 2,
  );
  const start = jets.map((jet) => meanCurvature(jet, up));
  const onRim = start.filter((_, i) => probes[i].kept[0] === 1).map(({ h }) => h);
  const middle = (smallest(onRim) + largest(onRim)) / 2;
  const rangeOf = (excess: readonly number[]): number =>
    sum(excess.map((h, i) => shares[i] * h ** POWER)) ** (1 / POWER);
  const energyOf = (excess: readonly number[]): number =>
    sum(pairs.map(({ a, b }, i) => ties[i] * (excess[a] - excess[b]) ** 2)) + LAMBDA * rangeOf(excess) ** 2;

  const excess = start.map(({ h }) => h - middle);
  const [range, energy] = [rangeOf(excess), energyOf(excess)];
  // probes × terms: what each lift does to H.
  const rows = new Float64Array(probes.length * TERM_COUNT);
  const system = new LeastSquares(TERM_COUNT);
  const { equation } = system;
  probes.forEach(({ terms }, i) => {
    const { slopes } = start[i];
    for (let k = 0; k < TERM_COUNT; k++) {
      for (let part = 1; part < 6; part++) rows[i * TERM_COUNT + k] += slopes[part] * terms[6 * k + part];
      equation[k] = rows[i * TERM_COUNT + k];
    }
    equation[TERM_COUNT] = -excess[i] / (POWER - 1);
    system.add(LAMBDA * (POWER - 1) * shares[i] * (excess[i] / range) ** (POWER - 2));
  });
  pairs.forEach(({ a, b }, i) => {
    for (let k = 0; k < TERM_COUNT; k++) equation[k] = rows[a * TERM_COUNT + k] - rows[b * TERM_COUNT + k];
    equation[TERM_COUNT] = excess[b] - excess[a];
    system.add(ties[i]);
  });
  const step = boundedSolution(system, leeway);
  // A flat or degenerate cap gives NaN, which passes no comparison.
  const isBetter = (lift: readonly number[]): boolean =>
    energyOf(
      jets.map((jet, i) => meanCurvature(lifted(jet, weightedSum(probes[i], lift), up), up).h - middle),
    ) < energy;
  return STRIDES.map((stride) => step.map((height) => stride * height)).find(isBetter) ?? step.fill(0);
}
