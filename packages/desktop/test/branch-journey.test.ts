// A Y-branch from nothing, with the pointer and the keyboard alone. RIBBONFLOW_PICTURES names a folder for screenshots.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeIs } from "../../../test-support/studio";
import { lacksChromium } from "../../../test-support/chromium";
import { drag, eventually, select, studioFixture } from "./editor-page";

describe.skipIf(lacksChromium())("in Chromium", () => {
  const prepare = studioFixture();

  test("a Y-branch whose angle is a slider is grouped, and runs headlessly to the same bytes", async () => {
    const { start, path, cli, readGraph } = prepare();
    const { page } = await start();
    await page.setViewportSize({ width: 1280, height: 720 });
    const { keyboard } = page;
    const folder = process.env.RIBBONFLOW_PICTURES;
    const picture = async (name: string) =>
      folder && page.screenshot({ path: join(folder, `branch-${name}.png`) });
    const typeIn = async (text: string) => {
      await keyboard.press("ControlOrMeta+A");
      await keyboard.type(`${text}\n`);
    };
    const saveAs = async (name: string) => {
      await page.getByLabel("File name").click();
      await typeIn(name);
      await eventually(() => existsSync(path(name))).toBe(true);
    };

    await page.getByTestId("command-newBranch").waitFor();
    await picture("1-start");
    await page.getByRole("button", { name: "File", exact: true }).click();
    await page.getByRole("menuitem", { name: "New Y-branch" }).click();
    await nodeIs(page, "report", "ready");
    await picture("2-new");
    await page.getByTestId("node-patch").getByLabel("Vertices", { exact: true }).click();
    await typeIn("2500");

    await page.getByRole("button", { name: "Wire: Angle" }).click();
    const angleOf = (node: string, label: string) =>
      page.getByTestId(`node-${node}`).getByLabel(label, { exact: true });
    const slide = async (node: string, label: string, share: number) => {
      const { x, y, width, height } = (await angleOf(node, `${label} slider`).boundingBox())!;
      await drag(
        page,
        { x: x + 0.4 * width, y: y + height / 2 },
        { x: x + share * width, y: y + height / 2 },
      );
      return Number(await angleOf(node, label).inputValue());
    };
    const wide = await slide("angle", "Angle", 0.7);
    expect(wide).toBeGreaterThan(120);
    await nodeIs(page, "report", "ready");
    await picture("3-slider");

    await select(page, "angle");
    for (const id of ["shape", "ribbons", "patch"]) await select(page, id, "Shift");
    await page.getByTestId("inspector").getByRole("button", { name: "Group", exact: true }).click();
    await page.getByLabel("Title", { exact: true }).click();
    await typeIn("Fork");
    await page.getByTestId("node-group").getByText("Fork").waitFor();
    const narrow = await slide("group", "Angle", 0.2);
    expect(narrow).toBeLessThan(80);
    await keyboard.press("ControlOrMeta+Z");
    await eventually(() => angleOf("group", "Angle").inputValue()).toBe(String(wide));
    await keyboard.press("ControlOrMeta+Shift+Z");
    await nodeIs(page, "report", "ready");
    await picture("4-group");

    await keyboard.press("ControlOrMeta+S");
    await saveAs("fork.graph.json");
    await keyboard.press("ControlOrMeta+E");
    await picture("5-export");
    await page.getByRole("button", { name: "Save… .obj" }).click();
    await saveAs("fork.obj");

    const { nodes } = readGraph("fork.graph.json");
    expect(Object.keys(nodes).sort()).toEqual(["group", "report"]);
    expect(nodes.group.graph!.nodes.shape.inputs).toEqual({ angle: "angle.number" });
    expect(nodes.group.graph!.nodes.angle.settings.value).toBe(narrow);
    const run = (name: string, ...flags: string[]) => {
      expect(JSON.parse(String(cli("run", "fork.graph.json", "-o", name, "--json", ...flags)))).toMatchObject(
        { folds: 0 },
      );
      return readFileSync(path(name));
    };
    expect(run("again.obj").equals(readFileSync(path("fork.obj")))).toBe(true);
    expect(run("wide.obj", "--set", `group.angle=${wide}`).equals(readFileSync(path("fork.obj")))).toBe(
      false,
    );
  });
});
