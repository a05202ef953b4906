import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { evaluateGraph, Evaluator, type Snapshot } from "@ribbonflow/engine";
import { quantile } from "@ribbonflow/geometry";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Surface } from "@ribbonflow/registry";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { createRegistry, defaultGraph, outcomeOf } from "@ribbonflow/runtime";

/** Milliseconds by node, and in `total` from the first to the last, the engine's own time included. */
export type Timing = Record<string, number>;

export interface SizeFigures {
  readonly vertices: number;
  /** The first build of a process. */
  readonly cold: Timing;
  /** Medians of the later ones. */
  readonly warm: Timing;
  /** The median time from moving a control point to having the new surface, with the domain locked. */
  readonly edit: number;
  /** The same for a step of a drag, whose surface the cache does not keep for undo. */
  readonly drag: number;
  /** The most that the process had held by the end of its first build. */
  readonly megabytes: number;
}

const STAGES = ["input", "ribbons", "domain", "mesh", "parameters", "blend", "surface"];

const doubleVB = join(process.env.RIBBONFLOW_CORPUS ?? "", "ribbons/DoubleVB.gbs");

/** The patch that is timed. */
export const TIMED = existsSync(doubleVB) ? doubleVB : installedFile("examples/five-sided.ribbons.json");

export function noteStandIn(): void {
  if (TIMED !== doubleVB)
    console.log("Without the corpus this runs on an example. The targets are for DoubleVB.");
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** The default graph of a file, as far as the surface with its normals. Each build starts with no cache. */
export async function graphOf(
  path: string,
  vertices: number,
  scheme?: string,
): Promise<{
  build(): Promise<{ timing: Timing; surface: Surface }>;
  live(): Evaluator;
}> {
  const registry = await createRegistry();
  const bytes = new Uint8Array(readFileSync(path));
  const host = { readFile: async (): Promise<Uint8Array> => bytes };
  const document = await defaultGraph(registry, { path, bytes }, { scheme, vertices });
  const surfaceIn = (snapshot: Snapshot): Surface => {
    const { surface, failure } = outcomeOf(snapshot, registry);
    if (!surface) throw new Error(failure?.message);
    return surface;
  };
  return {
    async build() {
      const start = performance.now();
      const snapshot = await evaluateGraph(document, registry, { host, demanded: ["surface"] });
      const total = performance.now() - start;
      const stages = STAGES.filter((id) => snapshot.states.has(id)).map((id) => [
        id,
        snapshot.states.get(id)!.milliseconds,
      ]);
      return { timing: { ...Object.fromEntries(stages), total }, surface: surfaceIn(snapshot) };
    },
    live() {
      const evaluator = new Evaluator(registry, { host });
      evaluator.load(document);
      evaluator.demand(["surface"]);
      return evaluator;
    },
  };
}

/** Moves a point of the second row on each side in turn. */
async function timeEdits(evaluator: Evaluator, count: number, drag: boolean): Promise<number> {
  const { loops } = (await evaluator.settled()).states.get("ribbons")!.outputs!.ribbons as Ribbons;
  const [times, value] = [[] as number[], {} as Record<string, { by: number[] }>];
  for (let edit = 0; edit < count; edit++) {
    const side = edit % loops[0].length;
    value[`0/${side}/1/${loops[0][side].rows[0].length >> 1}`] = { by: [0, 0, 0.01 * (edit + 1)] };
    const start = performance.now();
    evaluator.transact([{ kind: "set", node: "edits", setting: "displacements", value: { ...value } }], {
      drag,
    });
    const { states } = await evaluator.settled();
    times.push(performance.now() - start);
    if (states.get("surface")!.runs !== 1) throw new Error("An edit did not evaluate the surface.");
  }
  evaluator.dispose();
  return median(times);
}

const TURNS = 6;
const WARM_UP_TURNS = 2;

/**
 * For a process that has built nothing yet. Rebuilds and edits take turns, since a shared machine's speed
 * drifts within a run.
 */
export async function measureSize(path: string, target: number): Promise<SizeFigures> {
  const graph = await graphOf(path, target);
  const { timing: cold, vertices } = await graph
    .build()
    .then(({ timing, surface }) => ({ timing, vertices: surface.positions.length / 3 }));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const runs = Math.min(30, Math.max(1, Math.round(3e5 / target)));
  const edits = Math.max(3, runs);
  const turns: { builds: Timing[]; drag: number; edit: number }[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const builds: Timing[] = [];
    for (let run = 0; run < runs; run++) builds.push((await graph.build()).timing);
    const drag = await timeEdits(graph.live(), edits, true);
    turns.push({ builds, drag, edit: await timeEdits(graph.live(), edits, false) });
  }
  const counted = turns.slice(WARM_UP_TURNS);
  const timings = counted.flatMap(({ builds }) => builds);
  const warm = Object.fromEntries(Object.keys(cold).map((id) => [id, median(timings.map((one) => one[id]))]));
  const [drag, edit] = (["drag", "edit"] as const).map((kind) => median(counted.map((turn) => turn[kind])));
  return { vertices, cold, warm, megabytes, drag, edit };
}
