import { describe, expect, test } from "vitest";
import { denseSolve, gridMesh, largestDifference } from "../../../test-support/grid-mesh";
import { seededRandom } from "../../../test-support/shapes";
import { sum, times } from "../src/basics/arrays";
import { harmonicFields } from "../src/solvers/harmonic-fields";
import { stiffnessMatrix, voronoiMass } from "../src/solvers/laplacian";
import { angleBetween, cross, subtract, type Vec3 } from "../src/basics/vectors";

const mesh = gridMesh(15, 0.5);
const size = mesh.places.length;
const at = (vertex: number): Vec3 => [mesh.places[vertex][0], mesh.places[vertex][1], 0];

/** Every triangle three times, once from each corner. */
const corners = times(mesh.triangles.length, (corner) =>
  times(3, (k) => mesh.triangles[corner - (corner % 3) + ((corner + k) % 3)]),
);

function plainStiffness() {
  const matrix = times(size, () => times(size, () => 0));
  for (const [apex, i, j] of corners) {
    const weight = 0.5 / Math.tan(angleBetween(subtract(at(i), at(apex)), subtract(at(j), at(apex))));
    matrix[i][j] = matrix[j][i] -= weight;
    matrix[i][i] += weight;
    matrix[j][j] += weight;
  }
  return matrix;
}

/** The normals of the graph of f, summed by area, lean by its mean gradient. */
function plainGradient(f: ArrayLike<number>) {
  const lifted = (vertex: number): Vec3 => [at(vertex)[0], at(vertex)[1], f[vertex]];
  const normals = times(size, () => [0, 0, 0]);
  for (const [a, b, c] of corners)
    cross(subtract(lifted(b), lifted(a)), subtract(lifted(c), lifted(a))).forEach(
      (x, k) => (normals[a][k] += x),
    );
  return normals.flatMap(([x, y, z]) => [-x / z, -y / z]);
}

describe("the Laplacian", () => {
  const { rowStarts, columns, values } = stiffnessMatrix(mesh);
  const entriesOf = (row: number) => times(rowStarts[row + 1] - rowStarts[row], (k) => rowStarts[row] + k);

  test("has the cotangent weights", () => {
    const dense = times(size, () => times(size, () => 0));
    dense.forEach((row, i) => entriesOf(i).forEach((entry) => (row[columns[entry]] = values[entry])));
    expect(largestDifference(dense.flat(), plainStiffness().flat())).toBeLessThan(1e-12);
  });

  test("over the Voronoi mass is 4 on u² + v², and the mass adds up to the area", () => {
    const mass = voronoiMass(mesh);
    const f = mesh.places.map(([u, v]) => u * u + v * v + 3 * u - v);
    expect(sum(mass)).toBeCloseTo(1, 12);
    for (const i of mass.keys())
      if (!mesh.rim.includes(i))
        expect(-sum(entriesOf(i).map((entry) => values[entry] * f[columns[entry]])) / mass[i]).toBeCloseTo(
          4,
          9,
        );
  });
});

test("problems that share fronts get the solutions and gradients that each has alone", () => {
  const random = seededRandom(2);
  const fixedSets = [
    mesh.rim,
    mesh.rim,
    ...times(7, (k) => mesh.rim.slice(7 * k, 7 * k + 20)),
    [size >> 1],
    times(size, (i) => i).filter(() => random() < 0.2),
  ];
  const problems = fixedSets.map((vertices) => ({ vertices, values: vertices.map(random) }));
  const stiffness = plainStiffness();
  harmonicFields(mesh, problems).forEach(({ values, gradient }, k) => {
    const fixed = new Map(problems[k].vertices.map((vertex, i) => [vertex, problems[k].values[i]]));
    const plain = denseSolve(
      stiffness.map((row, i) => (fixed.has(i) ? row.map((_, j) => Number(i === j)) : row)),
      times(size, (i) => fixed.get(i) ?? 0),
    );
    expect(largestDifference(values, plain)).toBeLessThan(1e-11);
    expect(largestDifference(gradient, plainGradient(plain))).toBeLessThan(1e-9);
  });
});

test.each([
  ["all of the boundary fixed", (u: number, v: number) => Math.exp(2 * u) * Math.sin(2 * v), () => true],
  [
    "no flux through two sides",
    (u: number, v: number) => Math.cosh(Math.PI * u) * Math.cos(Math.PI * v),
    (u: number) => u % 1 === 0,
  ],
])("converges at second order with %s", (_, exact, isFixed) => {
  const errors = [20, 40, 80].map((cells) => {
    const grid = gridMesh(cells, 0.3);
    const wanted = grid.places.map(([u, v]) => exact(u, v));
    const vertices = grid.rim.filter((vertex) => isFixed(grid.places[vertex][0]));
    const [{ values }] = harmonicFields(grid, [
      { vertices, values: vertices.map((vertex) => wanted[vertex]) },
    ]);
    return Math.sqrt(sum(values.map((value, i) => (value - wanted[i]) ** 2)) / values.length);
  });
  expect(Math.log2(errors[0] / errors[2]) / 2).toBeGreaterThan(1.85);
});

test("a problem that does not fit its mesh is refused", () => {
  for (const vertices of [[], [-1], [size], [0, 1]])
    expect(() => harmonicFields(mesh, [{ vertices, values: [1] }])).toThrow("problem 0 does not fit");
});
