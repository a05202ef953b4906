import { evaluateJob, fillJob, graphFile, inputFile, isGraph } from "@ribbonflow/runtime";
import { deliver, type DeliveryOptions } from "../deliver";
import { printJson, UsageError, warn } from "../messages";
import {
  evaluatingCommand,
  jsonOption,
  outputOption,
  registryFor,
  schemeOption,
  verticesOption,
} from "../options";
import { prepareJob } from "../prepare-job";
import { nodeProgress } from "../progress";
import { failAboveOption } from "../thresholds";

interface FillOptions extends DeliveryOptions {
  readonly scheme?: string;
  readonly vertices?: number;
  readonly saveGraph?: string;
}

const HELP = `
Reads:   ribbons  .ribbons.json .gbs .cgb .mgbs .ngbs .mlp .gbp
         curves   .curves.json .lop .obj (curves, polylines) .3dm
         points   .csv .xyz (in order along a boundary)
         a cage   .obj (faces)
         a part   .step .stp
Writes:  .glb .obj .stl .ply .step .png .svg .ribbons.json .mgbs

Examples:
  ribbonflow fill hole.ribbons.json -o patch.glb
  ribbonflow fill hole.gbs -o patch.obj --vertices 50000 --set parameters.ramp=side
  ribbonflow fill loop.curves.json -o patch.stl --scheme composite-ribbon --fail-above angle=0.5
  ribbonflow fill part.step -o mended.step --remove 12,13 --continuity G1

Numbers count from 1; \`ribbonflow inspect\` lists and draws them.`;

const inputJob: typeof fillJob = async (registry, source, request) => {
  const file = await inputFile(source);
  if (isGraph(registry, file))
    throw new UsageError(`${file.path} is a saved graph`, "Use `ribbonflow run` for it.");
  return fillJob(registry, file, request);
};

async function fill(input: string, options: FillOptions): Promise<void> {
  const { scheme, vertices, set, output: outputs, saveGraph } = options;
  const registry = await registryFor(options);
  const job = await prepareJob(inputJob, registry, input, { scheme, vertices, set, outputs });
  const outcome = await evaluateJob(registry, job, { onState: nodeProgress() });
  const saved =
    saveGraph === undefined ? undefined : graphFile(registry, job.document, job.folder, saveGraph);
  const report = await deliver(registry, job, outcome, options, saved ? [saved.file] : []);
  saved?.notes.forEach(warn);
  if (options.json) printJson(report);
}

export const command = evaluatingCommand("fill", "build the surface that a file's boundaries describe")
  .argument("<input>", "ribbons, curves, a subdivision cage or a CAD part")
  .addOption(outputOption())
  .addOption(schemeOption())
  .addOption(verticesOption())
  .option("--save-graph <file>", "also save the graph, for `run` or the studio, as NAME.graph.json")
  .addOption(failAboveOption())
  .addOption(jsonOption())
  .addHelpText("after", HELP)
  .action(fill);
