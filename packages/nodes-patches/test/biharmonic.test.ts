import { largest, times } from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { controlNet } from "@ribbonflow/geometry/ribbons";
import { BiharmonicProblem } from "../src/schemes/biharmonic/biharmonic-problem";
import { SPARSE_SOLVER } from "@ribbonflow/registry";
import { describe, expect, test } from "vitest";
import { fillFile, fillValue, liveGraph, registry } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { flat, holeOutline, placed, plate, regularPatch } from "../../../test-support/shapes";
import { soundnessFaults } from "../../../test-support/soundness";

const scheme = "biharmonic";
const holed = plate([holeOutline([0.1, 0], 0.3)]);

/** The largest error of the solution whose boundary data come from f, which gives [value, ∂/∂u, ∂/∂v]. */
function errorOn(mesh: DomainMesh, f: (u: number, v: number) => number[]) {
  const exact = times(mesh.uv.length / 2, (i) => f(mesh.uv[2 * i], mesh.uv[2 * i + 1]));
  const [values, flux] = [new Float64Array(exact.length), new Float64Array(exact.length)];
  for (const { vertices } of mesh.loops.flat())
    vertices.slice(1).forEach((b, i) => {
      const a = vertices[i];
      const [du, dv] = [0, 1].map((axis) => mesh.uv[2 * b + axis] - mesh.uv[2 * a + axis]);
      const [atA, atB] = [a, b].map((vertex) => du * exact[vertex][2] - dv * exact[vertex][1]);
      values[a] = exact[a][0];
      flux[a] += (2 * atA + atB) / 6;
      flux[b] += (atA + 2 * atB) / 6;
    });
  const [u] = new BiharmonicProblem(mesh, registry.use(SPARSE_SOLVER)).solve([{ values, flux }]);
  return largest(u.map((value, i) => Math.abs(value - exact[i][0])));
}

describe.each([
  ["five sides", regularPatch(5)],
  ["a hole", holed],
])("on a domain with %s", (_, ribbons) => {
  const meshOf = async (vertices: number) =>
    (await fillValue("ribbons", ribbons, { vertices })).surface!.patches[0].mesh;

  test("u² + v² is reproduced", async () => {
    expect(errorOn(await meshOf(2000), (u, v) => [u * u + v * v, 2 * u, 2 * v])).toBeLessThan(1e-10);
  });

  test("the error on u⁴ − 3u²v² falls at second order", async () => {
    const f = (u: number, v: number) => [
      u ** 4 - 3 * u * u * v * v,
      4 * u ** 3 - 6 * u * v * v,
      -6 * u * u * v,
    ];
    // Meshes of different sizes are unrelated, so the order is the slope of a line through several.
    let [covariance, variance] = [0, 0];
    for (const doublings of [-3, -2, -1, 0, 1, 2, 3]) {
      const logEdge = -doublings / 2;
      covariance += logEdge * Math.log2(errorOn(await meshOf(4000 * 2 ** doublings), f));
      variance += logEdge ** 2;
    }
    expect(covariance / variance).toBeGreaterThan(1.8);
  });

  test("the patch is sound, even when small and far from the origin", async () => {
    const far = placed(ribbons, 1e-2, [1e4, -2e4, 5e3]);
    expect(soundnessFaults(far, (await fillValue("ribbons", far, { scheme })).surface!)).toEqual([]);
  });
});

test("planar ribbons give a planar patch", async () => {
  const { positions } = (
    await fillValue("ribbons", regularPatch(6, { height: flat }), { scheme, vertices: 800 })
  ).surface!;
  expect(largest(positions.filter((_, i) => i % 3 === 2).map(Math.abs))).toBe(0);
});

test("the blend functions sum to 1, rebuild the surface, and are negative in places", async () => {
  const [patch] = (await fillValue("ribbons", holed, { scheme, vertices: 600 })).surface!.patches;
  const terms = controlNet(patch.ribbons).points.map(({ key, position }) => ({
    position,
    weights: patch.blend!.weightOf!(key)!,
  }));
  for (let vertex = 0; vertex < patch.positions.length / 3; vertex++) {
    expect(terms.reduce((total, { weights }) => total + weights[vertex], 0)).toBeCloseTo(1, 9);
    const z = terms.reduce((total, { weights, position }) => total + weights[vertex] * position[2], 0);
    expect(z).toBeCloseTo(patch.positions[3 * vertex + 2], 9);
  }
  expect(terms.some(({ weights }) => weights.some((weight) => weight < -1e-3))).toBe(true);
  expect(patch.blend!.weightOf!("no such point")).toBeUndefined();
});

test("an edit keeps the factorization", async () => {
  const evaluator = await liveGraph("ribbons", holed, { scheme, vertices: 600 });
  evaluator.transact([
    { kind: "set", node: "edits", setting: "displacements", value: { "0/0/1/2": { by: [0, 0, 0.1] } } },
  ]);
  const ran = [...(await evaluator.settled()).states.values()].filter(({ runs }) => runs > 0);
  expect(ran.map(({ node }) => node)).toEqual(["edits", "surface", "report"]);
});

test.skipIf(lacksCorpus()).each(["cagd86.gbp", "DoubleVB.gbs", "twoloops.mlp"])(
  "%s is sound",
  async (name) => {
    const surface = (await fillFile(corpusPath("ribbons", name), { scheme })).surface!;
    expect(soundnessFaults(surface.patches[0].ribbons, surface)).toEqual([]);
  },
);
