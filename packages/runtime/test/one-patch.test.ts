import { readFileSync } from "node:fs";
import { applyEdits, Evaluator, flatten, formatJson, loadGraph, type Edit } from "@ribbonflow/engine";
import {
  curvesType,
  defineInput,
  definePlugin,
  defineReader,
  defineRecipe,
  looseRibbonsType,
  PointScheme,
} from "@ribbonflow/registry";
import { describe, expect, test } from "vitest";
import { host, registry } from "../../../test-support/graphs";
import { regularPatch } from "../../../test-support/shapes";
import {
  createRegistry,
  defaultGraph,
  evaluateOutcome,
  fileHost,
  openGraph,
  outcomeOf,
  withSettings,
} from "../src";

const graphOf = (name: string, request = {}, catalog = registry) =>
  defaultGraph(
    catalog,
    { path: `examples/${name}`, bytes: readFileSync(`examples/${name}`) },
    { vertices: 400, ...request },
  );

const reopened = (document) => loadGraph(JSON.parse(formatJson(document)), registry);
const set = (document, assignments) => withSettings(registry, document, assignments);
const settingsOf = (document) =>
  Object.fromEntries(
    Object.entries(flatten(document).nodes).map(([id, { type, settings, inputs }]) => [
      id,
      { type, settings, inputs },
    ]),
  );

const INPUTS = [
  "five-sided.ribbons.json",
  "sphere-octant.curves.json",
  "three-circles.curves.json",
  "drum.obj",
  "open-corner.step",
];

test.each(INPUTS)(
  "on %s, every way to name a scheme gives the same graph and the same bytes",
  async (name) => {
    const outputs = ["a.obj"];
    const saved = reopened(await graphOf(name, { outputs }));
    const evaluator = new Evaluator(registry, { host });
    const resultOf = async (document) => {
      evaluator.load(document);
      const { files, failure } = outcomeOf(await evaluator.settled(), registry);
      return failure?.message ?? Buffer.from(files[0].bytes).toString();
    };
    let wandered = saved;
    for (const scheme of registry.schemes.keys()) {
      const named = await graphOf(name, { scheme, outputs });
      expect(flatten(named).nodes.blend.type).toBe(`scheme.${scheme}`);
      expect(formatJson(await graphOf(name, { set: { "blend.type": scheme }, outputs }))).toBe(
        formatJson(named),
      );
      wandered = reopened(set(wandered, { "patch.scheme": scheme }));
      const changed = set(saved, { "blend.type": scheme });
      for (const other of [changed, wandered]) expect(settingsOf(other), scheme).toEqual(settingsOf(named));
      expect((await resultOf(changed)) === (await resultOf(named)), scheme).toBe(true);
    }
  },
);

describe.each([
  ["a Patch", (document) => document],
  ["loose stages", (document) => applyEdits(document, [{ kind: "ungroup", node: "patch" }], registry)],
])("going back to a scheme, with %s,", (_, arranged) => {
  test("restores its stages, its edits and the nodes before it", async () => {
    const tuned = {
      "fence.planes": "corners",
      "template.depth": 4,
      "parameters.ramp": "side",
      "edits.displacements": { "T4/0-1-2": { by: [0, 0, 0.1] } },
    };
    const start = arranged(
      await graphOf("sphere-octant.curves.json", { scheme: "cd-gb-template", set: tuned }),
    );
    const asFair = reopened(
      set(start, { "blend.type": "fair", "blend.fullness": 1.5, "edits.displacements": {} }),
    );
    expect(flatten(asFair).nodes.fence.settings.planes).toBe("fair");
    expect(flatten(asFair).nodes).not.toHaveProperty("template");
    const back = reopened(
      set(reopened(set(asFair, { "blend.type": "gb" })), { "blend.type": "cd-gb-template" }),
    );
    expect(settingsOf(back)).toEqual(settingsOf(start));
    expect(settingsOf(set(back, { "blend.type": "fair" }))).toEqual(settingsOf(asFair));
  });

  test("keeps a wire to a setting, and a node that reads a stage", async () => {
    const added: Edit[] = [
      { kind: "add", node: "count", type: "ribbonflow.number", settings: { value: 300 } },
      {
        kind: "add",
        node: "axis2",
        type: "ribbonflow.medial-axis",
        inputs: { domain: "domain.domain" },
      },
    ];
    const graph = applyEdits(arranged(await graphOf("five-sided.ribbons.json")), added, registry);
    const node = graph.nodes.patch ? "patch" : "mesh";
    const wired = applyEdits(
      graph,
      [{ kind: "connect", node, input: "vertices", from: "count.number" }],
      registry,
    );
    const { nodes } = flatten(set(wired, { "blend.type": "cd-gb" }));
    expect([nodes.mesh.inputs.vertices, nodes.axis2.inputs.domain]).toEqual([
      "count.number",
      "domain.domain",
    ]);
    expect(flatten(set(wired, { "blend.type": "fair" })).nodes.mesh.inputs.vertices).toBe("count.number");
  });
});

