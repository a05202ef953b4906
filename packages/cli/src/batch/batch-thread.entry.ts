import type { MessagePort } from "node:worker_threads";
import { createRegistry } from "@ribbonflow/runtime";
import { workerData } from "piscina";
import { runTask } from "./run-task";
import type { Task, TaskResult } from "./task";

const registry = await createRegistry(workerData.plugins);

export default function perform({
  task,
  started,
}: {
  task: Task;
  started: MessagePort;
}): Promise<TaskResult> {
  started.postMessage(null);
  return runTask(registry, task);
}
