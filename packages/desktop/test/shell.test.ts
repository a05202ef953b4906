// The shell's own entry, with the real host behind it and a stand-in for Electron.
import { copyFileSync, readdirSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder, until } from "../../../test-support/command";
import builder from "../electron-builder.config.mjs";
import { parseLaunch } from "../src/shell/launch";
import { connectTo } from "./host-client";

const GRAPH = "five-sided.graph.json";

function override(name: "argv" | "platform", value: unknown) {
  const original = Object.getOwnPropertyDescriptor(process, name)!;
  Object.defineProperty(process, name, { ...original, value });
  onTestFinished(() => void Object.defineProperty(process, name, original));
}

/** Loads the entry as a packaged app's executable would, with a graph to open. */
async function load(prepare?: (electron: typeof import("./electron-stand-in")) => void) {
  const folder = scratchFolder();
  for (const name of [GRAPH, "five-sided.ribbons.json"]) copyFileSync(`examples/${name}`, folder.path(name));
  vi.stubEnv("RIBBONFLOW_CONFIG", folder.path("config/config.json"));
  override("argv", ["ribbonflow", "--some-switch", folder.path(GRAPH)]);
  vi.resetModules();
  const electron = await import("./electron-stand-in");
  vi.doMock("electron", () => electron);
  prepare?.(electron);
  await import("../src/shell/studio-shell.entry");
  onTestFinished(() => electron.world.windows.forEach((window) => window.destroy()));
  return { ...electron, folder };
}

async function withWindow(shell: Awaited<ReturnType<typeof load>>) {
  await until(() => shell.world.windows[0]?.loads.length);
  const [window] = shell.world.windows;
  const page = connectTo(window.loads[0]);
  const { graph, document } = await page.next("opened");
  async function edit() {
    const edited = { ...document, layout: { ...document.layout, title: "mine" } };
    await page.host.call("edit", {
      graph: graph.id,
      document: edited,
      isUnsaved: true,
      drag: false,
      step: 1,
    });
  }
  return { ...shell, ...page, window, edit };
}

const start = async () => withWindow(await load());

describe("the native save dialog", () => {
  it.each([
    ["five-sided", ".graph.json"],
    ["five-sided.json", ".graph.json"],
    ["five-sided", ".ribbons.json"],
  ])("asks before %s, with %s added, replaces a file", async (typed, extension) => {
    const { world, folder, host } = await start();
    const choose = () => host.call("choose", { purpose: "save", title: "", extensions: [extension] });
    const taken = folder.path(`five-sided${extension}`);
    world.replies.push(folder.path(typed), "Cancel", folder.path("other"));
    expect(await choose()).toBe(folder.path(`other${extension}`));
    expect(world.boxes).toMatchObject([
      { message: expect.stringContaining(`five-sided${extension}`), defaultId: 1 },
    ]);

    world.replies.push(folder.path(typed), "Replace");
    expect(await choose()).toBe(taken);
    // The system has asked about a name that was typed in full.
    world.replies.push(taken, "");
    expect([await choose(), await choose()]).toEqual([taken, undefined]);
    expect(world.boxes).toHaveLength(2);
  });
});

it.each([
  ["linux", ["Folder"], ["openDirectory"]],
  ["win32", ["File"], ["openFile"]],
  ["darwin", [], ["openFile", "openDirectory"]],
])("the plugin picker takes files and folders on %s", async (platform, answers, properties) => {
  const { world, folder, host } = await start();
  override("platform", platform);
  world.replies.push(...answers, folder.root);
  expect(await host.call("choose", { purpose: "plugin", title: "", extensions: [".ts"] })).toBe(folder.root);
  expect(world.pickers).toMatchObject([{ properties }]);
});

