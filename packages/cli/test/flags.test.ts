import { flatten } from "@ribbonflow/engine";
import { expect, test } from "vitest";
import { PARTS, stepOf } from "../../../test-support/cad-parts";
import { scratchFolder } from "../../../test-support/command";
import { HOLE } from "./inputs";

const settingsIn = (folder, name, node) => flatten(folder.json(name)).nodes[node].settings;
const failure = (status, pattern) => ({ status, stderr: expect.stringMatching(pattern) });

test("the flags are settings, which a saved graph keeps and run can change", async () => {
  const folder = scratchFolder({ "box.step": await stepOf(PARTS.closedBox) });
  const { status, stdout, stderr } = await folder.run(
    "fill box.step --remove 2 --loops 1 --continuity g0 --save-graph a.graph.json --json",
  );
  expect(status, stderr).toBe(0);
  expect(settingsIn(folder, "a.graph.json", "sewing").remove).toBe("2");
  expect(settingsIn(folder, "a.graph.json", "openings")).toMatchObject({ loops: "1", continuity: "G0" });
  expect(settingsIn(folder, "a.graph.json", "blend").continuity).toBe("auto");
  const { volume, details } = JSON.parse(stdout);
  expect(volume).toBeCloseTo(6, 9);
  expect(stderr).toContain(`${details.notes[0]}\n`);
  expect(stderr).toMatch(/^box.step: 1 exact face, \d+ vertices, 12 triangles; no gap$/m);

  const both = await folder.run("run a.graph.json --remove 1 --remove 2 --loops all --json");
  expect(JSON.parse(both.stdout)).toMatchObject({ exactFaces: 2, volume: expect.closeTo(6, 9) });
});

test("a face or a loop that does not exist is named, and nothing is written", async () => {
  const folder = scratchFolder({ "box.step": await stepOf(PARTS.openBox) });
  expect(await folder.run("fill box.step --remove 9 -o a.step")).toMatchObject(failure(1, /no face 9/));
  expect(await folder.run("fill box.step --loops 2 -o a.step")).toMatchObject(failure(1, /no loop 2/));
  expect(folder.list()).toEqual(["box.step"]);
});

test("a batch takes them, and keeps each job's notes", async () => {
  const folder = scratchFolder({ "box.step": await stepOf(PARTS.closedBox), "hole.gbs": HOLE });
  await folder.run("batch box.step hole.gbs --remove 3 --out-dir out --jobs 1");
  expect(folder.json("out/summary.json").jobs).toMatchObject([
    { status: "ok", volume: expect.closeTo(6, 9), notes: [expect.stringContaining("plane")] },
    { status: "failed", error: { message: expect.stringContaining("--remove") } },
  ]);
});

test("compare takes them, and gives patches where fill would make an exact face", async () => {
  const folder = scratchFolder({ "box.step": await stepOf(PARTS.closedBox) });
  const { stdout } = await folder.run("compare box.step --remove 3 --schemes fair,gbs --vertices 300 --json");
  expect(JSON.parse(stdout).schemes).toMatchObject([
    { scheme: "fair", patches: 1 },
    { scheme: "gbs", patches: 1 },
  ]);
});

test("on ribbons, --continuity goes to a scheme that has it, and --set has the last word", async () => {
  const folder = scratchFolder({ "hole.gbs": HOLE });
  const levels = async (more = "") => {
    const { stdout } = await folder.run(
      `fill hole.gbs --scheme fair --vertices 300 --json ${more}--continuity G0`,
    );
    return JSON.parse(stdout).sides.map(({ continuity }) => continuity);
  };
  expect(await levels()).toEqual([0, 0, 0, 0]);
  expect(await levels("--set blend.continuity=G1 ")).toEqual([1, 1, 1, 1]);
});

test.each([
  ["fill hole.gbs --remove 1", /--remove does not apply.*\n.*CAD part/],
  ["inspect hole.gbs --loops 1", /--loops does not apply/],
  ["compare hole.gbs --loops 1", /--loops does not apply/],
  ["fill hole.gbs --continuity G1", /--continuity does not apply.*\n.*fair/],
  ["fill hole.gbs --continuity G3", /G0, G1, G2 or auto/],
])("%s is wrong usage", async (line, pattern) => {
  expect(await scratchFolder({ "hole.gbs": HOLE }).run(line)).toMatchObject(failure(2, pattern));
});
