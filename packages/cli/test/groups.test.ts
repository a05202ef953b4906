import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder, until } from "../../../test-support/command";

const example = (name: string) => readFileSync(`examples/${name}`, "utf8");
const INPUT = "five-sided.ribbons.json";

const graph = (nodes, rest = {}) =>
  JSON.stringify({ format: "ribbonflow.graph", version: 2, nodes, ...rest });
const group = (path: string, settings = {}) => ({
  type: "ribbonflow.group",
  version: 1,
  plugin: "ribbonflow.graphs",
  settings: { path, ...settings },
});

/** A graph that writes what a group in `lib` makes of the input beside that group. */
function library(inner = {}) {
  const { input, ribbons, patch, output } = JSON.parse(example("five-sided.graph.json")).nodes;
  const ports = {
    outputs: { surface: "patch.surface" },
    settings: { size: "patch.vertices", scheme: "patch.scheme" },
  };
  const writer = {
    ...output,
    type: "write.obj",
    version: 1,
    settings: { path: "top.obj" },
    inputs: { surface: "mine.surface" },
  };
  const extra = Object.entries(inner).map(([id, path]) => [
    id,
    { ...writer, settings: { path }, inputs: output.inputs },
  ]);
  return scratchFolder({
    [`lib/${INPUT}`]: example(INPUT),
    "lib/mine.graph.json": graph({ input, ribbons, patch, ...Object.fromEntries(extra) }, { ports }),
    "top.graph.json": graph({
      mine: group("lib/mine.graph.json", { size: 300, scheme: "cd-gb" }),
      output: writer,
    }),
  });
}

const bytesOf = (folder, name: string) => readFileSync(folder.path(name), "utf8");

test("a group's file has its own paths, and takes its values from the graph, --set and --vary", async () => {
  const folder = library({ own: "own.obj" });
  const filled = async (options: string) => {
    await folder.start(`fill lib/${INPUT} -o plain.obj ${options}`).ended;
    return bytesOf(folder, "plain.obj");
  };
  expect((await folder.start("run top.graph.json").ended).status).toBe(0);
  const wanted = await filled("--scheme cd-gb --vertices 300");
  expect([bytesOf(folder, "top.obj"), bytesOf(folder, "lib/own.obj")]).toEqual([wanted, wanted]);

  await folder.start("run top.graph.json --set blend.type=gbs --set mesh.vertices=500").ended;
  expect(bytesOf(folder, "top.obj")).toBe(await filled("--vertices 500"));
  await folder.start("batch top.graph.json --vary mine.size=400,500 --scheme gbs --format obj --out-dir out")
    .ended;
  expect(bytesOf(folder, "out/top_size-500.obj")).toBe(bytesOf(folder, "plain.obj"));
});

test("a group's file cannot write outside the graph's folder", async () => {
  const { status, stderr } = await library({ own: "../../escaped.obj" }).start("run top.graph.json").ended;
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("escaped.obj lies outside the graph's folder"),
  ]);
});

test.each([
  [{ a: "a" }, "the group a.graph.json contains itself: a.graph.json → a.graph.json"],
  [{ a: "lib/b", "lib/b": "../a" }, "contains itself: a.graph.json → lib/b.graph.json → lib/../a.graph.json"],
  [{ a: "gone" }, "gone.graph.json"],
])("%j is refused by name", async (links, message) => {
  const files = Object.entries(links).map(([name, link]) => [
    `${name}.graph.json`,
    graph({ g: group(`${link}.graph.json`) }),
  ]);
  const { status, stderr } = await scratchFolder(Object.fromEntries(files)).start("run a.graph.json").ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("files that double each other are refused before they fill the memory", async () => {
  const files = Array.from({ length: 30 }, (_, i) => {
    const next = group(`${i + 1}.graph.json`);
    return [`${i}.graph.json`, graph(i < 29 ? { a: next, b: next } : {})];
  });
  const { stderr } = await scratchFolder(Object.fromEntries(files)).start("run 0.graph.json").ended;
  expect(stderr).toContain("the limit is 2000");
});

test("--watch follows a group's file, and runs only what changed in it", async () => {
  const folder = library();
  const { output } = folder.start("run top.graph.json --watch --json");
  await until(() => output.stdout.includes("\n"));
  folder.write(
    "lib/mine.graph.json",
    bytesOf(folder, "lib/mine.graph.json").replace('"tolerance":0.001', '"tolerance":0.002'),
  );
  await until(() => output.stdout.split("\n").length > 2);
  expect(JSON.parse(output.stdout.split("\n")[1]).ran).toEqual(["ribbons"]);
});

test("a family is written member by member, judged as a whole, and varied in a batch", async () => {
  const folder = scratchFolder({ [INPUT]: example(INPUT), "f.graph.json": example("family.graph.json") });
  const small = "--set mesh.vertices=300";
  const run = await folder.start(
    `run f.graph.json -o a.obj --json --set reach.from=0 --set reach.count=3 ${small}`,
  ).ended;
  expect(JSON.parse(run.stdout)).toMatchObject({
    patches: 2,
    outputs: ["a-2.obj", "a-3.obj"],
    warnings: expect.arrayContaining([
      expect.stringMatching(/^item 1 failed: ribbons.reach, which is wired, must be/),
    ]),
  });
  expect(
    (await folder.start("run f.graph.json -o b.obj --set reach.from=0 --set reach.to=0").ended).status,
  ).toBe(1);
  await folder.start(`batch f.graph.json --vary reach.count=1,2 --format obj --out-dir out ${small}`).ended;
  expect(bytesOf(folder, "out/f_count-2@1.obj")).toBe(bytesOf(folder, "out/f_count-1.obj"));
  expect(bytesOf(folder, "out/f_count-2@2.obj")).toBe(bytesOf(folder, "a-3.obj"));
});
