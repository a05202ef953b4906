import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { flatten, formatJson } from "@ribbonflow/engine";
import { describe, expect, it } from "vitest";
import { lacksChromium, type Page } from "../../../test-support/chromium";
import { nodeIs } from "../../../test-support/studio";
import { eventually, GRAPH, select, studioFixture } from "./editor-page";
import { walkControls } from "./focus-walk";

const picture = async (page: Page, name: string) =>
  process.env.RIBBONFLOW_PICTURES &&
  page.screenshot({ path: join(process.env.RIBBONFLOW_PICTURES, `${name}.png`) });

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

describe.skipIf(lacksChromium())("finding the way", () => {
  const prepare = studioFixture();
  const GUIDED = ["--set", "guides.points=[[0,0,42]]", "--set", "blend.sides=0:G0"];

  it("every control has a name and a visible focus, and the keyboard reaches it", async () => {
    const { start, path, readGraph } = prepare(...GUIDED);
    const graph = readGraph();
    writeFileSync(path(GRAPH), formatJson({ ...graph, layout: { notes: { "note:1": "A note" } } }));
    const { page } = await start(GRAPH);
    await page.setViewportSize({ width: 1280, height: 720 });
    await nodeIs(page, "report", "ready");
    const walk = async (place: string, least: number) => {
      const { stops, faults } = await walkControls(page);
      expect.soft(faults, place).toEqual([]);
      expect(stops, place).toBeGreaterThanOrEqual(least);
    };
    await walk("the graph", 50);
    await page.getByTestId("canvas").press("f");
    for (const pane of [".viewport-pane", ".inspector", ".graph-pane"]) {
      await press(page, "F6");
      expect(await page.locator(`${pane} :focus`).count(), pane).toBe(1);
    }
    for (const id of ["guides", "blend", "ribbons"]) {
      await select(page, id);
      if (id === "ribbons") await page.getByText("More settings").click();
      await picture(page, `inspector-${id}`);
      await walk(id, 50);
    }
    for (const keys of ["Control+e", "Control+o", "F1"]) {
      await press(page, keys);
      await page.getByRole("dialog").waitFor();
      await walk(keys, 1);
      await picture(page, `dialog-${keys}`);
      await press(page, "Escape");
      await page.locator("dialog").waitFor({ state: "detached" });
    }
    await page.getByTestId("command-gallery").first().click();
    await walk("the start page", 20);

    // The walk itself must be able to fail.
    await page.evaluate(() => {
      const button = document.querySelector(".top-bar")!.appendChild(document.createElement("button"));
      button.style.outline = "none";
    });
    expect((await walkControls(page)).faults.map((fault) => fault.split(":")[0])).toEqual([
      "no visible focus",
      "no name",
    ]);
  });

  it("a graph is built and rewired with the keyboard alone", async () => {
    const { start, readGraph, path } = prepare();
    const { page } = await start();
    const pick = async (label: string, words: string) => {
      await page.getByLabel(label).waitFor();
      await page.keyboard.type(`${words}\n`);
    };
    const wire = (words: string) => press(page, "w").then(() => pick("Search wires", words));
    const grow = (port: string, words: string) => wire(`${port} new`).then(() => pick("Search nodes", words));
    await page.getByTestId("command-new").waitFor();
    await press(page, "Tab", "Tab", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown", "Enter");
    await page.getByTestId("canvas").waitFor();
    await press(page, "Shift+A");
    await pick("Search nodes", "polygon panel");
    await grow("edges output", "boundary");
    await grow("boundary output", "patch");
    await nodeIs(page, "patch", "failed");
    await press(page, "w");
    await picture(page, "wires");
    await pick("Search wires", "layout from ribbons.layout");
    await nodeIs(page, "patch", "ready");
    await page.getByTestId("inspector").getByLabel("Method").press("f");
    await page.getByLabel("Fullness slider").press("Home");
    await press(page, "F6");

    await press(page, "ArrowLeft", "w");
    await page.keyboard.type("from patch");
    expect(await page.getByRole("listbox").getByRole("option").count()).toBe(0);
    await press(page, "Escape", "ArrowLeft");
    await grow("holes input", "number");
    await nodeIs(page, "number", "ready");
    await wire("to polygon.dome");
    await wire("cut dome");
    await press(page, "ArrowRight", "Enter", "ArrowRight", "Control+s");
    await page.getByLabel("File name").waitFor();
    await press(page, "Control+a");
    await page.keyboard.type("keys\n");
    await page.getByTestId("notice").getByText(path("keys.graph.json")).waitFor();
    const { polygon, patch } = readGraph("keys.graph.json").nodes;
    expect(polygon).toMatchObject({ settings: { sides: 6 } });
    expect(polygon.inputs).toEqual({ holes: "number.number" });
    expect(patch.graph!.nodes.blend.settings.fullness).toBe(0.1);
    expect(patch.inputs).toEqual({ ribbons: "ribbons.ribbons", layout: "ribbons.layout" });
  });

  it("lists, points and the continuity of sides have controls, and each change is one step", async () => {
    const { page, saved } = await prepare(...GUIDED, "--set", "elevation.sides=[0]").start(GRAPH);
    await nodeIs(page, "report", "ready");
    const original = await saved();
    const inspector = page.getByTestId("inspector");
    const click = (name: string) => inspector.getByRole("button", { name, exact: true }).click();
    await page.getByTestId("canvas").press("f");

    await select(page, "blend");
    await click("Side 1 G1");
    await click("Add side…");
    await page.keyboard.press("Control+a");
    await page.keyboard.type("4");
    await click("New side G0");
    await click("Add this side");

    await select(page, "guides");
    await click("Add point…");
    await page.keyboard.press("Control+a");
    await press(page, ..."12", "Tab", ..."-5", "Tab", ..."40", "Tab", "Enter");
    await click("Remove point 1");

    await select(page, "elevation");
    expect(await inspector.getByLabel("Only these sides: add").isVisible()).toBe(false);
    await inspector.getByText("1 of 6 changed").click();
    await inspector.getByLabel("Only these sides: add").click();
    await page.keyboard.type("two\n");
    await page.getByTestId("notice").getByText('takes whole numbers from 1, not "two"').waitFor();
    await inspector.getByLabel("Only these sides: add").click();
    await page.keyboard.type("3, 5\n");
    await picture(page, "inspector-elevation");
    await click("Remove side 1");
    expect(
      await inspector.getByTestId("setting-sides").locator("[title]").first().getAttribute("title"),
    ).toBe("elevation.sides");

    const { blend, guides, elevation } = flatten(await saved()).nodes;
    expect([blend.settings.sides, guides.settings.points, elevation.settings.sides]).toEqual([
      "0:G1,3:G0",
      [[12, -5, 40]],
      [2, 4],
    ]);
    await eventually(() => page.getByTestId("status").getAttribute("data-tone")).toBe("good");
    for (let step = 0; step < 6; step++) await page.keyboard.press("Control+z");
    expect(await saved()).toEqual(original);
  });
});
