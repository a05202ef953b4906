import { readFileSync } from "node:fs";
import { firstValueFrom, map, toArray } from "rxjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../../test-support/command";
import { defineNode, definePlugin, setting, surfaceType } from "../../registry/src/plugin.entry";
import { buildGraph, fill, open, RibbonflowError, run } from "../src/library.entry";

const FIVE = "examples/five-sided.ribbons.json";
const inMemory = (path: string) => ({ name: path.split("/").at(-1), bytes: readFileSync(path) });

async function opened(input = FIVE, options = {}) {
  const model = await open(input, { vertices: 400, ...options });
  onTestFinished(() => model.close());
  return model;
}

const lifted = (model, by: number) => ({
  "edits.displacements": { [model.controlPoints().find(({ layer }) => layer === 1).key]: { by: [0, 0, by] } },
});

/** A model with a last stage that waits at any `round` above 0, until it is let go or aborted. */
async function gated() {
  const waiting = new Map<number, { signal: AbortSignal; release(): void }>();
  const gate = defineNode({
    type: "test.gate",
    label: "Gate",
    category: "Test",
    help: "Waits.",
    inputs: { surface: { type: surfaceType, help: "In." } },
    outputs: { surface: { type: surfaceType, help: "Out." } },
    settings: { round: setting.integer({ default: 0, help: "Which." }) },
    async compute({ inputs, settings: { round }, signal }) {
      if (round > 0) await new Promise((release) => waiting.set(round, { signal, release }));
      return inputs;
    },
  });
  const model = await opened(FIVE, { plugins: [definePlugin({ id: "test", api: 1, nodes: [gate] })] });
  await model.edit((graph) => graph.add("gate", "test.gate", graph.node("surface", "ribbonflow.surface")));
  const reached = (round: number) => vi.waitUntil(() => waiting.get(round), { timeout: 60_000, interval: 2 });
  return { model, reached, round: () => model.graph.nodes.gate.settings.round };
}

describe("set", () => {
  test("runs only what changed, and gives what a fresh fill does", async () => {
    const model = await opened();
    const set = lifted(model, 3);
    expect((await model.set(set)).ran).toEqual(["edits", "surface"]);
    expect((await model.set(set)).ran).toEqual([]);
    const { ran, mesh, report, warnings } = await model.set({ "mesh.vertices": 900 });
    expect(ran).toEqual(["mesh", "parameters", "blend", "surface"]);
    const fresh = await fill(FIVE, { vertices: 900, set });
    expect({ mesh, report, warnings }).toEqual({
      mesh: fresh.mesh,
      report: fresh.report,
      warnings: fresh.warnings,
    });
    expect((await run(model.graph)).mesh).toEqual(mesh);
  });

  test("a fold is warned of, although the report waits to be read", async () => {
    const model = await opened();
    const { key } = model.controlPoints().filter(({ layer }) => layer === 1)[1];
    const { warnings } = await model.set({ "edits.displacements": { [key]: { by: [900, -900, 0] } } });
    expect(warnings.join()).toMatch(/folds over|turns by/);
  });

  test("what the user does to values and results reaches no later result", async () => {
    const model = await opened();
    const set = lifted(model, 3);
    const pending = model.set(set);
    Object.values(set["edits.displacements"])[0].by[2] = 50;
    const { mesh, patches } = await pending;
    const kept = structuredClone(mesh);
    structuredClone(mesh, { transfer: Object.values(mesh).map(({ buffer }) => buffer) });
    patches[0].uv.fill(0);
    expect((await model.set({})).mesh).toEqual(kept);
    expect((await model.set(lifted(model, 3))).ran).toEqual([]);
  });

  test("a newer one stops an older one, and both get the result that has both", async () => {
    const { model, reached } = await gated();
    const all = firstValueFrom(
      model.results$.pipe(
        map(({ report }) => report.vertices),
        toArray(),
      ),
    );
    const before = model.result.report.vertices;
    const older = model.set({ "gate.round": 1, "mesh.vertices": 900 });
    const { signal } = await reached(1);
    const newer = await model.set({ "gate.round": 0 });
    expect(signal.aborted).toBe(true);
    expect(await older).toBe(newer);
    expect(newer.ran).toContain("mesh");
    model.close();
    expect(await all).toEqual([before, newer.report.vertices]);
    expect(Math.abs(newer.report.vertices / 900 - 1)).toBeLessThan(0.25);
  });

  test("in a drag the run in flight finishes, and then only the last step runs", async () => {
    const { model, reached, round } = await gated();
    const first = model.set({ "gate.round": 1 }, { drag: true });
    const gate = await reached(1);
    const later = [2, 3].map((value) => model.set({ "gate.round": value }, { drag: true }));
    gate.release();
    await first;
    expect(round()).toBe(1);
    (await reached(3)).release();
    expect(await later[0]).toBe(await later[1]);
  });

  test.each([0, 1, 2, 3])("one that fails is taken back alone, as number %i of four", async (place) => {
    const model = await opened();
    const sets = [{ "mesh.vertices": 600 }, lifted(model, 2), { "parameters.ramp": "side" }];
    const ends = await Promise.allSettled(
      sets.toSpliced(place, 0, { "input.path": "missing.gbs" }).map((set) => model.set(set)),
    );
    expect(ends.map(({ status }) => status)).toEqual(
      Array(3).fill("fulfilled").toSpliced(place, 0, "rejected"),
    );
    expect(ends[place].reason).toMatchObject({
      name: "RibbonflowError",
      message: expect.stringContaining("missing.gbs"),
    });
    expect(model.result.mesh).toEqual((await fill(FIVE, { set: Object.assign({}, ...sets) })).mesh);
  });

  test("an abort stops the work and changes nothing", async () => {
    const { model, reached, round } = await gated();
    const [controller, before] = [new AbortController(), model.result];
    const aborted = model.set({ "gate.round": 1 }, { signal: controller.signal });
    const { signal } = await reached(1);
    controller.abort();
    await expect(aborted).rejects.toBe(controller.signal.reason);
    expect([signal.aborted, round()]).toEqual([true, 0]);
    expect(model.result).toBe(before);
    expect((await model.set({})).mesh).toEqual(before.mesh);
  });

  test("changes the scheme, and takes new bytes for a file", async () => {
    const model = await opened({ ...inMemory(FIVE), name: "a.ribbons.json" });
    await model.set({ "patch.scheme": "fair" });
    const other = inMemory("examples/two-holes.ribbons.json");
    const { mesh } = await model.set({}, { files: { "a.ribbons.json": other.bytes } });
    expect(mesh).toEqual((await fill(other, { scheme: "fair", vertices: 400 })).mesh);
  });
});

