// Our fitted spline beside OpenCascade's filling, on the same ribbons and by the same measure.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { quantile } from "@ribbonflow/geometry";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { createRegistry, defaultGraph, evaluateOutcome } from "@ribbonflow/runtime";
import type { Surface } from "@ribbonflow/registry";
import type { Filling } from "./occt/filling";
import { measureFilling, type FillingMeasures } from "./occt/measure-filling";
import { hasNativeFilling, nativeFilling } from "./occt/native-filling";
import { npmFilling } from "./occt/npm-filling";
import { drawZebra } from "./occt/zebra-pair";
import { printTable } from "./table";

const FILES = ["Pocket6.gbp", "Pocket.cgb", "DoubleVB.gbs", "VShape.ngbs", "patch-1.mgbs"];
const TARGETS = { gap: 1e-5, angle: 0.1 };
const RUNS = 3;

/** Our first runs include compilation, as no run of the native build does. */
const OUR_RUNS = 5;

const registry = await createRegistry();
const isNative = hasNativeFilling();

/** Every stage from the file's bytes to the trimmed spline, with nothing cached. */
async function ourFilling(
  path: string,
  runs: number,
  search = "lean",
): Promise<Filling & { result: Surface }> {
  const bytes = new Uint8Array(readFileSync(path));
  const document = await defaultGraph(
    registry,
    { path, bytes },
    { outputs: ["filled.step"], set: { "fit.search": search } },
  );
  const options = { host: { readFile: async () => bytes }, demanded: ["fit"] };
  const milliseconds: number[] = [];
  for (;;) {
    const start = performance.now();
    const result = (await evaluateOutcome(document, registry, options)).surface!;
    milliseconds.push(performance.now() - start);
    if (milliseconds.length === runs) return { milliseconds, surface: result.patches[0].spline!, result };
  }
}

interface Entry extends FillingMeasures {
  readonly milliseconds: number;
}

const entryOf = ({ surface, milliseconds }: Filling, ribbons: Ribbons): Entry => ({
  ...measureFilling(surface, ribbons),
  milliseconds: quantile(milliseconds, 0.5),
});

async function entriesFor(path: string): Promise<Record<string, Entry>> {
  const ours = await ourFilling(path, OUR_RUNS);
  const { ribbons } = ours.result.patches[0];
  const fillings: Record<string, Filling> = {
    Ribbonflow: ours,
    "Ribbonflow, halving": await ourFilling(path, OUR_RUNS, "halving"),
    "npm, default": await npmFilling(ribbons, "default", RUNS),
    "npm, high": await npmFilling(ribbons, "high"),
    ...(isNative && {
      "native, default": nativeFilling(ribbons, "default", RUNS),
      "native, high": nativeFilling(ribbons, "high", RUNS),
    }),
  };
  return Object.fromEntries(Object.entries(fillings).map(([name, one]) => [name, entryOf(one, ribbons)]));
}

function printComparison(results: readonly { file: string; entries: Record<string, Entry> }[]): void {
  console.log("Gap ÷ diagonal, angle in degrees with corners included, and the median time of warm runs.\n");
  printTable(
    results.flatMap(({ file, entries }) =>
      Object.entries(entries).map(([filling, entry]) => ({ file, filling, ...entry })),
    ),
  );
  const rival = isNative ? "native, high" : "npm, high";
  printTable(
    results.map(({ file, entries: { Ribbonflow: ours, [rival]: theirs } }) => ({
      file,
      [`gap, target ≤ ${TARGETS.gap}`]: ours.gap,
      [`angle, target ≤ ${TARGETS.angle}°`]: ours.angle,
      [`time ÷ ${rival}, target < 1`]: ours.milliseconds / theirs.milliseconds,
      "we lose on":
        (Object.keys(ours) as (keyof Entry)[]).filter((kind) => ours[kind] > theirs[kind]).join(", ") ||
        "nothing",
    })),
  );
}

const example = await ourFilling(installedFile("examples/open-corner.step"), 1);
const theirs = await npmFilling(example.result.patches[0].ribbons);
for (const [name, title, { surface }] of [
  ["ours", "Ribbonflow", example],
  ["theirs", "OpenCascade", theirs],
] as const) {
  const { angle } = measureFilling(surface, example.result.patches[0].ribbons);
  await drawZebra(
    registry,
    example.result,
    surface,
    `${title}: seams within ${angle.toFixed(2)}°`,
    `out/cad-zebra-${name}.png`,
  );
}
console.log("Zebra pictures of the example, both at default settings, are in out/cad-zebra-*.png.\n");

const folder = join(process.env.RIBBONFLOW_CORPUS ?? "", "ribbons");
if (existsSync(folder)) {
  const results = [];
  for (const file of FILES) results.push({ file, entries: await entriesFor(join(folder, file)) });
  printComparison(results);
} else console.log("The comparison is skipped: it needs the corpus, in RIBBONFLOW_CORPUS.");
