// What the library adds to the engine: the cost of its calls, its memory, its size, and its accuracy between vertices.
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import {
  angleBetween,
  boundingBox,
  centroid,
  distance,
  largest,
  pointAt,
  quantile,
  sum,
  thinned,
  times,
  toDegrees,
  type Vec3,
} from "@ribbonflow/geometry";
import { flatPoints, nearestPoints } from "@ribbonflow/geometry/meshes";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { createRegistry } from "@ribbonflow/runtime";
import type * as Library from "../../packages/runtime/src/library.entry";
import { scriptsAtImport } from "../../test-support/browser-bundle";
import { graphOf, median, noteStandIn, TIMED } from "./rebuild/stages";
import { printTable } from "./table";

const { fill, open }: typeof Library = await import(pathToFileURL(installedFile("dist/library.js")).href);

const EXAMPLE = installedFile("examples/five-sided.ribbons.json");
const [TURNS, WARM_UP_TURNS, EDITS_A_TURN] = [12, 3, 40];

async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The middle of each triangle, in an order that jumps about. */
function placesIn({ uv, triangles }: Library.Patch): Vec3[] {
  const count = triangles.length / 3;
  return times(count, (i) =>
    centroid(pointAt(triangles, (7919 * i) % count).map((k): Vec3 => [uv[2 * k], uv[2 * k + 1], 0])),
  );
}

/** The engine and the library take turns, since a shared machine's speed drifts within a run. */
async function costs(): Promise<void> {
  const [graph, model] = [await graphOf(TIMED, 10_000), await open(TIMED)];
  const evaluator = graph.live();
  const { key } = model.controlPoints().find(({ layer }) => layer === 1)!;
  const places = placesIn(model.result.patches[0]);
  const turns: Record<string, number>[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const [edits, sets, builds]: number[][] = [[], [], []];
    for (let step = 0; step < EDITS_A_TURN; step++) {
      const value = { [key]: { by: [0, 0, 1e-3 * (1 + step + turn * EDITS_A_TURN)] } };
      const edit = { kind: "set", node: "edits", setting: "displacements", value } as const;
      edits.push(await milliseconds(() => (evaluator.transact([edit]), evaluator.settled())));
      sets.push(await milliseconds(async () => (await model.set({ "edits.displacements": value })).mesh));
      if (step % 8 === 0) builds.push((await graph.build()).timing.total);
    }
    const [patch] = model.result.patches;
    const microseconds = async (some: readonly Vec3[], call: (place: Vec3) => unknown): Promise<number> =>
      (1000 * (await milliseconds(() => some.forEach(call)))) / some.length;
    const points = (): Vec3[] => thinned(places, 500).map(([u, v]) => patch.evaluate(u, v)!.point);
    turns.push({
      edit: median(edits),
      set: median(sets),
      vertex: (1000 * median(builds)) / (patch.uv.length / 2),
      first: await microseconds(places, ([u, v]) => patch.evaluate(u, v)),
      later: await microseconds(places, ([u, v]) => patch.evaluate(u, v)),
      nearest: await microseconds(points(), ([x, y, z]) => patch.nearest([x, y, z + 0.01])),
    });
  }
  const row = (
    call: string,
    ours: string,
    against: string,
    theirs: string,
  ): Record<string, string | number> => {
    const of = (figure: (turn: Record<string, number>) => number): number =>
      median(turns.slice(WARM_UP_TURNS).map(figure));
    return {
      call,
      time: of((turn) => turn[ours]),
      against,
      "its time": of((turn) => turn[theirs]),
      ratio: of((turn) => turn[ours] / turn[theirs]),
    };
  };
  printTable([
    row("set and its mesh, ms", "set", "the engine's locked edit", "edit"),
    row("evaluate, on a new result, µs", "first", "a rebuild, for each vertex", "vertex"),
    row("evaluate, the second time round, µs", "later", "a rebuild, for each vertex", "vertex"),
    row("nearest, µs", "nearest", "a rebuild, for each vertex", "vertex"),
  ]);
  model.close();
  evaluator.dispose();
}

/** The first hundred closed models are kept, as a careless program would keep them. */
async function memory(): Promise<void> {
  const [kept, rows]: [Library.Model[], Record<string, number>[]] = [[], []];
  for (let count = 1; count <= 1000; count++) {
    const model = await open(EXAMPLE, { vertices: 1000 });
    model.results$.subscribe(({ patches }) => patches[0].nearest([0, 0, 0]));
    await model.set({ "mesh.vertices": 500 });
    model.close();
    if (count <= 100) kept.push(model);
    if (![100, 500, 1000].includes(count)) continue;
    for (let round = 0; round < 3; round++)
      await new Promise((resume) => setTimeout(resume, 20)).then(() => gc!());
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    rows.push({
      models: count,
      kept: kept.length,
      "heap, MB": heapUsed / 1e6,
      "arrays, MB": arrayBuffers / 1e6,
      "process, MB": rss / 1e6,
    });
  }
  printTable(rows);
}

function size(): void {
  const folder = installedFile("dist/browser");
  const textOf = (name: string): string => readFileSync(`${folder}/${name}`, "utf8");
  const all = readdirSync(folder).filter((name) => name.endsWith(".js"));
  const row = (what: string, texts: readonly string[]): Record<string, string | number> => ({
    "browser entry": what,
    "gzip, kB": sum(texts.map((text) => gzipSync(text, { level: 9 }).length)) / 1000,
    "Brotli, kB": sum(texts.map((text) => brotliCompressSync(text).length)) / 1000,
  });
  printTable([
    row("what an import loads", scriptsAtImport(folder)),
    row("all of its code, as one file", [all.map(textOf).join("")]),
    row("the font, fetched for a picture's legend", [textOf("../assets/font/inter.json")]),
  ]);
}

/** The default mesh against the vertices of one with ten times as many, so each scheme's own error counts too. */
async function accuracy(): Promise<void> {
  const rows = [];
  for (const scheme of (await createRegistry()).schemes.keys()) {
    const { mesh, patches } = await fill(EXAMPLE, { scheme });
    const fine = await fill(EXAMPLE, { scheme, vertices: 100_000 });
    const { low, high } = boundingBox(mesh.positions);
    const [diagonal, { uv }] = [distance(low, high), fine.patches[0]];
    const truths = thinned(
      times(uv.length / 2, (i) => i),
      3000,
    ).map((i) => fine.patches[0].evaluate(uv[2 * i], uv[2 * i + 1])!);
    const found = truths
      .map(({ point }) => patches[0].nearest(point))
      .map(({ u, v }) => patches[0].evaluate(u, v)!);
    const typical = (miss: (a: (typeof truths)[0], b: (typeof truths)[0]) => number): number =>
      quantile(
        truths.map((truth, i) => miss(truth, found[i])),
        0.99,
      );
    rows.push({
      scheme,
      "flat triangles":
        largest(nearestPoints(mesh, flatPoints(truths.map(({ point }) => point))).distances) / diagonal,
      "point, worst": largest(truths.map(({ point }, i) => distance(point, found[i].point))) / diagonal,
      "normal, °": typical((a, b) => toDegrees(angleBetween(a.normal, b.normal))),
      "mean curvature × diagonal": typical((a, b) => Math.abs(a.mean - b.mean) * diagonal),
    });
  }
  printTable(rows);
}

noteStandIn();
size();
await costs();
await memory();
await accuracy();
