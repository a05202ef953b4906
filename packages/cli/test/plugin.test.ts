import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder, startProcess } from "../../../test-support/command";

const input = { "in.ribbons.json": readFileSync("examples/five-sided.ribbons.json") };

const schemeSource = (
  id: string,
  body = "weightedMean(sides.map(({ s, h, ribbon }) => ribbon(s, h)), sides.map(({ h }) => h ** -2))",
) => `
  import { definePlugin, PointScheme, weightedMean } from "ribbonflow/plugin";
  class Mine extends PointScheme { id = "${id}"; help = "Mine."; point(sides) { return ${body}; } }
  export default definePlugin({ id: "${id}-plugin", api: 1, schemes: [Mine] });`;

const schemeIds = (stdout: string) => JSON.parse(stdout).map(({ id }: { id: string }) => id);

test("a new plugin is short, runs at once and passes the checks", async () => {
  const folder = scratchFolder(input);
  expect((await folder.run(["plugin", "new", "my work/soft"])).status).toBe(0);
  expect(folder.text("my work/soft/index.ts").split("\n").length).toBeLessThan(40);
  const fill = (...more: string[]) =>
    folder.run([
      "fill",
      "in.ribbons.json",
      "--plugin",
      "my work/soft",
      "--scheme",
      "soft",
      "--vertices",
      "300",
      ...more,
    ]);
  expect(await fill("-o", "a.obj")).toMatchObject({ status: 0 });
  await fill("-o", "b.obj", "--set", "blend.power=3");
  expect(folder.text("b.obj")).not.toBe(folder.text("a.obj"));
  const check = await folder.run(["plugin", "check", "my work/soft", "--json"]);
  expect(JSON.parse(check.stdout)).toMatchObject({ ok: true, schemes: [{ id: "soft" }] });
});

