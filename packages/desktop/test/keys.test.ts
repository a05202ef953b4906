import { describe, expect, it } from "vitest";
import { lacksChromium } from "../../../test-support/chromium";
import { nodeIs, pointOnScreen } from "../../../test-support/studio";
import { enter, eventually, GRAPH, INPUT, select, studioFixture } from "./editor-page";

const PRINTABLE = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));

describe.skipIf(lacksChromium())("keys", () => {
  const prepare = studioFixture();

  it("Ctrl+S saves what is being typed, and the typing goes on in its field", async () => {
    const { start, readGraph } = prepare();
    const { page } = await start(GRAPH);
    await nodeIs(page, "report", "ready");
    const typeAcrossSave = async (label: string, first: string, isSaved: () => unknown, rest: string) => {
      const field = page.getByTestId("inspector").getByLabel(label, { exact: true });
      await field.fill(first);
      await page.keyboard.press("Control+s");
      await eventually(isSaved).toBeTruthy();
      await page.keyboard.type(rest);
      expect(await field.inputValue()).toBe(first + rest);
      await page.keyboard.press("Enter");
    };
    await typeAcrossSave("Title", "Roof", () => readGraph().layout?.title === "Roof", " ax");
    await select(page, "mesh");
    await typeAcrossSave("Vertices", "120", () => readGraph().nodes.mesh.settings.vertices === 120, "0");
    await typeAcrossSave("Name", "grid", () => readGraph().nodes.grid, "ax");

    await eventually(() => pointOnScreen(page, "0/0/1/1")).toBeDefined();
    const { x, y } = await pointOnScreen(page, "0/0/1/1");
    await page.mouse.click(x, y);
    await page.getByTestId("point-editor").getByLabel("z", { exact: true }).fill("7");
    await page.keyboard.press("Control+s");
    await eventually(() => readGraph().nodes.ribbons.settings.displacements).toHaveProperty(["0/0/1/1"]);
    expect(await page.locator(".vp-field input:focus").count()).toBe(1);
  });

  it("the focus returns to its field after the dialog of a first save", async () => {
    const { page } = await prepare().start(INPUT);
    const title = page.getByLabel("Title", { exact: true });
    await title.fill("Roof");
    await page.keyboard.press("Control+s");
    await enter(page, "File name", "roof");
    await page.getByTestId("status").locator("..").getByText("roof.graph.json").waitFor();
    await page.keyboard.type(" ax");
    expect(await title.inputValue()).toBe("Roof ax");
  });

  it("no typing and no viewport key deletes anything, wherever the focus is", async () => {
    const { start, readGraph } = prepare();
    const ids = Object.keys(readGraph().nodes);
    const { page, saved } = await start(GRAPH);
    await nodeIs(page, "report", "ready");
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const TYPING = [...PRINTABLE.filter((key) => /[a-z\d ]/.test(key)), "X", "Backspace"];
    await select(page, "mesh");
    await press(...TYPING);

    await select(page, "mesh");
    await enter(page, "Vertices", "450");
    await press(...TYPING, "Delete", "Control+Backspace", "Control+x");
    await page.getByTestId("node-mesh").getByLabel("Vertices slider").focus();
    await press("x", "Backspace", "Delete", "Control+x");
    await page.getByTestId("viewport-canvas").click({ position: { x: 20, y: 200 } });
    await press(...TYPING, "Delete", "Control+x");
    expect(Object.keys((await saved()).nodes)).toEqual(ids);

    await select(page, "report");
    await press("Delete");
    expect(Object.keys((await saved()).nodes).length).toBeLessThan(ids.length);
  });

  it("X holds the X axis when the pointer is over the viewport, though a node was clicked last", async () => {
    const { page } = await prepare().start(GRAPH);
    await eventually(() => pointOnScreen(page, "0/0/1/1")).toBeDefined();
    const { x, y } = await pointOnScreen(page, "0/0/1/1");
    await page.mouse.click(x, y);
    await select(page, "mesh");
    await page.mouse.move(x, y);
    await page.keyboard.press("x");
    await eventually(() => page.getByTestId("point-editor").getByLabel("Drag").inputValue()).toBe("x");
    expect(await page.getByTestId("node-mesh").count()).toBe(1);
  });
});
