import { createRegistry } from "@ribbonflow/runtime";
import { parseSeconds, queueOption, threadsOption, timeoutOption } from "../batch/options";
import { interruption } from "../interruption";
import { newCommand, pluginsFor, tellPluginProblems, type PluginOptions } from "../options";

interface WorkerOptions extends PluginOptions {
  readonly queue: URL;
  readonly jobs: number;
  readonly timeout: number;
  readonly lease: number;
}

const HELP = `
Inputs and results travel through Redis. A worker reads and writes no file for a job, and runs only the plugins
of its own --plugin and configuration.

Example:
  ribbonflow worker --queue redis://127.0.0.1:6379 --plugin ./my-scheme`;

async function work(options: WorkerOptions): Promise<void> {
  const { queue: address, jobs: threadCount, timeout: seconds, lease: leaseSeconds } = options;
  const plugins = await pluginsFor(options);
  tellPluginProblems(await createRegistry(plugins));
  const { serve } = await import("../batch/serve");
  await serve({ address, threadCount, plugins, seconds, leaseSeconds }, interruption());
}

export const command = newCommand("worker", "take the jobs of `batch --queue`, until stopped")
  .addOption(queueOption("the Redis server").makeOptionMandatory())
  .addOption(threadsOption())
  .addOption(timeoutOption("the most that any job may take here", 3600))
  .option("--lease <seconds>", "how long after a worker dies its jobs go to another", parseSeconds, 10)
  .addHelpText("after", HELP)
  .action(work);
