// The corpus's freehand sketches: their seams, and their STEP files as a native build of OpenCascade reads them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { largest, sum } from "@ribbonflow/geometry";
import type { Report } from "@ribbonflow/registry";
import { createRegistry, evaluateOutcome, graphInMemory } from "@ribbonflow/runtime";
import { hasPartVolume, partVolume } from "./occt/part-volume";
import { printTable } from "./table";

const SKETCHES = ["computer-mouse", "hat", "vacuum"];

const registry = await createRegistry();
const hasReader = hasPartVolume();

async function exported(name: string): Promise<Record<string, string | number>> {
  const path = join(process.env.RIBBONFLOW_CORPUS!, "networks", `${name}.curves.json`);
  const { curves } = JSON.parse(readFileSync(path, "utf8"));
  const { document, catalog } = await graphInMemory(
    registry,
    "curves",
    { curves },
    { outputs: ["sketch.step"] },
  );
  const start = process.cpuUsage();
  const { report, files } = await evaluateOutcome(document, catalog);
  const seconds = process.cpuUsage(start).user / 1e6;
  const { patches, seams, folds, intersections, gap, volume, details } = report as Report;
  const smooth = seams.filter(({ continuity }) => continuity > 0);
  const read = hasReader ? partVolume(new TextDecoder().decode(files[0].bytes)) : undefined;
  if (folds > 0 || (read && read.valid !== 1)) process.exitCode = 1;
  return {
    sketch: name,
    patches,
    folds,
    intersections,
    seams: seams.length,
    "meant smooth": smooth.length,
    "G1 as written": smooth.filter(({ reached }) => reached === "G1").length,
    "worst, °": largest(smooth.map(({ tangent }) => tangent)),
    gap,
    "control points": sum((details!.fits as { net: number[] }[]).map(({ net }) => net[0] * net[1])),
    "processor, s": seconds,
    ...(read && {
      valid: read.valid,
      solids: read.solids,
      "volume ÷ mesh's": volume ? read.volume / volume : "open",
    }),
  };
}

const rows = [];
for (const name of SKETCHES) rows.push(await exported(name));
printTable(rows);
