// What clouds of points cost, beside a plain fair build of the same patch.
import { readFileSync } from "node:fs";
import { evaluateGraph } from "@ribbonflow/engine";
import { addScaled, combine, distance, pointAt, smallest, times, type Vec3 } from "@ribbonflow/geometry";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbons";
import type { Patch } from "@ribbonflow/registry";
import { defaultGraph, outcomeOf } from "@ribbonflow/runtime";
import { host, registry } from "../../test-support/graphs";
import { seededRandom } from "../../test-support/shapes";
import { median, noteStandIn, TIMED } from "./rebuild/stages";
import { printTable } from "./table";

const TURNS = 7;
const COUNTS = [10_000, 100_000];
/** As fractions of the diagonal. */
const [SWELL, NOISE] = [0.01, 0.001];

/** Times a build as far as the surface, with no cache. */
async function builder(points?: readonly Vec3[]): Promise<() => Promise<{ ms: number; patch: Patch }>> {
  const request = { scheme: "fair", vertices: 10_000, set: points ? { "guides.points": points } : {} };
  const document = await defaultGraph(registry, { path: TIMED, bytes: readFileSync(TIMED) }, request);
  return async () => {
    const start = performance.now();
    const snapshot = await evaluateGraph(document, registry, { host, demanded: ["surface"] });
    const { surface, failure } = outcomeOf(snapshot, registry);
    if (!surface) throw new Error(failure?.message);
    return { ms: performance.now() - start, patch: surface.patches[0] };
  };
}

/** Noisy points of the patch, swollen so as to keep its tangent planes. */
function cloudOn({ positions, normals, triangles, mesh, ribbons }: Patch, count: number): Vec3[] {
  const [random, size] = [seededRandom(count), boundaryDiagonal(ribbons)];
  const rim = mesh.loops.flat().flatMap(({ vertices }) => [...vertices].map((i) => pointAt(positions, i)));
  return times(count, () => {
    const corners = pointAt(triangles, Math.floor((random() * triangles.length) / 3));
    const [a, b] = [random(), random()].sort();
    const point = combine(
      [a, b - a, 1 - b],
      corners.map((i) => pointAt(positions, i)),
    );
    const room = smallest(rim.map((other) => distance(point, other))) / size;
    const height = SWELL * (1 - Math.exp(-((10 * room) ** 2))) + NOISE * (2 * random() - 1);
    return addScaled(point, pointAt(normals, corners[0]), height * size);
  });
}

const plain = await builder();
const { patch } = await plain();
const builds = [plain, ...(await Promise.all(COUNTS.map((count) => builder(cloudOn(patch, count)))))];
// They take turns, since a shared machine's speed drifts within a run. The first two warm up.
const turns: number[][] = [];
for (let turn = -2; turn < TURNS; turn++) {
  const row = [];
  for (const build of builds) row.push((await build()).ms);
  if (turn >= 0) turns.push(row);
}
noteStandIn();
printTable(
  [0, ...COUNTS].map((points, i) => ({
    points,
    "build, ms": median(turns.map((row) => row[i])),
    "÷ plain": median(turns.map((row) => row[i] / row[0])),
    target: points === 10_000 ? "at most 3" : "",
  })),
);
