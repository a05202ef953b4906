import { join } from "node:path";
import { suggest } from "@ribbonflow/engine";
import { counted } from "@ribbonflow/geometry";
import type { Registry } from "@ribbonflow/registry";
import { checkSparesInputs, createRegistry, pluginSources, readInput } from "@ribbonflow/runtime";
import { Batch } from "../batch/batch";
import { keyOf } from "../batch/journal";
import { formatOption, queueOption, threadsOption, timeoutOption, varyOption } from "../batch/options";
import { planJobs, type Variations } from "../batch/plan";
import { summaryOf, type Row } from "../batch/summary";
import type { Executor } from "../batch/task";
import { interruption } from "../interruption";
import { asUsage, printJson, tell, tellProblem, UsageError } from "../messages";
import {
  evaluatingCommand,
  jsonOption,
  pluginsFor,
  schemeOption,
  tellPluginProblems,
  verticesOption,
  type EvaluationOptions,
} from "../options";
import { pacedStatus, progressBar } from "../progress";
import { failAboveOption, type Thresholds } from "../thresholds";
import { version } from "../version";

interface BatchOptions extends EvaluationOptions {
  readonly outDir: string;
  readonly vary?: Variations;
  readonly format?: readonly string[];
  readonly scheme?: string;
  readonly vertices?: number;
  readonly failAbove?: Thresholds;
  readonly jobs: number;
  readonly timeout: number;
  readonly queue?: URL;
  readonly restart?: boolean;
}

const HELP = `
The folder gets a mesh for each job, summary.csv and summary.json. A failed job does not stop the others, and
makes the exit status 1. Run the same command again to resume: only what is not done, or has changed, runs.

Examples:
  ribbonflow batch holes/*.gbs --out-dir out
  ribbonflow batch hole.graph.json --vary scheme=gbs,biharmonic --vary mesh.vertices=2000,20000 --out-dir out
  ribbonflow batch holes/*.gbs --out-dir out --queue redis://127.0.0.1:6379`;

/** Workers may have schemes that this machine lacks. */
function checkNames(registry: Registry, { format = [], scheme, queue }: BatchOptions): void {
  const known = [...registry.writers.values()].flatMap(({ extensions }) => extensions);
  const unknown = format.find((extension) => !known.includes(extension));
  if (unknown) throw new UsageError(`there is no format ${unknown}`, suggest(unknown, known));
  if (scheme !== undefined && !queue) asUsage(() => registry.scheme(scheme));
}

async function executorFor({ queue, jobs }: BatchOptions, plugins: readonly string[]): Promise<Executor> {
  if (queue) return (await import("../batch/remote")).Remote.open(queue);
  return new (await import("../batch/threads")).Threads(jobs, plugins);
}

function rowProgress(total: number): (row: Row) => void {
  const show = pacedStatus();
  let [finished, failed] = [0, 0];
  return ({ name, error }) => {
    if (error) {
      failed++;
      tellProblem("error", { ...error, message: `job ${name}: ${error.message}` });
    }
    show(`${progressBar(++finished / total)} ${finished}/${total}${failed > 0 ? `, ${failed} failed` : ""}`);
  };
}

function describeBatch({ rows, resumed }: Batch): string {
  const statuses = ["ok", "failed", "rejected", "pending"].flatMap((wanted) => {
    const count = rows.filter(({ status }) => status === wanted).length;
    return count > 0 ? `${count} ${wanted}` : [];
  });
  return `${counted(rows.length, "job")}: ${statuses.join(", ")}${resumed > 0 ? ` (${resumed} done earlier)` : ""}`;
}

async function runBatch(sources: string[], options: BatchOptions): Promise<void> {
  const { outDir: folder, scheme, vertices, set = {}, format: formats = [".glb"] } = options;
  const jobs = planJobs(sources, options.vary ?? {});
  const plugins = await pluginsFor(options);
  const registry = await createRegistry(plugins);
  tellPluginProblems(registry);
  checkNames(registry, options);
  checkSparesInputs(
    jobs.flatMap(({ name }) => formats.map((extension) => join(folder, name + extension))),
    sources,
  );
  const batch = new Batch({
    registry,
    jobs,
    folder,
    common: { scheme, vertices, set, formats },
    thresholds: options.failAbove,
    seconds: options.timeout,
    environment: keyOf(version(), await Promise.all(plugins.flatMap(pluginSources).map(readInput))),
    isFresh: options.restart ?? false,
  });

  const executor = await executorFor(options, plugins);
  const signal = interruption();
  await batch.run(executor, signal, rowProgress(jobs.length)).finally(() => executor.close());
  const summary = summaryOf(batch.rows);
  tell(`${describeBatch(batch)}; see ${join(folder, "summary.csv")}`);
  if (signal.aborted) tell("Interrupted. Run the same command again to resume.");
  if (options.json) printJson({ ...summary, resumed: batch.resumed });
  if (!summary.ok) process.exitCode = 1;
}

export const command = evaluatingCommand(
  "batch",
  "run many inputs and settings, on all cores or through a queue",
)
  .argument("<graph-or-input...>", "saved graphs (NAME.graph.json), and files that `fill` reads")
  .requiredOption("--out-dir <dir>", "the folder for the meshes and summaries")
  .addOption(varyOption())
  .addOption(formatOption())
  .addOption(schemeOption())
  .addOption(verticesOption())
  .addOption(failAboveOption())
  .addOption(threadsOption())
  .addOption(timeoutOption("the time limit of each job", 600))
  .addOption(queueOption("send the jobs to `ribbonflow worker` processes through this Redis server"))
  .option("--restart", "run every job again, even those that are done")
  .addOption(jsonOption())
  .addHelpText("after", HELP)
  .action(runBatch);
