import { problemOf } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import type { fillJob, GraphRequest, Job } from "@ribbonflow/runtime";
import { asUsage, UsageError } from "./messages";

/** Builds a job, and tells a fault of the command line from a fault of the file. */
export async function prepareJob(
  build: typeof fillJob,
  registry: Registry,
  path: string,
  request: GraphRequest,
): Promise<Job> {
  const { scheme, outputs = [], set, vertices } = request;
  // A scheme or a format may be missing only because its plugin failed.
  const isUsage = registry.problems.length === 0;
  const checkNames = (): void => {
    if (scheme !== undefined) registry.scheme(scheme);
    for (const output of outputs) registry.writerFor(output);
  };
  if (isUsage) asUsage(checkNames);
  try {
    return await build(registry, path, request);
  } catch (error) {
    if (!isUsage || (set === undefined && vertices === undefined)) throw error;
    // If the file serves without the settings, the fault lies in them.
    await build(registry, path, { scheme, outputs }).catch(() => Promise.reject(error));
    const { message, hint } = problemOf(error);
    throw new UsageError(message, hint);
  }
}
