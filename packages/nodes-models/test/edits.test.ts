import { evaluateGraph, type Evaluator, type Json } from "@ribbonflow/engine";
import { distance, sum, type Vec3 } from "@ribbonflow/geometry";
import type { Surface } from "@ribbonflow/registry";
import { expect, test } from "vitest";
import { lathe, torusCage } from "../../../test-support/cages";
import { fillValue, liveGraph, registry } from "../../../test-support/graphs";
import { gridOn } from "../../../test-support/networks";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";
import { graphInMemory } from "../../runtime/src";

const hill = (i: number, j: number): Vec3 => [i, j, 0.5 * Math.sin(i) * Math.cos(0.8 * j)];

async function stateOf(evaluator: Evaluator) {
  const { states } = await evaluator.settled();
  const runs = Object.fromEntries([...states].map(([id, state]) => [id, state.runs]));
  return { runs, surface: states.get("weld")!.outputs!.surface as Surface };
}

/** Makes the moves, and tells which patches are new. */
async function move(evaluator: Evaluator, node: string, value: Json) {
  const before = (await stateOf(evaluator)).surface;
  evaluator.transact([{ kind: "set", node, setting: "displacements", value }]);
  const { runs, surface } = await stateOf(evaluator);
  const rebuilt = [...surface.patches.keys()].filter(
    (i) => surface.patches[i].positions !== before.patches[i].positions,
  );
  return { runs, surface, rebuilt };
}

/** The cells of a grid in which these patches lie. */
const cellsOf = ({ patches }: Surface, indices: number[]) =>
  indices
    .map((i) =>
      [0, 1].map((axis) => Math.round(Math.min(...verticesOf(patches[i]).map((p) => p[axis])))).join(),
    )
    .sort();

test.each([
  ["gbs", { mesh: 4, parameters: 4 }],
  // Only the two faces beside the curve change their shadows, and so their meshes.
  ["fair", { mesh: 2 }],
])(
  "under %s, moving a curve's point rebuilds the faces at the vertex whose tangent it turns",
  async (scheme, own) => {
    const network = gridOn(hill, 5, 4);
    const evaluator = await liveGraph("curves", network, { scheme, vertices: 4000 });
    // Curve 12 runs from (2, 2) to (3, 2).
    const { runs, surface, rebuilt } = await move(evaluator, "edits", { "12/1": { by: [0, 0.05, 0.02] } });
    expect(cellsOf(surface, rebuilt)).toEqual(["1,1", "1,2", "2,1", "2,2"]);
    expect(runs).toMatchObject({ network: 0, domain: 4, surface: 4, weld: 1, ...own });

    const { catalog } = await graphInMemory(registry, "curves", structuredClone(network));
    const fresh = (await evaluateGraph(evaluator.document, catalog)).states.get("weld")!.outputs!
      .surface as Surface;
    expect(fresh.positions).toEqual(surface.positions);
  },
);

test("moving one end of a curve takes all curves at that vertex along", async () => {
  const evaluator = await liveGraph("curves", gridOn(hill, 3, 3), { vertices: 2000 });
  const { surface } = await move(evaluator, "edits", { "5/0": { by: [0, 0, 0.1] } });
  const [x, y, z] = hill(1, 1);
  expect(verticesOf(surface).filter((vertex) => distance(vertex, [x, y, z + 0.1]) < 1e-12)).toHaveLength(1);
  expect(surface.seams).toHaveLength(12);
  expect((await evaluator.settled()).states.get("report")!.outputs!.report).toMatchObject({
    gap: expect.closeTo(0, 12),
  });
});

test("moving a regular cage point rebuilds the 4 × 4 patches of its support", async () => {
  const evaluator = await liveGraph("cage", torusCage(10, 8), { vertices: 4000 });
  const { runs, rebuilt } = await move(evaluator, "cage", { [4 * 8 + 4]: { by: [0, 0, 0.01] } });
  expect(rebuilt).toEqual([2, 3, 4, 5].flatMap((i) => [2, 3, 4, 5].map((j) => 8 * i + j)));
  expect(runs.regular).toBe(16);
});

test("caps of one valence that a scheme fills share a solve, and a small move near them needs no new one", async () => {
  const tube = lathe(
    4,
    [0, 2, 4, 6, 8, 10].map((z) => [Math.SQRT2, z]),
  );
  const evaluator = await liveGraph("cage", tube, { vertices: 5000, set: { "design.caps": "scheme" } });
  expect((await stateOf(evaluator)).runs).toMatchObject({
    domain: 1,
    mesh: 1,
    parameters: 1,
    blend: 1,
    surface: 8,
  });
  const { runs, surface, rebuilt } = await move(evaluator, "cage", { 0: { by: [0, 0, -0.001] } });
  expect(runs).toMatchObject({ domain: 0, mesh: 0, parameters: 0, blend: 0, surface: 4 });
  expect(rebuilt.filter((i) => surface.patches[i].blend)).toEqual([0, 1, 2, 3]);
  expect(meshFacts(surface)).toMatchObject({ isValid: true, euler: 2, openEdges: 0 });
});

test("the edge length follows the total, and not the moves", async () => {
  const segmentsFor = async (vertices: number, by = [0, 0, 0]) => {
    const set = { "cage.displacements": { 0: { by } } };
    const { snapshot } = await fillValue("cage", torusCage(6, 4), { vertices, set });
    return snapshot.states.get("samples")!.outputs!.patchwork.fractions.map(({ length }) => length - 1);
  };
  const [coarse, fine, pulled] = [
    await segmentsFor(10_000),
    await segmentsFor(40_000),
    await segmentsFor(10_000, [9, 0, 0]),
  ];
  expect(sum(fine) / sum(coarse)).toBeCloseTo(2, 0);
  // The pull adds much area, so a length that followed it would leave fewer segments on the edges far from it.
  expect(pulled.filter((count, edge) => count === coarse[edge]).length).toBeGreaterThan(coarse.length / 4);
  expect(sum(pulled)).toBeGreaterThan(1.1 * sum(coarse));
});
