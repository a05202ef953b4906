import { basename } from "node:path";
import { notesOf, type Assignments } from "@ribbonflow/registry";
import { checkSparesInputs, writeFiles } from "@ribbonflow/runtime";
import {
  compareSchemes,
  drawSheet,
  sheetGraph,
  UnusedSetting,
  type Compared,
} from "@ribbonflow/runtime/compare";
import { asUsage, formatTable, print, printJson, tell, tellNotes, UsageError, warn } from "../messages";
import {
  evaluatingCommand,
  jsonOption,
  outputOption,
  registryFor,
  verticesOption,
  type EvaluationOptions,
} from "../options";
import { pacedStatus, progressBar } from "../progress";

interface CompareOptions extends EvaluationOptions {
  readonly schemes?: readonly string[];
  readonly vertices?: number;
  readonly output?: readonly string[];
}

const HELP = `
Gap is a fraction of the diagonal, and the curvature error is multiplied by it. H is mean curvature,
and energy is the integral of both principal curvatures squared. --set reaches the schemes that have
the setting; output.SETTING is the sheet's. A part gets patches, even where an exact face would fit.

Examples:
  ribbonflow compare hole.ribbons.json
  ribbonflow compare hole.gbp -o sheet.png --set output.show=zebra --schemes gbs,gb,biharmonic`;

const figure = (value: number): string =>
  value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e3)
    ? value.toExponential(1)
    : value.toPrecision(3);

const COLUMNS: Record<string, (result: Compared) => string> = {
  scheme: ({ scheme }) => scheme,
  patches: ({ report }) => `${report.patches}`,
  gap: ({ report }) => report.gap.toExponential(1),
  tangent: ({ report }) => `${figure(report.tangent)}°`,
  curvature: ({ report }) => (report.curvature === undefined ? "-" : figure(report.curvature)),
  "H min": ({ statistics }) => figure(statistics.meanCurvature.minimum),
  "H max": ({ statistics }) => figure(statistics.meanCurvature.maximum),
  "H mean": ({ statistics }) => figure(statistics.meanCurvature.mean),
  "H dev": ({ statistics }) => figure(statistics.meanCurvature.deviation),
  energy: ({ statistics }) => figure(statistics.bendingEnergy),
  folds: ({ report }) => `${report.folds}`,
  ms: ({ milliseconds }) => milliseconds.toFixed(0),
};

function table(results: readonly Compared[]): string {
  const isModel = results.some(({ report }) => report.patches > 1);
  const names = Object.keys(COLUMNS).filter((name) => isModel || name !== "patches");
  return formatTable([names, ...results.map((result) => names.map((name) => COLUMNS[name](result)))]);
}

/** A warning about the input comes from every scheme, and is told once. */
function tellWarnings(results: readonly Compared[]): void {
  for (const warning of new Set(results.flatMap(({ warnings }) => warnings))) {
    const from = results.filter(({ warnings }) => warnings.includes(warning)).map(({ scheme }) => scheme);
    warn(from.length === results.length ? warning : `${from.join(", ")}: ${warning}`);
  }
}

async function compare(input: string, options: CompareOptions): Promise<void> {
  const { schemes, vertices, output: outputs = [], json } = options;
  const registry = await registryFor(options);
  const settings = (ofSheet: boolean): Assignments =>
    Object.fromEntries(
      Object.entries(options.set ?? {}).filter(([address]) => address.startsWith("output.") === ofSheet),
    );
  const sheets = asUsage(() => {
    schemes?.forEach((id) => registry.scheme(id));
    return outputs.map((path) =>
      sheetGraph(registry, path, { "output.title": basename(input), ...settings(true) }),
    );
  });
  checkSparesInputs(outputs, [input]);

  const show = pacedStatus();
  const onScheme = (scheme: string, done: number): void => show(`${progressBar(done)} ${scheme}`);
  const { results, leftOut } = await compareSchemes(registry, input, {
    schemes,
    vertices,
    set: settings(false),
    onScheme,
  }).catch((error) =>
    Promise.reject(error instanceof UnusedSetting ? new UsageError(error.message, error.hint) : error),
  );
  const surfaces = results.map(({ surface }) => surface);
  const drawn = await Promise.all(sheets.map((graph) => drawSheet(registry, graph, surfaces)));
  await writeFiles(drawn.flatMap(({ files }) => files));

  tellNotes(
    results.flatMap(({ report }) => notesOf(report)),
    results.flatMap(({ warnings }) => warnings),
  );
  tellWarnings(results);
  drawn.flatMap(({ warnings }) => warnings).forEach(warn);
  if (json) {
    const rows = results.map(({ surface: _, report, statistics, ...rest }) => ({
      ...rest,
      ...statistics,
      ...report,
    }));
    printJson({ ok: true, input, schemes: rows, leftOut, outputs });
  } else print(table(results));
  for (const { scheme, message } of leftOut)
    tell(`left out ${scheme}: ${message.replace(`${input}: `, "").replace(`the scheme ${scheme} `, "it ")}`);
  for (const path of outputs) tell(`wrote ${path}`);
}

export const command = evaluatingCommand(
  "compare",
  "measure every scheme that accepts an input, side by side",
)
  .argument("<input>", "ribbons, curves, a subdivision cage or a CAD part")
  .addOption(outputOption("draw the surfaces side by side in this PNG file"))
  .option("--schemes <ids>", "only these, parted by commas", (text) => text.split(",").map((id) => id.trim()))
  .addOption(verticesOption())
  .addOption(jsonOption())
  .addHelpText("after", HELP)
  .action(compare);
