import { basename } from "node:path";
import { problemOf } from "@ribbonflow/engine";
import { listed } from "@ribbonflow/geometry";
import { notesOf } from "@ribbonflow/registry";
import { schemesOf } from "@ribbonflow/registry/drawing";
import {
  absentStages,
  checkSparesInputs,
  inputPaths,
  jobOf,
  writeFiles,
  type Job,
} from "@ribbonflow/runtime";
import { checkPicturePath, drawInventory, inspectJob, type Inspection } from "@ribbonflow/runtime/inspect";
import { describeReport } from "../deliver";
import { inventoryJson, inventoryText } from "../inventory-text";
import { asUsage, print, printJson, tell, warn } from "../messages";
import {
  evaluatingCommand,
  jsonOption,
  outputOption,
  registryFor,
  schemeOption,
  verticesOption,
  type EvaluationOptions,
} from "../options";
import { prepareJob } from "../prepare-job";
import { nodeProgress } from "../progress";

interface InspectOptions extends EvaluationOptions {
  readonly scheme?: string;
  readonly vertices?: number;
  readonly output?: readonly string[];
}

const HELP = `
The numbers are those of messages, of --remove and of --loops. A face keeps its number when others are
removed; loops and edges are numbered anew. The exit status is 0 if the input can be listed, even where
fill would fail.

Examples:
  ribbonflow inspect part.step -o part.png
  ribbonflow inspect part.step --remove 12,13 --continuity G1
  ribbonflow inspect sketch.curves.json -o sketch.svg --json`;

function forecastText({ isSaved }: Job, { inventory, outcome, failure }: Inspection): string {
  const { report, surface, warnings } = outcome;
  const command = isSaved ? "run" : "fill";
  const schemes = surface ? schemesOf(surface) : [];
  const result = report ? `give ${describeReport(report)}` : "make no surface";
  const lines = failure
    ? [`${command} would fail: ${failure.message}`, inventory.advice ?? failure.hint ?? []].flat()
    : [
        `${command} would ${schemes.length > 0 ? `use ${listed(schemes)}, and ` : ""}${result}`,
        ...notesOf(report).filter((note) => !warnings.includes(note)),
      ];
  return [...lines, ...warnings.map((warning) => `warning: ${warning}`)].join("\n  ");
}

function forecastJson({ inventory, outcome: { report, surface, warnings }, failure }: Inspection): object {
  if (!failure) return { ok: true, schemes: surface ? schemesOf(surface) : [], ...report, warnings };
  const { message, hint } = problemOf(failure);
  return { ok: false, error: { message, hint: inventory.advice ?? hint }, warnings };
}

async function inspect(input: string, options: InspectOptions): Promise<void> {
  const { scheme, vertices, set, output: outputs = [], json } = options;
  asUsage(() => outputs.forEach(checkPicturePath));
  const registry = await registryFor(options);
  const job = await prepareJob(jobOf, registry, input, { scheme, vertices, set });
  checkSparesInputs(outputs, [input, ...inputPaths(registry, job.document, job.folder)]);
  if (!job.isSaved) absentStages(registry, job.document).forEach(warn);
  const inspection = await inspectJob(registry, job, { onState: nodeProgress() });
  const { inventory } = inspection;
  const drawn = outputs.length > 0 ? await drawInventory(inventory, basename(input), outputs) : undefined;
  await writeFiles(drawn?.files ?? []);

  if (json)
    printJson({ ok: true, input, ...inventoryJson(inventory), fill: forecastJson(inspection), outputs });
  else print(`${inventoryText(input, inventory)}\n\n${forecastText(job, inspection)}`);
  drawn?.warnings.forEach(warn);
  for (const path of outputs) tell(`wrote ${path}`);
}

export const command = evaluatingCommand(
  "inspect",
  "list an input's faces, loops and edges, and what fill would do",
)
  .argument("<input>", "a CAD part, ribbons, curves, a subdivision cage or a saved graph")
  .addOption(outputOption("draw them with their numbers in this PNG or SVG file (repeatable)"))
  .addOption(schemeOption())
  .addOption(verticesOption())
  .addOption(jsonOption())
  .addHelpText("after", HELP)
  .action(inspect);
