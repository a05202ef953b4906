import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { PARTS, stepOf } from "../../../test-support/cad-parts";
import { lacksChromium, launchChromium, type Browser } from "../../../test-support/chromium";
import { nodeIs, openPage, pointOnScreen, scratch, startStudio } from "../../../test-support/studio";

describe.skipIf(lacksChromium())("the viewport in a browser", () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  /** An example, or a file with this content. */
  async function start(example, content?) {
    const place = content ? scratch() : scratch(example);
    if (content) writeFileSync(join(place.folder, example), content);
    const studio = await startStudio(place, example);
    const { page, faults } = await openPage(browser, studio.address, {
      viewport: { width: 1300, height: 800 },
    });
    page.on(
      "console",
      (message) => void (/THREE|WebGL: /.test(message.text()) && faults.push(message.text())),
    );
    onTestFinished(async () => {
      await page.close();
      await studio.stop();
      place.remove();
      expect(faults).toEqual([]);
    });
    return page;
  }

  async function open(example) {
    const page = await start(example);
    await nodeIs(page, "report", "ready");
    await page.getByTestId("domain-view").waitFor();
    return page;
  }

  const patient = { timeout: 60_000 };

  it("navigates, paints every mode, and moves points by pointer and by number", async () => {
    const page = await open("five-sided.ribbons.json");
    const canvas = page.getByTestId("viewport-canvas");
    const KEY = "0/0/1/1";
    const place = () => pointOnScreen(page, KEY);
    const awayFrom = async ({ x, y }) => Math.hypot((await place()).x - x, (await place()).y - y);
    const drag = async ({ x, y }, dx, dy, button = "left") => {
      await page.mouse.move(x, y);
      await page.mouse.down({ button });
      await page.mouse.move(x + dx, y + dy, { steps: 2 });
      await page.mouse.up({ button });
    };

    const home = await place();
    const box = await canvas.boundingBox();
    const empty = { x: box.x + 20, y: box.y + box.height / 2 };
    await drag(empty, 30, 10, "right");
    expect(await awayFrom({ x: home.x + 30, y: home.y + 10 })).toBeLessThan(0.5);
    await drag(empty, 40, 0);
    await canvas.press("Home");
    expect(await awayFrom(home)).toBeLessThan(0.5);

    await drag(home, 0, -25);
    await page
      .locator('[data-node="ribbons"]')
      .getByText(/moved/)
      .filter({ hasNotText: "no points" })
      .waitFor();
    expect(await awayFrom({ x: home.x, y: home.y - 25 })).toBeLessThan(0.5);
    const editor = page.getByTestId("point-editor");
    await editor.getByRole("button", { name: "Reset" }).click();
    await expect.poll(() => awayFrom(home), patient).toBeLessThan(0.01);
    await editor.getByRole("textbox", { name: "z" }).fill("0,25");
    await page.keyboard.press("Enter");
    await expect.poll(() => editor.getByRole("textbox", { name: "z" }).inputValue(), patient).toBe("0.25");
    expect(await awayFrom(home)).toBeGreaterThan(1);

    const legends = {
      zebra: "Zebra",
      contours: "Contours",
      gaussian: "Gaussian",
      blend: `Blend function of ${KEY}`,
    };
    for (const [mode, legend] of Object.entries(legends)) {
      await page.getByLabel("Display mode").selectOption(mode);
      await page.getByTestId("legend").getByText(legend).waitFor();
    }

    await page.getByTestId("domain-view").getByRole("img", { name: "The domain" }).hover();
    await page.locator(".vp-dot").waitFor();
    await page.getByLabel("Second scheme").selectOption("composite-ribbon");
    await page.getByTestId("continuity-table").getByText("composite-ribbon").waitFor();
    expect(await page.getByTestId("continuity-table").locator("tbody tr").count()).toBe(5);
  });

  it("drags a fair patch on a coarse mesh, settles on release, and gives its totals", async () => {
    const page = await open("sphere-octant.curves.json");
    const vertices = async () => Number(await page.getByTestId("viewport").getAttribute("data-vertices"));
    const totals = await page.getByTestId("totals").innerText();
    const [, area] = /^area (\S+)\s+no folds\s+no intersections$/.exec(totals);
    expect(Number(area)).toBeCloseTo((4 * Math.PI) / 8, 2);

    const { x, y } = await pointOnScreen(page, "0/0/1/2");
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 10, y - 10, { steps: 2 });
    await expect.poll(vertices, patient).toBeLessThan(2000);
    await page.mouse.up();
    await expect.poll(vertices, patient).toBeGreaterThan(8000);
  });

  it("drags a guide's point, and the surface follows", async () => {
    const page = await open("guided-panel.curves.json");
    await page
      .getByTestId("notes")
      .getByText(/Guided by curve 5, curve 6 and the loose points/)
      .waitFor();
    const totals = () => page.getByTestId("totals").innerText();
    const before = await totals();
    const { x, y } = await pointOnScreen(page, "2/0");
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 25, { steps: 2 });
    await page.mouse.up();
    await page
      .locator('[data-node="guides"]')
      .getByText(/1 point moved/)
      .waitFor();
    await expect.poll(totals, patient).not.toBe(before);
  });

  it("opens and fills a part's loop by clicks", async () => {
    const page = await open("open-corner.step");
    await page.getByLabel("Loop 1, filled").click();
    await page.getByTestId("continuity-table").waitFor({ state: "detached" });
    await page.getByLabel("Loop 1, open").click();
    await page.getByTestId("continuity-table").waitFor();
  });

  it("opens and fills a mesh's loops by clicks", async () => {
    const page = await open("broken-egg.ply");
    await page.getByTestId("totals").getByText("volume").waitFor();
    await page.getByLabel("Loop 1, filled").click();
    await page.getByTestId("totals").getByText("volume").waitFor({ state: "detached" });
    await page.getByLabel("Loop 3, open").waitFor();
    await page.getByLabel("Loop 1, open").click();
    await page.getByLabel("Loop 3, hole").waitFor();
    await page.getByTestId("totals").getByText("volume").waitFor();
  });

  it("starts a click on a loop from the grouping that auto found", async () => {
    const page = await start("box.step", await stepOf(PARTS.boredBox));
    await page.getByTestId("notes").getByText(/plane/).waitFor();
    await page.getByLabel("Loop 2, hole").click();
    await page.getByLabel("Loop 2, open").waitFor();
    await page.getByLabel("Loop 1, filled").waitFor();
  });

  it("removes a closed part's face only with its tool, in one step of undo, and puts it back", async () => {
    const page = await start("box.step", await stepOf(PARTS.closedBox));
    const [canvas, hint] = [page.getByTestId("viewport-canvas"), page.getByTestId("part-hint")];
    const removed = page.getByRole("button", { name: /Put back face/ });
    await hint.getByText("Turn on Remove faces").waitFor();
    await canvas.press("7");
    await canvas.click();

    await page.getByRole("button", { name: "Remove faces" }).click();
    await canvas.hover();
    await page.mouse.down();
    const box = await canvas.boundingBox();
    await page.mouse.move(box.x + box.width / 2 + 8, box.y + box.height / 2, { steps: 2 });
    await page.mouse.up();
    await canvas.hover();
    const [, top] = /face (\d) \(plane\)/.exec(await hint.getByText("Click to remove").innerText());
    await canvas.click();
    await page.getByTestId("totals").getByText("volume 6").waitFor();
    expect(await removed.allInnerTexts()).toEqual([`${top} ×`]);
    expect(await page.getByTestId("notes").innerText()).toContain("plane");
    for (const [mode, legend] of Object.entries({ mean: "Mean curvature", zebra: "Zebra" })) {
      await page.getByLabel("Display mode").selectOption(mode);
      await page.getByTestId("legend").getByText(legend).waitFor();
    }

    await canvas.press("Control+z");
    await removed.waitFor({ state: "detached" });
    await canvas.press("Control+Shift+z");
    await removed.waitFor();

    await canvas.hover();
    await hint.getByText(`Click to put back face ${top}.`).waitFor();
    await canvas.click();
    await removed.waitFor({ state: "detached" });
    await canvas.press("Escape");
    await hint.getByText("Turn on Remove faces").waitFor();
  });
});
