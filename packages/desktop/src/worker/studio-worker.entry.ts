// Everything that runs a plugin's code happens in this thread, which the host can end at any moment.
import { parentPort, workerData } from "node:worker_threads";
import { loadGraph } from "@ribbonflow/engine";
import { changeScheme, fileHost, withGroupFiles } from "@ribbonflow/runtime";
import { answer, type Answers, type Call } from "../protocol/calls";
import { carryMoves } from "./carry-moves";
import { designed } from "./design";
import { exportBytes, outputsOf, readAsGraph, thumbnailOf } from "./jobs";
import { LiveGraph } from "./live-graph";
import type { WorkerMessage, WorkerMethods } from "./methods";
import { loadRegistry } from "./offer";

const port = parentPort!;
const post = (message: WorkerMessage): void =>
  port.postMessage(message, message.kind === "settled" ? [message.packed.buffer as ArrayBuffer] : []);

const { registry, offer } = await loadRegistry(workerData.plugins);
const live = new LiveGraph(registry, post);

const methods: Answers<WorkerMethods> = {
  offer: () => offer,
  evaluate: (assignment) => live.assign(assignment),
  refresh: () => live.refresh(),
  inspect: (query) => live.inspect(query),
  changeScheme: ({ document, node, scheme }) => changeScheme(registry, document, node, scheme),
  completeGroups: ({ document, folder, name }) =>
    withGroupFiles(registry, loadGraph(document, registry), {
      host: fileHost(folder),
      name,
      isLenient: true,
    }),
  carryMoves: (request) => carryMoves(registry, request),
  design: ({ document, step }) => designed(registry, document, step),
  migrate: ({ json }) => loadGraph(json, registry),
  read: (file) => readAsGraph(registry, file),
  export: (request) => exportBytes(registry, request),
  outputs: (request) => outputsOf(registry, request),
  thumbnail: ({ path }) => thumbnailOf(registry, path),
};

port.on("message", async (call: Call) => {
  const reply = await answer(call, () => methods[call.method as keyof WorkerMethods](call.params as never));
  if (reply) post(reply);
});
