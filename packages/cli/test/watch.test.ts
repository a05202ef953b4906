import { expect, test } from "vitest";
import { scratchFolder, until } from "../../../test-support/command";
import { BROKEN, HOLE, holeGraph, liftPlugin } from "./inputs";

test("run --watch follows the graph, its input and its plugin, and reruns only what changed", async () => {
  const graph = await holeGraph("patch.obj", { lifted: true });
  const folder = scratchFolder({
    "hole.gbs": HOLE,
    "a.graph.json": graph,
    "lift.mjs": 'export { default } from "./parts/node.mjs";',
    "parts/node.mjs": liftPlugin(),
  });
  const { child, output, ended } = folder.start("run a.graph.json --watch --json --plugin lift.mjs");
  let seen = 0;
  const after = async (name?, content?) => {
    if (name) folder.write(name, content);
    await until(() => output.stdout.split("\n").length > seen + 1);
    return JSON.parse(output.stdout.split("\n")[seen++]);
  };
  const firstHeight = () => Number(/^v \S+ \S+ (\S+)/m.exec(folder.text("patch.obj"))[1]);

  expect((await after()).ran).toContain("input");
  const height = firstHeight();
  expect((await after("parts/node.mjs", liftPlugin(5))).ran).toEqual(["lift", "output"]);
  expect(firstHeight()).toBeCloseTo(height + 5, 10);
  expect((await after("hole.gbs", `# only a comment\n${HOLE}`)).ran).toEqual(["input"]);

  const finer = await after("a.graph.json", graph.replace('"vertices": 300', '"vertices": 600'));
  expect(finer.vertices).toBeGreaterThan(450);
  expect(finer.ran).toContain("mesh");
  expect(finer.ran).not.toContain("domain");

  const before = folder.text("patch.obj");
  expect((await after("hole.gbs", BROKEN)).error.message).toMatch(/hole.gbs: line 9/);
  expect((await after("a.graph.json", "{")).error.message).toMatch(/a.graph.json: line 1/);
  expect(folder.text("patch.obj")).toBe(before);
  await after("a.graph.json", graph);
  expect((await after("hole.gbs", HOLE)).ok).toBe(true);

  child.kill("SIGINT");
  expect((await ended).status).toBe(0);
});
