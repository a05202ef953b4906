import { readFileSync } from "node:fs";
import { applyEdits, flatten, graphText, loadGraph } from "@ribbonflow/engine";
import { describe, expect, test } from "vitest";
import { registry as plain } from "../../../test-support/graphs";
import {
  BY,
  countWriter,
  lift,
  passing,
  polygon,
  puff,
  scale,
  sidesReader,
  sidesRecipe,
  sidesType,
  textFile,
  twice,
} from "../../../test-support/plugin-parts";
import * as rf from "../../registry/src/plugin.entry";
import {
  absentStages,
  createRegistry,
  defaultGraph,
  evaluateOutcome,
  graphInMemory,
  withSettings,
} from "../src";

const example = (name: string) => ({ path: name, bytes: new Uint8Array(readFileSync(`examples/${name}`)) });

const KINDS = {
  ribbons: example("five-sided.ribbons.json"),
  curves: example("sphere-octant.curves.json"),
  network: example("three-circles.curves.json"),
  cage: example("drum.obj"),
  mesh: example("broken-egg.ply"),
  part: example("open-corner.step"),
};

async function withPlugin(parts) {
  const registry = await createRegistry([
    { id: "lab", api: 1, nodes: [lift, scale, puff, polygon], ...parts },
  ]);
  expect(registry.problems).toEqual([]);
  return registry;
}

const run = (registry, document, file, demanded?) =>
  evaluateOutcome(document, registry, { host: { readFile: async () => file.bytes }, demanded });

const graphOf = (registry, file, request = {}) => defaultGraph(registry, file, { vertices: 300, ...request });
const fill = async (registry, file, request = {}) =>
  run(registry, await graphOf(registry, file, request), file);

/** The node that feeds an input, through any groups. */
const feeder = (document, node: string, input: string) =>
  flatten(document).nodes[node].inputs[input].split(".")[0];

function expectLifted(after, before, by: number, factor = 1) {
  expect(after.positions.length).toBe(before.positions.length);
  const errors = before.positions.map((x, i) =>
    Math.abs(factor * (x + (i % 3 === 2 ? by : 0)) - after.positions[i]),
  );
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-12);
}

describe.each(Object.entries(KINDS))("the graph of %s", (_, file) => {
  test("gets a stage after the surface, which --set reaches and every output reads", async () => {
    const registry = await withPlugin({ stages: [{ id: "lift", type: lift.type, after: "surface" }] });
    const document = await graphOf(registry, file, {
      set: { "lift.by": "0.5" },
      outputs: ["a.obj", "a.step"],
    });
    for (const reader of ["output", "fit"]) expect(feeder(document, reader, "surface")).toBe("lift");
    expect(feeder(document, "report", "surface")).toBe("fit");
    const saved = loadGraph(JSON.parse(graphText(document)), registry);
    const { snapshot } = await run(registry, saved, file, ["lift"]);
    const before = await run(plain, await graphOf(plain, file), file, [feeder(document, "lift", "value")]);
    expectLifted(snapshot.states.get("lift")!.outputs!.value, before.surface, 0.5);
  });

  test.each([
    ["ribbons", rf.ribbonsType],
    ["edits", rf.ribbonsType],
    ["mesh", rf.meshType],
    ["blend", rf.blendType],
    ["patch", rf.surfaceType],
  ])("has a place after %s, in each of its Patches", async (after, type) => {
    const node = passing("lab.pass", type, (value) => value, BY);
    const registry = await withPlugin({ nodes: [node], stages: [{ id: "pass", type: node.type, after }] });
    const document = await graphOf(registry, file, { set: { "pass.by": 3 } });
    const nodes = Object.entries(flatten(document).nodes);
    const copies = nodes.filter(([, { type }]) => type === node.type);
    expect(copies.length).toBe(nodes.filter(([, { type }]) => type.startsWith("scheme.")).length);
    for (const [id, { settings, inputs }] of copies) {
      expect(settings.by).toBe(3);
      const wires = nodes.flatMap(([other, { inputs }]) => (other === id ? [] : Object.values(inputs)));
      expect(wires).toContain(`${id}.value`);
      // The domain is locked against edits, and so goes on reading what they read.
      if (after !== "edits") expect(wires).not.toContain(inputs.value);
    }
  });
});

