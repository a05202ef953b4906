// How long a drag in the studio takes to show, beside what the engine alone needs for the same edit.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { draftOf } from "../../packages/desktop/src/worker/draft";
import { Evaluator, type GraphDocument } from "@ribbonflow/engine";
import { quantile } from "@ribbonflow/geometry";
import { controlNet } from "@ribbonflow/geometry/ribbons";
import { createRegistry, evaluateOutcome, fileHost, fillJob, saveGraph } from "@ribbonflow/runtime";
import { lacksChromium, launchChromium, type Browser } from "../../test-support/chromium";
import { scratch, startStudio } from "../../test-support/studio";
import { printTable } from "./table";

const INPUT = "five-sided.ribbons.json";
const FRAME_MILLISECONDS = 1000 / 60;
const WARM_UP = 15;
const MOVES = 40;
const WINDOW = { width: 1600, height: 960 };
/** A drag of the whole net has at least this many points, those that coincide counted once. */
const MANY = 50;
const PATIENCE_MILLISECONDS = 60_000;

const CASES = [
  { scheme: "gbs", vertices: 10_000 },
  { scheme: "gbs", vertices: 50_000 },
  { scheme: "cd-gb-template", vertices: 10_000, set: { "template.depth": 5 } },
  { scheme: "generalized-coons", vertices: 10_000 },
  { scheme: "fair", vertices: 10_000 },
  { scheme: "fair", vertices: 50_000 },
  { scheme: "gbs", vertices: 10_000, set: { "elevation.split": 5 }, dragsAll: true },
  { scheme: "cd-gb-template", vertices: 10_000, set: { "template.depth": 7 }, dragsAll: true },
  { scheme: "fair", vertices: 10_000, set: { "elevation.split": 5 }, dragsAll: true },
];

const registry = await createRegistry();

/** From the edit to the new surface, with no report, thread or page. */
async function engineTimes(document: GraphDocument, points: readonly string[]): Promise<number[]> {
  const evaluator = new Evaluator(registry, { host: fileHost(".") });
  evaluator.load(document);
  evaluator.demand(["surface"]);
  await evaluator.settled();
  const samples: number[] = [];
  for (let move = 1; move <= WARM_UP + MOVES; move++) {
    const start = performance.now();
    const value = Object.fromEntries(points.map((point) => [point, { by: [0, 0, move / 1000] }]));
    evaluator.transact([{ kind: "set", node: "edits", setting: "displacements", value }], { drag: true });
    await evaluator.settled();
    samples.push(performance.now() - start);
  }
  evaluator.dispose();
  return samples.slice(WARM_UP);
}

type Send = (method: string, params: object) => Promise<{ result?: { value: unknown } }>;

/**
 * A tab that Playwright does not watch. In its own tabs it has Chromium copy every socket message to it as
 * text before the page gets it, which no user waits for, and which for a mesh takes longer than the engine.
 */
async function openTab(browser: Browser, url: string): Promise<{ send: Send; close(): Promise<unknown> }> {
  const session = await browser.newBrowserCDPSession();
  const { targetId } = await session.send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await session.send("Target.attachToTarget", { targetId });
  const send: Send = async (method, params) => {
    const replied = new Promise<{ message: string }>((resolve) =>
      session.once("Target.receivedMessageFromTarget", resolve),
    );
    const message = JSON.stringify({ id: 1, method, params });
    await session.send("Target.sendMessageToTarget", { sessionId, message });
    const { result, error = result.exceptionDetails } = JSON.parse((await replied).message);
    if (error) throw new Error(`${method}: ${JSON.stringify(error)}`);
    return result;
  };
  await send("Emulation.setDeviceMetricsOverride", { ...WINDOW, deviceScaleFactor: 1, mobile: false });
  await send("Page.navigate", { url });
  return { send, close: () => session.send("Target.closeTarget", { targetId }) };
}

/**
 * Runs in the page. Without a graphics card, drawing takes the cores from all else, so the viewport gets no
 * animation frames and the page is made transparent. React, styles and layout still run, and count.
 */
