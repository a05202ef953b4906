import {
  evaluationOrder,
  flatten,
  GraphError,
  own,
  sourcesOf,
  splitWire,
  type GraphDocument,
} from "@ribbonflow/engine";
import { fileType, Pipeline, reportType, surfaceType, type Registry } from "@ribbonflow/registry";
import { nodesGiving } from "../outcome";

/**
 * The graph with one output node for each path, in place of its own. A node of the same format keeps its id,
 * settings and wires. A new one writes the surface at `source`; by default, the one that the graph wrote.
 */
export function withOutputs(
  registry: Registry,
  document: GraphDocument,
  paths: readonly string[],
  source?: string,
): GraphDocument {
  if (paths.length === 0) return document;
  const pipeline = new Pipeline(registry, document);
  const flat = flatten(document);
  const old = nodesGiving(fileType, document, registry);
  const written = old.flatMap((id) => sourcesOf(flat.nodes[id]));
  pipeline.follow(...(source ? [source] : old.length > 0 ? written : evaluationOrder(flat)));
  const jobs = paths.map((path) => ({ path, writer: registry.writerFor(path) }));
  const kept = jobs.map(({ writer }) => {
    const index = source ? -1 : old.findIndex((id) => flat.nodes[id].type === `write.${writer.id}`);
    return index < 0 ? undefined : old.splice(index, 1)[0];
  });
  for (const node of old) pipeline.edit({ kind: "remove", node });

  const surface = pipeline.latest(surfaceType);
  jobs.forEach(({ path, writer }, index) => {
    const node = kept[index];
    if (node) return pipeline.edit({ kind: "set", node, setting: "path", value: path });
    if (!surface)
      throw new GraphError(`the graph makes no surface to write to ${path}`, "Add the stages that do.");
    for (const stage of writer.stages ?? []) {
      const grown = flatten(pipeline.document);
      const before = evaluationOrder(grown, [splitWire(pipeline.latest(surfaceType)!).node]);
      const isDone = before.some((id) => grown.nodes[id].type === stage.type);
      if (!isDone) pipeline.put({ ...stage, id: pipeline.freeId(stage.id) });
    }
    pipeline.put({ id: pipeline.freeId("output"), type: `write.${writer.id}`, settings: { path } });
  });

  // A writer's own stages, such as a fit, change what is written, and reports measure that.
  const from = pipeline.latest(surfaceType)!;
  for (const node of nodesGiving(reportType, document, registry))
    for (const [input, wire] of Object.entries(flat.nodes[node].inputs))
      if (wire === surface && from !== surface && own(document.nodes, node))
        pipeline.edit({ kind: "connect", node, input, from });
  return pipeline.document;
}

/** Adds a report to a graph that makes a surface and does not measure it. */
export function withReport(registry: Registry, document: GraphDocument): GraphDocument {
  const surface = nodesGiving(surfaceType, document, registry).at(-1);
  const type = registry.converter(surfaceType, reportType);
  if (!surface || !type || nodesGiving(reportType, document, registry).length > 0) return document;
  const pipeline = new Pipeline(registry, document);
  pipeline.follow(surface);
  pipeline.put({ id: pipeline.freeId("report"), type });
  return pipeline.document;
}
