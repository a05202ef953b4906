// Installs the package in each way that users do, and tries it away from the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { lacksChromium } from "../test-support/chromium";
import { scratchFolder, startProcess, until } from "../test-support/command";
import { checkBrowserSize, checkExamplePage, checkTypedProgram, checkWorker } from "./installed-library";

// A user's shell has none of what `npm run` and vitest add.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_registry)|NODE_ENV|NODE_PATH|VITEST)/.test(name),
    ),
  ),
  RIBBONFLOW_CONFIG: "none.json",
};
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

const origin = realpathSync(mkdtempSync(join(tmpdir(), "ribbonflow-origin-")));
const sources = { tarball: "", git: `git+${pathToFileURL(origin)}` };

beforeAll(() => {
  const isBuilt = (path: string) =>
    ["node_modules", "dist", "out", ".git", ".turbo", ".bench"].includes(basename(path));
  cpSync(".", origin, { recursive: true, filter: (path) => !isBuilt(path) });
  run(origin, "git", "init", "--quiet");
  run(origin, "git", "add", "--all");
  run(
    origin,
    "git",
    "-c",
    "user.name=CI",
    "-c",
    "user.email=ci@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "Snapshot",
  );
  run(origin, "npm", "pack", "--silent");
  sources.tarball = join(
    origin,
    readdirSync(origin).find((name) => name.endsWith(".tgz"))!,
  );
});
afterAll(() => rmSync(origin, { recursive: true, force: true }));

const USER_CODE = `
  import { fill, type Model, type Report } from "ribbonflow";
  import plugin from "./mine/index.ts";
  export const count = (model: Model) => model.results$.subscribe(({ ran }) => ran.length).unsubscribe();
  export const check = async (): Promise<Report> => (await fill("in.gbs", { plugins: [plugin] })).report;
  // @ts-expect-error: results have their type even without RxJS
  export const watch = (model: Model) => model.results$.subscribe(({ ran }) => ran.toFixed());
  // @ts-expect-error: the count is a number, which only real types can tell
  export const wrong = () => fill("in.gbs", { vertices: "many" });`;

async function rhinoCircle(): Promise<Uint8Array> {
  const rhino = await createRequire(resolve("packages/nodes-io/package.json"))("rhino3dm")();
  const model = new rhino.File3dm();
  model.objects().addCircle(new rhino.Circle(1), null);
  return model.toByteArray();
}

test.each([
  ["tarball", "globally"],
  ["tarball", "into a project"],
  ["git", "globally"],
  ["git", "into a project"],
] as const)("from %s, %s", async (source, where) => {
  const folder = scratchFolder({
    "package.json": '{ "private": true, "type": "module" }',
    "use.ts": USER_CODE,
  });
  const isGlobal = where === "globally";
  const scope = isGlobal ? ["--global", "--prefix", folder.path("global")] : [];
  run(folder.root, "npm", "install", "--no-audit", "--no-fund", ...scope, sources[source]);
  const home = isGlobal ? "global/lib/node_modules/ribbonflow" : "node_modules/ribbonflow";
  const command = folder.path(isGlobal ? "global/bin/ribbonflow" : "node_modules/.bin/ribbonflow");
  const ribbonflow = (line: string) => run(folder.root, command, ...line.split(" "));
  const example = `${home}/examples/five-sided.ribbons.json`;

  expect(folder.text(`${home}/dist/THIRD-PARTY-NOTICES.txt`)).toMatch(/cdt2d[^]*inversify[^]*rete[^]*rxjs/);
  expect(JSON.parse(ribbonflow(`fill ${example} -o patch.glb -o patch.png --json`))).toMatchObject({
    ok: true,
    folds: 0,
  });
  ribbonflow(`fill ${home}/examples/open-corner.step -o closed.step`);
  expect(folder.text("closed.step")).toContain("MANIFOLD_SOLID_BREP");
  writeFileSync(folder.path("circle.3dm"), await rhinoCircle());
  expect(JSON.parse(ribbonflow("fill circle.3dm -o disc.obj --json"))).toMatchObject({ ok: true, folds: 0 });
  for (const notice of ["assets/rhino3dm/NOTICE", "THIRD-PARTY-NOTICES.txt"])
    expect(folder.text(`${home}/dist/${notice}`)).toMatch(/Copyright .* Robert McNeel/);
  ribbonflow("plugin new mine");
  ribbonflow(`batch ${example} --plugin mine --vary scheme=mine,gbs --vertices 500 --out-dir sweep`);
  expect(folder.list("sweep").filter((name) => name.endsWith(".glb"))).toHaveLength(2);

  const studio = startProcess(command, ["studio", "--web", "--no-open", "--port", "0"], {
    cwd: folder.root,
    env,
  });
  await until(() => studio.output.stdout.includes("\n"));
  const address = studio.output.stdout.trim();
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())!;
  expect((await fetch(new URL(script, address))).status).toBe(200);
  if (isGlobal) return;

  const program = `import { fill } from "ribbonflow"; console.log((await fill("${example}", { scheme: "mine", plugins: ["mine"] })).report.folds);`;
  expect(run(folder.root, "node", "--input-type=module", "-e", program).trim()).toBe("0");
  const options =
    "--strict --noEmit --experimentalDecorators --allowImportingTsExtensions --module nodenext --target es2023";
  expect(
    run(folder.root, "node", resolve("node_modules/typescript/bin/tsc"), ...options.split(" "), "use.ts"),
  ).toBe("");
  if (source === "git") return;

  for (const kind of ["node", "reader", "writer"]) {
    ribbonflow(`plugin new my-${kind} --kind ${kind}`);
    run(folder.path(`my-${kind}`), "npm", "test");
    expect(run(folder.root, "node", resolve("node_modules/typescript/bin/tsc"), "-p", `my-${kind}`)).toBe("");
  }
  checkTypedProgram(folder);
  checkBrowserSize(folder);
  if (lacksChromium()) return;
  await checkExamplePage(folder);
  await checkWorker(folder);
});