const TIME_MOVES_WITHOUT_DRAWING = `
  const frame = requestAnimationFrame;
  requestAnimationFrame = () => 1;
  document.documentElement.style.opacity = 0;
  addEventListener("pointermove", () => {
    const moved = performance.now();
    globalThis.latency = new Promise((resolve, reject) => {
      addEventListener("geometry", () => resolve(performance.now() - moved), { once: true });
      setTimeout(reject, ${PATIENCE_MILLISECONDS}, "the move gave no geometry");
    });
  }, { capture: true });
  // The first drawing compiles shaders, and must be over.
  (async () => { for (let i = 0; i < 10; i++) await new Promise((resolve) => frame(resolve)); })();`;

async function pageTimes(
  browser: Browser,
  address: string,
  point: string,
  dragsAll: boolean,
): Promise<number[]> {
  const { send, close } = await openTab(browser, address);
  const run = async <T>(expression: string): Promise<T> =>
    (await send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true })).result!
      .value as T;
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  while (!(await run(`!!document.querySelector('[data-node="report"][data-status="ready"]')`))) {
    if (performance.now() > deadline) throw new Error("the graph did not become ready");
    await sleep(100);
  }
  await run(TIME_MOVES_WITHOUT_DRAWING);
  const { x, y } = await run<{ x: number; y: number }>(
    `document.querySelector("canvas").pointOnScreen(${JSON.stringify(point)})`,
  );
  if (dragsAll) {
    await run(`document.querySelector("canvas").focus()`);
    await send("Input.dispatchKeyEvent", { type: "keyDown", key: "a" });
    const selected = await run<number>(
      `parseInt(document.querySelector("[data-testid=point-editor] b").textContent)`,
    );
    if (selected < MANY) throw new Error(`only ${selected} points are selected`);
  }
  const mouse = (type: string, up: number): Promise<unknown> =>
    send("Input.dispatchMouseEvent", { type, x, y: y - up, button: "left", buttons: 1, clickCount: 1 });
  await mouse("mousePressed", 0);
  const samples: number[] = [];
  for (let move = 1; move <= WARM_UP + MOVES; move++) {
    await mouse("mouseMoved", 5 + move);
    samples.push(await run("latency"));
  }
  await close();
  return samples.slice(WARM_UP);
}

async function measure(
  browser: Browser,
  { scheme, vertices, set, dragsAll = false }: (typeof CASES)[number],
): Promise<Record<string, string | number>> {
  const place = scratch(INPUT);
  const { document } = await fillJob(registry, join(place.folder, INPUT), { scheme, vertices, set });
  await saveGraph(registry, document, ".", join(place.folder, "drag.graph.json"));
  const { surface } = await evaluateOutcome(document, registry, { host: fileHost(".") });
  // The innermost points first, which are interior ones where the scheme has those.
  const keys = controlNet(surface!.patches[0].ribbons)
    .points.toSorted((a, b) => b.layer - a.layer)
    .map(({ key }) => key);
  const moved = dragsAll ? keys : keys.slice(0, 1);
  const engine = quantile(await engineTimes(draftOf(document, registry), moved), 0.5);
  const studio = await startStudio(place, "drag.graph.json");
  try {
    const samples = await pageTimes(browser, studio.address, keys[0], dragsAll);
    const allowed = 2 * engine + FRAME_MILLISECONDS;
    return {
      scheme,
      vertices,
      points: moved.length,
      "engine ms": engine,
      "page ms": quantile(samples, 0.5),
      "page ms, 90%": quantile(samples, 0.9),
      "2 × engine + frame": allowed,
      "page ÷ that": quantile(samples, 0.5) / allowed,
      target: "≤ 1",
    };
  } finally {
    await studio.stop();
    place.remove();
  }
}

if (!lacksChromium()) {
  const browser = await launchChromium();
  const rows = [];
  try {
    for (const one of CASES) rows.push(await measure(browser, one));
  } finally {
    await browser.close();
  }
  console.log(`From a pointer move to new geometry in the page, drawing aside; medians of ${MOVES} moves.\n`);
  printTable(rows);
}
