import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Browser, Page } from "./chromium";

export const CLI = resolve("dist/cli.js");

/** A folder to work in that holds these examples, and a configuration of its own outside it. */
export function scratch(...examples: string[]) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "ribbonflow-studio-")));
  const folder = join(root, "work");
  mkdirSync(folder);
  for (const name of examples) copyFileSync(join("examples", name), join(folder, name));
  const env = { ...process.env, RIBBONFLOW_CONFIG: join(root, "config", "config.json") };
  return { root, folder, env, remove: () => rmSync(root, { recursive: true, force: true }) };
}

export type Scratch = ReturnType<typeof scratch>;

/** Runs the built `ribbonflow studio --web` until `stop` is called. */
export async function startStudio({ folder, env }: Scratch, ...args: string[]) {
  const child = spawn(process.execPath, [CLI, "studio", "--web", "--no-open", ...args], { cwd: folder, env });
  let messages = "";
  child.stderr.on("data", (text) => (messages += text));
  const ended = once(child, "close");
  const failed = ended.then(() => Promise.reject(new Error(messages)));
  const [line] = await Promise.race([once(child.stdout, "data"), failed]);
  return {
    address: String(line).trim(),
    stop: (signal: NodeJS.Signals = "SIGTERM") => (child.kill(signal), ended),
  };
}

/** `faults` collects the page's uncaught errors, and what its content security policy blocked. */
export async function openPage(
  browser: Browser,
  address: string,
  options: Parameters<Browser["newPage"]>[0] = {},
  beforeLoad?: (page: Page) => void,
) {
  const page = await browser.newPage({ viewport: { width: 1600, height: 960 }, ...options });
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on(
    "console",
    (message) => void (/Content Security Policy/i.test(message.text()) && faults.push(message.text())),
  );
  beforeLoad?.(page);
  await page.goto(address, { waitUntil: "domcontentloaded" });
  return { page, faults };
}

export const nodeIs = (page: Page, id: string, status: string) =>
  page.locator(`[data-node="${id}"][data-status="${status}"]`).waitFor();

/** Where the viewport draws a control point, in the window's pixels. */
export const pointOnScreen = (page: Page, key: string) =>
  page
    .getByTestId("viewport-canvas")
    .evaluate(
      (canvas, key) =>
        (canvas as unknown as Record<string, (key: string) => { x: number; y: number }>).pointOnScreen(key),
      key,
    );
