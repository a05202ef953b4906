// Interior edits of a template patch at 50,000 vertices, against rebuilding it.
import { readFileSync } from "node:fs";
import { evaluateGraph, Evaluator } from "@ribbonflow/engine";
import type { ControlNet, Ribbons } from "@ribbonflow/geometry/ribbons";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { createRegistry, defaultGraph } from "@ribbonflow/runtime";
import { median } from "./rebuild/stages";
import { printTable } from "./table";

const VERTICES = 50_000;
const DEPTHS = [4, 5, 6, 7];
const RUNS = 21;
const TARGET = 0.1;

const path = installedFile("examples/body-panel.ribbons.json");
const bytes = new Uint8Array(readFileSync(path));
const host = { readFile: async (): Promise<Uint8Array> => bytes };
const registry = await createRegistry();

/** The median in milliseconds. The first third of the runs is not counted. */
async function timed(work: (run: number) => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    await work(run);
    times.push(performance.now() - start);
  }
  return median(times.slice(RUNS / 3));
}

async function measure(depth: number): Promise<Record<string, string | number>[]> {
  const request = { scheme: "cd-gb-template", vertices: VERTICES, set: { "template.depth": depth } };
  const document = await defaultGraph(registry, { path, bytes }, request);
  const rebuild = await timed(() => evaluateGraph(document, registry, { host, demanded: ["surface"] }));

  const evaluator = new Evaluator(registry, { host });
  evaluator.load(document);
  evaluator.demand(["surface"]);
  const outputs = (await evaluator.settled()).states.get("template")!.outputs!;
  const innermost = ({ points }: ControlNet): string => points.at(-1)!.key;
  const key = innermost((outputs.ribbons as Ribbons).interior!);
  const drags = [
    { edit: "one point", node: "edits", key, range: 0 },
    { edit: "proportional, range 3", node: "edits", key, range: 3 },
    {
      edit: "hierarchical, from T4",
      node: "template",
      key: innermost(outputs.coarse as ControlNet),
      range: 0,
    },
  ];
  const rows = [];
  for (const { edit, node, key, range } of drags) {
    const milliseconds = await timed(async (run) => {
      const value = { [key]: { by: [0, 0, run + 1], range } };
      evaluator.transact([{ kind: "set", node, setting: "displacements", value }]);
      const { states } = await evaluator.settled();
      if (states.get("surface")!.runs !== 1) throw new Error("An edit did not evaluate the surface.");
    });
    const ratio = milliseconds / rebuild;
    const met = ratio <= TARGET ? "yes" : "NO";
    rows.push({
      depth,
      edit,
      ms: milliseconds,
      "rebuild, ms": rebuild,
      ratio,
      target: `at most ${TARGET}`,
      met,
    });
  }
  evaluator.dispose();
  return rows;
}

const rows = [];
for (const depth of DEPTHS) rows.push(...(await measure(depth)));
console.log(`The body panel with cd-gb-template at ${VERTICES} vertices, warm, with normals:\n`);
printTable(rows);
