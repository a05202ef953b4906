import { GraphError, problemOf, type Host } from "@ribbonflow/engine";
import { times } from "@ribbonflow/geometry";
import { notesOf, type Registry } from "@ribbonflow/registry";
import { evaluateJob, jobOf, memberPath } from "@ribbonflow/runtime";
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
    const [request, host] = [{ scheme, vertices, set, outputs }, hostOf(task)];
    const job = await jobOf(registry, source, request, host);
    const { report, warnings, files } = await evaluateJob(registry, job, { host });
    const count = files.length / outputs.length;
    const bytes = outputs.flatMap((output) =>
      times(Math.max(1, count), (member) => {
        const made = files.find(({ path }) => path === memberPath(output, member, count));
        if (made) return made.bytes;
        throw new GraphError(
          `${source.path}: it gives no surface ${member + 1}`,
          warnings.find((text) => text.includes("failed")),
        );
      }),
    );
    return { figures: report && figuresOf(report), warnings, notes: notesOf(report), files: bytes };
  } catch (error) {
    return failedResult(problemOf(error));
  }
}
