import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { GraphError, problemOf } from "@ribbonflow/engine";
import { errorIn } from "@ribbonflow/runtime";
import { Queue, type Job } from "bullmq";
import type { Redis } from "ioredis";
import { tell } from "../messages";
import { version } from "../version";
import { fetchParcel, KEEP_SECONDS, sendParcel } from "./parcel";
import { connect, queueError, shownAddress } from "./redis";
import { failedResult, type Executor, type Task, type TaskResult } from "./task";
import { orderKey, packOrder, queueName, resultKey, unpackResult } from "./wire";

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
    this.queue = new Queue(queueName(), {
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
        if (state === "unknown") await this.submit(task, seconds, id);
        else if (pause > SLOWEST_POLL / 2) await this.mentionMissingWorkers();
        await sleep(pause, undefined, { signal: this.closing.signal });
      }
    } catch (error) {
      throw queueError(this.address, error);
    }
  }

  /** A job that a worker has in hand cannot be taken back, and its result expires unread. */
  async withdraw(id: string): Promise<void> {
    try {
      await this.forget(id, await this.queue.getJob(id));
    } catch (error) {
      throw queueError(this.address, error);
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.queue.close();
    this.redis.disconnect();
  }

  private async submit(task: Task, seconds: number, id: string): Promise<void> {
    await sendParcel(this.redis, orderKey(id), packOrder(task, seconds));
    await this.queue.add("fill", {}, { jobId: id });
  }

  private async collect(task: Task, id: string): Promise<TaskResult> {
    const job = await this.queue.getJob(id);
    const parcel = await fetchParcel(this.redis, resultKey(id, job?.returnvalue));
    await this.forget(id, job);
    try {
      if (job?.returnvalue) return unpackResult(parcel, task);
      throw new GraphError(
        `no worker finished it: ${job?.failedReason ?? "it has expired"}`,
        "Run the batch again.",
      );
    } catch (error) {
      return failedResult(problemOf(errorIn(task.source.path, error)));
    }
  }

  private async forget(id: string, job: Job | undefined): Promise<void> {
    await this.queue.remove(id);
    await this.redis.del(orderKey(id), resultKey(id, job?.returnvalue));
  }

  private async mentionMissingWorkers(): Promise<void> {
    if (this.hasAskedForWorkers) return;
    this.hasAskedForWorkers = true;
    if ((await this.queue.getActiveCount()) === 0)
      tell(
        `Waiting for a worker of Ribbonflow ${version()}; other releases leave these jobs alone. ` +
          `Start one with: ribbonflow worker --queue ${shownAddress(this.address)}`,
      );
  }
}
