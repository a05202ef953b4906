// How long a drag in the studio takes to show, beside what the engine alone needs for the same edit.
import { join } from "node:path";
import { Evaluator, type GraphDocument } from "@ribbonflow/engine";
import { controlNet } from "@ribbonflow/geometry/ribbon";
import { createRegistry, evaluateOutcome, fileHost, fillJob, saveGraph } from "@ribbonflow/runtime";
import { lacksChromium, launchChromium, type Browser } from "../../test-support/chromium";
import { nodeIs, openPage, pointOnScreen, scratch, startStudio } from "../../test-support/studio";
import { printTable } from "./table";

const INPUT = "five-sided.ribbons.json";
const FRAME_MILLISECONDS = 1000 / 60;
const WARM_UP = 15;
const MOVES = 40;

const CASES = [
  { scheme: "gbs", vertices: 10_000 },
  { scheme: "gbs", vertices: 50_000 },
  { scheme: "cd-gb-template", vertices: 10_000, set: { "template.depth": 5 } },
  { scheme: "generalized-coons", vertices: 10_000 },
];

const quantile = (samples: number[], share: number): number =>
  samples.toSorted((a, b) => a - b)[Math.floor(share * (samples.length - 1))];

const registry = await createRegistry();

/** From the edit to the new surface, with no report, thread or page. */
async function engineTimes(document: GraphDocument, point: string): Promise<number[]> {
  const evaluator = new Evaluator(registry, { host: fileHost(".") });
  evaluator.load(document);
  evaluator.demand(["surface"]);
  await evaluator.settled();
  const samples: number[] = [];
  for (let move = 1; move <= WARM_UP + MOVES; move++) {
    const start = performance.now();
    const value = { [point]: { by: [0, 0, move / 1000] } };
    evaluator.transact([{ kind: "set", node: "edits", setting: "displacements", value }], { drag: true });
    await evaluator.settled();
    samples.push(performance.now() - start);
  }
  evaluator.dispose();
  return samples.slice(WARM_UP);
}

/** Runs in the page. The viewport draws in animation frames, which without a graphics card would block all else. */
function timeMovesWithoutDrawing(): void {
  globalThis.requestAnimationFrame = () => 1;
  const latencies: number[] = [];
  let moved = 0;
  addEventListener("pointermove", () => (moved = performance.now()), { capture: true });
  addEventListener("geometry", () => latencies.push(performance.now() - moved));
  Object.assign(globalThis, { latencies });
}

async function pageTimes(browser: Browser, address: string, point: string): Promise<number[]> {
  const { page } = await openPage(browser, address);
  // The bundler wraps functions in a helper that keeps their names, which the page lacks.
  await page.evaluate(`globalThis.__name = (value) => value`);
  await page.evaluate(timeMovesWithoutDrawing);
  await nodeIs(page, "report", "ready");
  const { x, y } = await pointOnScreen(page, point);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate("latencies.length = 0");
  for (let move = 1; move <= WARM_UP + MOVES; move++) {
    await page.mouse.move(x, y - 5 - move);
    await page.waitForFunction((count) => Reflect.get(globalThis, "latencies").length >= count, move, {
      polling: 50,
    });
  }
  const samples: number[] = await page.evaluate("latencies");
  await page.close();
  return samples.slice(WARM_UP);
}

async function measure(
  browser: Browser,
  { scheme, vertices, set }: (typeof CASES)[number],
): Promise<Record<string, string | number>> {
  const place = scratch(INPUT);
  const { document } = await fillJob(registry, join(place.folder, INPUT), { scheme, vertices, set });
  await saveGraph(registry, document, ".", join(place.folder, "drag.graph.json"));
  const { surface } = await evaluateOutcome(document, registry, { host: fileHost(".") });
  // The innermost point, which is an interior one where the scheme has those.
  const [{ key: point }] = controlNet(surface!.patches[0].ribbons).points.toSorted(
    (a, b) => b.layer - a.layer,
  );
  const engine = quantile(await engineTimes(document, point), 0.5);
  const studio = await startStudio(place, "drag.graph.json");
  try {
    const samples = await pageTimes(browser, studio.address, point);
    const allowed = 2 * engine + FRAME_MILLISECONDS;
    return {
      scheme,
      vertices,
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
