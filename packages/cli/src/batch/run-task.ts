import { GraphError, problemOf, type Host } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import { evaluateJob, fillJob, graphJob, isGraph } from "@ribbonflow/runtime";
import { failedResult, figuresOf, type Task, type TaskResult } from "./task";

/** A task sees only the files that came with it, never this machine's. */
const hostOf = ({ source, inputs }: Task): Host => ({
  async readFile(path) {
    const file = [...inputs, source].find((other) => other.path === path);
    if (file) return file.bytes;
    throw new GraphError(
      `${path}: it did not come with the job`,
      "Give `batch` the plugin whose node reads it.",
    );
  },
});

/** Evaluates a task in memory. */
export async function runTask(registry: Registry, task: Task): Promise<TaskResult> {
  try {
    const { source, formats, scheme, vertices, set } = task;
    const outputs = formats.map((extension) => `result${extension}`);
    const build = isGraph(registry, source) ? graphJob : fillJob;
    const job = await build(registry, source, { scheme, vertices, set, outputs });
    const { report, warnings, files } = await evaluateJob(registry, job, { host: hostOf(task) });
    const bytes = outputs.map((output) => {
      const made = files.filter(({ path }) => path.endsWith(output));
      if (made.length === 1) return made[0].bytes;
      throw new GraphError(
        `${source.path}: it gives ${made.length} surfaces`,
        "A job must end in exactly one.",
      );
    });
    return { figures: report && figuresOf(report), warnings, files: bytes };
  } catch (error) {
    return failedResult(problemOf(error));
  }
}
