import type { OutputFile, Registry } from "@ribbonflow/registry";
import { evaluateJob, type Job } from "../files/job";
import { problemsOf } from "./error";
import { prepared } from "./prepare";
import { progressWatcher } from "./progress";
import { meshOf, patchesOf } from "./result";
import type { Input } from "./sources";
import type { FillOptions, Report, RunResult } from "./types";

export interface Performance {
  readonly job: Job;
  readonly made: readonly OutputFile[];
  readonly result: Omit<RunResult, "outputs">;
}

/** Evaluates an input or a graph once, and writes nothing. */
export async function perform(
  registry: Registry,
  input: Input,
  kind: "input" | "graph",
  options: FillOptions,
): Promise<Performance> {
  const { signal, onProgress } = options;
  const { job, files } = await prepared(registry, input, kind, options);
  const outcome = await evaluateJob(registry, job, {
    host: files.hostIn(job.folder),
    signal: signal ?? undefined,
    onState: onProgress ? progressWatcher(onProgress) : undefined,
  });
  signal?.throwIfAborted();
  const result = {
    mesh: meshOf(outcome.family),
    patches: patchesOf(outcome.family, registry),
    report: outcome.report as Report | undefined,
    warnings: [...problemsOf(registry), ...outcome.warnings],
  };
  return { job, made: outcome.files, result };
}
