import { existsSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder, until } from "../../../test-support/command";
import { planJobs } from "../src/batch/plan";
import { pendingRow, summaryFiles } from "../src/batch/summary";
import { BROKEN, HOLE, holeGraph, liftPlugin } from "./inputs";

const statuses = ({ jobs }) => Object.fromEntries(jobs.map(({ name, status }) => [name, status]));

const liftedFolder = async () =>
  scratchFolder({
    "hole.gbs": HOLE,
    "a.graph.json": await holeGraph("own.obj", { lifted: true }),
    "lift.mjs": liftPlugin(),
  });

test("a batch runs every combination as fill would, and a failed job stops no other", async () => {
  const folder = scratchFolder({ "bad.gbs": BROKEN, "hole.gbs": HOLE });
  const line =
    "batch bad.gbs hole.gbs --vary mesh.vertices=200,400 --vary parameters.ramp=side,span --out-dir out";
  expect((await folder.run(line)).status).toBe(1);
  const names = ["200_ramp-side", "200_ramp-span", "400_ramp-side", "400_ramp-span"];
  const { jobs } = folder.json("out/summary.json");
  expect(jobs.map(({ name, status }) => [name, status])).toEqual([
    ...names.map((name) => [`bad_vertices-${name}`, "failed"]),
    ...names.map((name) => [`hole_vertices-${name}`, "ok"]),
  ]);
  expect(jobs[0].error.message).toMatch(/^bad.gbs: line 9/);
  expect(folder.text("out/summary.csv").trim().split("\n")).toHaveLength(9);

  await folder.run("fill hole.gbs --vertices 400 --set parameters.ramp=span -o alone.glb");
  expect(folder.bytes("out/hole_vertices-400_ramp-span.glb")).toBe(folder.bytes("alone.glb"));
});

test("a job that hangs, crashes or throws fails alone", async () => {
  const folder = await liftedFolder();
  const line = "batch a.graph.json --plugin lift.mjs --vary lift.mode=spin,exit,throw,pass --format obj";
  const { stdout } = await folder.run(`${line} --timeout 8 -j 2 --out-dir out --json`);
  expect(JSON.parse(stdout).jobs.map(({ error }) => error?.message)).toEqual([
    expect.stringMatching(/time limit of 8 s/),
    expect.stringMatching(/thread stopped/),
    expect.stringMatching(/node "lift": thrown on purpose/),
    undefined,
  ]);
  expect(folder.list("out")).toEqual([".batch-journal", "a_mode-pass.obj", "summary.csv", "summary.json"]);
  expect(existsSync(folder.path("own.obj"))).toBe(false);
});

test.each(["SIGKILL", "SIGINT"])("a batch resumes after %s, and redoes what has changed", async (signal) => {
  const folder = await liftedFolder();
  const line = "batch a.graph.json --plugin lift.mjs --vary lift.mode=a,b,c,d -j 1 --out-dir out --json";
  const resumed = async () => JSON.parse((await folder.run(line)).stdout).resumed;
  const first = folder.start(line, { env: { MISCHIEF: "c" } });
  await until(
    () => existsSync(folder.path("out/a_mode-b.glb")) && folder.text("out/.batch-journal").includes("mode-b"),
  );
  first.child.kill(signal);
  await first.ended;
  if (signal === "SIGINT")
    expect(Object.values(statuses(folder.json("out/summary.json")))).toEqual([
      "ok",
      "ok",
      "pending",
      "pending",
    ]);

  rmSync(folder.path("out/a_mode-a.glb"));
  expect(await resumed()).toBe(1);
  expect(folder.json("out/summary.json").ok).toBe(true);
  if (signal === "SIGINT") folder.write("lift.mjs", liftPlugin(1));
  else folder.write("hole.gbs", `${HOLE}\n`);
  expect(await resumed()).toBe(0);
});

test("--fail-above rejects a job, and writes no mesh for it", async () => {
  const folder = scratchFolder({ "hole.gbs": HOLE });
  expect(
    (await folder.run("batch hole.gbs --vertices 200 --fail-above angle=1e-30 --out-dir out")).status,
  ).toBe(1);
  expect(statuses(folder.json("out/summary.json"))).toEqual({ hole: "rejected" });
  expect(existsSync(folder.path("out/hole.glb"))).toBe(false);
});

test("job names never collide, and never leave the folder", () => {
  const names = (...plan) => planJobs(...plan).map(({ name }) => name);
  expect(names(["x/a.gbs", "y/A.cgb", "a-2.ribbons.json", "é b.lop"], {})).toEqual([
    "a",
    "A-2",
    "a-2-2",
    "é b",
  ]);
  expect(names(["=1+1.gbs"], { "input.path": ["../../b"] })).toEqual(["_1_1_path-.._.._b"]);
});

test.each([
  ["=SUM(A1).gbs", "'=SUM(A1).gbs"],
  ["-2+3.gbs", "'-2+3.gbs"],
  ["@a.gbs", "'@a.gbs"],
  [" +a.gbs", `"' +a.gbs"`],
  ['a,"b";=c.gbs', `"a,""b"";'=c.gbs"`],
])("the file name %s is inert in the CSV summary", (source, cell) => {
  const [csv] = summaryFiles("out", [pendingRow({ name: "job", source, varied: { "a.b": "-0.5" } })]);
  expect(new TextDecoder().decode(csv.bytes).split("\n")[1]).toBe(
    `job,${cell},-0.5,pending${",".repeat(13)}`,
  );
});
