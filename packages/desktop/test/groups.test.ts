import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { flatten } from "@ribbonflow/engine";
import { describe, expect, it } from "vitest";
import { lacksChromium } from "../../../test-support/chromium";
import { nodeIs, pointOnScreen } from "../../../test-support/studio";
import {
  drag,
  enter,
  eventually,
  GRAPH,
  INPUT,
  onCanvas,
  select,
  studioFixture,
  vertices,
} from "./editor-page";

const shown = async (page) => (await page.locator(".node .id").allTextContents()).sort();
const stagesThatRan = async (page) =>
  (await page.locator('.stages [data-ran="true"]').allTextContents()).sort();
const link = (page, setting: string, name: string) =>
  page
    .getByTestId(`setting-${setting}`)
    .getByRole("button", { name: new RegExp(`^${name}:`) })
    .click();

describe.skipIf(lacksChromium())("groups in the studio", () => {
  const prepare = studioFixture({ isGrouped: true });

  it.each([INPUT, "three-circles.curves.json", "open-corner.step"])(
    "%s opens whole at a legible size",
    async (input) => {
      const { start, path } = prepare();
      copyFileSync(`examples/${input}`, path(input));
      const { page } = await start(input);
      await nodeIs(page, "report", "ready");
      const canvas = (await page.getByTestId("canvas").boundingBox())!;
      for (const node of await page.locator(".node").all()) {
        const { x, y, width, height } = (await node.boundingBox())!;
        expect(
          Math.min(
            x - canvas.x,
            y - canvas.y,
            canvas.x + canvas.width - x - width,
            canvas.y + canvas.height - y - height,
          ),
        ).toBeGreaterThan(0);
      }
      expect(parseInt((await page.locator(".zoom").textContent())!)).toBeGreaterThanOrEqual(80);
    },
  );

  it("shows on a Patch which stages ran, and brings each scheme back as it was left", async () => {
    const { page, saved } = await prepare("--scheme", "cd-gb-template", "--set", "template.depth=6").start(
      GRAPH,
    );
    await nodeIs(page, "report", "ready");
    await page.getByRole("button", { name: "Lock domain" }).click();
    const key = "T6/0-1-2-3-4";
    await eventually(() => pointOnScreen(page, key)).toBeDefined();
    const from = await pointOnScreen(page, key);
    await drag(page, from, { x: from.x + 6, y: from.y - 30 });
    await eventually(() => stagesThatRan(page)).toEqual(["edits", "surface"]);
    const before = flatten(await saved());

    const scheme = page.getByTestId("node-patch").getByLabel("Method");
    await scheme.selectOption("fair");
    await page.getByTestId("stage-template").waitFor({ state: "detached" });
    await scheme.selectOption("cd-gb-template");
    await page.getByTestId("stage-template").waitFor();
    expect(flatten(await saved())).toEqual(before);
    await page.getByTestId("command-undo").click();
    expect(flatten(await saved()).nodes.blend.type).toBe("scheme.fair");
  });

  it("groups, enters, shows a setting, leaves and ungroups, each as one step", async () => {
    const { page, saved } = await prepare().start(GRAPH);
    await nodeIs(page, "report", "ready");
    const original = await saved();
    await select(page, "ribbons");
    await select(page, "patch", "Shift");
    await page.keyboard.press("Control+g");
    await eventually(() => shown(page)).toEqual(["group", "input", "output", "report"]);

    await page.keyboard.press("Tab");
    await eventually(() => shown(page)).toEqual(["patch", "ribbons"]);
    await select(page, "ribbons");
    await link(page, "reach", "Show outside");
    await page.getByTestId("node-patch").locator("h3").dblclick();
    await eventually(() => shown(page)).toContain("mesh");
    expect(await page.getByTestId("breadcrumb").locator("> *").allTextContents()).toEqual([
      "patch",
      "group",
      "patch",
    ]);
    await page.keyboard.press("Tab");
    await eventually(() => shown(page)).toEqual(["patch", "ribbons"]);
    await page.getByTestId("breadcrumb").getByRole("button").first().click();

    await page.getByTestId("node-group").getByLabel("Reach", { exact: true }).fill("0.5");
    await page.keyboard.press("Enter");
    expect(flatten(await saved()).nodes.ribbons.settings.reach).toBe(0.5);
    await select(page, "group");
    await page.keyboard.press("Control+Shift+g");
    await eventually(() => shown(page)).toEqual(Object.keys(original.nodes).sort());
    expect((await saved()).nodes.patch).toEqual(original.nodes.patch);
    for (let step = 0; step < 4; step++) await page.keyboard.press("Control+z");
    expect(await saved()).toEqual(original);
  });

  it("wires a setting from a slider, and through a new port of a group", async () => {
    const { page, saved } = await prepare().start(GRAPH);
    await nodeIs(page, "report", "ready");
    await select(page, "patch");
    await link(page, "vertices", "Wire");
    await enter(page, "Vertices", "900");
    await eventually(() => vertices(page)).toBeGreaterThan(700);

    await page.getByTestId("node-patch").locator("h3").dblclick();
    await page.getByTestId("node-mesh").getByText("← vertices").waitFor();
    await page.keyboard.press("f");
    await drag(page, "output-mesh.mesh", "input-group:outputs.+");
    await drag(page, "output-group:inputs.+", await onCanvas(page, 0.05, 0.2));
    await enter(page, "Search nodes", "expression");
    await nodeIs(page, "expression", "ready");
    await enter(page, "Formula", "2 * (a + q)");
    await page
      .getByTestId("problem")
      .getByText(/column 10 .* "q"/i)
      .waitFor();
    const { ports } = (await saved()).nodes.patch.graph!;
    expect(ports).toMatchObject({ inputs: { a: ["expression.a"] }, outputs: { mesh: "mesh.mesh" } });
    await page.getByTestId("breadcrumb").getByRole("button").click();
    await nodeIs(page, "patch", "failed");
    await drag(page, "output-vertices.number", "input-patch.a");
    expect(flatten(await saved()).nodes.expression.inputs).toEqual({ a: "vertices.number" });
  });

  it("saves a group as a file, follows that file, and says when an edit parts from it", async () => {
    const { start, path, cli } = prepare();
    const { page, saved } = await start(GRAPH);
    await select(page, "patch");
    await page.keyboard.press("Control+g");
    await page.getByTestId("command-saveGroup").click();
    await enter(page, "File name", "mine");
    await page.getByTestId("node-group").getByText("mine.graph.json").waitFor();
    const { group } = (await saved()).nodes;
    expect([group.settings, group.graph]).toEqual([{ path: "mine.graph.json" }, undefined]);
    cli("run", GRAPH);

    const file = path("mine.graph.json");
    writeFileSync(file, readFileSync(file, "utf8").replace('"vertices": 400', '"vertices": 1500'));
    await eventually(() => vertices(page)).toBeGreaterThan(1100);
    expect(await page.getByTestId("graph-name").getByText("edited").count()).toBe(0);
    await page.getByTestId("node-group").locator("h3").dblclick();
    await enter(page, "Vertices", "500");
    await page.getByTestId("notice").getByText("no longer follows mine.graph.json").waitFor();
    expect(flatten(await saved()).nodes.mesh.settings.vertices).toBe(500);
  });

  it("adds a Patch to a wire, with its stages", async () => {
    const { page, saved } = await prepare().start(GRAPH);
    await drag(page, "output-ribbons.ribbons", await onCanvas(page, 0.02, 0.15));
    await enter(page, "Search nodes", "patch");
    await nodeIs(page, "patch2", "failed");
    await drag(page, "output-ribbons.layout", "input-patch2.layout");
    await nodeIs(page, "patch2", "ready");
    expect(flatten(await saved()).nodes["patch2/domain"].inputs).toEqual({ ribbons: "ribbons.ribbons" });
  });
});