describe("long calls", () => {
  const calls = {
    fill: (options) => fill(FIVE, { vertices: 400, ...options }),
    run: (options) =>
      run("examples/five-sided.graph.json", {
        set: { "mesh.vertices": 400 },
        outputs: [scratchFolder().path("a.obj")],
        ...options,
      }),
    open: (options) => opened(FIVE, options),
    set: async (options) => (await opened()).set({ "mesh.vertices": 500 }, options),
    export: async (options) => (await opened()).export("obj", options),
  };

  test.each(Object.entries(calls))("%s tells its progress, and can be aborted", async (_, call) => {
    const fractions = [];
    await call({ onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0] < 0.2, fractions.at(-1)]).toEqual([true, 1]);

    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.5 && controller.abort();
    await expect(call({ signal: controller.signal, onProgress })).rejects.toMatchObject({
      name: "AbortError",
    });
    await expect(call({ signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
  });
});

describe("bytes", () => {
  test("every format is exported as the command writes it", async () => {
    const formats = ["glb", "obj", "stl", "ply", "off", "ribbons.json", "mgbs", "png", "svg", "step"];
    const folder = scratchFolder({ "in.ribbons.json": readFileSync(FIVE) });
    const model = await opened(inMemory(FIVE));
    await folder.run(
      `fill in.ribbons.json --vertices 400 ${formats
        .slice(0, -1)
        .map((format) => `-o out.${format}`)
        .join(" ")}`,
    );
    await folder.run("fill in.ribbons.json --vertices 400 -o out.step");
    for (const format of formats)
      expect(
        Buffer.from(await model.export(format)).equals(readFileSync(folder.path(`out.${format}`))),
        format,
      ).toBe(true);
  });

  test.each(["open-plate.step", "broken-egg.ply", "drum.obj", "sphere-octant.curves.json"])(
    "%s opens from memory",
    async (name) => {
      const { bytes } = inMemory(`examples/${name}`);
      const model = await opened({ name, bytes: Uint8Array.from(bytes).buffer });
      expect(model.result.report).toEqual((await fill(`examples/${name}`, { vertices: 400 })).report);
    },
  );

  test("an export has the changes before it and none after, and its warnings join the result's", async () => {
    const model = await opened();
    void model.set({ "mesh.vertices": 700 });
    const text = new TextDecoder().decode(await model.export("obj"));
    expect(text.match(/^v /gm)).toHaveLength(model.result.report.vertices);
    expect(model.result.report.vertices).toBeGreaterThan(520);
    await model.export("step", { set: { "fit.points": 64, "fit.gap": 1e-8 } });
    expect(model.result.warnings.join()).toContain("the spline fit");
    expect(model.graph.nodes.fit).toBeUndefined();
  });

  test("a family's members are exported one by one", async () => {
    const model = await open("examples/family.graph.json", { vertices: 300 });
    await expect(model.export("obj")).rejects.toMatchObject({ hint: expect.stringContaining('"member"') });
    expect(await model.export("obj", { member: 0 })).not.toEqual(await model.export("obj", { member: 1 }));
    expect(model.result.patches).toHaveLength(model.result.report.patches);
    expect((await open(model.graph)).result.mesh).toEqual(model.result.mesh);
  });

  test("a guide comes from memory", async () => {
    const model = await opened("examples/sphere-octant.curves.json");
    const files = { "pin.xyz": new TextEncoder().encode("0.62 0.62 0.62\n") };
    const { patches } = await model.set({ "guide.path": "pin.xyz" }, { files });
    expect(patches[0].nearest([0.62, 0.62, 0.62]).distance).toBeLessThan(2e-3);
  });
});

describe("graphs in code", () => {
  test("one that is built gives the default graph's surface, and a setting can be wired and unwired", async () => {
    const graph = await buildGraph((graph) => {
      const input = graph.add("input", "read.ribbons", { path: FIVE });
      graph.add("patch", "ribbonflow.patch", graph.add("ribbons", "ribbonflow.ribbons", input));
      graph.node("mesh", "ribbonflow.mesh", {
        vertices: graph.add("count", "ribbonflow.number", { value: 400, max: 1000 }).number,
      });
    });
    const model = await open(graph);
    expect(model.result.mesh).toEqual((await fill(FIVE, { vertices: 400 })).mesh);
    expect((await model.set({ "count.value": 800 })).report.vertices).toBeGreaterThan(600);
    const { mesh } = await model.edit((graph) => {
      graph.node("mesh", "ribbonflow.mesh", { vertices: 300 });
      graph.remove("count");
    });
    expect(mesh).toEqual((await fill(FIVE, { vertices: 300 })).mesh);
  });
});

describe("mistakes get a clear answer", () => {
  test.each([
    [() => open(FIVE, { vertexes: 5 }), 'there is no option "vertexes"'],
    [() => open(FIVE, { outputs: ["a.obj"] }), 'there is no option "outputs"'],
    [() => open(FIVE, { vertices: -5 }), "mesh.vertices must be"],
    [() => open(FIVE, { scheme: "fare" }), 'there is no scheme "fare"'],
    [() => open(FIVE, { signal: new AbortController() }), '"signal" must be an AbortSignal'],
    [() => open(FIVE, { files: { "a.xyz": "text" } }), '"files" must be'],
    [() => open(FIVE, "fair"), "the options must be an object"],
    [() => open(), "the input is no path"],
    [() => open(new Uint8Array(4)), "the input is no path"],
    [() => open({ bytes: new Uint8Array(4) }), "the input is no path"],
    [() => open({ name: "a.gbs", bytes: new Uint8Array(0) }), "a.gbs: "],
    [async () => open(await buildGraph(() => {})), "the graph makes no surface"],
    [(model) => model.set({ "mesh.vertexes": 5 }), 'no setting "vertexes"'],
    [(model) => model.set({ vertices: 5 }), "names no setting"],
    [(model) => model.set("mesh.vertices", 5), "must be an object"],
    [(model) => model.export("stepp"), 'there is no format "stepp"'],
    [(model) => model.export("obj", { member: 2 }), "there is no member 2"],
    [(model) => model.edit((graph) => graph.node("mesh", "ribbonflow.number")), "is a ribbonflow.mesh, not"],
    [
      (model) => model.edit((graph) => graph.node("mesh", "ribbonflow.mesh", { domain: 3 })),
      "takes only a wire",
    ],
    [(model) => model.edit(async () => {}), "cannot be an async function"],
    [(model) => model.controlPoints("mesh"), "with one net of control points"],
    [(model) => model.result.patches[0].evaluate([0, 0]), "two finite numbers"],
    [(model) => model.result.patches[0].nearest([0, 0]), "three finite numbers"],
  ])("%#", async (mistake, message) => {
    const error = await opened()
      .then(mistake)
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RibbonflowError);
    expect(error).toMatchObject({ message: expect.stringContaining(message), hint: expect.any(String) });
  });

  test("close ends what is in flight, refuses every use, and leaves results usable", async () => {
    const { model, reached } = await gated();
    const { result } = model;
    const pending = [model.set({ "gate.round": 1 }), model.export("obj")];
    const { signal } = await reached(1);
    model.close();
    model.close();
    const uses = [
      () => model.set({}),
      () => model.edit(() => {}),
      () => model.export("obj"),
      () => model.controlPoints(),
    ];
    const reads = ["result", "results$", "graph"].map((name) => () => model[name]);
    const ends = await Promise.allSettled([...pending, ...[...uses, ...reads].map(async (use) => use())]);
    expect(ends.map(({ reason }) => reason?.message)).toEqual(Array(9).fill("the model is closed"));
    expect([signal.aborted, result.report.folds]).toEqual([true, 0]);
    expect(result.patches[0].evaluate(...result.patches[0].uv.subarray(0, 2))).toBeDefined();
  });
});