test("a stage of ribbons shapes the caps of a cage, which would otherwise need no patch", async () => {
  const registry = await withPlugin({ stages: [{ id: "puff", type: puff.type, after: "edits" }] });
  const [still, puffed] = await Promise.all(
    [0, 0.1].map((by) => fill(registry, KINDS.cage, { set: { "puff.by": by } })),
  );
  expect(Math.abs(puffed.report!.area - still.report!.area)).toBeGreaterThan(1e-5);
});

test("stages run in the order in which they were loaded, whenever they join", async () => {
  const registry = await withPlugin({
    stages: [
      { id: "lift", type: lift.type, after: "surface", optional: true },
      { id: "double", type: scale.type, after: "lift" },
    ],
  });
  const { surface } = await fill(plain, KINDS.ribbons);
  expectLifted((await fill(registry, KINDS.ribbons)).surface, surface, 0, 2);
  const set = { "lift.by": 1 };
  const atOnce = await graphOf(registry, KINDS.ribbons, { set });
  expectLifted((await run(registry, atOnce, KINDS.ribbons)).surface, surface, 1, 2);
  expect(graphText(withSettings(registry, await graphOf(registry, KINDS.ribbons), set))).toBe(
    graphText(atOnce),
  );
});

test("a saved graph, and a patch that a node builds, get no stage unasked", async () => {
  const registry = await withPlugin({ stages: [{ id: "lift", type: lift.type, after: "surface" }] });
  const saved = await graphOf(plain, KINDS.ribbons);
  expect(withSettings(registry, saved, { "mesh.vertices": 300 })).toEqual(saved);
  expect(withSettings(registry, saved, { "lift.by": 1 }).nodes.lift.settings).toEqual({ by: 1 });
  expect((await graphInMemory(registry, "ribbons", { loops: [] })).document.nodes).not.toHaveProperty("lift");
});

test("a stage joins after the scheme's own optional stages have", async () => {
  const node = passing("lab.pass", rf.blendType, (blend) => blend);
  const registry = await withPlugin({
    nodes: [node],
    stages: [{ id: "pass", type: node.type, after: "blend" }],
  });
  const document = await graphOf(registry, KINDS.ribbons, { set: { "through.points": [] } });
  expect([feeder(document, "through", "blend"), feeder(document, "surface", "blend")]).toEqual([
    "pass",
    "through",
  ]);
});

test.each([
  ["fence", puff, KINDS.ribbons, "there is no such stage"],
  ["parameters", puff, KINDS.network, "there is no such stage"],
  ["input", lift, KINDS.ribbons, 'nothing there gives surface to its input "value"'],
  ["surface", puff, KINDS.ribbons, "nothing later reads the ribbons"],
  ["surface", puff, KINDS.network, "nothing there gives ribbons"],
])("a stage with no place after %s is left out, and says why", async (after, { type }, file, why) => {
  const registry = await withPlugin({ stages: [{ id: "mine", type, after }] });
  const document = await graphOf(registry, file);
  expect(Object.keys(flatten(document).nodes)).not.toContain("mine");
  expect(absentStages(registry, document)).toEqual([expect.stringContaining(why)]);
  await expect(graphOf(registry, file, { scheme: "fair", set: { "mine.by": 1 } })).rejects.toThrow(why);
});

test.each([
  ["without normals or patches", ({ positions, triangles }) => ({ positions, triangles })],
  [
    "with a vertex more",
    (surface) => ({ ...surface, positions: Float64Array.of(...surface.positions, 0, 0, 0) }),
  ],
])("a node may give a mesh %s", async (_, change) => {
  const node = passing("lab.remesh", rf.surfaceType, change);
  const registry = await withPlugin({
    nodes: [node],
    stages: [{ id: "remesh", type: node.type, after: "surface" }],
  });
  const { surface, files } = await fill(registry, KINDS.ribbons, { outputs: ["a.obj"] });
  expect(surface!.normals.length).toBe(surface!.positions.length);
  expect(files).toHaveLength(1);
});

