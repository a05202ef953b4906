import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { problemOf } from "@ribbonflow/engine";
import { errorIn } from "@ribbonflow/runtime";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { tell } from "../messages";
import { connect, queueError, shownAddress } from "./redis";
import { failedResult, type Executor, type Task, type TaskResult } from "./task";
import { KEEP_SECONDS, packOrder, QUEUE_NAME, resultKey, unpackResult } from "./wire";

const [FIRST_POLL, SLOWEST_POLL] = [25, 1000];
const RECONNECTIONS = 20;

/**
 * Sends tasks to `ribbonflow worker` processes. A task has one id in the queue and is collected once, however
 * often workers start it. Asking after its state, unlike listening for events, also survives a lost connection.
 */
export class Remote implements Executor {
  /** Enough to feed many workers, and few enough to bound the memory of Redis. */
  readonly capacity = 256;
  private readonly closing = new AbortController();
  private readonly queue: Queue;
  private hasAskedForWorkers = false;

  static async open(address: URL): Promise<Remote> {
    return new Remote(address, await connect(address, { maxRetriesPerRequest: RECONNECTIONS }));
  }

  private constructor(
    private readonly address: URL,
    private readonly redis: Redis,
  ) {
    setMaxListeners(this.capacity, this.closing.signal);
    const kept = { age: KEEP_SECONDS };
    this.queue = new Queue(QUEUE_NAME, {
      connection: redis,
      defaultJobOptions: { removeOnComplete: kept, removeOnFail: kept },
    });
    // A fault that lasts also rejects the commands, which is where it is reported.
    this.queue.on("error", () => {});
  }

  async run(task: Task, seconds: number, id: string): Promise<TaskResult> {
    try {
      for (let pause = FIRST_POLL; ; pause = Math.min(1.2 * pause, SLOWEST_POLL)) {
        const state = await this.queue.getJobState(id);
        if (state === "completed" || state === "failed") return await this.collect(task, id);
        if (state === "unknown") await this.queue.add("fill", packOrder(task, seconds), { jobId: id });
        else if (pause > SLOWEST_POLL / 2) await this.mentionMissingWorkers();
        await sleep(pause, undefined, { signal: this.closing.signal });
      }
    } catch (error) {
      throw queueError(this.address, error);
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.queue.close();
    this.redis.disconnect();
  }

  private async collect(task: Task, id: string): Promise<TaskResult> {
    const text = await this.redis.get(resultKey(id));
    const reason = text ? undefined : (await this.queue.getJob(id))?.failedReason;
    await this.queue.remove(id);
    await this.redis.del(resultKey(id));
    const lost = {
      message: `no worker finished it: ${reason ?? "its result has expired"}`,
      hint: "Run the batch again.",
    };
    try {
      return text ? unpackResult(text, task) : failedResult(problemOf(errorIn(task.source.path, lost)));
    } catch (error) {
      return failedResult(problemOf(errorIn(task.source.path, error)));
    }
  }

  private async mentionMissingWorkers(): Promise<void> {
    if (this.hasAskedForWorkers) return;
    this.hasAskedForWorkers = true;
    if ((await this.queue.getActiveCount()) === 0)
      tell(`Waiting for a worker. Start one with: ribbonflow worker --queue ${shownAddress(this.address)}`);
  }
}
