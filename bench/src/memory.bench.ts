// Ten thousand edits in one process: memory must level off once the cache is full.
import { readFileSync } from "node:fs";
import { Evaluator, type Edit } from "@ribbonflow/engine";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { createRegistry, defaultGraph, outcomeOf } from "@ribbonflow/runtime";
import { printTable } from "./table";

const [EDITS, REPORT_EVERY, REBUILD_EVERY] = [10_000, 2000, 10];

const path = installedFile("examples/five-sided.ribbons.json");
const bytes = readFileSync(path);
const registry = await createRegistry();
const evaluator = new Evaluator(registry, { host: { readFile: async () => bytes } });
evaluator.load(await defaultGraph(registry, { path, bytes }, { vertices: 2000 }));

/** No two are alike, so every one adds to the cache. */
const editNumber = (count: number): Edit => ({
  kind: "set",
  node: count % REBUILD_EVERY === 0 ? "ribbons" : "edits",
  setting: "displacements",
  value: { "0/0/1/2": { by: [0, 0, (0.1 * count) / EDITS] } },
});

const rows: Record<string, number>[] = [];
for (let count = 1; count <= EDITS; count++) {
  evaluator.transact([editNumber(count)]);
  const { failure } = outcomeOf(await evaluator.settled(), registry);
  if (failure) throw new Error(failure.message);
  if (count % REPORT_EVERY !== 0) continue;
  globalThis.gc?.();
  await new Promise((resume) => setTimeout(resume, 100));
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  rows.push({
    edits: count,
    "heap MB": heapUsed / 1e6,
    "arrays MB": arrayBuffers / 1e6,
    "resident MB": rss / 1e6,
  });
}
evaluator.dispose();

printTable(rows);
const live = (row: Record<string, number>): number => row["heap MB"] + row["arrays MB"];
console.log(
  `Live memory after the last edit ÷ after ${REPORT_EVERY}: ${(live(rows.at(-1)!) / live(rows[0])).toFixed(2)} (target: 1)`,
);
