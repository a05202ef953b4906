// What a new user does, with the pointer and the keyboard alone. RIBBONFLOW_SHOTS names a folder for screenshots.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { flatten } from "@ribbonflow/engine";
import { distance, smallest, type Vec3 } from "@ribbonflow/geometry";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { straightSides } from "../../../test-support/bare-curves";
import { stepOf, type Tools } from "../../../test-support/cad-parts";
import { lacksChromium, launchChromium, type Browser } from "../../../test-support/chromium";
import { greatCircles } from "../../../test-support/networks";
import { CLI, nodeIs, openPage, pointOnScreen, scratch, startStudio } from "../../../test-support/studio";
import { drag, eventually } from "./editor-page";

const curvesFile = (curves) => JSON.stringify({ format: "ribbonflow.curves", version: 1, curves });

/** Three fillets of radius 8 meet in a ball at the origin's corner. */
const roundedBlock = ({ box, rounded }: Tools) =>
  rounded(
    box([-40, -30, -24], [0, 0, 0]),
    8,
    (centre) => centre.filter((x) => Math.abs(x) < 1e-3).length === 2,
  );

const verticesOf = (obj: string): Vec3[] =>
  [...obj.matchAll(/^v (.*)/gm)].map(([, numbers]) => numbers.split(" ").map(Number) as unknown as Vec3);

