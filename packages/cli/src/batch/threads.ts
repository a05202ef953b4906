import { MessageChannel } from "node:worker_threads";
import { problemOf } from "@ribbonflow/engine";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { errorIn } from "@ribbonflow/runtime";
import { Piscina } from "piscina";
import { failedResult, type Executor, type Task, type TaskResult } from "./task";

/** Runs tasks on worker threads. One that overruns or crashes loses its thread, and a fresh one takes over. */
export class Threads implements Executor {
  private readonly pool: Piscina;

  constructor(
    readonly capacity: number,
    plugins: readonly string[],
  ) {
    this.pool = new Piscina({
      filename: installedFile("dist/batch-thread.js"),
      workerData: { plugins },
      minThreads: 0,
      maxThreads: capacity,
      idleTimeout: Infinity,
      recordTiming: false,
    });
    // A thread's death also rejects its task, which is where it is reported.
    this.pool.on("error", () => {});
  }

  async run(task: Task, seconds: number): Promise<TaskResult> {
    const overrun = new AbortController();
    const { port1, port2: started } = new MessageChannel();
    let timer: NodeJS.Timeout | undefined;
    // The limit is on the job, not on the start of its thread.
    port1.once("message", () => (timer = setTimeout(() => overrun.abort(), 1000 * seconds)));
    try {
      return await this.pool.run({ task, started }, { signal: overrun.signal, transferList: [started] });
    } catch (error) {
      const problem = overrun.signal.aborted
        ? {
            message: `it ran past the time limit of ${seconds} s`,
            hint: "Raise --timeout, or use fewer vertices.",
          }
        : { message: `its thread stopped: ${problemOf(error).message}`, hint: "Check the plugins." };
      return failedResult(problemOf(errorIn(task.source.path, problem)));
    } finally {
      clearTimeout(timer);
      port1.close();
    }
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
