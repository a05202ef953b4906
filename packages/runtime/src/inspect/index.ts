import { GraphError, type Problem } from "@ribbonflow/engine";
import type { GraphValues, Inventory, Registry } from "@ribbonflow/registry";
import { succeeded } from "../family";
import { errorIn, failureOf, settleJob, type Job, type JobOptions } from "../files";
import { listsIn, outcomeOf, type Outcome } from "../outcome";

export { checkPicturePath, drawInventory } from "@ribbonflow/nodes-analysis/numbered-picture";

export interface Inspection {
  readonly inventory: Inventory;
  /** What running the job comes to. */
  readonly outcome: Outcome;
  /** Why that fails, if it does. */
  readonly failure?: Problem;
}

/** Runs a job as far as it goes, writes nothing, and lists its input. It rejects only if there is nothing to list. */
export async function inspectJob(registry: Registry, job: Job, options?: JobOptions): Promise<Inspection> {
  const snapshot = await settleJob(registry, job, options);
  const outcome = outcomeOf(snapshot, registry);
  const failure = failureOf(job, outcome);
  const values: GraphValues = (type) => listsIn(snapshot, registry, type).flatMap(succeeded);
  for (const inspect of [...registry.plugins.values()].flatMap(({ inspectors = [] }) => inspectors)) {
    const inventory = inspect(values);
    if (inventory) return { inventory, outcome, failure };
  }
  const empty = new GraphError(
    "it has no part, cage, curves or ribbons to list",
    "Use `ribbonflow run` for it.",
  );
  throw failure ?? errorIn(job.source, empty);
}
