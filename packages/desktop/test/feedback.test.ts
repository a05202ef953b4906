import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lacksChromium } from "../../../test-support/chromium";
import { nodeIs, pointOnScreen } from "../../../test-support/studio";
import { enter, eventually, GRAPH, INPUT, ran, select, studioFixture } from "./editor-page";

describe.skipIf(lacksChromium())("what the studio tells", () => {
  const prepare = studioFixture();

  it("a new depth carries moves over within its step, and names those that it cannot", async () => {
    const moves = { "T6/0-1-2-3-4": { by: [0, 0, 0.2] } };
    const { page, saved } = await prepare(
      ...["--scheme", "cd-gb-template", "--set", "template.depth=6"],
      ...["--set", `edits.displacements=${JSON.stringify(moves)}`],
    ).start(GRAPH);
    await nodeIs(page, "report", "ready");
    const told = (text: string | RegExp) => page.getByTestId("notice").getByText(text).waitFor();
    const stored = async () => {
      const { edits, template } = (await saved()).nodes;
      return [template.settings.depth, template.settings.displacements, edits.settings.displacements];
    };
    await Promise.all([told("Carried 1 move"), enter(page, "Depth", "7")]);
    expect(await stored()).toEqual([7, moves, {}]);
    await page.getByTestId("command-undo").click();
    expect(await stored()).toEqual([6, {}, moves]);
    await Promise.all([told(/Could not carry over 1 move: T6\/0-1-2-3-4/), enter(page, "Depth", "5")]);
    expect(await stored()).toEqual([5, {}, moves]);

    await page.getByTestId("command-undo").click();
    await eventually(() => page.getByTestId("node-edits").locator(".warnings").count()).toBe(0);
    await Promise.all([
      told(/names no control point: T6/),
      told(/Put aside template/),
      page.getByTestId("node-blend").getByLabel("Method").selectOption("gbs"),
    ]);
  });

  it("a drag and its release list the surface among what ran", async () => {
    const { page } = await prepare("--scheme", "gb").start(GRAPH);
    await nodeIs(page, "report", "ready");
    await eventually(() => pointOnScreen(page, "0/0/1/1")).toBeDefined();
    const { x, y } = await pointOnScreen(page, "0/0/1/1");
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 6, y - 12);
    await eventually(() => ran(page)).toEqual(["edits", "surface"]);
    // The release moves no point, so the surface does not run for it again.
    await page.mouse.up();
    await eventually(() => ran(page)).toEqual(["domain", "edits", "report", "ribbons", "surface"]);
    expect(await page.getByTestId("status").textContent()).toContain("surface");
  });

  it("a plugin with a syntax error shows its line, and recovers once it is mended", async () => {
    const { start, path, cli } = prepare();
    const source = `import { definePlugin, PointScheme } from "ribbonflow/plugin";
      class Mine extends PointScheme { id = "mine"; help = "";
        point(sides) { return sides[0].ribbon(sides[0].s, sides[0].h); } }
      export default definePlugin({ id: "outside", api: 1, schemes: [Mine] });`;
    writeFileSync(path("mine.mjs"), source);
    cli(
      "fill",
      INPUT,
      "--plugin",
      "mine.mjs",
      "--scheme",
      "mine",
      "--vertices",
      "200",
      "--save-graph",
      GRAPH,
    );
    writeFileSync(path("mine.mjs"), source.replace("return", "return )"));
    const { page } = await start(GRAPH, { args: ["--plugin", "mine.mjs"] });
    await page
      .getByTestId("plugin-fault")
      .getByText(/syntax error at .*mine\.mjs:3:/)
      .waitFor();
    await nodeIs(page, "patch", "failed");
    await select(page, "patch");
    await page.keyboard.press("Tab");
    await nodeIs(page, "blend", "failed");
    await select(page, "blend");
    expect(await page.getByTestId("problem").textContent()).toMatch(/mine\.mjs:3:/);
    expect(await page.getByText("Missing plugin").count()).toBe(0);
    writeFileSync(path("mine.mjs"), source);
    await nodeIs(page, "surface", "ready");
    expect(await page.getByTestId("plugin-fault").count()).toBe(0);
  });

  it.each([
    [INPUT, ".ribbons.json", "five-sided-filled.ribbons.json"],
    ["drum.obj", ".obj", "drum-filled.obj"],
  ])("Export proposes a name that it accepts, for %s as %s", async (input, extension, name) => {
    const { start, path } = prepare();
    copyFileSync(`examples/${input}`, path(input));
    const { page } = await start(input);
    await page.getByTestId("command-export").click();
    const row = page.locator('[data-testid^="format-"]', { has: page.getByText(extension, { exact: true }) });
    await row.getByRole("button", { name: "Save…" }).click();
    await page.getByLabel("File name").press("Enter");
    await eventually(() => existsSync(path(name))).toBe(true);
    expect(readFileSync(path(input))).toEqual(readFileSync(`examples/${input}`));
  });
});
