// The calls that are the same in Node and in a browser.
import { EMPTY_GRAPH, loadGraph } from "@ribbonflow/engine";
import { plainGraph, recordedChange } from "./graph-editor";
import { openModel } from "./model";
import { OPEN_OPTIONS } from "./options";
import { prepared, withRegistry } from "./prepare";
import type { Graph, GraphEditor, Model, NamedBytes, NativeInput, OpenOptions } from "./types";

/**
 * Builds the surface of any input or graph, and keeps it ready to change.
 *
 * @example
 * import { open } from "ribbonflow";
 *
 * const model = await open("examples/two-holes.ribbons.json");
 * const { ran, mesh, warnings } = await model.set({ "mesh.vertices": 20_000 });
 * const bytes = await model.export("glb");
 * model.close();
 */
export function open(
  input: string | NamedBytes | NativeInput | Graph,
  options: OpenOptions = {},
): Promise<Model> {
  return withRegistry(options, OPEN_OPTIONS, async (registry) => {
    const { job, files } = await prepared(registry, input, "either", options);
    return openModel(registry, job, files, { signal: options.signal, onProgress: options.onProgress });
  });
}

/**
 * Makes a graph in code, or changes a copy of the one `from`. It runs no node. [The guide](library.md#graphs-in-code) builds one.
 *
 * @example
 * import { buildGraph, open } from "ribbonflow";
 *
 * const model = await open("examples/five-sided.graph.json");
 * const graph = await buildGraph((graph) => graph.remove("report"), { from: model.graph });
 * model.close();
 */
export function buildGraph(
  change: (graph: GraphEditor) => void,
  options: { readonly from?: Graph; readonly plugins?: OpenOptions["plugins"] } = {},
): Promise<Graph> {
  return withRegistry(options, ["from", "plugins"], (registry) =>
    plainGraph(recordedChange(registry, change)(loadGraph(options.from ?? EMPTY_GRAPH, registry))),
  );
}
