// Whole models: how time grows with the number of patches, what an edit costs, and what a second thread could save.
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { Evaluator, type Snapshot } from "@ribbonflow/engine";
import { polyhedronNetwork } from "../../packages/nodes-models/src/cage/polyhedron";
import { arcCurves } from "../../packages/nodes-models/src/cage/arc-curves";
import { HalfEdges } from "../../packages/nodes-models/src/cage/half-edges";
import { sum, times, type Vec3 } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import type { Surface } from "@ribbonflow/registry";
import { createRegistry, graphInMemory } from "@ribbonflow/runtime";
import { printTable } from "./table";

type Kind = "cage" | "network";

const VERTICES_A_FACE = 250;
const RINGS = [8, 16, 32, 64];
const AROUND = 6;
const REPEATS = 3;
/** The stages that run once for each patch, which are all that a second thread could share. */
const MAPPED = ["regular", "domain", "mesh", "parameters", "blend", "surface"];

const registry = await createRegistry();

/** An uneven torus, so that no two patches are alike. As a cage, every sixth quad is split to give it caps. */
function torus(rings: number, isSplit: boolean): PolygonMesh {
  const point = (i: number, j: number): Vec3 => {
    const [u, v] = [(2 * Math.PI * i) / rings, (2 * Math.PI * j) / AROUND];
    const tube = 1 + 0.1 * Math.sin(7 * i + 3 * j);
    const radius = 1 + rings / 6 + tube * Math.cos(v);
    return [radius * Math.cos(u), radius * Math.sin(u), tube * Math.sin(v)];
  };
  const at = (i: number, j: number): number => (i % rings) * AROUND + (j % AROUND);
  const faces = times(rings * AROUND, (k) => {
    const [i, j] = [Math.floor(k / AROUND), k % AROUND];
    const [a, b, c, d] = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
    return isSplit && j === 0
      ? [
          [a, b, c],
          [a, c, d],
        ]
      : [[a, b, c, d]];
  });
  return { points: times(rings, (i) => times(AROUND, (j) => point(i, j))).flat(), faces: faces.flat() };
}

const surfaceOf = ({ states }: Snapshot): Surface => states.get("weld")!.outputs!.surface as Surface;

async function timed<T>(work: () => Promise<T>): Promise<[result: T, milliseconds: number]> {
  const start = performance.now();
  return [await work(), performance.now() - start];
}

/** From the input in memory to the welded mesh, making the graph included. */
async function build(kind: Kind, rings: number): Promise<Evaluator> {
  const request = { vertices: VERTICES_A_FACE * rings * AROUND };
  const cage = torus(rings, kind === "cage");
  const mesh = kind === "network" && new HalfEdges(cage);
  const curves = mesh ? polyhedronNetwork(mesh, arcCurves(mesh)).links.map(({ curve }) => curve) : [];
  const { document, catalog } = await (kind === "cage"
    ? graphInMemory(registry, "cage", cage, request)
    : graphInMemory(registry, "curves", { curves }, request));
  const evaluator = new Evaluator(catalog);
  evaluator.load(document);
  evaluator.demand(["weld"]);
  await evaluator.settled();
  return evaluator;
}

async function measure(kind: Kind, rings: number): Promise<Record<string, number>> {
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) runs.push(await timed(() => build(kind, rings)));
  const [evaluator, milliseconds] = runs.sort((a, b) => a[1] - b[1])[0];
  const built = await evaluator.settled();
  const edits = [];
  for (let step = 1; step <= REPEATS; step++) {
    const [node, key] = kind === "cage" ? ["cage", "3"] : ["edits", "3/0"];
    evaluator.transact([
      { kind: "set", node, setting: "displacements", value: { [key]: { by: [0, 0, step / 100] } } },
    ]);
    edits.push(await timed(() => evaluator.settled()));
  }
  const [edited, editMilliseconds] = edits.sort((a, b) => a[1] - b[1])[0];
  const { patches, positions } = surfaceOf(built);
  return {
    patches: patches.length,
    vertices: positions.length / 3,
    "build, ms": milliseconds,
    "ms a patch": milliseconds / patches.length,
    "share of mapped stages": sum(MAPPED.map((id) => built.states.get(id)?.milliseconds ?? 0)) / milliseconds,
    "edit, ms": editMilliseconds,
    "patches rebuilt": sum(["surface", "regular"].map((id) => edited.states.get(id)?.runs ?? 0)),
  };
}

/** Builds a model in a fresh thread, as a command would, and gives the time of its mapped stages. */
const inThread = async (kind: Kind, rings: number): Promise<number> =>
  (await once(new Worker(new URL(import.meta.url), { workerData: { kind, rings } }), "message"))[0];

/**
 * The most that sharing the patches with a second thread could save: the mapped stages of the whole model, less
 * those of two half models that run at once. Starting the thread and copying results are taken as free.
 */
async function secondThread(kind: Kind, rings: number): Promise<Record<string, string | number>> {
  const [whole, total] = await timed(() => inThread(kind, rings));
  const halves = Math.max(...(await Promise.all([inThread(kind, rings / 2), inThread(kind, rings / 2)])));
  return {
    model: `${kind}, ${rings * AROUND} faces`,
    "cold build, ms": total,
    "mapped stages, ms": whole,
    "in two threads, ms": halves,
    "speed-up at best": total / (total - whole + halves),
  };
}

if (isMainThread) {
  for (const kind of ["cage", "network"] as const) {
    await build(kind, RINGS[1]);
    const rows: Record<string, number>[] = [];
    for (const rings of RINGS) rows.push(await measure(kind, rings));
    printTable(rows.map((row) => ({ model: kind, ...row })));
    const growth = rows.at(-1)!["ms a patch"] / rows[0]["ms a patch"];
    console.log(
      `Time a patch, largest ${kind} ÷ smallest: ${growth.toFixed(2)} (target: 1, for linear growth)\n`,
    );
  }
  const rows = [];
  for (const kind of ["cage", "network"] as const)
    for (const rings of [16, 64]) rows.push(await secondThread(kind, rings));
  printTable(rows);
} else {
  const { states } = await (await build(workerData.kind, workerData.rings)).settled();
  parentPort!.postMessage(sum(MAPPED.map((id) => states.get(id)?.milliseconds ?? 0)));
}
