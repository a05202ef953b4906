import { chmodSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder, startProcess } from "../../../test-support/command";
import { HOLE } from "./inputs";

const LINE = "fill hole.gbs --vertices 2000 -o out/small.mgbs -o out/large.obj";
const SPIED = { env: { NODE_OPTIONS: "--require ./spy.cjs" } };

const folderWith = (spy = "") =>
  scratchFolder({
    "hole.gbs": HOLE,
    "out/small.mgbs": "earlier",
    "out/large.obj": "earlier",
    "spy.cjs": spy,
  });

const signalHalfway = (signal: string) => `
  const fs = require("node:fs"), write = fs.writeFileSync;
  fs.writeFileSync = (file, bytes) => {
    write(file, bytes.subarray(0, 9999));
    if (bytes.length > 9999) process.kill(process.pid, "${signal}");
    write(file, bytes.subarray(9999));
  };
  require("node:module").syncBuiltinESMExports();`;

const contents = (folder) => ["small.mgbs", "large.obj"].map((name) => folder.text(`out/${name}`));

test("a full disk changes no file", async () => {
  const folder = folderWith();
  const { status, stderr } = await folder.run(LINE, {
    through: ["sh", "-c", 'ulimit -f 64; exec "$@"', "sh"],
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: out.large.obj: it cannot be written/);
  expect(folder.list("out")).toEqual(["large.obj", "small.mgbs"]);
  expect(contents(folder)).toEqual(["earlier", "earlier"]);
});

test("a kill in the middle of a write leaves the earlier files whole", async () => {
  const folder = folderWith(signalHalfway("SIGKILL"));
  expect((await folder.run(LINE, SPIED)).signal).toBe("SIGKILL");
  expect(contents(folder)).toEqual(["earlier", "earlier"]);
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s in the middle of a write leaves whole files and no temporary one",
  async (signal) => {
    const [folder, calm] = [folderWith(signalHalfway(signal)), folderWith()];
    const [ended] = await Promise.all([folder.run(LINE, SPIED), calm.run(LINE)]);
    expect(ended.signal).toBe(signal);
    expect(folder.list("out")).toEqual(["large.obj", "small.mgbs"]);
    expect(contents(folder)).toEqual(contents(calm));
  },
);

test.each([
  ["", { signal: "SIGINT", stdout: "" }],
  ['process.once("SIGINT", () => console.log("mine"));', { status: 0, stdout: "mine\ndone\n" }],
])("the library passes a signal on to its program, which starts with `%s`", async (start, expected) => {
  const folder = folderWith(signalHalfway("SIGINT"));
  folder.write(
    "main.mjs",
    `import { fill } from "${pathToFileURL("dist/library.js")}"; ${start}
    await fill("hole.gbs", { vertices: 2000, outputs: ["out/large.obj"] });
    console.log("done");`,
  );
  const args = ["--require", "./spy.cjs", "main.mjs"];
  expect(await startProcess(process.execPath, args, { cwd: folder.root }).ended).toMatchObject(expected);
  expect(folder.list("out")).toEqual(["large.obj", "small.mgbs"]);
});

test("each file is on the disk before any is renamed, and then their folder", async () => {
  const folder = folderWith(`
    const fs = require("node:fs"), { fsyncSync, renameSync } = fs;
    fs.fsyncSync = (file) => {
      const stats = fs.fstatSync(file);
      console.log("sync", stats.isFile() ? stats.size : "folder");
      fsyncSync(file);
    };
    fs.renameSync = (from, to) => (console.log("rename"), renameSync(from, to));`);
  const { stdout } = await folder.run(LINE, SPIED);
  expect(stdout.trim().split("\n")).toEqual([
    ...contents(folder).map(({ length }) => `sync ${length}`),
    "rename",
    "rename",
    "sync folder",
  ]);
});

test("a file with no write bit is refused, and no other is written", async () => {
  const folder = folderWith();
  chmodSync(folder.path("out/large.obj"), 0o444);
  const { status, stderr } = await folder.run(LINE);
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: out.large.obj: it is read-only.*\n.*Make it writable/);
  expect(folder.list("out")).toEqual(["large.obj", "small.mgbs"]);
  expect(contents(folder)).toEqual(["earlier", "earlier"]);
});
