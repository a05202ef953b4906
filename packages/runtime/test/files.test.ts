import { chmodSync, lstatSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { formatJson } from "@ribbonflow/engine";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/command";
import { registry } from "../../../test-support/graphs";
import { mutated } from "../../../test-support/mutations";
import { SAMPLES, SAVINGS, withDecimalCommas } from "../../../test-support/sample-files";
import {
  evaluateJob,
  fillJob,
  graphJob,
  openGraph,
  readInput,
  saveGraph,
  writeFiles,
  writeJob,
} from "../src";

const utf8 = (text) => new TextEncoder().encode(text);
const hole = { path: "hole.gbs", bytes: utf8(SAMPLES["hole.gbs"]) };
const set = { "edits.displacements": { "0/0/1/2": { by: [0.5, 0.25, -1.5] } } };
const { document } = await fillJob(registry, hole, { vertices: 100, outputs: ["patch.obj"], set });
const GRAPH = formatJson(document);

describe("a graph's own output", () => {
  async function runWith(output) {
    const folder = scratchFolder({
      "home/hole.gbs": hole.bytes,
      "home/in/keep": "",
      "outside/old.obj": "earlier",
    });
    symlinkSync("../outside", folder.path("home/door"));
    symlinkSync("../outside/old.obj", folder.path("home/link.obj"));
    symlinkSync("../outside/new.obj", folder.path("home/dangling.obj"));
    symlinkSync("in", folder.path("home/inner"));
    symlinkSync("home", folder.path("alias"));
    folder.write("home/a.graph.json", GRAPH.replace("patch.obj", output.replace("ROOT", folder.root)));
    const job = await graphJob(registry, folder.path("alias/a.graph.json"));
    const written = writeJob(registry, job, (await evaluateJob(registry, job)).files);
    return { folder, written };
  }

  test.each([
    "../outside/new.obj",
    "in/../../outside/new.obj",
    "absent/../../outside/new.obj",
    "absent/../door/new.obj",
    "absent/../link.obj",
    "ROOT/outside/new.obj",
    "../home-2/new.obj",
    "door/new.obj",
    "door/deeper/new.obj",
    "door/../new.obj",
    "link.obj",
    "dangling.obj",
  ])("cannot leave its folder by %s", async (output) => {
    const { folder, written } = await runWith(output);
    await expect(written).rejects.toThrow(/a.graph.json: the output .* lies outside the graph's folder/);
    expect(folder.list()).toEqual(["alias", "home", "outside"]);
    expect(folder.list("outside")).toEqual(["old.obj"]);
    expect(folder.text("outside/old.obj")).toBe("earlier");
  });

  test.each([
    ["new/deep/a.obj", "home/new/deep/a.obj"],
    ["inner/a.obj", "home/in/a.obj"],
    ["..a.obj", "home/..a.obj"],
  ])("may be %s", async (output, place) => {
    const { folder, written } = await runWith(output);
    await written;
    expect(folder.text(place)).toMatch(/^v /m);
  });

  test("cannot be a file of another kind", async () => {
    await expect((await runWith(".profile")).written).rejects.toThrow(/cannot write .profile/);
  });
});

test("an output cannot replace the input", async () => {
  const folder = scratchFolder({ "hole.mgbs": SAMPLES["hole.mgbs"] });
  const job = await fillJob(registry, folder.path("hole.mgbs"));
  const files = [{ path: `${folder.root}/./hole.mgbs`, bytes: utf8("lost") }];
  await expect(writeJob(registry, job, files)).rejects.toThrow(/it is an input/);
});

test("writing keeps a link and the permissions, and changes nothing if one file cannot be written", async () => {
  const folder = scratchFolder({ real: "earlier", "folder/inside": "" });
  chmodSync(folder.path("real"), 0o600);
  symlinkSync("real", folder.path("link"));
  const write = (...names) =>
    writeFiles(names.map((name) => ({ path: folder.path(name), bytes: utf8(name) })));
  await expect(write("link", "folder")).rejects.toThrow(/folder: it is a folder/);
  await expect(write("link", "real")).rejects.toThrow(/two different results/);
  expect([folder.list(), folder.text("real")]).toEqual([["folder", "link", "real"], "earlier"]);
  await write("link");
  expect(folder.text("real")).toBe("link");
  expect(lstatSync(folder.path("link")).isSymbolicLink()).toBe(true);
  expect(statSync(folder.path("real")).mode & 0o777).toBe(0o600);
});

test("a file past the limit is refused by its size", async () => {
  const folder = scratchFolder({ "huge.gbs": "" });
  truncateSync(folder.path("huge.gbs"), 2 ** 32);
  await expect(readInput(folder.path("huge.gbs"))).rejects.toThrow(/4096 MB, and the limit is 256 MB/);
});

test("a graph saved through a linked folder still finds its input", async () => {
  const folder = scratchFolder({ "hole.gbs": hole.bytes, "far/away/keep": "" });
  symlinkSync("far/away", folder.path("near"));
  await saveGraph(registry, document, folder.root, folder.path("near/a.graph.json"));
  const { report } = await evaluateJob(registry, await graphJob(registry, folder.path("near/a.graph.json")));
  expect(report.sides).toHaveLength(4);
});

describe("a saved graph", () => {
  const open = (bytes) => openGraph(registry, { path: "a.graph.json", bytes });

  test.each(Object.keys(SAVINGS))("opens alike with %s", async (saving) => {
    expect(await open(SAVINGS[saving](GRAPH))).toEqual(document);
  });

  test("with decimal commas gets a message that names them", async () => {
    const failure = await open(utf8(withDecimalCommas(GRAPH))).catch((error) => error);
    expect(failure.hint).toMatch(/decimal commas/);
  });

  test("when damaged gives a finite mesh or a named error", async () => {
    const host = { readFile: async () => hole.bytes };
    const check = async (text) => {
      try {
        const job = await graphJob(registry, { path: "a.graph.json", bytes: utf8(text) });
        const { surface } = await evaluateJob(registry, job, { host });
        if (surface && !surface.positions.every(Number.isFinite)) throw new Error("the mesh is not finite");
      } catch (error) {
        expect(error).toMatchObject({
          message: expect.stringMatching(/^a.graph.json: /),
          hint: expect.any(String),
        });
      }
    };
    await fc.assert(fc.asyncProperty(mutated(GRAPH), check), { seed: 8, numRuns: 400 });
  });
});

test.each(["hole.gbs", "hole.gbp", "hole.mlp", "hole.lop"])(
  "a damaged %s fills finitely or gives a named error",
  async (path) => {
    const check = async (text) => {
      const bytes = utf8(text);
      try {
        const job = await fillJob(registry, { path, bytes }, { vertices: 100 });
        const { surface } = await evaluateJob(registry, job, { host: { readFile: async () => bytes } });
        if (![...surface.positions, ...surface.normals].every(Number.isFinite))
          throw new Error("the mesh is not finite");
      } catch (error) {
        expect(error.hint, error.message).toEqual(expect.any(String));
      }
    };
    await fc.assert(fc.asyncProperty(mutated(SAMPLES[path]), check), { seed: 8, numRuns: 120 });
  },
);
