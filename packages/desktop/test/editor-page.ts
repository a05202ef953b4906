import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatJson, ungrouped, type GraphDocument } from "@ribbonflow/engine";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium, type Browser, type Page } from "../../../test-support/chromium";
import { CLI, openPage, scratch, startStudio, type Scratch } from "../../../test-support/studio";

export const INPUT = "five-sided.ribbons.json";
export const GRAPH = "patch.graph.json";

export const eventually = <T>(read: () => T | Promise<T>) =>
  expect.poll(read, { timeout: 60_000, interval: 100 });

/**
 * Gives the tests of a suite one browser, and each a folder of its own with a small graph in it.
 * Unless `isGrouped`, its stages stand loose, as in a graph that was wired by hand.
 */
export function studioFixture({ isGrouped = false } = {}) {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  return (...fillOptions: string[]) => {
    const place = scratch(INPUT);
    onTestFinished(place.remove);
    const path = (name: string) => join(place.folder, name);
    const cli = (...args: string[]) =>
      execFileSync(process.execPath, [CLI, ...args], { cwd: place.folder, env: place.env, stdio: "pipe" });
    const readGraph = (name = GRAPH): GraphDocument => JSON.parse(readFileSync(path(name), "utf8"));
    cli("fill", INPUT, "--vertices", "400", "--save-graph", GRAPH, "-o", "patch.obj", ...fillOptions);
    if (!isGrouped) writeFileSync(path(GRAPH), formatJson(ungrouped(readGraph(), "patch")));

    async function start(
      file?: string,
      { args = [], onPage }: { args?: string[]; onPage?(page: Page): void } = {},
    ) {
      const studio = await startStudio(place, ...(file ? [file] : []), ...args);
      const viewport = { width: 1400, height: 800 };
      const { page, faults } = await openPage(browser, studio.address, { viewport }, onPage);
      onTestFinished(async () => {
        await Promise.all([page.close(), studio.stop()]);
        expect(faults).toEqual([]);
      });
      /** Saves over the graph's own file, and returns what is in it. */
      async function saved() {
        rmSync(path(GRAPH));
        await page.getByTestId("command-save").click();
        await eventually(() => existsSync(path(GRAPH))).toBe(true);
        await page.getByTestId("graph-name").getByText("edited").waitFor({ state: "detached" });
        return readGraph();
      }
      return { page, studio, saved };
    }
    return { place, path, cli, readGraph, start };
  };
}

/** The graphs that the host has kept against a crash. */
export function keptDocuments({ root }: Scratch, kind: "autosave" | "history" = "autosave"): GraphDocument[] {
  const folder = join(root, "config/studio", kind);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
  return names.flatMap((name) => {
    try {
      return JSON.parse(readFileSync(join(folder, name), "utf8")).document;
    } catch {
      // The host has just removed it.
      return [];
    }
  });
}

type Spot = string | { x: number; y: number };

async function pointOf(page: Page, spot: Spot) {
  if (typeof spot !== "string") return spot;
  const { x, y, width, height } = (await page.getByTestId(spot).boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Between test ids, or points of the window. */
export async function drag(page: Page, from: Spot, to: Spot, steps = 2) {
  const [start, end] = [await pointOf(page, from), await pointOf(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps });
  await page.mouse.up();
}

/** A point of the graph's canvas, by fractions of its size. */
export async function onCanvas(page: Page, across: number, down: number) {
  const { x, y, width, height } = (await page.getByTestId("canvas").boundingBox())!;
  return { x: x + across * width, y: y + down * height };
}

export const select = (page: Page, id: string, ...modifiers: "Shift"[]) =>
  page.getByTestId(`node-${id}`).locator("h3").click({ modifiers });

export async function enter(page: Page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).first().fill(text);
  await page.keyboard.press("Enter");
}

/** The nodes that show that they ran for the last change. */
export const ran = async (page: Page) =>
  (await page.locator('.node[data-ran="true"] .id').allTextContents()).sort();

export const vertices = async (page: Page) =>
  Number(await page.getByTestId("viewport").getAttribute("data-vertices"));
