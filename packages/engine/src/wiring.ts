import { own, sourcesOf, splitWire, type GraphDocument, type Wire } from "./document";
import { GraphError } from "./errors";
import type { Catalog } from "./node-type";
import { suggest } from "./suggest";

/** The given nodes and all that they depend on, each after its sources. Throws on a cycle. */
export function evaluationOrder(
  document: GraphDocument,
  ids: Iterable<string> = Object.keys(document.nodes),
): string[] {
  const order = new Set<string>();
  const path: string[] = [];
  const visit = (id: string): void => {
    const node = own(document.nodes, id);
    if (!node || order.has(id)) return;
    if (path.includes(id)) {
      const cycle = [...path.slice(path.indexOf(id)), id].reverse().join(" → ");
      throw new GraphError(`the wires form a cycle: ${cycle}`, "Remove one of these wires.");
    }
    path.push(id);
    sourcesOf(node).forEach(visit);
    path.pop();
    order.add(id);
  };
  for (const id of ids) visit(id);
  return [...order];
}

export interface Wiring {
  /** The nodes that run once for each item of a list. */
  readonly mapped: ReadonlySet<string>;
  /** The outputs that carry a list, as declared or by mapping. */
  readonly lists: ReadonlySet<Wire>;
}

/**
 * Refuses cycles, wires from nowhere and type mismatches, and works out which wires carry lists.
 * Wires that touch a node type or input that the catalog lacks are let be.
 */
export function checkWiring(document: GraphDocument, catalog: Pick<Catalog, "nodes">): Wiring {
  const mapped = new Set<string>();
  const lists = new Set<Wire>();
  for (const id of evaluationOrder(document)) {
    const node = document.nodes[id];
    const type = catalog.nodes.get(node.type);
    for (const [name, wire] of Object.entries(node.inputs)) {
      const refuse = (cause: string, hint: string): never => {
        throw new GraphError(`${wire} cannot feed ${id}.${name}: ${cause}`, hint);
      };
      const from = splitWire(wire);
      const source =
        own(document.nodes, from.node) ??
        refuse(`there is no node "${from.node}"`, suggest(from.node, Object.keys(document.nodes)));
      const sourceType = catalog.nodes.get(source.type);
      const input = type && own(type.inputs, name);
      if (!sourceType || !input || source.version > sourceType.version) continue;
      const output =
        own(sourceType.outputs, from.port) ??
        refuse(`there is no output "${from.port}"`, suggest(from.port, Object.keys(sourceType.outputs)));
      if (output.type.id !== input.type.id)
        refuse(
          `it carries ${output.type.id}, not ${input.type.id}`,
          `Wire an output of type ${input.type.id}.`,
        );
      if (!lists.has(wire) || input.list) continue;
      if (Object.values(type.outputs).some((port) => port.list))
        refuse("mapping over that list would make a list of lists", "Wire a single item.");
      mapped.add(id);
    }
    for (const [name, port] of Object.entries(type?.outputs ?? {}))
      if (port.list || mapped.has(id)) lists.add(`${id}.${name}`);
  }
  return { mapped, lists };
}
