import { cpSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFolder, startProcess, until } from "../../../test-support/command";
import { registry } from "../../../test-support/graphs";
import { runTask } from "../src/batch/run-task";
import { BROKEN, HOLE, holeGraph, liftPlugin } from "./inputs";
import { jobKeys, lacksRedis, startRedis } from "./redis-server";

const count = ({ output }, pattern: RegExp) => output.stderr.match(pattern)?.length ?? 0;

describe.skipIf(lacksRedis())("through Redis", () => {
  test("with a worker killed mid-job, every result arrives once, and equals the local one", async () => {
    const queue = await startRedis();
    const graph = await holeGraph("own.obj", { lifted: true });
    const client = scratchFolder({
      "hole.gbs": HOLE,
      "a.graph.json": graph,
      "b.graph.json": graph.replace("hole.gbs", "bad.gbs"),
      "bad.gbs": BROKEN,
      "lift.mjs": liftPlugin(),
    });
    const elsewhere = scratchFolder({ "lift.mjs": liftPlugin() });
    const work = `worker --queue ${queue} --plugin lift.mjs -j 1 --lease 3`;
    const batch = "batch a.graph.json b.graph.json --vary lift.mode=a,b,c,d --format glb,obj";

    const doomed = elsewhere.start(work, { env: { MISCHIEF: "b" } });
    const remote = client.start(`${batch} --queue ${queue} --out-dir remote`);
    await until(() => doomed.output.stderr.match(/^started/gm)?.length === 2);
    doomed.child.kill("SIGKILL");
    const heir = elsewhere.start(work);
    expect((await remote.ended).status).toBe(1);
    heir.child.kill("SIGTERM");
    const { status, stderr } = await heir.ended;
    expect(status).toBe(0);
    expect((doomed.output.stderr + stderr).match(/^finished/gm)).toHaveLength(4);
    expect(client.text("remote/.batch-journal").match(/^\{/gm)).toHaveLength(4);

    await client.run(`${batch} --plugin lift.mjs --out-dir local`);
    const results = client.list("local").filter((name) => !name.startsWith("."));
    expect(results).toHaveLength(10);
    for (const name of results)
      expect(client.bytes(`remote/${name}`), name).toBe(client.bytes(`local/${name}`));
    expect(elsewhere.list()).toEqual(["lift.mjs"]);

    expect(await jobKeys(queue)).toEqual([]);
  });

  test("a batch resumes without queueing its jobs twice, and a worker uses only its own plugins", async () => {
    const queue = await startRedis();
    const client = scratchFolder({
      "hole.gbs": HOLE,
      "a.graph.json": await holeGraph("own.obj", { lifted: true }),
      "lift.mjs": liftPlugin(),
    });
    const line = `batch hole.gbs a.graph.json --vertices 300 --plugin ${client.path("lift.mjs")} --queue ${queue} --out-dir out`;
    const first = client.start(line);
    await until(() => first.output.stderr.includes("Waiting for a worker"));
    first.child.kill("SIGKILL");

    const worker = scratchFolder().start(`worker --queue ${queue} -j 1`);
    await until(() => worker.output.stderr.match(/^(finished|failed)/gm)?.length === 2);
    const { stderr } = await client.run(line);
    expect(stderr).toMatch(/no node type "test.lift"\n.*Load the plugin "test"/);
    expect(client.json("out/summary.json").jobs.map(({ status }) => status)).toEqual(["ok", "failed"]);
    expect(worker.output.stderr.match(/^started/gm)).toHaveLength(2);
  });

  test("a worker of another release leaves the jobs for one that fits", async () => {
    const queue = await startRedis();
    const manifest = { ...JSON.parse(readFileSync("package.json", "utf8")), version: "99.0.0" };
    const other = scratchFolder({ "package.json": JSON.stringify(manifest), "other.gbs": HOLE });
    cpSync("dist", other.path("dist"), { recursive: true, filter: (path) => !path.includes("assets") });
    const startOther = (line: string) =>
      startProcess(process.execPath, ["dist/cli.js", ...line.split(" "), "--queue", queue], {
        cwd: other.root,
        env: { ...process.env, RIBBONFLOW_CONFIG: other.path("config.json") },
      });

    const client = scratchFolder({ "hole.gbs": HOLE });
    const batch = client.start(`batch hole.gbs --vertices 200 --queue ${queue} --out-dir out`);
    await until(() => count(batch, /Waiting for a worker of Ribbonflow \d.*other releases/));
    // It does a job that was queued later, and so has passed this one by.
    const stranger = startOther("worker -j 1");
    expect((await startOther("batch other.gbs --vertices 200 --out-dir out").ended).status).toBe(0);
    client.start(`worker --queue ${queue} -j 1`);
    expect((await batch.ended).status).toBe(0);
    expect(stranger.output.stderr.match(/^started.*/gm)).toEqual(["started other.gbs"]);
  });

  test("--restart takes no result that an earlier batch left in the queue", async () => {
    const queue = await startRedis();
    const folder = scratchFolder({
      "hole.gbs": HOLE,
      "a.graph.json": await holeGraph("own.obj", { lifted: true }),
      "old.mjs": liftPlugin(0),
      "new.mjs": liftPlugin(5),
    });
    const line = `batch a.graph.json --format obj --queue ${queue} --out-dir out`;
    const interrupt = async (words: string) => {
      const batch = folder.start(words);
      await until(() => count(batch, /Waiting for a worker/) || batch.child.exitCode !== null);
      batch.child.kill("SIGKILL");
      await batch.ended;
    };
    await interrupt(line);
    const old = folder.start(`worker --queue ${queue} -j 1 --plugin old.mjs`);
    await until(() => count(old, /^finished/m));
    old.child.kill("SIGTERM");
    await old.ended;

    // A restart that is itself interrupted resumes as the new batch.
    await interrupt(`${line} --restart`);
    const fresh = folder.start(`worker --queue ${queue} -j 1 --plugin new.mjs`);
    expect((await folder.run(line)).status).toBe(0);
    await folder.run("run a.graph.json --plugin new.mjs");
    expect(folder.text("out/a.obj")).toBe(folder.text("own.obj"));
    expect(count(fresh, /^started/gm)).toBe(1);
    expect(await jobKeys(queue)).toEqual([]);
  });

  test("an input and a result beyond the server's limit for one value arrive whole", async () => {
    const queue = await startRedis("--proto-max-bulk-len", "1mb");
    const folder = scratchFolder({ "hole.gbs": HOLE + "# padding\n".repeat(200_000) });
    folder.start(`worker --queue ${queue} -j 1`);
    const batch = await folder.run(
      `batch hole.gbs --vertices 20000 --format obj,glb --queue ${queue} --out-dir out`,
    );
    expect(batch.status, batch.stderr).toBe(0);
    await folder.run("fill hole.gbs --vertices 20000 -o hole.obj -o hole.glb");
    expect(folder.text("hole.obj").length).toBeGreaterThan(2 * 2 ** 20);
    for (const name of ["hole.obj", "hole.glb"])
      expect(folder.bytes(`out/${name}`) === folder.bytes(name), name).toBe(true);
  });

  test("a result that the server has no room for fails alone, with its size", async () => {
    const queue = await startRedis("--maxmemory", "6mb");
    const folder = scratchFolder({ "hole.gbs": HOLE });
    folder.start(`worker --queue ${queue} -j 1`);
    await folder.run(
      `batch hole.gbs --vary mesh.vertices=60000,200 --format obj --queue ${queue} --out-dir out`,
    );
    expect(folder.json("out/summary.json").jobs).toMatchObject([
      {
        status: "failed",
        error: { message: expect.stringMatching(/refused its result of \d+ MB.*maxmemory/) },
      },
      { status: "ok" },
    ]);
    expect(await jobKeys(queue)).toEqual([]);
  });

  test("the password may come from the environment", async () => {
    const password = "p@ss/w%rd";
    const queue = await startRedis("--requirepass", password);
    const folder = scratchFolder({ "hole.gbs": HOLE });
    const launch = { env: { RIBBONFLOW_QUEUE_PASSWORD: password } };
    folder.start(`worker --queue ${queue} -j 1`, launch);
    expect(
      (await folder.run(`batch hole.gbs --vertices 200 --queue ${queue} --out-dir out`, launch)).status,
    ).toBe(0);
  });

  test("a wrong password is reported, and not shown", async () => {
    const queue = (await startRedis("--requirepass", "right")).replace("//", "//:hidden-word@");
    const { status, stderr } = await scratchFolder().run(`worker --queue ${queue}`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: the queue at redis:\/\/127.0.0.1:\d+ cannot be used: WRONGPASS/);
    expect(stderr).not.toContain("hidden-word");
  });
});

test("a task cannot read a file that did not come with it", async () => {
  const folder = scratchFolder({ "hole.gbs": HOLE });
  const source = { path: folder.path("a.graph.json"), bytes: new TextEncoder().encode(await holeGraph()) };
  const task = { source, inputs: [], set: { "input.path": folder.path("hole.gbs") }, formats: [".glb"] };
  expect((await runTask(registry, task)).problem.message).toMatch(/did not come with the job/);
});
