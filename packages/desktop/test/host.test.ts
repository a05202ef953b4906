import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { withNodeAt, withValue } from "@ribbonflow/engine";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { registry } from "../../../test-support/graphs";
import { CLI, scratch, startStudio } from "../../../test-support/studio";
import { listExamples } from "../src/host/gallery";
import { keptDocuments } from "./editor-page";
import { connectTo } from "./host-client";

const INPUT = "five-sided.ribbons.json";
const place = scratch(INPUT);
const studio = await startStudio(place, INPUT, "--port", "0");
const { origin, port, pathname } = new URL(studio.address);

afterAll(async () => {
  await studio.stop();
  place.remove();
});

async function request(path: string, headers = {}) {
  const [response] = await once(get({ host: "127.0.0.1", port, path, headers }), "response");
  return response.resume();
}

const run = (...args: string[]) =>
  spawnSync(process.execPath, [CLI, ...args], {
    cwd: place.folder,
    env: place.env,
    encoding: "utf8",
    timeout: 120_000,
  });

const socketAt = (path: string, options: object) => new WebSocket(`ws://127.0.0.1:${port}${path}`, options);

async function connect() {
  const client = connectTo(studio.address);
  return { ...client, ...(await client.next("opened")) };
}

describe("requests", () => {
  it("get the page at the printed address, under a strict policy", async () => {
    expect(studio.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
    const { statusCode, headers } = await request(pathname);
    expect(statusCode).toBe(200);
    expect(headers["content-security-policy"]).toContain("default-src 'none'");
    expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|data:/);
  });

  it("are refused without the token, or with another Host or Origin", async () => {
    for (const path of [
      "/",
      "/index.html",
      `/${"x".repeat(32)}/`,
      `${pathname.slice(0, -2)}/`,
      `/?${pathname}`,
    ])
      expect((await request(path)).statusCode, path).toBe(403);
    for (const headers of [
      { host: `other.test:${port}` },
      { origin: "http://other.test" },
      { origin: "null" },
    ])
      expect((await request(pathname, headers)).statusCode).toBe(403);
  });

  it("open no socket without the token and the page's own Origin", async () => {
    const tries = [
      ["/socket", { origin }],
      [`${pathname}socket`, { origin: "http://other.test" }],
      [`${pathname}socket`, {}],
    ] as const;
    for (const [path, options] of tries)
      await expect(once(socketAt(path, options), "open")).rejects.toThrow("403");
  });

  it("reach no file by its path", async () => {
    for (const path of ["../../cli.js", "..%2F..%2Fcli.js", "thumbnails/..%2Fpackage.json", "thumbnails/%"])
      expect((await request(pathname + path)).statusCode, path).toBe(404);
  });

  it("that are malformed do no harm", async () => {
    const { host, socket } = await connect();
    await expect(host.call("open", { path: 5 } as never)).rejects.toThrow("open: path");
    await expect(host.call("constructor" as never, {} as never)).rejects.toThrow("no method");
    socket.send("nonsense");
    await once(socket, "close");
    expect((await request(pathname)).statusCode).toBe(200);
  });
});

describe("files", () => {
  it("outside its folders are neither read, listed, written nor run, even through a link", async () => {
    const { host, document } = await connect();
    const outside = join(place.root, "outside");
    mkdirSync(outside);
    copyFileSync(join(place.folder, INPUT), join(outside, INPUT));
    symlinkSync(outside, join(place.folder, "link"));
    for (const folder of [outside, "../outside", "link"]) {
      const calls = [
        () => host.call("open", { path: join(folder, INPUT) }),
        () => host.call("list", { folder }),
        () => host.call("save", { document, path: join(folder, "a.graph.json") }),
        () => host.call("export", { path: join(folder, "a.obj"), write: true }),
        () => host.call("addPlugin", { path: folder }),
      ];
      for (const call of calls) await expect(call()).rejects.toThrow("lies outside the folders");
    }
    const [received] = await host.call("receive", {
      files: [{ name: "../../a.mjs", bytes: new Uint8Array(1) }],
    });
    expect(received).toMatch(/received.\w+.a\.mjs$/);
    await expect(host.call("addPlugin", { path: received })).rejects.toThrow("cannot be a plugin");
    await expect(host.call("export", { path: INPUT, write: true })).rejects.toThrow("it is an input");
  });

  it("that a graph writes stay below its folder", async () => {
    const { host, graph, document } = await connect();
    const writeTo = (path: string) => {
      const output = { ...document.nodes.output, settings: { path } };
      host.tell("edit", {
        graph: graph.id,
        document: { ...document, nodes: { ...document.nodes, output } },
        isUnsaved: false,
        drag: false,
      });
      return host.call("writeOutputs", {});
    };
    await expect(writeTo("../escaped.obj")).rejects.toThrow("outside the graph's folder");
    expect(existsSync(join(place.root, "escaped.obj"))).toBe(false);
    expect(await writeTo("out/kept.obj")).toEqual([join(place.folder, "out/kept.obj")]);
  });

  it("of an example are copied beside the saved graph, without replacing another of that name", async () => {
    const { host, next } = await connect();
    mkdirSync(join(place.folder, "mine"));
    writeFileSync(join(place.folder, "mine", INPUT), "my own");
    await host.call("openExample", { name: INPUT });
    await host.call("save", { document: (await next("opened")).document, path: "mine/copy.graph.json" });
    const saved = JSON.parse(readFileSync(join(place.folder, "mine/copy.graph.json"), "utf8"));
    expect(saved.nodes.input.settings.path).toBe(`2-${INPUT}`);
    expect(readFileSync(join(place.folder, "mine", `2-${INPUT}`))).toEqual(
      readFileSync(join("examples", INPUT)),
    );
    expect(readFileSync(join(place.folder, "mine", INPUT), "utf8")).toBe("my own");
  });
});

