// What a program can do with the package, once that is installed into a project.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished } from "vitest";
import { decode } from "../packages/nodes-analysis/node_modules/fast-png";
import { scriptsAtImport } from "../test-support/browser-bundle";
import { launchChromium } from "../test-support/chromium";
import type { scratchFolder } from "../test-support/command";

type Project = ReturnType<typeof scratchFolder>;

const HOME = "node_modules/ribbonflow";

function node(project: Project, ...args: string[]) {
  try {
    return execFileSync(process.execPath, args, { cwd: project.root, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.stdout}${error.stderr}`, { cause: error });
  }
}

/** A package that the user would install beside ours. */
function lend(project: Project, name: string, from: string) {
  mkdirSync(dirname(project.path(`node_modules/${name}`)), { recursive: true });
  symlinkSync(realpathSync(`${from}/node_modules/${name}`), project.path(`node_modules/${name}`));
}

/** Reports of every kind, which must fit their type with nothing left over. */
const PRINT_REPORTS = `
  import { fill } from "ribbonflow";
  const inputs = ["guided-panel.curves.json", "three-circles.curves.json", "knob.obj", "open-corner.step", "open-plate.step", "broken-egg.ply"];
  console.log('import type { Report } from "ribbonflow";');
  for (const input of inputs) {
    const outputs = input.endsWith(".step") ? ["closed.step"] : [];
    const { report } = await fill("${HOME}/examples/" + input, { vertices: 600, outputs });
    console.log("(" + JSON.stringify(report) + ") satisfies Report;");
  }`;

export function checkTypedProgram(project: Project) {
  lend(project, "@types/node", ".");
  lend(project, "rxjs", ".");
  cpSync("test/users/every-export.ts", project.path("every-export.ts"));
  project.write("reports.ts", node(project, "--input-type=module", "-e", PRINT_REPORTS));
  const options = "--strict --module nodenext --target es2023 --types node every-export.ts reports.ts";
  node(project, resolve("node_modules/typescript/bin/tsc"), ...options.split(" "));
  node(project, "every-export.js");

  const exported = JSON.parse(readFileSync("test/fixtures/api.json", "utf8")).flatMap(
    (entry: string) => /^export ribbonflow: (\w+)/.exec(entry)?.[1] ?? [],
  );
  const uses = (name: string) =>
    project.text("every-export.ts").match(new RegExp(`\\b${name}\\b`, "g")) ?? [];
  expect(exported.filter((name: string) => uses(name).length < 2)).toEqual([]);
}

/** Builds a folder with Vite's defaults, and opens the result. */
async function served(project: Project, source: string, name: string) {
  cpSync(source, project.path(name), { recursive: true });
  const vite = await import(
    pathToFileURL(realpathSync("packages/desktop/node_modules/vite/dist/node/index.js")).href
  );
  const config = { root: project.path(name), configFile: false, logLevel: "error" };
  await vite.build(config);
  const server = await vite.preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  const browser = await launchChromium();
  onTestFinished(async () => void (await browser.close(), await server.close()));
  const page = await browser.newPage({ viewport: { width: 900, height: 600 } });
  const [fetched, errors] = [[] as string[], [] as unknown[]];
  server.httpServer.prependListener("request", ({ url }) => fetched.push(url));
  page.on("pageerror", (error) => errors.push(error));
  page.setDefaultTimeout(180_000);
  await page.goto(server.resolvedUrls.local[0]);
  return { page, errors, hasKernel: () => fetched.some((url) => url.includes("replicad")) };
}

export function checkBrowserSize(project: Project) {
  const sizes = scriptsAtImport(project.path(`${HOME}/dist/browser`)).map((text) => gzipSync(text).length);
  expect(sizes.reduce((total, size) => total + size)).toBeLessThan(400_000);
}

export async function checkExamplePage(project: Project) {
  lend(project, "three", "packages/desktop");
  const { page, errors, hasKernel } = await served(
    project,
    project.path(`${HOME}/examples/drag-a-point`),
    "page",
  );
  await page.getByText(/^Ran input/).waitFor();
  const picture = async () => decode(await page.screenshot());
  const { data, channels, width } = await picture();
  const isOrange = (pixel: number) =>
    String(data.subarray(channels * pixel, channels * pixel + 3)) === "255,128,0";
  const first = Array.from({ length: data.length / channels }).findIndex((_, pixel) => isOrange(pixel));
  const [x, y] = [(first % width) + 1, Math.floor(first / width) + 4];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 25, { steps: 5 });
  await page.getByText("Ran edits, surface.").waitFor();
  await page.mouse.up();
  const moved = (await picture()).data;
  // Below the page's text and the handle, only the surface can have changed.
  const below = channels * width * (y + 20);
  expect(moved.filter((value, i) => i > below && Math.abs(value - data[i]) > 2).length).toBeGreaterThan(2000);
  expect(hasKernel()).toBe(false);

  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Export STEP" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain("B_SPLINE_SURFACE");
  expect([hasKernel(), errors]).toEqual([true, []]);
}

/** `circle.3dm` is in the project. */
export async function checkWorker(project: Project) {
  const { page, errors, hasKernel } = await served(project, "test/users/worker", "worker");
  const ask = (name: string, format: string, bytes = [...readFileSync(project.path(name))]) =>
    page.evaluate((request) => window.ask(...request), [name, bytes, format]);
  expect(await ask(`${HOME}/examples/drum.obj`, "count")).toMatchObject({ text: "14" });
  expect(await ask(`${HOME}/examples/broken-egg.ply`, "png")).toMatchObject({
    text: expect.stringContaining("PNG"),
  });
  expect(await ask("circle.3dm", "obj")).toMatchObject({ report: { folds: 0, patches: 1 } });
  expect(await ask("a.gbs", "obj", [])).toEqual({
    message: expect.stringContaining("a browser has no file system"),
  });
  expect(hasKernel()).toBe(false);
  expect(await ask(`${HOME}/examples/open-corner.step`, "step")).toMatchObject({
    text: expect.stringContaining("MANIFOLD_SOLID_BREP"),
  });
  expect((await ask(`${HOME}/examples/sphere-octant.curves.json`, "step")).text).toContain(
    "B_SPLINE_SURFACE",
  );
  expect([hasKernel(), errors]).toEqual([true, []]);
}
