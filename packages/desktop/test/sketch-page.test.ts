import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { lacksChromium, launchChromium } from "../../../test-support/chromium";
import { greatCircles } from "../../../test-support/networks";
import { CLI, nodeIs, openPage, pointOnScreen, scratch, startStudio } from "../../../test-support/studio";

it.skipIf(lacksChromium())(
  "clicks remove and add a network's faces and make creases, as settings of its graph",
  async () => {
    const place = scratch();
    const dome = greatCircles().curves.filter(({ points }) => points.every(([, , z]) => z >= 0));
    const input = join(place.folder, "dome.curves.json");
    writeFileSync(input, JSON.stringify({ format: "ribbonflow.curves", version: 1, curves: dome }));
    const graph = join(place.folder, "dome.graph.json");
    execFileSync(process.execPath, [CLI, "fill", input, "--vertices", "600", "--save-graph", graph], {
      stdio: "ignore",
    });
    const [browser, studio] = await Promise.all([launchChromium(), startStudio(place, "dome.graph.json")]);
    onTestFinished(async () => {
      await browser.close();
      await studio.stop();
      place.remove();
    });
    const { page, faults } = await openPage(browser, studio.address, {
      viewport: { width: 1300, height: 800 },
    });
    const [canvas, hint] = [page.getByTestId("viewport-canvas"), page.getByTestId("sketch-hint")];
    const hasPatches = (count: number) =>
      page.getByTestId("viewport").getByText(`${count} patches`).waitFor();
    const tool = (name: string) => page.getByRole("button", { name, exact: true }).click();
    const saved = async () => {
      await canvas.press("Control+s");
      const { network, fence } = JSON.parse(readFileSync(graph, "utf8")).nodes;
      return { ...network.settings, ...fence.settings };
    };
    await nodeIs(page, "report", "ready");
    await hasPatches(4);

    // From above, curves 1 to 4 are the rim, and the others are spokes. Curve 1 runs from +x to +y.
    await canvas.press("7");
    const [east, north] = [await pointOnScreen(page, "0/0"), await pointOnScreen(page, "0/3")];
    const [centre, radius] = [{ x: north.x, y: east.y }, east.x - north.x];
    const at = (x: number, y: number) => [centre.x + radius * x, centre.y - radius * y] as const;

    await tool("Faces");
    await page.mouse.move(...at(0.4, 0.4));
    await hint.getByText("Click to remove the face of curves 1+5+7.").waitFor();
    await page.mouse.click(...at(0.4, 0.4));
    await hasPatches(3);
    await expect.poll(saved, { timeout: 30_000 }).toMatchObject({ remove: "1+5+7", add: "" });
    await page.getByLabel("Add the face of curves 1+5+7").click();
    await hasPatches(4);

    await page.getByLabel("Add the face of curves 1+2+3+4").click();
    await hasPatches(5);
    await canvas.press("Control+z");
    await hasPatches(4);
    // The table of seams was wider for a while, and the view has to follow it back.
    await expect.poll(() => pointOnScreen(page, "0/0"), { timeout: 30_000 }).toEqual(east);
    await page.keyboard.down("Shift");
    for (const [x, y] of [
      [1, 1],
      [-1, 1],
      [-1, -1],
      [1, -1],
    ])
      await page.mouse.click(...at(x * Math.SQRT1_2, y * Math.SQRT1_2));
    await page.keyboard.up("Shift");
    await hasPatches(5);

    await tool("Creases");
    const clickSpoke = async (wanted: string) => {
      const hintOverSpoke = async () => {
        await page.mouse.move((await pointOnScreen(page, "0/3")).x, centre.y - radius / 2);
        return hint.innerText();
      };
      await expect.poll(hintOverSpoke, { timeout: 30_000 }).toBe(`Click to make curve 5 ${wanted}.`);
      await page.mouse.down();
      await page.mouse.up();
    };
    await clickSpoke("a crease");
    await expect
      .poll(saved, { timeout: 30_000 })
      .toMatchObject({ remove: "", add: "1+2+3+4", creases: [5], smooth: [] });
    await clickSpoke("smooth");
    await expect.poll(saved, { timeout: 30_000 }).toMatchObject({ creases: [], smooth: [5] });
    await canvas.press("Escape");
    await hint.waitFor({ state: "detached" });
    expect(faults).toEqual([]);
  },
);