test("plugin new overwrites nothing, and takes no id that is in use", async () => {
  const folder = scratchFolder({ "old/index.ts": "mine" });
  expect(await folder.run("plugin new old")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("already exists"),
  });
  expect(folder.list("old")).toEqual(["index.ts"]);
  for (const line of ["mesh --kind node", "obj --kind reader", "glb --kind writer"])
    expect(await folder.run(`plugin new ${line}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("there is already"),
    });
  expect(await folder.run("plugin new gbs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already a scheme "gbs"'),
  });
});

test("plugin check fails a wrong scheme, and names the check", async () => {
  const folder = scratchFolder({
    "sharp.mjs": schemeSource(
      "sharp",
      "weightedMean(sides.map(({ s }, i) => sides[i].ribbon(s, 0)), sides.map(({ h }) => 1 / h))",
    ),
  });
  const { status, stdout, stderr } = await folder.run("plugin check sharp.mjs");
  expect(status).toBe(1);
  expect(stdout).toMatch(/pass +interpolation[^]*FAIL +G1/);
  expect(stderr).toContain('sharp fails "G1"');
});

test("files, folders and packages load, and get the running API rather than their own copy", async () => {
  const folder = scratchFolder({
    "one.ts": schemeSource("one"),
    "two/index.mjs": 'await null; export { default } from "./scheme.mjs";',
    "two/scheme.mjs": schemeSource("two"),
    "node_modules/@lab/three/package.json": JSON.stringify({
      type: "module",
      exports: { ".": { import: "./lib.js" } },
    }),
    "node_modules/@lab/three/lib.js": schemeSource("three"),
    "node_modules/ribbonflow/package.json": JSON.stringify({
      type: "module",
      exports: { "./plugin": "./other.js" },
    }),
    "node_modules/ribbonflow/other.js": 'throw new Error("another copy");',
  });
  const { stdout, stderr } = await folder.run(
    "schemes --json --plugin one.ts --plugin two --plugin @lab/three",
  );
  expect(stderr).toBe("");
  expect(schemeIds(stdout).slice(-3)).toEqual(["one", "two", "three"]);
});

test("where Node has registerHooks, the deprecated register is not called", async () => {
  // An older Node lacks it, and there the stand-in lends the hooks that it is given to `register`.
  const newerNode = `
    const modules = require("node:module"), { register, registerHooks } = modules;
    modules.register = () => { throw new Error("deprecated"); };
    modules.registerHooks = registerHooks ?? (({ resolve }) => register("data:text/javascript,export " + encodeURIComponent(resolve)));`;
  const folder = scratchFolder({
    "newer.cjs": newerNode,
    "mine/index.mjs": 'export { default } from "./scheme.mjs";',
    "mine/scheme.mjs": schemeSource("mine"),
  });
  const { stdout, stderr } = await folder.run("schemes --json --plugin mine", {
    env: { NODE_OPTIONS: "--require ./newer.cjs" },
  });
  expect(stderr).toBe("");
  expect(schemeIds(stdout)).toContain("mine");
});

test("each faulty plugin gets its message, and the others keep working", async () => {
  const faults = {
    "throws.mjs": ['throw new Error("out of coffee");', "out of coffee"],
    "repeats.mjs": [schemeSource("gbs"), 'there is already a scheme "gbs"'],
    "future.mjs": [schemeSource("future").replace("api: 1", "api: 2"), "wants version 2 of the plugin API"],
    "empty.mjs": ["export const nothing = 0;", "it exports no plugin"],
    "vague.mjs": [
      schemeSource("vague").replace('help = "Mine."', "help = ''; continuity = 'G1'"),
      '"continuity" of its scheme Mine',
    ],
    "typo.ts": ["export default {\n  id: ,", "typo.ts:2"],
    "typo.mjs": ["export default {\n  id: ,", "typo.mjs:2:7: Unexpected token"],
    "outer.mjs": ['import "./inner.mjs";', "inner.mjs:3"],
    "unknown.mjs": ['\nimport { absent } from "ribbonflow/plugin";', "unknown.mjs:2"],
    "list.mjs": ["export default [];", "it exports no plugin, but an empty list"],
    "late.mjs": ["\n\nabsent();", "late.mjs:3"],
    "late.ts": ["\n\nabsent();", "late.ts:3"],
  };
  const folder = scratchFolder({
    ...Object.fromEntries(Object.entries(faults).map(([name, [source]]) => [name, source])),
    "good.mjs": schemeSource("good"),
    "inner.mjs": "\n\nlet = = 1;",
  });
  const plugins = [...Object.keys(faults), "missing", "good.mjs"].flatMap((name) => ["--plugin", name]);
  const { status, stdout, stderr } = await folder.run(["schemes", "--json", ...plugins]);
  expect(status).toBe(0);
  expect(schemeIds(stdout).filter((id: string) => ["gbs", "future", "vague", "good"].includes(id))).toEqual([
    "gbs",
    "good",
  ]);
  for (const [name, [, message]] of Object.entries(faults))
    expect(stderr.split("\n").find((line) => line.includes(`the plugin ${name} was not loaded`))).toContain(
      message,
    );
  expect(stderr).toContain("no such file, folder or installed package");
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a plugin adds a node, a parameterization and formats, and gets a solver by injection", async () => {
  const folder = scratchFolder({
    "square.txt": "3",
    "all.ts": `
      import * as rf from "ribbonflow/plugin";
      const corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
      const square = rf.defineReader({ id: "square", help: "", content: "curves", extensions: [".txt"], read({ bytes }) {
        const at = (i: number): rf.Vec3 => rf.scale([...corners[i % 4], 0] as never, Number(new TextDecoder().decode(bytes)));
        return { curves: corners.map((_, i) => ({ degree: 1, knots: [0, 0, 1, 1], points: [at(i), at(i + 1)] })) };
      } });
      const width = rf.defineWriter({ id: "width", help: "", extensions: [".width"], inputs: { surface: { type: rf.surfaceType, help: "" } },
        write: ({ inputs }) => new TextEncoder().encode(Math.max(...inputs.surface.positions).toFixed(6)) });
      @rf.injectable() class Zero implements rf.Parameterization {
        id = "zero"; help = ""; conditions = [];
        constructor(@rf.inject(rf.SPARSE_SOLVER) readonly solver: rf.SparseSolver) {}
        fields(): never {
          const matrix = { rowStarts: Uint32Array.of(0, 1), columns: Uint32Array.of(0), values: Float64Array.of(4) };
          throw new rf.InputError("solved " + this.solver.factor(matrix, new Float64Array(2)).solve([Float64Array.of(2)]), "Go on.");
        }
      }
      const pass = rf.defineNode({ type: "lab.pass", label: "", category: "Lab", help: "",
        inputs: { ribbons: { type: rf.ribbonsType, help: "" } }, outputs: { ribbons: { type: rf.ribbonsType, help: "" } },
        compute: ({ inputs, warn }) => (warn("passed through"), inputs) });
      export default rf.definePlugin({ id: "lab", api: 1, readers: [square], writers: [width], parameterizations: [Zero], nodes: [pass] });`,
  });
  const fill = "fill square.txt --plugin all.ts --vertices 200 -o out.width --set";
  expect(await folder.run(`${fill} edits.type=lab.pass`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("passed through"),
  });
  expect(folder.text("out.width")).toBe("3.000000");
  expect((await folder.run(`${fill} parameters.type=zero`)).stderr).toContain("solved 0.5");
});

test.each(["scheme", "node", "reader", "writer"])("a new %s passes its own test", async (kind) => {
  const folder = scratchFolder();
  expect(await folder.run(["plugin", "new", "my work/Mine", "--kind", kind])).toMatchObject({ status: 0 });
  const { status, stdout } = await startProcess(process.execPath, ["--test", "--test-reporter=tap"], {
    cwd: folder.path("my work/Mine"),
  }).ended;
  expect(stdout).toContain("# pass 1");
  expect(status).toBe(0);
});

test("a new reader passes the checks, and fails them once it trusts its file", async () => {
  const folder = scratchFolder();
  await folder.run("plugin new poly --kind reader");
  const { readers, ok } = JSON.parse((await folder.run("plugin check poly --json")).stdout);
  expect(ok).toBe(true);
  expect(readers[0].checks.filter(({ skipped }) => skipped)).toEqual([]);
  folder.write("poly/index.js", folder.text("poly/index.js").replace(" ?? []", ""));
  const { status, stdout } = await folder.run("plugin check poly");
  expect(status).toBe(1);
  expect(stdout).toMatch(/FAIL +refuses broken files clearly +an empty file: .*\(at .*poly.index\.js:\d+\)/);
});

test("a malformed port is named at the check and at the load", async () => {
  const folder = scratchFolder(input);
  await folder.run("plugin new puff --kind node");
  folder.write("puff/index.js", folder.text("puff/index.js").replace("type: surfaceType", 'type: "surface"'));
  const message = '"type" of the input "surface" of its node "puff.offset" must be a port type';
  const stderr = expect.stringContaining(message);
  expect(await folder.run("plugin check puff")).toMatchObject({ status: 1, stderr });
  expect(await folder.run("nodes --plugin puff")).toMatchObject({ status: 0, stderr });
});

test("a batch varies a plugin's stage, and sends along the files that it reads", async () => {
  const folder = scratchFolder({
    ...input,
    "a.txt": "first",
    "b.txt": "second",
    "note.mjs": `
      import { definePlugin, defineNode, setting } from "ribbonflow/plugin";
      const note = defineNode({ type: "lab.note", outputs: {}, settings: { path: setting.inputFile({ extensions: [".txt"] }) },
        compute: ({ files, warn }) => warn(new TextDecoder().decode(files.path.bytes)) });
      export default definePlugin({ id: "lab", api: 1, nodes: [note], stages: [{ id: "note", type: note.type, after: "surface" }] });`,
  });
  const line =
    "batch in.ribbons.json --plugin note.mjs --vertices 200 -j 1 --vary note.path=a.txt,b.txt --out-dir out";
  expect(await folder.run(line)).toMatchObject({ status: 0 });
  expect(folder.text("out/summary.csv")).toMatch(/a\.txt.*first.*\s+.*b\.txt.*second/);
});