describe("a second launch", () => {
  it("hands its request over, and opens no window", async () => {
    const { world, folder } = await load(({ world }) => void (world.isFirstInstance = false));
    expect(world).toMatchObject({ hasQuit: true, windows: [], handedOver: { file: folder.path(GRAPH) } });
  });

  it("brings the window forward, with its file and its plugins if it names any", async () => {
    const { app, window, folder, next } = await start();
    window.state = "minimized";
    app.emit("second-instance", {}, [], folder.root, parseLaunch(["ribbonflow"], false, folder.root));
    expect(window.state).toBe("focused");

    folder.write("mine.mjs", 'export default { id: "mine", api: 1 };');
    const argv = ["electron", "shell.js", "--plugin=mine.mjs", "other.gbs"];
    app.emit("second-instance", {}, [], folder.root, parseLaunch(argv, true, folder.root));
    expect((await next("offered")).path).toBe(folder.path("other.gbs"));
    let offer;
    while (!offer) ({ offer } = (await next("studio")).changes);
    expect(offer.plugins).toMatchObject([{ id: "mine" }]);
  });

  it("is heard even before there is a page", async () => {
    const shell = await load();
    const file = shell.folder.path("early.gbs");
    shell.app.emit("second-instance", {}, [], shell.folder.root, { file });
    expect((await (await withWindow(shell)).next("offered")).path).toBe(file);
  });
});

describe("a crashed renderer", () => {
  it("is reloaded, and offers the unsaved work", async () => {
    const { window, edit } = await start();
    await edit();
    window.crash("oom");
    await until(() => window.loads.length === 2);
    const { host, next } = connectTo(window.loads[1]);
    const { recovered, showsGallery } = (await next("studio")).changes;
    expect([recovered, showsGallery]).toMatchObject([[{ name: "five-sided" }], true]);
    await host.call("restore", { id: recovered![0].id });
    expect(await next("opened")).toMatchObject({
      document: { layout: { title: "mine" } },
      past: [{}],
      isUnsaved: true,
    });
  });

  it("shows a saved graph again, and asks if it crashes once more", async () => {
    const { window, world } = await start();
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const now = Date.now();
    window.crash("crashed");
    await until(() => window.loads.length === 2);
    expect((await connectTo(window.loads[1]).next("opened")).graph.name).toBe("five-sided");
    world.replies.push("Quit");
    vi.setSystemTime(now);
    window.crash("crashed");
    await until(() => world.hasQuit);
    expect(window.loads).toHaveLength(2);
  });
});

it("closing asks before it saves over another program's change", async () => {
  const { window, world, folder, edit } = await start();
  await edit();
  folder.write(GRAPH, "theirs");
  world.replies.push("Save", "Cancel");
  window.close();
  await until(() => world.replies.length === 0);
  expect([folder.text(GRAPH), world.hasQuit]).toEqual(["theirs", false]);

  world.replies.push("Save", "Save as…", folder.path("copy"));
  window.close();
  await until(() => world.hasQuit);
  expect([folder.text(GRAPH), folder.json("copy.graph.json").layout.title]).toEqual(["theirs", "mine"]);
  expect(folder.list("config/studio/autosave")).toEqual([]);
});

it("the app has no dictionary to fetch, and reaches nothing but its host", async () => {
  const { world, window } = await start();
  expect(world).toMatchObject({ languages: [], checksSpelling: false });
  expect(Object.fromEntries(world.switches)).toEqual({
    "host-resolver-rules": "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "no-proxy-server": undefined,
  });
  const [own] = window.loads;
  const allowed: string[] = [];
  const wanted = [own, `${own.replace("http", "ws")}socket`, "devtools://devtools/"];
  for (const url of [...wanted, "https://other.test/en.bdic", "http://127.0.0.1:1/"])
    world.filter!({ url }, ({ cancel }) => void (cancel || allowed.push(url)));
  expect(allowed).toEqual(wanted);
});

it("the package takes the examples as resources, where electron-builder does not drop .obj files", () => {
  expect(readdirSync("examples").some((name) => name.endsWith(".obj"))).toBe(true);
  // Without an archive, the app's own files lie in `app` among the resources.
  expect(builder).toMatchObject({ asar: false, extraResources: [{ from: "examples", to: "app/examples" }] });
});
