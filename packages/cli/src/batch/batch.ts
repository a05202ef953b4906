import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { problemOf } from "@ribbonflow/engine";
import { times } from "@ribbonflow/geometry";
import type { Registry } from "@ribbonflow/registry";
import { errorIn, writeFiles } from "@ribbonflow/runtime";
import { from, fromEvent, lastValueFrom, mergeMap, takeUntil, tap } from "rxjs";
import { rejectionOf, type Thresholds } from "../thresholds";
import { Journal, keyOf } from "./journal";
import { taskOf, type Common, type PlannedJob } from "./plan";
import { pendingRow, summaryFiles, type Row } from "./summary";
import type { Executor, Task, TaskResult } from "./task";

export interface BatchSetup {
  readonly registry: Registry;
  readonly jobs: readonly PlannedJob[];
  readonly common: Common;
  readonly folder: string;
  readonly thresholds?: Thresholds;
  readonly seconds: number;
  /** A digest of whatever else the results depend on. If it differs, no job counts as done. */
  readonly environment: string;
  readonly isFresh: boolean;
}

/** Runs jobs, writes their files as they arrive, and remembers which are done. */
export class Batch {
  readonly rows: Row[];
  resumed = 0;
  private readonly journal: Journal;

  constructor(private readonly setup: BatchSetup) {
    this.rows = setup.jobs.map(pendingRow);
    this.journal = new Journal(setup.folder, setup.isFresh);
  }

  /** Writes the summaries however it ends. */
  async run(executor: Executor, signal: AbortSignal, onRow: (row: Row) => void): Promise<void> {
    const { jobs, folder } = this.setup;
    const finished = from(jobs).pipe(
      mergeMap(async (job, index) => ({ index, row: await this.rowOf(job, executor) }), executor.capacity),
      takeUntil(fromEvent(signal, "abort")),
      tap(({ index, row }) => onRow((this.rows[index] = row))),
    );
    try {
      await lastValueFrom(finished, { defaultValue: undefined });
    } finally {
      await writeFiles(summaryFiles(folder, this.rows));
    }
  }

  private async rowOf(job: PlannedJob, executor: Executor): Promise<Row> {
    const { registry, common, environment, thresholds, seconds, folder } = this.setup;
    const failed = (error: unknown): Row => ({
      ...pendingRow(job),
      status: "failed",
      error: problemOf(error),
    });
    let task: Task;
    try {
      task = await taskOf(registry, job, common);
    } catch (error) {
      return failed(error);
    }
    const key = keyOf(task, job, environment, thresholds);
    const done = this.journal.find(key);
    if (done) {
      this.resumed++;
      return done;
    }
    // A copy of the folder has the same journal, and is still another batch.
    const idIn = (run: string): string => keyOf(key, seconds, run, hostname(), resolve(folder));
    const { run, abandoned } = this.journal;
    if (abandoned) await executor.withdraw?.(idIn(abandoned));
    const result = await executor.run(task, seconds, idIn(run));
    return result.problem ? failed(result.problem) : this.accept(job, key, result).catch(failed);
  }

  private async accept(
    job: PlannedJob,
    key: string,
    { figures, warnings, notes, files }: TaskResult,
  ): Promise<Row> {
    const { folder, common, thresholds } = this.setup;
    const measured = { ...pendingRow(job), ...figures, warnings, ...(notes?.length && { notes }) };
    const rejection = rejectionOf(figures, thresholds);
    if (rejection)
      return { ...measured, status: "rejected", error: problemOf(errorIn(job.source, rejection)) };
    // No job has an @ in its name, so the members of a family replace nothing.
    const count = files.length / common.formats.length;
    const outputs = common.formats.flatMap((extension) =>
      times(count, (member) => (count > 1 ? `${job.name}@${member + 1}` : job.name) + extension),
    );
    await writeFiles(outputs.map((name, i) => ({ path: join(folder, name), bytes: files[i] })));
    const row: Row = { ...measured, status: "ok", outputs };
    this.journal.add(key, row, files);
    return row;
  }
}
