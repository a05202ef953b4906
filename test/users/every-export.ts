// A user's program, which the installed package must compile strictly and run.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  buildGraph,
  fill,
  open,
  RibbonflowError,
  run,
  type ChangeOptions,
  type ExportOptions,
  type FillOptions,
  type FillResult,
  type Graph,
  type GraphEditor,
  type Mesh,
  type Model,
  type ModelResult,
  type NamedBytes,
  type NativeInput,
  type NodeTypes,
  type OpenOptions,
  type Patch,
  type Report,
  type ReportDetails,
  type RunOptions,
  type RunResult,
  type Spline,
  type Wire,
} from "ribbonflow";
import * as browser from "ribbonflow/browser";
import { defineNode, definePlugin, setting, surfaceType } from "ribbonflow/plugin";
import { firstValueFrom, map, toArray } from "rxjs";

const lift = defineNode({
  type: "mine.lift",
  label: "Lift",
  category: "Mine",
  help: "Raises a surface.",
  inputs: { surface: { type: surfaceType, help: "As it is." } },
  outputs: { surface: { type: surfaceType, help: "Raised." } },
  settings: { by: setting.number({ default: 0, help: "How far." }) },
  compute: ({ inputs: { surface }, settings }) => ({
    surface: { ...surface, positions: surface.positions.map((x, i) => (i % 3 === 2 ? x + settings.by : x)) },
  }),
});

declare module "ribbonflow" {
  interface NodeTypes {
    "mine.lift": { takes: { surface?: Wire<"surface">; by?: number }; gives: { surface: Wire<"surface"> } };
  }
}

const name = "five-sided.ribbons.json";
const bytes = readFileSync(`node_modules/ribbonflow/examples/${name}`);
const plugins = [definePlugin({ id: "mine", api: 1, nodes: [lift] })];
const coarse: NodeTypes["ribbonflow.mesh"]["takes"] = { vertices: 500 };

function draw(graph: GraphEditor): void {
  const input = graph.add("input", "read.ribbons", { path: name });
  const { surface } = graph.add(
    "patch",
    "ribbonflow.patch",
    graph.add("ribbons", "ribbonflow.ribbons", input),
  );
  graph.node("mesh", "ribbonflow.mesh", coarse);
  graph.add("lift", "mine.lift", { surface, by: 10 });
}

export function mistakes(graph: GraphEditor): void {
  const { number } = graph.add("count", "ribbonflow.number");
  graph.node("mesh", "ribbonflow.mesh", { vertices: number });
  // @ts-expect-error: no such type of node
  graph.add("a", "ribbonflow.mush");
  // @ts-expect-error: no such setting
  graph.add("a", "ribbonflow.mesh", { vertexes: 5 });
  // @ts-expect-error: a setting of another type
  graph.add("a", "ribbonflow.mesh", { vertices: "many" });
  // @ts-expect-error: no such choice
  graph.add("a", "parameterization.harmonic", { ramp: "steep" });
  // @ts-expect-error: a wire of another type
  graph.add("a", "ribbonflow.report", { surface: number });
  // @ts-expect-error: no such output
  void graph.add("a", "ribbonflow.number").value;
  // @ts-expect-error: no such option
  void open("a.gbs", { outputs: [] });
  // @ts-expect-error: a browser has no paths
  void browser.fill("a.gbs");
}

const graph: Graph = await buildGraph(draw, { plugins });
const opening: OpenOptions = { plugins, files: { [name]: bytes }, signal: AbortSignal.timeout(600_000) };
const model: Model = await open(graph, opening);
const heights = firstValueFrom(
  model.results$.pipe(
    map(({ mesh }) => mesh.positions[2]),
    toArray(),
  ),
);
const dragging: ChangeOptions = { drag: true, onProgress: ({ fraction }) => assert(fraction <= 1) };
const lifted: ModelResult = await model.set({ "lift.by": 30 }, dragging);
assert.deepEqual(lifted.ran, ["lift"]);

const patch: Patch = lifted.patches[0];
const { u, v, point } = patch.nearest([0, 0, 100]);
assert.deepEqual(patch.evaluate(u, v)?.point, point);
const spline: Spline = patch.spline();
assert(spline.trims[0].length === 5 && spline.gap <= 1e-5);

const exporting: ExportOptions = { set: { "output.unit": "inch" } };
assert.match(new TextDecoder().decode(await model.export("step", exporting)), /INCH/i);
const running: RunOptions = { plugins, files: { [name]: bytes } };
const again: RunResult = await run(model.graph, running);
const mesh: Mesh | undefined = again.mesh;
assert.deepEqual(mesh, model.result.mesh);
model.close();
const [before, after] = await heights;
assert(Math.abs(after - before - 20) < 1e-9);
await assert.rejects(model.set({}), RibbonflowError);

const filling: FillOptions = { vertices: 500, scheme: "fair" };
const native: NativeInput = JSON.parse(bytes.toString());
const filled: FillResult = await fill(native, filling);
const report: Report = filled.report;
const details: ReportDetails | undefined = report.details;
assert(report.sides.every(({ reached }) => reached === "G1") && !details?.members);

const file: NamedBytes = { name, bytes };
const inPage = await browser.fill(file, { ...filling, outputs: ["a.obj"] });
assert.deepEqual(inPage.mesh, filled.mesh);
const live: browser.Model = await browser.open(file, filling);
assert.deepEqual(await live.export("obj"), inPage.files["a.obj"]);
const copy = await browser.buildGraph(() => {}, { from: live.graph });
assert.deepEqual((await browser.run(copy, { files: { [name]: bytes } })).report, report);
await assert.rejects(browser.run(copy), browser.RibbonflowError);
live.close();
