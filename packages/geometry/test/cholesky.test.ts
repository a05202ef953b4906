import { describe, expect, test } from "vitest";
import { denseSolve, gridMesh, largestDifference } from "../../../test-support/grid-mesh";
import { seededRandom } from "../../../test-support/shapes";
import { sum, times } from "../src/basics/arrays";
import { cholesky } from "../src/solvers/cholesky";
import { solveDense } from "../src/solvers/dense-solve";
import { combine, type Vec3 } from "../src/basics/vectors";

function sparse(dense: number[][]) {
  const rows = dense.map((row) => [...row.keys()].filter((j) => row[j] !== 0).reverse());
  let count = 0;
  return {
    rowStarts: Uint32Array.from([0, ...rows.map((row) => (count += row.length))]),
    columns: Uint32Array.from(rows.flat()),
    values: Float64Array.from(rows.flatMap((row, i) => row.map((j) => dense[i][j]))),
  };
}

/** Random entries where `joins` allows them, under a dominant diagonal. */
function positiveDefinite(size: number, random: () => number, joins: (i: number, j: number) => boolean) {
  const matrix = times(size, () => times(size, () => 0));
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++) if (joins(i, j)) matrix[i][j] = matrix[j][i] = random() - 0.5;
  matrix.forEach((row, i) => (row[i] = 0.01 + sum(row.map(Math.abs))));
  return matrix;
}

function expectToSolve(matrix: number[][], uv: Float64Array, count: number) {
  const random = seededRandom(count);
  const rights = times(count, () => Float64Array.from(matrix, random));
  cholesky(sparse(matrix), uv)
    .solve(rights)
    .forEach((x, i) => expect(largestDifference(x, denseSolve(matrix, rights[i]))).toBeLessThan(1e-10));
}

describe("the sparse factorization agrees with dense elimination", () => {
  test.each([1.5, 2.5, 5])("on a grid whose entries reach %f cells", (reach) => {
    const { uv, places } = gridMesh(17, 0.5);
    const joins = (i: number, j: number) =>
      17 * Math.hypot(places[i][0] - places[j][0], places[i][1] - places[j][1]) < reach;
    expectToSolve(positiveDefinite(places.length, seededRandom(1), joins), uv, 5);
  });

  const placings = {
    "say nothing of the pattern": (random: () => number) => random(),
    "all coincide": () => 3,
    "fall on a few spots": (random: () => number) => Math.floor(2 * random()),
    "spread over many scales": (random: () => number) => 10 ** (60 * random() - 30),
  };
  test.each(Object.entries(placings))("at every small size, when the places %s", (_, place) => {
    for (let size = 0; size < 70; size++) {
      const random = seededRandom(size);
      const density = random() ** 3;
      const uv = Float64Array.from(times(2 * size, () => place(random)));
      expectToSolve(
        positiveDefinite(size, random, () => random() < density),
        uv,
        1 + (size % 6),
      );
    }
  });
});

test("factorizations outlive each other's use, and do not grow with it", () => {
  const [a, b] = [4, 16].map((value) => cholesky(sparse([[value]]), new Float64Array(2)));
  for (let i = 0; i < 1000; i++)
    expect([a, b].map((one) => one.solve([Float64Array.of(i)])[0][0])).toEqual([i / 4, i / 16]);
});

test("a faulty matrix is refused, with its row", () => {
  const factor = (dense: number[][], uv = new Float64Array(2 * dense.length)) => cholesky(sparse(dense), uv);
  const identity = [
    [1, 0],
    [0, 1],
  ];
  expect(() =>
    factor([
      [1, 0],
      [0, -1],
    ]),
  ).toThrow("not positive definite at row 1");
  expect(() =>
    factor([
      [NaN, 0],
      [0, 1],
    ]),
  ).toThrow("not positive definite at row 0");
  expect(() =>
    factor([
      [2, 1],
      [0, 2],
    ]),
  ).toThrow("not symmetric in row 0");
  expect(() =>
    factor([
      [2, 0, 1],
      [0, 2, 0],
    ]),
  ).toThrow("entry (0, 2) outside it");
  expect(() => factor(identity, Float64Array.of(0, 0, NaN, 0))).toThrow("finite (u, v)");
  expect(() => factor(identity).solve([new Float64Array(3)])).toThrow("has 3 entries");
});

test("a small dense system is solved though its diagonal is zero", () => {
  const matrix = [
    [0, 2, 1],
    [1, 0, 3],
    [4, 1, 0],
  ];
  const points: Vec3[] = [
    [1, 2, 3],
    [-1, 0, 5],
    [7, 7, -2],
  ];
  const found = solveDense(
    matrix,
    matrix.map((row) => combine(row, points)),
  );
  expect(largestDifference(found.flat(), points.flat())).toBeLessThan(1e-13);
});

test("a matrix whose factor cannot fit is refused at once", () => {
  const size = 100_000;
  const indices = Uint32Array.from(times(size + 1, (i) => i));
  const identity = { rowStarts: indices, columns: indices, values: new Float64Array(size).fill(1) };
  expect(() => cholesky(identity, new Float64Array(2 * size))).toThrow("out of memory");
});
