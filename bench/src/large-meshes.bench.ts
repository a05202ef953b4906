// A whole process that fills a million triangles with 200 holes, and a tenth of that.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fillValue } from "../../test-support/graphs";
import { cut, torus, withNoise } from "../../test-support/scans";
import { printTable } from "./table";
import { costOfFilling } from "./whole-process";

const FORMATS = ["stl", "ply", "obj", "off"];
/** In edges of the mesh. */
const RADIUS = 12;

const folder = mkdtempSync(join(tmpdir(), "ribbonflow-scans-"));
const SIZES = [
  { rows: 155, along: 5, around: 4 },
  { rows: 490, along: 20, around: 10 },
];
for (const { rows, along, around } of SIZES) {
  const edge = (0.8 * Math.PI) / rows;
  /** The angle to the nearest of so many even steps round a circle. */
  const offStep = (angle: number, steps: number): number =>
    Math.asin(Math.sin((angle * steps) / 2)) * (2 / steps);
  const scan = cut(withNoise(torus(rows), 0.03 * edge), ([x, y, z]) => {
    const [u, v] = [offStep(Math.atan2(y, x), along), offStep(Math.atan2(z, Math.hypot(x, y) - 1), around)];
    return Math.hypot(u, 0.4 * v) < RADIUS * edge;
  });
  const outputs = FORMATS.map((format) => `${along * around}.${format}`);
  const { files } = await fillValue(
    "mesh",
    { ...scan, positions: scan.positions.map(Math.fround), name: "scan", dress: {} },
    { outputs, set: { "openings.loops": "" } },
  );
  for (const { path, bytes } of files) writeFileSync(join(folder, path), bytes);
  console.log(`${scan.triangles.length / 3} triangles, ${along * around} holes\n`);
}
printTable(
  FORMATS.map((format) => {
    const [small, large] = SIZES.map(({ along, around }) => {
      const cost = costOfFilling(
        join(folder, `${along * around}.${format}`),
        join(folder, `filled.${format}`),
      );
      if (cost.patches !== along * around) throw new Error(`${format} got ${cost.patches} patches`);
      return cost;
    });
    return {
      format,
      "a tenth, s": small.seconds,
      "a million, s": large.seconds,
      "time ratio": large.seconds / small.seconds,
      "a tenth, MB": small.MB,
      "a million, MB": large.MB,
      "memory ratio": large.MB / small.MB,
    };
  }),
);
rmSync(folder, { recursive: true });
console.log("Targets: both ratios at most 12, and under 1 GB.");
