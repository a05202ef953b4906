// The fair scheme's speed on DoubleVB, and its shape on hard outlines, beside gbs and OpenCascade.
import { mkdirSync, writeFileSync } from "node:fs";
import type { SplineSurface } from "@ribbonflow/geometry/splines";
import type { Surface } from "@ribbonflow/registry";
import { drawSheet, sheetGraph } from "@ribbonflow/runtime/compare";
import { fillValue, registry } from "../../test-support/graphs";
import { bareCurves, laidOutline } from "../../test-support/outlines";
import { laidOn } from "./occt/laid-on";
import { hasNativeFilling, nativeFilling } from "./occt/native-filling";
import { npmFilling } from "./occt/npm-filling";
import { graphOf, median, noteStandIn, TIMED } from "./rebuild/stages";
import { printTable } from "./table";

const TURNS = 9;
/** The seeds of a star, an elbow, a winding band, a crescent and a cusped spandrel, each on a curved surface. */
const HARD = [2, 3, 18, 8, 9];

const isNative = hasNativeFilling();

/** The sizes and OpenCascade take turns, since a shared machine's speed drifts within a run. */
async function printSpeed(): Promise<void> {
  const graphs = await Promise.all([10_000, 100_000].map((vertices) => graphOf(TIMED, vertices, "fair")));
  const [{ ribbons }] = (await graphs[0].build()).surface.patches;
  const timeOf = async (size: number, runs: number): Promise<number> => {
    const totals: number[] = [];
    for (let run = 0; run < runs; run++) totals.push((await graphs[size].build()).timing.total);
    return median(totals);
  };
  await timeOf(0, 10);
  const turns: { small: number; large: number; theirs: number }[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const theirs = isNative ? median(nativeFilling(ribbons, "default", 3).milliseconds) : NaN;
    turns.push({ theirs, small: await timeOf(0, 7), large: await timeOf(1, 1) });
  }
  const over = (of: (turn: (typeof turns)[number]) => number): number => median(turns.map(of));
  noteStandIn();
  printTable([
    { figure: "warm build at 10k, ms", measured: over(({ small }) => small) },
    { figure: "warm build at 100k, ms", measured: over(({ large }) => large) },
    { figure: "native OpenCascade, ms", measured: over(({ theirs }) => theirs) },
    { figure: "OpenCascade ÷ 10k", measured: over(({ theirs, small }) => theirs / small), target: "above 1" },
    { figure: "100k ÷ 10k", measured: over(({ large, small }) => large / small), target: "at most 15" },
  ]);
}

/** A patch with its vertices moved onto a spline, and given its normals. */
function lyingOn(spline: SplineSurface, { patches: [patch] }: Surface): Surface {
  const moved = {
    ...patch,
    ...laidOn(spline, patch),
    blend: { ...patch.blend!, scheme: "OpenCascade" },
  };
  return { ...moved, patches: [moved] };
}

/** All start from bare curves. OpenCascade cannot choose tangent planes, so it is given those of `fair`. */
async function drawHardOutlines(): Promise<void> {
  mkdirSync("out", { recursive: true });
  const rows = [];
  for (const { name, ribbons, missOf } of HARD.map(laidOutline)) {
    const [fair, gbs] = await Promise.all(
      ["fair", "gbs"].map(
        async (scheme) => (await fillValue("curves", bareCurves(ribbons), { scheme })).surface!,
      ),
    );
    const built = fair.patches[0].ribbons;
    const surfaces = [
      fair,
      gbs,
      lyingOn((isNative ? nativeFilling(built) : await npmFilling(built)).surface, fair),
    ];
    rows.push({
      outline: name,
      ...Object.fromEntries(
        surfaces.map(({ patches, positions }) => [patches[0].blend!.scheme, missOf(positions)]),
      ),
    });
    for (const show of ["zebra", "mean"]) {
      const set = { "output.show": show, "output.title": name, "output.width": 1200 };
      const graph = sheetGraph(registry, `out/fair-${name.split(" ")[0]}-${show}.png`, set);
      const [file] = (await drawSheet(registry, graph, surfaces)).files;
      writeFileSync(file.path, file.bytes);
    }
  }
  console.log("The farthest miss of the true surface, ÷ the diagonal. Pictures are in out/fair-*.png.\n");
  printTable(rows);
}

await printSpeed();
await drawHardOutlines();