test("a misspelt stage is suggested", async () => {
  const registry = await withPlugin({
    stages: [{ id: "raise", type: lift.type, after: "surface", optional: true }],
  });
  await expect(graphOf(registry, KINDS.ribbons, { set: { "rase.by": 1 } })).rejects.toMatchObject({
    hint: 'Did you mean "raise"?',
  });
});

test("a writer reads a new type of value from a stage", async () => {
  const count = { type: sidesType, help: "" };
  const counter = { ...lift, type: "lab.count", outputs: { count }, compute: () => ({ count: 7 }) };
  const writer = { ...countWriter, inputs: { count }, write: ({ inputs }) => Uint8Array.of(inputs.count) };
  const stages = [{ id: "counter", type: counter.type, after: "surface" }];
  const registry = await withPlugin({ nodes: [counter], stages, writers: [writer] });
  expect((await fill(registry, KINDS.ribbons, { outputs: ["a.count"] })).files[0].bytes).toEqual(
    Uint8Array.of(7),
  );
});

describe("a group", () => {
  test.each(["surface", "patch"])(
    "is a stage after %s, with its shown and its inner settings",
    async (after) => {
      const registry = await withPlugin({ groups: [twice], stages: [{ id: "up", type: twice.type, after }] });
      const { surface } = await fill(plain, KINDS.ribbons);
      for (const [set, by] of [
        [{}, 3],
        [{ "up.height": "5" }, 6],
        [{ "up/first.by": 0 }, 2],
        [{ "first.by": 10 }, 12],
      ] as const)
        expectLifted((await fill(registry, KINDS.ribbons, { set })).surface, surface, by);
    },
  );

  test("is copied into a graph, which then needs only its nodes", async () => {
    const registry = await withPlugin({ groups: [twice] });
    const edit = {
      kind: "add",
      node: "up",
      type: twice.type,
      settings: { height: 4 },
      inputs: { surface: "patch.surface" },
    };
    const text = graphText(applyEdits(await graphOf(registry, KINDS.ribbons), [edit as never], registry));
    const without = await withPlugin({});
    const { surface } = await run(without, loadGraph(JSON.parse(text), without), KINDS.ribbons);
    expectLifted(surface, (await fill(plain, KINDS.ribbons)).surface, 5);
  });
});

describe("a recipe", () => {
  const file = textFile("a.sides", "6");
  const parts = { readers: [sidesReader], recipes: [sidesRecipe] };

  test("leads into the default graph of what it makes, by the settings of its stages", async () => {
    const registry = await withPlugin(parts);
    const hexagon = (3 * Math.sqrt(3)) / 2;
    const one = await fill(registry, file, { set: { "polygon.radius": "2" } });
    expect(one.report).toMatchObject({ patches: 1, area: expect.closeTo(4 * hexagon, 6) });
    expect(one.snapshot.document.nodes.input).toMatchObject({ type: "read.sides", plugin: "lab" });
    const many = await fill(registry, file, { set: { "polygon.spokes": true } });
    expect(many.report!.patches).toBeGreaterThanOrEqual(6);
    await expect(fill(registry, textFile("b.sides", "two"))).rejects.toThrow("b.sides: line 1");
  });

  test("may choose the scheme, which the user overrules", async () => {
    const registry = await withPlugin({ ...parts, recipes: [{ ...sidesRecipe, scheme: "side-based" }] });
    expect((await graphOf(registry, file)).nodes.patch.settings.scheme).toBe("side-based");
    expect((await graphOf(registry, file, { scheme: "gbs" })).nodes.patch.settings.scheme).toBe("gbs");
  });

  test("may make the surface itself", async () => {
    const { surface } = await fill(plain, KINDS.ribbons);
    const maker = {
      ...polygon,
      outputs: { surface: { type: rf.surfaceType, help: "" } },
      compute: () => ({ surface }),
    };
    const stages = [{ id: "lift", type: lift.type, after: "surface", settings: { by: 1 } }];
    const registry = await withPlugin({ ...parts, nodes: [maker, lift], stages });
    expectLifted((await fill(registry, file, { vertices: undefined })).surface, surface, 1);
    await expect(graphOf(registry, file, { scheme: "gbs" })).rejects.toThrow("takes no scheme");
  });
});
