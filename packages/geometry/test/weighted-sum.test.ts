import { expect, test } from "vitest";
import { gridMesh, largestDifference } from "../../../test-support/grid-mesh";
import { seededRandom } from "../../../test-support/shapes";
import { times } from "../src/basics/arrays";
import { basisAt, bezierKnots, clampedKnots } from "../src/splines/basis";
import { stiffnessMatrix } from "../src/solvers/laplacian";
import { cross, subtract, unit, type Vec3 } from "../src/basics/vectors";
import { WeightedSum, type RibbonTerm, type Term } from "../src/kernels/weighted-sum";

/** Odd, and more than one block. */
const VERTICES = 1101;
const STEP = 1e-7;
const random = seededRandom(7);

const values = () => Float64Array.from(times(VERTICES, () => 0.02 + 0.96 * random()));
const gradient = () => Float64Array.from(times(2 * VERTICES, () => random() - 0.5));
const side = () => ({ s: values(), h: values(), gradS: gradient(), gradH: gradient() });

const ribbon = (
  degree: number,
  knots: number[],
  order: number,
  rows: number,
  across: number,
): RibbonTerm => ({
  degree,
  knots,
  order,
  rowBlends: times(rows, (k) => [1 + k, k, across - k]),
  own: side(),
  previous: side(),
  next: side(),
});

const terms: Term[] = [
  ribbon(3, clampedKnots(3, [0, 0.2, 0.5, 0.5, 1]), 2, 2, 3),
  ribbon(3, bezierKnots(3), 3, 3, 5),
  ribbon(1, bezierKnots(1), 2, 2, 4),
  ribbon(7, clampedKnots(7, [0, 0.4, 1]), 4, 4, 9),
  ribbon(
    2,
    times(10, (i) => (i - 2) / 5),
    0,
    2,
    3,
  ),
  { ...ribbon(3, clampedKnots(3, [0, 0.1, 0.5, 0.9, 1]), 3, 3, 5), fades: [0.9, 0.4] },
  { values: values(), gradient: gradient() },
];

const randomPoints = (term: Term) =>
  times("knots" in term ? (term.knots.length - term.degree - 1) * term.rowBlends.length : 1, () => [
    random(),
    random(),
    random(),
    1,
  ]).flat();

/** Eqs. 1 and 2 as they are written, a step (du, dv) from a vertex. */
function plainWeights(term: Term, i: number, du: number, dv: number) {
  const near = (field: Float64Array, slopes: Float64Array) =>
    field[i] + du * slopes[2 * i] + dv * slopes[2 * i + 1];
  if (!("knots" in term)) return [near(term.values, term.gradient)];
  const { degree, knots, order, own, previous, next } = term;
  const h = near(own.h, own.gradH);
  const mu = (other: typeof own) => 1 / (1 + (h / near(other.h, other.gradH)) ** order);
  const s = near(own.s, own.gradS);
  const [startShare, endShare] = [s, 1 - s].map((x, end) =>
    term.fades ? Math.max(0, 1 - (x / term.fades[end]) ** order) ** 3 : 0,
  );
  const { first, values } = basisAt(degree, knots, s);
  const columns = knots.length - degree - 1;
  return times(columns, (j) => {
    const [start, end] = [j < order ? 1 : startShare, j >= columns - order ? 1 : endShare];
    const along =
      (values[0][j - first] ?? 0) * (1 - start + start * mu(previous)) * (1 - end + end * mu(next));
    return term.rowBlends.map(([c, a, b]) => along * c * h ** a * (1 - h) ** b);
  }).flat();
}

function plainSum(points: number[][], i: number, du = 0, dv = 0) {
  const total = [0, 0, 0, 0];
  terms.forEach((term, t) =>
    plainWeights(term, i, du, dv).forEach((weight, p) =>
      total.forEach((_, k) => (total[k] += weight * points[t][4 * p + k])),
    ),
  );
  return total;
}

test("the kernel agrees with the formula, and its derivatives with differences of the formula", () => {
  const points = terms.map(randomPoints);
  const weighted = new WeightedSum(VERTICES, terms);
  const [sums, { positions, normals }] = [weighted.sums(points), weighted.surface(points)];
  const project = ([x, y, z, w]: number[]): Vec3 => [x / w, y / w, z / w];
  for (let i = 0; i < VERTICES; i++) {
    const here = plainSum(points, i);
    const steps = [
      [STEP, 0],
      [0, STEP],
    ].map(([du, dv]) => [plainSum(points, i, du, dv), plainSum(points, i, -du, -dv)]);
    const slopes = steps.flatMap(([after, before]) =>
      after.map((value, k) => (value - before[k]) / (2 * STEP)),
    );
    const [byU, byV] = steps.map(([after, before]) => subtract(project(after), project(before)));
    expect(largestDifference(sums.subarray(12 * i, 12 * i + 4), here)).toBeLessThan(1e-13);
    expect(largestDifference(sums.subarray(12 * i + 4, 12 * i + 12), slopes)).toBeLessThan(1e-6);
    expect(largestDifference(positions.subarray(3 * i, 3 * i + 3), project(here))).toBeLessThan(1e-13);
    expect(largestDifference(normals.subarray(3 * i, 3 * i + 3), unit(cross(byU, byV)))).toBeLessThan(1e-4);
  }
});

test("after any edits, and whatever else uses the workspace, it equals a fresh sum to the last bit", () => {
  const weighted = new WeightedSum(VERTICES, terms);
  let points = terms.map(randomPoints);
  const history = times(30, (edit) => {
    points = points.map((old, t) => (random() < 0.3 ? randomPoints(terms[t]) : old));
    if (edit % 7 === 6) stiffnessMatrix(gridMesh(30));
    return { points, surface: weighted.surface(points) };
  });
  for (const { points, surface } of history) {
    const fresh = new WeightedSum(VERTICES, terms).surface(points);
    expect(largestDifference(surface.positions, fresh.positions)).toBe(0);
    expect(largestDifference(surface.normals, fresh.normals)).toBe(0);
  }
});

test("sums too large to keep are made afresh, block by block", () => {
  const weight = { values: values(), gradient: gradient() };
  const weighted = new WeightedSum(
    VERTICES,
    times(1000, () => weight),
  );
  for (const last of [0, 500]) {
    const sums = weighted.sums(times(1000, (t) => [t === 999 ? last : 1, 0, 0]));
    const wanted = weight.values.map((value) => value * (999 + last));
    expect(
      largestDifference(
        sums.filter((_, i) => i % 12 === 0),
        wanted,
      ),
    ).toBeLessThan(1e-9);
  }
});
