import { Worker } from "node:worker_threads";
import { problemOf, type Problem } from "@ribbonflow/engine";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { plainIfMemory } from "@ribbonflow/runtime";
import { Caller } from "../protocol/calls";
import type { WorkerMessage, WorkerMethods } from "../worker/methods";

export interface WorkerListener {
  /** Everything but the replies that a call was waiting for. */
  message?(message: WorkerMessage): void;
  crash?(problem: Problem): void;
}

/** A worker thread that starts when it is first called, and again after it was ended. */
export class WorkerLink extends Caller<WorkerMethods> {
  plugins: readonly string[] = [];
  private worker?: Worker;
  private isClosed = false;

  constructor(private readonly listener: WorkerListener = {}) {
    super((call) => (this.isClosed ? this.end() : (this.worker ??= this.start()).postMessage(call)));
  }

  /** Calls in flight fail with this problem. */
  end(problem: Problem = { message: "it was stopped" }): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.failAll(problem);
  }

  /** Ends it for good. */
  close(): void {
    this.isClosed = true;
    this.end();
  }

  private start(): Worker {
    const workerData = { plugins: this.plugins };
    const worker = new Worker(installedFile("dist/studio-worker.js"), { workerData, execArgv: [] });
    const crash = (cause: string): void => {
      if (worker !== this.worker) return;
      const problem = plainIfMemory({ message: `it brought the worker down: ${cause}` });
      this.end(problem);
      this.listener.crash?.(problem);
    };
    return worker
      .on("message", (message: WorkerMessage) => {
        if (worker !== this.worker || (message.kind === "reply" && this.settle(message))) return;
        this.listener.message?.(message);
      })
      .on("error", (error) => crash(problemOf(error).message))
      .on("exit", (code) => crash(`exit status ${code}`));
  }
}
