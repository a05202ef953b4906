import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lacksChromium } from "../../../test-support/chromium";
import { nodeIs } from "../../../test-support/studio";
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

describe.skipIf(lacksChromium())("the graph editor", () => {
  const prepare = studioFixture();

  it("selects, moves, copies as text, deletes and slides, and undoes each as one step", async () => {
    const { page, saved } = await prepare().start(GRAPH);
    await nodeIs(page, "report", "ready");
    const original = await saved();
    const selected = async () =>
      (await page.locator('.node[aria-selected="true"] .id').allTextContents()).sort();

    await drag(page, await onCanvas(page, 0.999, 0.02), await onCanvas(page, 0.001, 0.98));
    expect(await selected()).toEqual(Object.keys(original.nodes).sort());
    await select(page, "mesh");
    await select(page, "parameters", "Shift");
    expect(await selected()).toEqual(["mesh", "parameters"]);

    const title = (await page.getByTestId("node-mesh").locator("h3").boundingBox())!;
    await drag(page, { x: title.x + 5, y: title.y + 5 }, { x: title.x + 25, y: title.y + 5 }, 4);
    const [before, after] = [original, await saved()].map(
      ({ layout }) => layout!.positions as Record<string, number[]>,
    );
    const shift = (id: string) => after[id][0] - before[id][0];
    expect(shift("mesh")).toBeGreaterThanOrEqual(20);
    expect([shift("parameters"), shift("blend")]).toEqual([shift("mesh"), 0]);

    await page.context().grantPermissions(["clipboard-read"]);
    await page.keyboard.press("Control+c");
    const text = await page.evaluate(() => navigator.clipboard.readText());
    expect(Object.keys(JSON.parse(text).nodes)).toEqual(["mesh", "parameters"]);
    await page.keyboard.press("Control+v");
    await eventually(selected).toEqual(["mesh2", "parameters2"]);
    await page.keyboard.press("Delete");
    await page.getByTestId("node-mesh2").waitFor({ state: "detached" });
    // The notice of the last save lies over the slider.
    await page.getByTestId("notice").first().waitFor({ state: "detached" });

    const slider = (await page.getByTestId("node-mesh").getByLabel("Vertices slider").boundingBox())!;
    const along = (fraction: number) => ({
      x: slider.x + fraction * slider.width,
      y: slider.y + slider.height / 2,
    });
    await drag(page, along(0.2), along(0.45), 4);
    await eventually(() => vertices(page)).toBeGreaterThan(1000);

    for (let step = 0; step < 4; step++) await page.keyboard.press("Control+z");
    expect(await saved()).toEqual(original);
    expect(await page.getByTestId("command-undo").isDisabled()).toBe(true);
    for (let step = 0; step < 2; step++) await page.keyboard.press("Control+Shift+z");
    expect((await saved()).nodes.parameters2.inputs).toEqual({ mesh: "mesh2.mesh" });
  });

  it("shows a missing plugin's nodes and a file's text as they are, and saves them unharmed", async () => {
    const { start, readGraph, path } = prepare();
    const markup = '<img src="x" class="injected">';
    const stranger = {
      type: `acme.${markup}`,
      version: 3,
      plugin: "acme",
      settings: { depth: [1, { a: 2 }] },
      inputs: { shape: "surface.surface" },
      extra: true,
    };
    const graph = readGraph();
    const nodes = {
      ...graph.nodes,
      stranger,
      report: { ...graph.nodes.report, inputs: { surface: "stranger.result" } },
    };
    writeFileSync(
      path(GRAPH),
      JSON.stringify({ ...graph, nodes, later: 1, layout: { title: markup, notes: { "note:1": markup } } }),
    );

    const { page, saved } = await start(GRAPH);
    await page.getByTestId("node-stranger").getByText("Missing plugin: acme").waitFor();
    await nodeIs(page, "surface", "ready");
    await nodeIs(page, "report", "blocked");
    expect(await page.getByTestId("wire-stranger.result report.surface").count()).toBe(1);
    expect(await page.getByTestId("node-stranger").locator("h3").textContent()).toBe(stranger.type);
    expect(await page.getByLabel("Note", { exact: true }).inputValue()).toBe(markup);
    expect(await page.locator(".injected").count()).toBe(0);

    await enter(page, "Vertices", "450");
    expect(await saved()).toMatchObject({
      later: 1,
      nodes: { stranger, report: nodes.report },
      layout: { title: markup },
    });
  });

  it("opens an example and a dropped file, guards unsaved work, and inspects a value", async () => {
    const { start, path } = prepare();
    const { page } = await start();
    await page.locator('[data-testid^="example-five-sided"]').first().click();
    await enter(page, "Vertices", "300");

    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "dropped.ribbons.json"));
        return transfer;
      },
      readFileSync(path(INPUT), "utf8"),
    );
    await page.getByTestId("canvas").dispatchEvent("drop", { dataTransfer });
    await page.getByRole("button", { name: "Don’t save" }).click();
    await page.getByTestId("graph-name").getByText("dropped").waitFor();
    await nodeIs(page, "report", "ready");

    await select(page, "report");
    await page.getByTestId("value-report.report").click();
    const row = page.locator(".values .leaf", { hasText: /^vertices/ });
    expect(await row.locator(".value").textContent()).toBe(String(await vertices(page)));
  });
});