it("exports every format as the command line writes it", async () => {
  const { host } = await connect();
  const names = [...registry.writers.values()].map(({ extensions }) => `out/all${extensions[0]}`);
  const options = [
    "--vertices",
    "300",
    "--save-graph",
    "all.graph.json",
    ...names.flatMap((name) => ["-o", name]),
  ];
  expect(run("fill", INPUT, ...options).status).toBe(0);
  await host.call("open", { path: join(place.folder, "all.graph.json") });
  for (const path of names) {
    const { bytes } = await host.call("export", { path, write: false });
    expect(readFileSync(join(place.folder, path)).equals(bytes!), path).toBe(true);
  }
});

it("lists each example once, and draws its thumbnail", async () => {
  const names = listExamples(registry.extensions()).map(({ name }) => name);
  expect(names.filter((name) => name.startsWith("five-sided"))).toEqual(["five-sided.graph.json"]);
  const response = await fetch(`${studio.address}thumbnails/five-sided.graph.json`);
  expect((await response.text()).slice(1, 4)).toBe("PNG");
});

it("sends a mesh as binary, and afterwards only what changed", async () => {
  const { host, next } = await connect();
  await host.call("open", { path: join(place.folder, INPUT) });
  const { graph, document } = await next("opened");
  const { shape, triangles } = (await next("evaluated", "scene")).scene!.main!;
  expect(shape!.positions).toBeInstanceOf(Float32Array);
  expect(triangles).toBeInstanceOf(Uint32Array);

  const edit = (nodes: object) =>
    host.tell("edit", {
      graph: graph.id,
      document: { ...document, nodes: { ...document.nodes, ...nodes } },
      isUnsaved: false,
      drag: false,
    });
  edit({ extra: document.nodes.report });
  expect((await next("evaluated", "scene")).bytes).toBeLessThan(5000);
  edit({
    patch: withNodeAt(document, ["patch", "edits"], (edits) =>
      withValue(edits, "displacements", { "0/0/1/1": { by: [0, 0, 0.1] } }),
    ).nodes.patch,
  });
  const { main } = (await next("evaluated", "scene")).scene!;
  expect(main!.shape!.positions).not.toEqual(shape!.positions);
  expect(main).not.toHaveProperty("triangles");

  // Another program changes the input.
  writeFileSync(join(place.folder, INPUT), "{");
  expect((await next("evaluated", "scene")).reports.input.status).toBe("failed");
});

it("restores what the first release kept, with its nodes migrated", async () => {
  const { host, next } = await connect();
  const document = JSON.parse(readFileSync("test/fixtures/outputs.graph.json", "utf8"));
  const kept = { name: "old", folder: place.folder, document, pid: 2 ** 30 };
  mkdirSync(join(place.root, "config/studio/autosave"), { recursive: true });
  writeFileSync(join(place.root, "config/studio/autosave/old.json"), JSON.stringify(kept));
  await host.call("restore", { id: "old" });
  const { nodes } = (await next("opened")).document;
  expect(Object.keys(nodes)).toEqual(Object.keys(document.nodes));
  expect(Object.values(nodes).find(({ type }) => type === "write.glb")).toMatchObject({
    version: 2,
    settings: { convert: false },
  });
});

it.each(["SIGINT", "SIGTERM"] as const)(
  "keeps the very last edit when it is stopped by %s",
  async (signal) => {
    const own = scratch(INPUT);
    onTestFinished(own.remove);
    const stopped = await startStudio(own, INPUT);
    onTestFinished(async () => void (await stopped.stop()));
    const { host, next } = connectTo(stopped.address);
    const { graph, document } = await next("opened");
    for (const title of ["first", "last"])
      await host.call("edit", {
        graph: graph.id,
        document: { ...document, layout: { title } },
        isUnsaved: true,
        drag: false,
      });
    await stopped.stop(signal);
    expect(keptDocuments(own)).toMatchObject([{ layout: { title: "last" } }]);
  },
);

it("says why it cannot start", () => {
  const start = (...args: string[]) => run("studio", "--web", "--no-open", ...args);
  expect(start("absent.gbs")).toMatchObject({ status: 1, stderr: expect.stringContaining("no such file") });
  expect(start("--port", port)).toMatchObject({ status: 1, stderr: expect.stringContaining("it is in use") });
});