test.each(["outer", "patch", "mesh"])("lets a value set on %s replace a wire inside", async (node) => {
  const edits: Edit[] = [
    { kind: "add", node: "patch/count", type: "ribbonflow.number", settings: { value: 300 } },
    { kind: "connect", node: "mesh", input: "vertices", from: "count.number" },
    { kind: "group", node: "outer", members: ["patch"] },
    { kind: "show", node: "patch", setting: "vertices" },
  ];
  const wired = applyEdits(await graphOf("five-sided.ribbons.json"), edits, registry);
  expect(flatten(wired).nodes.mesh.inputs.vertices).toBe("count.number");
  const { mesh } = flatten(set(wired, { [`${node}.vertices`]: 500 })).nodes;
  expect([mesh.settings.vertices, mesh.inputs.vertices]).toEqual([500, undefined]);
});

test("a setting that the Patch shows belongs to all of its schemes", async () => {
  const asFair = set(await graphOf("five-sided.ribbons.json"), {
    "patch.scheme": "fair",
    "patch.vertices": 900,
  });
  expect(flatten(set(asFair, { "patch.scheme": "gbs" })).nodes.mesh.settings.vertices).toBe(900);
});

test("a scheme that is typed into the file takes effect, and an optional stage joins a saved graph", async () => {
  const text = formatJson(await graphOf("five-sided.ribbons.json")).replace(
    '"scheme": "gbs"',
    '"scheme": "cd-gb"',
  );
  const typed = set(loadGraph(JSON.parse(text), registry), { "center.offset": [0, 0, 1] });
  const fresh = await graphOf("five-sided.ribbons.json", {
    scheme: "cd-gb",
    set: { "center.offset": [0, 0, 1] },
  });
  expect(settingsOf(typed)).toEqual(settingsOf(fresh));
});

test("every id of a released graph names a node of today's default graph", async () => {
  const released = {
    gbs: ["five-sided.ribbons.json", {}],
    network: ["three-circles.curves.json", {}],
    cage: ["drum.obj", {}],
    part: ["open-corner.step", {}],
  };
  for (const [fixture, [input]] of Object.entries(released)) {
    const { nodes } = await openGraph(registry, `test/fixtures/${fixture}.graph.json`);
    const outputs = Object.values(nodes).flatMap(({ type, settings }) =>
      type.startsWith("write.") ? settings.path : [],
    );
    const branches = Object.keys(nodes).filter((id) => registry.schemes.has(id));
    const request = { scheme: nodes.blend.type.slice("scheme.".length), outputs };
    const today = await graphOf(input, {
      ...request,
      set: Object.fromEntries(branches.map((id) => [`${id}.faces`, [1]])),
    });
    for (const [id, { type, settings }] of Object.entries(nodes)) {
      const changed = set(
        today,
        Object.fromEntries(Object.entries(settings).map(([name, value]) => [`${id}.${name}`, value])),
      );
      expect(flatten(changed).nodes[id], `${fixture}: ${id}`).toMatchObject({ type, settings });
    }
  }
});

test("building a graph runs no node, and a default graph has at most seven", async () => {
  const idle = await createRegistry();
  for (const [type, node] of idle.nodes)
    idle.nodes.set(type, { ...node, compute: () => expect.unreachable(type) });
  for (const name of INPUTS)
    expect(Object.keys((await graphOf(name, {}, idle)).nodes).length).toBeLessThanOrEqual(7);
});

test("one plugin adds a kind of input, with its reader and its recipe", async () => {
  const kind = "polygon" as "ribbons";
  const read = ({ bytes }) => regularPatch(Number(new TextDecoder().decode(bytes)));
  const own = await createRegistry([
    definePlugin({
      id: "polygons",
      api: 1,
      inputs: [defineInput({ kind, type: looseRibbonsType })],
      readers: [defineReader({ id: "sides", help: "", extensions: [".sides"], content: kind, read })],
      recipes: [
        defineRecipe({
          content: kind,
          schemes: () => ["gb"],
          build: (pipeline) => (
            pipeline.put({ id: "ribbons", type: "ribbonflow.ribbons" }),
            pipeline.putPatch(300)
          ),
        }),
      ],
    }),
  ]);
  const file = { path: "a.sides", bytes: new TextEncoder().encode("7") };
  const { surface } = await evaluateOutcome(await defaultGraph(own, file), own, {
    host: { readFile: async () => file.bytes },
  });
  expect([surface!.patches[0].blend!.scheme, surface!.patches[0].ribbons.loops[0].length]).toEqual(["gb", 7]);
});

