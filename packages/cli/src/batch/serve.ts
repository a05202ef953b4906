import { once } from "node:events";
import { problemOf } from "@ribbonflow/engine";
import { Worker, type Job } from "bullmq";
import { counted, tell, warn } from "../messages";
import { causeOf, connect, shownAddress } from "./redis";
import { failedResult, type TaskResult } from "./task";
import { Threads } from "./threads";
import { KEEP_SECONDS, packResult, QUEUE_NAME, resultKey, unpackOrder } from "./wire";

/** After this many workers have died on one job, the job is the likely cause. */
const MOST_DEATHS = 3;

export interface Service {
  readonly address: URL;
  readonly threadCount: number;
  readonly plugins: readonly string[];
  /** The most that any job may take, whatever it asks for. */
  readonly seconds: number;
  /** How long after a worker's last sign of life its jobs go to another. */
  readonly leaseSeconds: number;
}

async function perform(threads: Threads, job: Job, limit: number): Promise<TaskResult> {
  try {
    const { task, seconds } = unpackOrder(job.data);
    tell(`started ${task.source.path}`);
    const result = await threads.run(task, Math.min(seconds, limit));
    tell(result.problem ? `failed ${result.problem.message}` : `finished ${task.source.path}`);
    return result;
  } catch (error) {
    return failedResult(problemOf(error));
  }
}

/** Takes jobs until the signal, and then finishes those in hand. Threads compute, so leases are always renewed. */
export async function serve(service: Service, signal: AbortSignal): Promise<void> {
  const { address, threadCount, plugins, seconds, leaseSeconds } = service;
  const redis = await connect(address, { maxRetriesPerRequest: null });
  const threads = new Threads(threadCount, plugins);
  const worker = new Worker(
    QUEUE_NAME,
    async (job) => {
      await redis.set(
        resultKey(job.id!),
        packResult(await perform(threads, job, seconds)),
        "EX",
        KEEP_SECONDS,
      );
    },
    {
      connection: redis,
      concurrency: threadCount,
      lockDuration: Math.ceil(1000 * leaseSeconds),
      stalledInterval: Math.ceil(500 * leaseSeconds),
      maxStalledCount: MOST_DEATHS,
    },
  );
  let lastFault = "";
  worker.on("error", (error) => {
    const message = `the queue at ${shownAddress(address)}: ${causeOf(error)}`;
    if (message !== lastFault) warn((lastFault = message));
  });
  tell(`Waiting for jobs at ${shownAddress(address)}, on ${counted(threadCount, "thread")}. Ctrl-C stops.`);

  if (!signal.aborted) await once(signal, "abort");
  await worker.close(redis.status !== "ready");
  await threads.close();
  redis.disconnect();
}