describe.skipIf(lacksChromium())("a designer's journey", { timeout: 300_000 }, () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  /** With a file of this content, filled by these flags; or with nothing. */
  async function start(name?: string, content?: string | Uint8Array, ...flags: string[]) {
    const place = scratch();
    const path = (file: string) => join(place.folder, file);
    const cli = (...args: string[]) =>
      execFileSync(process.execPath, [CLI, ...args], { cwd: place.folder, env: place.env, stdio: "pipe" });
    if (name) writeFileSync(path(name), content!);
    if (flags.length > 0) cli("fill", name!, ...flags, "--save-graph", (name = "given.graph.json"));
    const studio = await startStudio(place, ...(name ? [name] : []));
    const { page, faults } = await openPage(browser, studio.address, {
      viewport: { width: 1280, height: 720 },
    });
    page.on(
      "console",
      (message) => void (/THREE|WebGL: /.test(message.text()) && faults.push(message.text())),
    );
    const shot = async (title: string) =>
      void (
        process.env.RIBBONFLOW_SHOTS &&
        (await page.screenshot({ path: join(process.env.RIBBONFLOW_SHOTS, `${title}.png`) }))
      );
    onTestFinished(async ({ task }) => {
      if (task.result?.state === "fail") await shot(`failed ${task.name.slice(0, 12)}`);
      await Promise.all([page.close(), studio.stop()]);
      place.remove();
      expect(faults).toEqual([]);
    });
    const viewport = page.getByTestId("viewport");
    const at = (point: string | Vec3) => pointOnScreen(page, point as string);
    const type = async (label: string, text: string) => {
      await page.getByRole("textbox", { name: label, exact: true }).click({ clickCount: 3 });
      await page.keyboard.type(`${text}\n`);
    };
    return {
      ...{ page, viewport, at, type, shot },
      press: (label: string) => viewport.getByRole("button", { name: label, exact: true }).click(),
      async click(...points: (string | Vec3)[]) {
        for (const point of points) await at(point).then(({ x, y }) => page.mouse.click(x, y));
      },
      async choose(menu: string, option: string) {
        await viewport.getByRole("combobox", { name: menu }).click();
        await page.keyboard.type(`${option}\n`);
      },
      /** Does something that is one step of undo, and waits for its surface. */
      async step(act: () => Promise<unknown>) {
        const before = await viewport.getAttribute("data-revision");
        await act();
        await eventually(() => viewport.getAttribute("data-revision")).not.toBe(before);
        await page.locator('[data-testid="status"]:not([data-tone="busy"])').waitFor();
      },
      /** Saves and exports, and checks that the command makes the same bytes of the saved graph. */
      async finish(format: string) {
        await page.keyboard.press("Control+Shift+s");
        await type("File name", `saved-${format}`);
        await page.getByTestId("notice").getByText(`saved-${format}`).waitFor();
        await page.keyboard.press("Control+e");
        await page.getByTestId(`format-${format}`).getByRole("button", { name: "Save…" }).click();
        await type("File name", `result.${format}`);
        await page.getByTestId("notice").getByText(`result.${format}`).waitFor();
        const [graph, exported] = [
          `saved-${format}.graph.json`,
          readFileSync(path(`result.${format}`), "latin1"),
        ];
        cli("run", graph, "-o", `again/result.${format}`);
        expect(readFileSync(path(`again/result.${format}`), "latin1") === exported).toBe(true);
        const rerun = (file: string) => (cli("run", graph, "-o", file), readFileSync(path(file), "utf8"));
        return { nodes: flatten(JSON.parse(readFileSync(path(graph), "utf8"))).nodes, exported, rerun };
      },
    };
  }

  it("makes a symmetric five-sided panel with a hole and a pin from nothing, and exports STEP", async () => {
    const { page, viewport, press, click, choose, type, step, shot, finish } = await start();
    await page.getByTestId("command-newPanel").click();
    await nodeIs(page, "report", "ready");
    await step(() => choose("Mirror", "Mirror in x"));
    const onDome = (x: number, y: number): Vec3 => [x, y, 15 * (1 - (x * x + y * y) / 2500)];
    await page.getByTestId("viewport-canvas").press("7");
    await press("Hole");
    await click(onDome(0, 30), onDome(10, 21), onDome(0, 11), onDome(-9, 20));
    await shot("1 hole");
    await step(() => page.keyboard.press("Enter"));
    await viewport.getByRole("button", { name: "loop 2, side 1" }).waitFor();

    await press("Pin");
    await step(() => click(onDome(14, -14)));
    await viewport.getByText("Pin 1").waitFor();
    await step(() => type("z", "17"));
    await page.getByTestId("viewport-canvas").press("Home");
    await shot("1 done");
    expect(await page.getByTestId("totals").innerText()).toMatch(/no folds\s+no intersections/);

    const { nodes, exported, rerun } = await finish("step");
    expect(exported.match(/ADVANCED_FACE/g)).toHaveLength(1);
    expect(exported.match(/EDGE_LOOP/g)).toHaveLength(2);
    const [
      {
        points: [[x, y]],
      },
    ] = nodes.pins.settings.steps;
    const vertices = verticesOf(rerun("result.obj"));
    for (const side of [1, -1])
      expect(smallest(vertices.map((vertex) => distance(vertex, [side * x, y, 17])))).toBeLessThan(0.6);
  });

  it("draws a loop on the ground, splits a side and shapes it with the gizmo", async () => {
    const { page, viewport, at, press, click, type, step, shot } = await start();
    const sides = () => page.getByTestId("continuity-table").locator("tbody tr").count();
    const field = (name: string) => viewport.getByRole("textbox", { name, exact: true }).inputValue();
    await page.getByTestId("command-new").click();
    await press("Loop");
    await press("Snap");
    await click([-39, -31, 0], [41, -29, 0], [40, 30, 0], [-40, 30, 0]);
    await shot("0 loop");
    await click([-40, -30, 0]);
    await page.getByTestId("totals").getByText("area 4800").waitFor();
    await press("Split side");
    await eventually(async () => {
      await at([0, -30, 0]).then(({ x, y }) => page.mouse.move(x, y));
      return page.getByTestId("viewport-canvas").getAttribute("data-over");
    }).toBe("true");
    await step(() => click([0, -30, 0]));
    await eventually(sides).toBe(5);

    await click("3/1");
    await page.keyboard.down("Shift");
    await click("3/2");
    await page.keyboard.up("Shift");
    await viewport.getByText("2 points").waitFor();
    const [centre, above] = [await at([0, 30, 0]), await at([0, 30, 20])];
    const arrow = { x: centre.x, y: centre.y - 45 };
    await step(() => drag(page, arrow, { x: arrow.x, y: arrow.y + above.y - centre.y }));
    expect([await field("y"), await field("z")]).toEqual(["30", "20"]);
    await press("Scale");
    await step(() => type("Factor along x", "1.5"));
    await press("Rotate");
    await step(() => type("Degrees about y", "30"));
    await press("Section");
    await shot("0 shaped");
    const turned = await at([20 * Math.cos(Math.PI / 6), 30, 10]);
    expect(await at("3/1")).toEqual({ x: expect.closeTo(turned.x, 0), y: expect.closeTo(turned.y, 0) });
    for (let undone = 0; undone < 4; undone++) await page.keyboard.press("Control+z");
    await eventually(sides).toBe(4);
    await page.getByTestId("totals").getByText("area 4800").waitFor();
  });

  it("shows two surfaces with their eyes, reads them under the pointer, and locks the colours", async () => {
    const { page, viewport, at, press, click, choose, type, step, shot } = await start(
      "octant.curves.json",
      readFileSync("examples/sphere-octant.curves.json"),
      "--vertices",
      "1500",
    );
    const readout = async (point: Vec3) => {
      await at(point).then(({ x, y }) => page.mouse.move(x, y, { steps: 2 }));
      return (await page.getByTestId("readout").allInnerTexts()).join();
    };
    const middle: Vec3 = [0.5, 0.5, Math.SQRT1_2];
    await nodeIs(page, "report", "ready");
    await page.getByTestId("viewport-canvas").press("7");
    await choose("Display mode", "Mean");
    await eventually(() => readout(middle)).toMatch(
      /at 0\.(49|5)\d*, 0\.(49|5)\d*, 0\.7\d*.*Mean curvature (1|0\.99)/s,
    );
    await type("Lowest value", "0");
    await type("Highest value", "4");

    await press("Loop");
    await step(() => click([-0.1, 0.5, 0], [-0.1, 0.95, 0], [-0.33, 0.75, 0], [-0.1, 0.5, 0]));
    await press("Fit");
    await eventually(() => readout(middle)).toMatch(/^surface\s/);
    expect(await viewport.getByRole("textbox", { name: "Highest value" }).inputValue()).toBe("4");
    await shot("5 two");
    await press("Show surface");
    await eventually(() => readout(middle)).toBe("");
  });

  it("removes a part's blend, makes one edge G2, checks the zebra and exports", async () => {
    const { page, viewport, at, press, click, choose, step, shot, finish } = await start(
      "block.step",
      await stepOf(roundedBlock),
    );
    await press("Remove faces");
    const corner: Vec3 = [-3.38, -3.38, -3.38];
    await page.getByTestId("viewport-canvas").press("7");
    await at(corner).then(({ x, y }) => page.mouse.move(x, y));
    await page.getByTestId("part-hint").getByText("(sphere)").waitFor();
    await step(() => click(corner));
    await press("Edges");
    const edge: Vec3 = [-8 + 8 * Math.SQRT1_2, -8, -8 + 8 * Math.SQRT1_2];
    await eventually(async () => (await click(edge), page.getByTestId("edge-card").count())).toBe(1);
    await step(() => press("G2 smooth"));
    // At its corners the arcs beside it have a curvature that the fillet lacks, and the card says so.
    await page.getByTestId("edge-card").getByText("It reaches only G1").waitFor();
    await page.getByTestId("continuity-table").getByText("Curvature").waitFor();

    await choose("Display mode", "Zebra");
    await viewport.getByRole("slider", { name: "Width" }).press("ArrowLeft");
    await page.getByTestId("legend").getByText("8.5° a band").waitFor();
    await viewport.getByRole("button", { name: "side 1", exact: true }).click();
    await page.getByTestId("beacon").waitFor();
    await shot("2 zebra");
    const { nodes, exported } = await finish("step");
    expect(nodes.openings.settings.edges).toMatch(/^\d:G2$/);
    expect(exported).toContain("B_SPLINE_SURFACE");
  });

  it("finds the fold of an outline under gbs by its warning, and applies the remedy", async () => {
    const corners: Vec3[] = [
      [0, 0, 0],
      [100, 0, 0],
      [100, 100, 0],
      [60, 100, 0],
      [50, 10, 0],
      [40, 100, 0],
      [0, 100, 0],
    ];
    const flags = ["--scheme", "gbs", "--vertices", "2000", "--set", "fence.room=false"];
    const { page, at, press, step, shot, finish } = await start(
      "notch.curves.json",
      curvesFile(straightSides(corners)),
      ...flags,
    );
    const warning = page.getByTestId("findings").getByRole("button", { name: /folds over/ });
    const place = /\((.*?)\)/
      .exec(await warning.innerText())![1]
      .split(", ")
      .map(Number) as unknown as Vec3;
    await warning.click();
    await page.getByTestId("beacon").waitFor();
    await shot("3 fold");
    const { x, y, width, height } = (await page.getByTestId("viewport-canvas").boundingBox())!;
    expect(await at(place)).toEqual({
      x: expect.closeTo(x + width / 2, -0.5),
      y: expect.closeTo(y + height / 2, -0.5),
    });
    await step(() =>
      page.getByTestId("findings").getByRole("button", { name: "Use the scheme fair" }).first().click(),
    );
    await page.getByTestId("totals").getByText("no folds").waitFor();
    await press("Fit");
    await shot("3 mended");
    expect((await finish("obj")).nodes.blend.type).toBe("scheme.fair");
  });

  it("drags a box of a cage's points", async () => {
    const cage = readFileSync("examples/knob.obj");
    const { page, viewport, at, step, shot, finish } = await start("knob.obj", cage, "--vertices", "1500");
    await nodeIs(page, "report", "ready");
    await page.getByTestId("viewport-canvas").press("1");
    const points = verticesOf(cage.toString());
    const top = Math.max(...points.map(([, , z]) => z));
    const highest = [...points.keys()].filter((point) => points[point][2] > top - 1e-9);
    const from = await at(`${highest[0]}`);
    const { x, width } = (await page.getByTestId("viewport-canvas").boundingBox())!;
    await page.keyboard.down("Shift");
    await drag(page, { x: x + 4, y: from.y - 12 }, { x: x + width - 4, y: from.y + 0.5 });
    await page.keyboard.up("Shift");
    await viewport.getByText(/^\d+ points?$/).waitFor();
    await step(() => drag(page, from, { x: from.x, y: from.y - 20 }));
    await shot("4 cage");
    const moves = (await finish("obj")).nodes.cage.settings.displacements;
    expect(Object.keys(moves)).toEqual(expect.arrayContaining(highest.map(String)));
    expect(Object.keys(moves).length).toBeLessThan(points.length / 2);
    for (const { by } of Object.values(moves)) expect(by[2]).toBeGreaterThan(10 * Math.hypot(by[0], by[1]));
  });

  it("drags a network's vertex with its tangents", async () => {
    const dome = greatCircles().curves.filter(({ points }) => points.every(([, , z]) => z >= 0));
    const { page, at, press, click, step, shot, finish } = await start(
      "dome.curves.json",
      curvesFile(dome),
      "--vertices",
      "800",
    );
    await nodeIs(page, "report", "ready");
    await click([0, 0, 1]);
    await press("Keep G1");
    await page.keyboard.press("z");
    const [from, to] = [await at([0, 0, 1]), await at([0, 0, 0.8])];
    await step(() => drag(page, from, to));
    await shot("4 network");
    const { nodes, exported } = await finish("obj");
    // Four curves end there, each with a tangent.
    expect(Object.keys(nodes.edits.settings.displacements)).toHaveLength(8);
    expect(Math.max(...verticesOf(exported).map(([, , z]) => z))).toBeCloseTo(0.8, 1);
  });
});
