// Holes in meshes beside CGAL, and a survey of seeded ones. RIBBONFLOW_SCANS names a folder of closed OFF meshes to cut more from.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { distance, pointAt, quantile, sum, times, type Vec3 } from "@ribbonflow/geometry";
import { fillFile, fillValue } from "../../test-support/graphs";
import {
  ball,
  blob,
  cut,
  egg,
  meshOfOff,
  missOf,
  offText,
  seededHole,
  seededScan,
  torus,
  within,
  withNoise,
  type Mesh,
  type Scan,
} from "../../test-support/scans";
import { seededRandom } from "../../test-support/shapes";
import { meshFacts } from "../../test-support/welded-mesh";
import { filledByCgal, hasCgal, type Filled } from "./cgal/fill-holes";
import { printTable } from "./table";

const [RUNS, SEEDS, HOLES_A_MESH] = [30, 2000, 12];
/** The nodes that do what CGAL's one call does. */
const FILLING = ["openings", "mesh", "blend", "surface"];

const folder = mkdtempSync(join(tmpdir(), "ribbonflow-scans-"));
const path = join(folder, "scan.off");
const isCompared = hasCgal();

async function filledByBoth(scan: Scan, runs: number): Promise<[Filled, Filled | undefined]> {
  writeFileSync(path, offText(scan));
  let own: Filled = { mesh: scan, filling: Infinity, whole: Infinity };
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { surface, snapshot } = await fillFile(path);
    const whole = Math.min(own.whole, performance.now() - start);
    const filling = Math.min(
      own.filling,
      sum(FILLING.map((node) => snapshot.states.get(node)!.milliseconds)),
    );
    own = { mesh: surface!, filling, whole };
  }
  return [own, isCompared ? filledByCgal(path, runs) : undefined];
}

const crescent = (point: Vec3): boolean =>
  within([0, 0, 1], 0.8)(point) && !within([0.35, 0, 0.94], 0.6)(point);
const NAMED: Record<string, Scan> = {
  "Sphere, a cap": cut(ball(4), ([, , z]) => z > 0.6),
  "Sphere, half": cut(ball(4), ([, , z]) => z > 0),
  "Sphere, a crescent": cut(ball(4), crescent),
  "Torus, outside": cut(torus(32), within([1.4, 0, 0], 0.45)),
  "Torus, saddle": cut(torus(32), within([0.6, 0, 0], 0.4)),
  "Egg, side": cut(egg(4), within([0.8, 0, 0], 0.65)),
  "Egg, tip": cut(egg(4), within([0, 0, 1.3], 0.65)),
  "Noisy egg, side": cut(withNoise(egg(4), 0.003), within([0.8, 0, 0], 0.65), egg(4)),
  "Noisy egg, tip": cut(withNoise(egg(4), 0.003), within([0, 0, 1.3], 0.65), egg(4)),
  "Fine blob": cut(blob(6), within([0, 0, 1], 0.6)),
};
// The compiler has then seen every path.
for (const scan of Object.values(NAMED).slice(0, -1)) await filledByBoth(scan, RUNS);
const rows = [];
for (const [hole, scan] of Object.entries(NAMED)) {
  const [own, peer] = await filledByBoth(scan, RUNS);
  const compared = peer && {
    "CGAL's miss": missOf(scan, peer.mesh),
    "filling ÷ CGAL's": own.filling / peer.filling,
    "whole ÷ CGAL's": own.whole / peer.whole,
  };
  rows.push({
    hole,
    miss: missOf(scan, own.mesh),
    "filling, ms": own.filling,
    "whole, ms": own.whole,
    ...compared,
  });
}
printTable(rows);
console.log("Targets: a smaller miss on every hole, and at most twice CGAL's time.\n");

const scans = process.env.RIBBONFLOW_SCANS;
const WHOLES: [string, Mesh, noise: number][] = [
  ...Object.entries({ sphere: ball(4), egg: egg(4), blob: blob(4), torus: torus(32) }).flatMap(
    ([name, mesh]): typeof WHOLES => [
      [name, mesh, 0],
      [`noisy ${name}`, mesh, 0.05],
    ],
  ),
  ...(scans ? readdirSync(scans) : []).map((name): (typeof WHOLES)[number] => [
    name,
    meshOfOff(readFileSync(join(scans!, name), "utf8")),
    0,
  ]),
];
const surveyed = [];
for (const [name, truth, noise] of isCompared ? WHOLES : []) {
  const { positions, triangles } = truth;
  const edge = quantile(
    times(triangles.length / 3, (t) =>
      distance(pointAt(positions, triangles[3 * t]), pointAt(positions, triangles[3 * t + 1])),
    ),
    0.5,
  );
  const [mesh, random, ratios] = [withNoise(truth, noise * edge), seededRandom(2026), [] as number[]];
  for (let i = 0; i < HOLES_A_MESH; i++) {
    const scan = cut(
      mesh,
      seededHole(mesh, i % 3 ? "round" : "crescent", (3 + 4 * random()) * edge, edge, random),
      truth,
    );
    const [own, peer] = await filledByBoth(scan, 1);
    if (peer && scan.lost.length > 0) ratios.push(missOf(scan, own.mesh) / missOf(scan, peer.mesh));
  }
  const nearer = ratios.filter((ratio) => ratio < 1).length;
  surveyed.push({
    mesh: name,
    holes: ratios.length,
    "nearer than CGAL": nearer,
    "miss ÷ CGAL's, median": quantile(ratios, 0.5),
    worst: quantile(ratios, 1),
  });
}
if (isCompared) printTable(surveyed);
rmSync(folder, { recursive: true });

const counts = { "seeded scans": SEEDS, "not closed and oriented": 0, "fold or intersect": 0, warn: 0 };
for (let seed = 0; seed < SEEDS; seed++) {
  const { scan, euler } = seededScan(seed);
  const { surface, report, warnings } = await fillValue("mesh", { ...scan, name: "scan", dress: {} });
  const facts = meshFacts(surface!);
  counts["not closed and oriented"] += Number(!facts.isValid || facts.openEdges > 0 || facts.euler !== euler);
  counts["fold or intersect"] += Number(report!.folds + report!.intersections > 0);
  counts.warn += Number(warnings.length > 0);
  for (const warning of warnings) console.log(`Seed ${seed}: ${warning}\n`);
}
printTable([counts]);
