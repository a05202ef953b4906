import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { straightSides } from "../../../test-support/bare-curves";
import { scratchFolder } from "../../../test-support/command";
import { line } from "../../../test-support/networks";

const file = (content) => JSON.stringify({ format: "ribbonflow.curves", version: 1, curves: [], ...content });
const SQUARE = straightSides([
  [0, 0, 0],
  [4, 0, 0],
  [4, 4, 0],
  [0, 4, 0],
]);
const FILES = {
  "loop.curves.json": file({ curves: SQUARE }),
  "ridge.curves.json": file({ curves: [line([1, 1, 0.5], [3, 1, 0.5])] }),
  "peak.curves.json": file({ points: [[2, 3, 1]] }),
  "far.curves.json": file({ points: [[9, 3, 1]] }),
};

test("--guide adds files, which a saved graph keeps and a run can add to one that has none", async () => {
  const folder = scratchFolder(FILES);
  const guidesOf = async (words) => {
    const { status, stdout, stderr } = await folder.run(`${words} --json`);
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/the points of peak.curves.json: 1 point taken as a guide/);
    return JSON.parse(stdout).guides;
  };
  const fill = "fill loop.curves.json --vertices 4000 --save-graph";
  const guides = await guidesOf(`${fill} g/a.graph.json --guide ridge.curves.json --guide peak.curves.json`);
  expect(guides.map(({ name }) => name)).toEqual([
    "curve 1 of ridge.curves.json",
    "the points of peak.curves.json",
  ]);
  expect(guides.every(({ distance }) => distance < 5e-3)).toBe(true);
  expect(await guidesOf("run g/a.graph.json")).toEqual(guides);
  await folder.run(`${fill} g/b.graph.json`);
  expect(await guidesOf("run g/b.graph.json --guide peak.curves.json")).toHaveLength(1);
});

test("a batch sends the guides along with its inputs", async () => {
  const { status, stderr } = await scratchFolder(FILES).run(
    "batch loop.curves.json --guide peak.curves.json --vertices 500 --out-dir out",
  );
  expect(status, stderr).toBe(0);
});

test.each([
  ["--guide far.curves.json", /outside the patch: the points of far.curves.json/],
  ["--guide peak.curves.json --scheme gbs", /gbs cannot take guides[^]*These schemes can: fair/],
  ["--guide missing.curves.json", /missing.curves.json/],
])("%s is refused, and nothing is written", async (flags, message) => {
  const folder = scratchFolder(FILES);
  const { status, stderr } = await folder.run(`fill loop.curves.json --vertices 500 -o a.obj ${flags}`);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(folder.path("a.obj"))).toBe(false);
});
