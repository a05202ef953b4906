import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder, startProcess, until } from "../../../test-support/command";
import { registry } from "../../../test-support/graphs";
import { lacks, programPath } from "../../../test-support/needs";
import { runTask } from "../src/batch/run-task";
import { BROKEN, HOLE, holeGraph, liftPlugin } from "./inputs";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startRedis(...options) {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", ...options];
  const { output } = startProcess("redis-server", args, { cwd: scratchFolder().root });
  await until(() => output.stdout.includes("Ready to accept"));
  return `redis://127.0.0.1:${port}`;
}

describe.skipIf(lacks("redis-server", programPath("redis-server")))("through Redis", () => {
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
    expect(client.text("remote/.batch-journal").trim().split("\n")).toHaveLength(4);

    await client.run(`${batch} --plugin lift.mjs --out-dir local`);
    const results = client.list("local").filter((name) => !name.startsWith("."));
    expect(results).toHaveLength(10);
    for (const name of results)
      expect(client.bytes(`remote/${name}`), name).toBe(client.bytes(`local/${name}`));
    expect(elsewhere.list()).toEqual(["lift.mjs"]);

    const redis = new Redis(queue);
    onTestFinished(() => redis.disconnect());
    expect((await redis.keys("*")).filter((key) => /[\da-f]{64}/.test(key))).toEqual([]);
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
