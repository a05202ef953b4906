import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { problemOf, type Problem } from "@ribbonflow/engine";
import { counted, sum } from "@ribbonflow/geometry";
import { errorIn } from "@ribbonflow/runtime";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { tell, warn } from "../messages";
import { version } from "../version";
import { fetchParcel, sendParcel } from "./parcel";
import { causeOf, connect, shownAddress } from "./redis";
import { failedResult, type TaskResult } from "./task";
import { Threads } from "./threads";
import { orderKey, packResult, queueName, resultKey, unpackOrder } from "./wire";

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

/** Resolves to the name of this attempt, under which its result lies. */
async function perform(redis: Redis, threads: Threads, id: string, limit: number): Promise<string> {
  const { task, seconds } = unpackOrder(await fetchParcel(redis, orderKey(id)));
  tell(`started ${task.source.path}`);
  let result = await threads.run(task, Math.min(seconds, limit));
  const attempt = randomUUID();
  const send = (): Promise<void> => sendParcel(redis, resultKey(id, attempt), packResult(result));
  await send().catch((error) => {
    result = failedResult(problemOf(errorIn(task.source.path, refusalOf(result, error))));
    return send();
  });
  tell(result.problem ? `failed ${result.problem.message}` : `finished ${task.source.path}`);
  return attempt;
}

function refusalOf({ files }: TaskResult, error: unknown): Problem {
  const megabytes = Math.ceil(sum(files.map(({ length }) => length)) / 2 ** 20);
  return {
    message: `Redis refused its result of ${megabytes} MB: ${causeOf(error)}`,
    hint: "Raise the server's maxmemory, or lower --vertices.",
  };
}

/** Takes jobs until the signal, and then finishes those in hand. Threads compute, so leases are always renewed. */
export async function serve(service: Service, signal: AbortSignal): Promise<void> {
  const { address, threadCount, plugins, seconds, leaseSeconds } = service;
  const redis = await connect(address, { maxRetriesPerRequest: null });
  const threads = new Threads(threadCount, plugins);
  const worker = new Worker(queueName(), (job) => perform(redis, threads, job.id!, seconds), {
    connection: redis,
    concurrency: threadCount,
    lockDuration: Math.ceil(1000 * leaseSeconds),
    stalledInterval: Math.ceil(500 * leaseSeconds),
    maxStalledCount: MOST_DEATHS,
  });
  let lastFault = "";
  worker.on("error", (error) => {
    const message = `the queue at ${shownAddress(address)}: ${causeOf(error)}`;
    if (message !== lastFault) warn((lastFault = message));
  });
  tell(
    `Waiting for jobs of Ribbonflow ${version()} at ${shownAddress(address)}, ` +
      `on ${counted(threadCount, "thread")}. Ctrl-C stops.`,
  );

  if (!signal.aborted) await once(signal, "abort");
  await worker.close(redis.status !== "ready");
  await threads.close();
  redis.disconnect();
}
