import { formatsOf } from "@ribbonflow/registry";
import { evaluateJob, graphJob } from "@ribbonflow/runtime";
import { deliver, type DeliveryOptions } from "../deliver";
import { printJson, UsageError } from "../messages";
import { evaluatingCommand, jsonOption, outputOption, registryFor } from "../options";
import { prepareJob } from "../prepare-job";
import { nodeProgress } from "../progress";
import { failAboveOption } from "../thresholds";

const HELP = `
Paths in a graph, and paths given by --set, are relative to the graph. Its own outputs stay below its folder.

Examples:
  ribbonflow run hole.graph.json
  ribbonflow run hole.graph.json -o fine.glb --set mesh.vertices=200000
  ribbonflow run hole.graph.json --watch --plugin ./my-scheme`;

async function run(graph: string, options: DeliveryOptions & { watch?: boolean }): Promise<void> {
  if (options.watch) return (await import("../watch")).watchGraph(graph, options);
  const registry = await registryFor(options);
  if (formatsOf(graph, registry.readers.values()).length > 0)
    throw new UsageError(`${graph} is an input, not a saved graph`, "Use `ribbonflow fill` for it.");
  const job = await prepareJob(graphJob, registry, graph, { set: options.set, outputs: options.output });
  const outcome = await evaluateJob(registry, job, { onState: nodeProgress() });
  const report = await deliver(registry, job, outcome, options);
  if (options.json) printJson(report);
}

export const command = evaluatingCommand("run", "evaluate a saved graph and write its outputs")
  .argument("<graph>", "a file NAME.graph.json")
  .addOption(outputOption("write this file in place of the graph's own outputs (repeatable)"))
  .option("--watch", "run again whenever the graph, an input or a plugin changes")
  .addOption(failAboveOption())
  .addOption(jsonOption())
  .addHelpText("after", HELP)
  .action(run);
