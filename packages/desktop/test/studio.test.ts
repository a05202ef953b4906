import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lacksChromium } from "../../../test-support/chromium";
import { fillFile } from "../../../test-support/graphs";
import { nodeIs, pointOnScreen } from "../../../test-support/studio";
import {
  drag,
  enter,
  eventually,
  GRAPH,
  INPUT,
  keptDocuments,
  onCanvas,
  ran,
  select,
  studioFixture,
  vertices,
} from "./editor-page";

describe.skipIf(lacksChromium())("the studio", () => {
  const prepare = studioFixture();

  it("wires a pipeline from an empty canvas, whose saved graph runs to the bytes of its export", async () => {
    const { start, path, cli } = prepare();
    const { page } = await start();
    await page.getByTestId("command-new").click();
    const first = await onCanvas(page, 0.01, 0.4);
    await page.mouse.dblclick(first.x, first.y);
    await enter(page, "Search nodes", "read ribbons");
    await page.getByTestId("node-input").getByLabel("File").click();
    await page.getByRole("dialog").getByRole("button", { name: INPUT }).dblclick();

    const grow = async (from: string, query: string, column: number, row: number) => {
      await drag(page, `output-${from}`, await onCanvas(page, 0.01 + 0.122 * column, row));
      await enter(page, "Search nodes", query);
    };
    await grow("input.ribbons", "ribbons", 1, 0.5);
    await grow("ribbons.ribbons", "development", 2, 0.3);
    await drag(page, "output-domain.domain", await onCanvas(page, 0.376, 0.3));
    expect(await page.locator('[data-type="ribbonflow.surface"]').count()).toBe(0);
    await page.locator('[data-type="ribbonflow.mesh"]').click();
    await enter(page, "Vertices", "500");
    await grow("mesh.mesh", "harmonic", 4, 0.3);
    await grow("parameters.parameters", "gbs", 5, 0.3);
    await grow("blend.blend", "surface", 6, 0.5);
    await grow("surface.surface", "write.obj", 7, 0.5);

    await drag(page, "output-mesh.mesh", "input-blend.layout");
    await page.getByTestId("notice").getByText("it carries mesh, not layout").waitFor();
    await drag(page, "output-ribbons.layout", "input-blend.layout");
    await drag(page, "output-ribbons.ribbons", "node-surface");
    await nodeIs(page, "surface", "ready");
    await eventually(() => vertices(page)).toBeGreaterThan(375);

    await page.keyboard.press("Control+s");
    await enter(page, "File name", "wired");
    await page.getByTestId("notice").getByText("Saved").waitFor();
    await page.getByTestId("command-export").click();
    await page.getByTestId("format-obj").getByRole("button", { name: "Save…" }).click();
    await enter(page, "File name", "exported.obj");
    await page.getByTestId("notice").getByText("Exported").waitFor();

    cli("run", "wired.graph.json");
    const exported = readFileSync(path("exported.obj"), "utf8");
    expect(exported.match(/^v /gm)).toHaveLength(await vertices(page));
    expect(readFileSync(path("out/untitled.obj"), "utf8")).toBe(exported);
  });

  it("runs only the last stages for a drag of an interior point, and undoes the drag in one step", async () => {
    const { start, readGraph, path } = prepare("--scheme", "cd-gb-template", "--set", "template.depth=5");
    const { surface } = await fillFile(path(INPUT), {
      scheme: "cd-gb-template",
      vertices: 100,
      set: { "template.depth": 5 },
    });
    const [{ key }] = surface!.patches[0].ribbons.interior!.points.toSorted((a, b) => b.layer - a.layer);
    const before = readGraph();
    const { page, saved } = await start(GRAPH);
    await nodeIs(page, "report", "ready");
    await eventually(() => pointOnScreen(page, key)).toBeDefined();
    const from = await pointOnScreen(page, key);
    await drag(page, from, { x: from.x + 10, y: from.y - 50 }, 5);
    await eventually(() => ran(page)).toEqual(["edits", "report", "surface"]);
    expect(Object.keys((await saved()).nodes.edits.settings.displacements!)).toEqual([key]);

    await page.keyboard.press("Control+z");
    expect((await saved()).nodes).toEqual(before.nodes);
    expect(await page.getByTestId("command-undo").isDisabled()).toBe(true);
    await eventually(() => pointOnScreen(page, key)).toEqual(from);
  });

  it("rebuilds the domain when a ribbon point is released, unless the lock is kept", async () => {
    const { page, saved } = await prepare().start(GRAPH);
    await nodeIs(page, "report", "ready");
    const pull = async (key: string) => {
      await eventually(() => pointOnScreen(page, key)).toBeDefined();
      const from = await pointOnScreen(page, key);
      await drag(page, from, { x: from.x + 6, y: from.y - 12 });
      const { ribbons, edits } = (await saved()).nodes;
      return [ribbons, edits].map(({ settings }) => Object.keys(settings.displacements!));
    };
    expect(await pull("0/0/0/1")).toEqual([expect.arrayContaining(["0/0/0/1"]), []]);
    await eventually(() => ran(page)).toContain("domain");
    await page.getByRole("button", { name: "Lock domain" }).click();
    expect((await pull("0/2/0/1"))[1]).toContain("0/2/0/1");
    await eventually(() => ran(page)).toEqual(["edits", "report", "surface"]);
  });

  it("keeps the last good surface while a node is broken, and recovers", async () => {
    const { page } = await prepare().start(GRAPH);
    await nodeIs(page, "report", "ready");
    const count = await vertices(page);
    await drag(page, "input-mesh.domain", await onCanvas(page, 0.5, 0.95));
    await nodeIs(page, "mesh", "failed");
    await nodeIs(page, "surface", "blocked");
    await nodeIs(page, "edits", "ready");
    await page.locator('[data-testid="viewport"][data-stale="true"]').waitFor();
    expect(await vertices(page)).toBe(count);
    await select(page, "mesh");
    expect(await page.getByTestId("problem").textContent()).toContain('input "domain" is not wired');

    await drag(page, "output-domain.domain", "input-mesh.domain");
    await nodeIs(page, "surface", "ready");
    await page.locator('[data-testid="viewport"][data-stale="false"]').waitFor();
  });

  it("brings the work back after the host is killed", async () => {
    const { start, place } = prepare();
    const kept = () => keptDocuments(place);
    const first = await start(GRAPH);
    await enter(first.page, "Vertices", "777");
    await eventually(kept).toHaveLength(1);
    await first.studio.stop("SIGKILL");
    await first.page.getByText("The host has stopped").waitFor();

    const { page, saved } = await start();
    await page.getByTestId("recovered").getByRole("button", { name: "Restore" }).click();
    await nodeIs(page, "surface", "ready");
    expect((await saved()).nodes.mesh.settings.vertices).toBe(777);
    await eventually(kept).toEqual([]);
  });

  it("loads an outside plugin, uses its scheme, and reloads it, even after it ran away", async () => {
    const { start, path } = prepare();
    const writePlugin = (statement: string) =>
      writeFileSync(
        path("mine.ts"),
        `import { definePlugin, PointScheme, setting, weightedMean } from "ribbonflow/plugin";
        class Mine extends PointScheme {
          id = "mine";
          help = "Inverse distances.";
          settings = { power: setting.number({ default: 2, min: 2, max: 6, unit: "×", help: "How fast a side fades." }) };
          point(sides, { power }) {
            ${statement};
            return weightedMean(sides.map(({ s, h, ribbon }) => ribbon(s, h)), sides.map(({ h }) => h ** -power));
          }
        }
        export default definePlugin({ id: "outside", api: 1, schemes: [Mine] });`,
      );
    writePlugin("");
    const { page, saved } = await start(GRAPH);
    await page.getByRole("button", { name: "File", exact: true }).click();
    await page.getByRole("menuitem", { name: "Plugins" }).click();
    await page.getByRole("button", { name: "Add a plugin" }).click();
    await enter(page, "File name", "mine.ts");
    await page.getByTestId("plugin").getByText("outside").waitFor();
    await page.keyboard.press("Escape");

    await page.getByTestId("node-blend").getByLabel("Method").selectOption("mine");
    await enter(page, "Power", "3");
    await page.getByTestId("viewport").getByText("mine", { exact: true }).first().waitFor();
    expect((await saved()).nodes).toMatchObject({
      blend: { type: "scheme.mine", plugin: "outside", settings: { power: 3 } },
      domain: { type: "ribbonflow.polygon" },
      parameters: { type: "parameterization.wachspress" },
    });

    writePlugin("while (true) {}");
    await page.getByTestId("status").getByText("Running surface").waitFor();
    await page.getByTestId("stop").click();
    await page.getByTestId("node-surface").getByText("It was stopped").waitFor();
    await nodeIs(page, "report", "blocked");
    await nodeIs(page, "blend", "ready");
    writePlugin("process.exit(3)");
    await page.getByTestId("node-surface").getByText("brought the worker down").waitFor();
    writePlugin("");
    await nodeIs(page, "report", "ready");
  });
});