test.each(["sphere-octant.curves.json", "three-circles.curves.json"])(
  "a plugin's scheme reads what comes before the Patch of %s",
  async (name) => {
    const seen = new Set<number>();
    class Curious extends PointScheme {
      id = "curious";
      help = "";
      inputs = { curves: { type: curvesType, help: "" } };
      point = ([{ ribbon, s, h }]) => ribbon(s, h);
      blend(context) {
        seen.add(context.inputs.curves.curves.length);
        return super.blend(context);
      }
    }
    const own = await createRegistry([definePlugin({ id: "curious", api: 1, schemes: [Curious] })]);
    const there = await graphOf(name, { scheme: "curious" }, own);
    const back = ["gbs", "curious"].reduce(
      (graph, scheme) => withSettings(own, graph, { "blend.type": scheme }),
      there,
    );
    for (const graph of [there, back]) await evaluateOutcome(graph, own, { host });
    expect([...seen]).toEqual([JSON.parse(readFileSync(`examples/${name}`, "utf8")).curves.length]);
  },
);

describe("graphs that compute", () => {
  async function live(name: string) {
    const evaluator = new Evaluator(registry, { host: fileHost("examples") });
    evaluator.load(await openGraph(registry, `examples/${name}.graph.json`));
    const first = outcomeOf(await evaluator.settled(), registry);
    async function change(assignments) {
      evaluator.load(set(evaluator.document, assignments));
      const snapshot = await evaluator.settled();
      const ran = [...snapshot.states.values()].filter(({ runs }) => runs > 0);
      return {
        ...outcomeOf(snapshot, registry),
        ran: Object.fromEntries(ran.map(({ node, runs }) => [node, runs])),
      };
    }
    return { first, change };
  }
  const plain = async (assignments) =>
    (
      await evaluateOutcome(await graphOf("five-sided.ribbons.json", { set: assignments }), registry, {
        host,
      })
    ).surface!;
  const topOf = ({ positions }) => Math.max(...positions.filter((_, i) => i % 3 === 2));

  test("one slider drives three settings through expressions", async () => {
    const { change } = await live("one-slider");
    const level = await change({ "height.value": 1 });
    expect(level.surface!.positions).toEqual((await plain({ "mesh.vertices": 9000 })).positions);
    const high = await change({ "height.value": 4 });
    const valueAt = (node: string) => high.snapshot.states.get(node)!.outputs!.number;
    expect(["rise", "reach", "density"].map(valueAt)).toEqual([8, 0.5, 18_000]);
    expect(high.surface!.patches[0].ribbons.loops[0][0].rows[0][0][2]).toBe(
      8 * level.surface!.patches[0].ribbons.loops[0][0].rows[0][0][2],
    );
    expect(topOf(high.surface)).toBeGreaterThan(5 * topOf(level.surface));
    expect(high.report!.vertices / 18_000).toBeCloseTo(1, 0);

    const denser = await change({ "density.expression": "5000" });
    expect(denser.ran).toEqual({
      density: 1,
      mesh: 1,
      parameters: 1,
      blend: 1,
      surface: 1,
      report: 1,
      output: 1,
    });
    expect((await change({ "density.expression": "2500 * 2" })).ran).toEqual({ density: 1 });
    expect((await change({ "mesh.vertices": 700 })).report!.vertices / 700).toBeCloseTo(1, 0);
  });

  test("a range makes a family, and one more member builds one more patch", async () => {
    const { first, change } = await live("family");
    expect(first.files.map(({ path }) => path)).toEqual(
      [1, 2, 3, 4].map((i) => `out/family-${i}.obj`).concat("out/family.png"),
    );
    expect(first.family[3].positions).toEqual(
      (await plain({ "ribbons.reach": 1.6, "mesh.vertices": 4000 })).positions,
    );
    expect(first.report).toMatchObject({ patches: 4, sides: expect.objectContaining({ length: 20 }) });
    await change({ "reach.from": 0.5, "reach.to": 1.5, "reach.count": 3 });
    const { ran } = await change({ "reach.to": 2, "reach.count": 4 });
    // Reach keeps the tangent planes, so the new member has the domain of another, and shares its solve.
    const stages = ["ribbons", "domain", "edits", "surface"];
    expect(ran).toEqual(
      Object.fromEntries(["reach", ...stages, "report", "output", "sheet"].map((id) => [id, 1])),
    );
  });

  test("a range within a model makes a family of models, whatever its number of faces", async () => {
    const model = await graphOf("three-circles.curves.json");
    const ranged = applyEdits(
      model,
      [
        {
          kind: "add",
          node: "patch/range",
          type: "ribbonflow.range",
          settings: { from: 0.5, to: 1.2, count: 8 },
        },
        { kind: "connect", node: "blend", input: "fullness", from: "range.numbers" },
      ],
      registry,
    );
    const { family } = await evaluateOutcome(ranged, registry, { host });
    const last = await evaluateOutcome(set(model, { "blend.fullness": 1.2 }), registry, { host });
    expect(family.map(({ patches }) => patches.length)).toEqual(Array(8).fill(8));
    expect(family[7].positions).toEqual(last.surface!.positions);
  });
});
