/** Each convex-domain scheme against `gbs` at 100,000 vertices, and against its own formula one point at a time. */
import { evaluateGraph, type Task } from "@ribbonflow/engine";
import { quantile } from "@ribbonflow/geometry";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { createRegistry, graphInMemory, outcomeOf } from "@ribbonflow/runtime";
import { bezierNet, PLAIN_SCHEMES, plainPoint } from "../../test-support/plain-schemes";
import { printTable } from "./table";

const VERTICES = 100_000;
const RUNS = 5;
const PLAIN_POINTS = 2000;
const INPUTS = { "5 sides, degree 5": bezierNet(5, 5), "6 sides, degree 3": bezierNet(6, 3) };

const registry = await createRegistry();

/** The median milliseconds of a few runs, after one that warms up. */
async function timed(work: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run <= RUNS; run++) {
    globalThis.gc?.();
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return quantile(times.slice(1), 0.5);
}

async function measure(
  scheme: string,
  input: Ribbons,
): Promise<{ whole: number; point: number; plain?: number }> {
  const { document, catalog } = await graphInMemory(registry, "ribbons", input, {
    scheme,
    vertices: VERTICES,
  });
  const build = (): ReturnType<typeof evaluateGraph> =>
    evaluateGraph(document, catalog, { demanded: ["surface"] });
  const whole = await timed(build);
  const [{ blend, ribbons, mesh }] = outcomeOf(await build(), catalog).surface!.patches;
  const count = mesh.uv.length / 2;
  if (!(scheme in PLAIN_SCHEMES)) return { whole, point: NaN };
  const point = (1000 * (await timed(() => blend!.evaluate(ribbons, {} as Task)))) / count;
  const at = plainPoint(scheme, ribbons, blend!.fields);
  const plainRun = (): void => {
    for (let vertex = count - PLAIN_POINTS; vertex < count; vertex++) at(vertex);
  };
  return { whole, point, plain: (1000 * (await timed(plainRun))) / PLAIN_POINTS };
}

console.log(
  "A whole build runs from ribbons to positions and normals. The times for a point leave out the mesh and the\n" +
    "parameters; the plain one also leaves out the normal.\n",
);
for (const [name, input] of Object.entries(INPUTS)) {
  const gbs = await measure("gbs", input);
  const rows: Record<string, string | number>[] = [{ [name]: "gbs", "whole build, ms": gbs.whole }];
  for (const scheme of Object.keys(PLAIN_SCHEMES)) {
    const { whole, point, plain } = await measure(scheme, input);
    rows.push({
      [name]: scheme,
      "whole build, ms": whole,
      "÷ gbs (target ≤ 1)": whole / gbs.whole,
      "µs a point": point,
      "plain, µs a point": plain!,
    });
  }
  printTable(rows);
}
