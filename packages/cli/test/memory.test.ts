import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder, startProcess, until } from "../../../test-support/command";
import { needsSupervisor } from "../src/supervisor";
import { HOLE, holeGraph, liftPlugin } from "./inputs";

const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=96" } };
const RUN = "run a.graph.json --plugin lift.mjs";
const BATCH = "batch a.graph.json --plugin lift.mjs -j 1 --out-dir out";

const liftedFolder = async () =>
  scratchFolder({
    "hole.gbs": HOLE,
    "a.graph.json": await holeGraph("patch.obj", { lifted: true }),
    "lift.mjs": liftPlugin(),
    "patch.obj": "earlier",
  });

test.each([
  ["the heap is full", "hoard"],
  ["an allocation is refused", "allocate"],
  ["the system kills the process", "killed"],
])("running out of memory names --vertices, when %s", async (_, mode) => {
  const folder = await liftedFolder();
  const { status, stdout, stderr } = await folder.run(`${RUN} --set lift.mode=${mode} --json`, SMALL_HEAP);
  expect(status).toBe(1);
  expect(stderr.replace(/^\[.*\n/gm, "")).toMatch(/^error: .*memory.*\n.*--vertices.*\n$/);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    error: { hint: expect.stringContaining("--vertices") },
  });
  expect(folder.text("patch.obj")).toBe("earlier");
});

test("a job of a batch that runs out of memory fails alone", async () => {
  const folder = await liftedFolder();
  await folder.run(`${BATCH} --vary lift.mode=hoard,allocate,pass`, SMALL_HEAP);
  const exhausted = {
    message: expect.stringMatching(/ran out of memory$/),
    hint: expect.stringContaining("--vertices"),
  };
  expect(folder.json("out/summary.json").jobs.map(({ error }) => error)).toEqual([
    exhausted,
    exhausted,
    undefined,
  ]);
});

test("only work that may be large pays for a supervisor", async () => {
  const memory = vi.spyOn(process, "availableMemory").mockReturnValue(8e9);
  vi.stubEnv("NODE_OPTIONS", "");
  onTestFinished(() => void (memory.mockRestore(), vi.unstubAllEnvs()));
  const graph = await holeGraph();
  const { path } = scratchFolder({
    "small.graph.json": graph,
    "large.graph.json": graph.replace('"vertices": 300', '"vertices": 900000'),
    "large.obj": "\n".repeat(1e6),
  });
  const small = [
    `fill a.gbs -o ${path("large.obj")}`,
    "fill a.gbs",
    "fill a.gbs --vertices 20000",
    `run ${path("small.graph.json")}`,
    "nodes",
  ];
  const large = [
    "fill a.gbs --vertices=1e6",
    "compare a.gbs --set mesh.vertices=200000",
    "batch a.gbs --vary mesh.vertices=100,500000",
    `run ${path("large.graph.json")}`,
    `fill ${path("large.obj")}`,
  ];
  expect([...small, ...large].filter((line) => needsSupervisor(line.split(" ")))).toEqual(large);
  memory.mockReturnValue(2e8);
  expect(needsSupervisor(["fill", "a.gbs"])).toBe(true);
});

describe("a supervised command", () => {
  test("prints, writes and ends as any other", async () => {
    const folder = await liftedFolder();
    const outcome = async (line, launch?) => {
      const { stderr, ...rest } = await folder.run(line, launch);
      return { ...rest, stderr: stderr.replace(/^\[.*\n/gm, ""), file: folder.text("patch.obj") };
    };
    for (const line of [`${RUN} --json`, `${RUN} --set lift.mode=stall`, `${RUN} --absent`])
      expect(await outcome(line, SMALL_HEAP)).toEqual(await outcome(line));
  });

  test("ends a watch well on a terminal's Ctrl-C, which reaches both processes", async () => {
    const folder = await liftedFolder();
    const args = [resolve("dist/cli.js"), ...`${RUN} --watch`.split(" ")];
    const env = { ...process.env, RIBBONFLOW_CONFIG: folder.path("config.json") };
    const { child, output, ended } = startProcess(process.execPath, args, {
      cwd: folder.root,
      env,
      detached: true,
    });
    await until(() => output.stderr.includes("Watching"));
    process.kill(-child.pid, "SIGINT");
    expect((await ended).status).toBe(0);
  });

  test.each([
    ["SIGINT", { status: 1, stderr: expect.stringContaining("Interrupted") }],
    ["SIGKILL", { signal: "SIGKILL" }],
  ])("stops on %s, and leaves no process behind", async (signal, expected) => {
    const folder = await liftedFolder();
    const { child, ended } = folder.start(`${BATCH} --vary lift.mode=pass,spin`, SMALL_HEAP);
    await until(() => existsSync(folder.path("out/a_mode-pass.glb")));
    child.kill(signal);
    // The streams close only once the inner process, which shares them, has gone too.
    expect(await ended).toMatchObject(expected);
  });
});
