import { boundaryOf, own, sourcesOf, splitWire, type Graph, type Wire } from "./document";
import { GraphError } from "./errors";
import { flatten } from "./groups/flatten";
import { isGroupType } from "./groups/group-type";
import { placesOf, type Path } from "./groups/places";
import type { NodeTypes } from "./node-type";
import { socketsOf } from "./numbers/wired-settings";
import { suggest } from "./suggest";

/** The given nodes and all that they depend on, each after its sources. Throws on a cycle. */
export function evaluationOrder(
  document: Graph,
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

/** The given nodes and all that lie on a way from one of them to another, each after its sources. */
export const withAllBetween = (graph: Graph, ids: readonly string[]): string[] =>
  evaluationOrder(graph, ids).filter((id) => evaluationOrder(graph, [id]).some((one) => ids.includes(one)));

/** The lists that a wire carries, or that a node maps over. */
export interface Nesting {
  /** 0 for a single item, 1 for a list, 2 for a list of lists. */
  readonly depth: number;
  /** Whether the outermost list is a family. */
  readonly isFamily: boolean;
}

export const SINGLE: Nesting = { depth: 0, isFamily: false };

/** By the names that nodes have once groups are dissolved. */
export interface Wiring {
  readonly nodes: ReadonlyMap<string, Nesting>;
  readonly wires: ReadonlyMap<Wire, Nesting>;
}

/** The lists of a wire that are left to map over, once its input has taken the one that it may want. */
export function surplus({ depth, isFamily }: Nesting, wantsList = false): Nesting {
  const left = depth - Number(wantsList);
  return left > 0 ? { depth: left, isFamily } : SINGLE;
}

/** Lists are paired level by level, from the outside in. A family goes round all others. */
function together(inputs: readonly Nesting[]): Nesting {
  const isFamily = inputs.some((input) => input.isFamily);
  const depths = inputs.map((input) => input.depth + Number(isFamily && !input.isFamily));
  return { depth: Math.max(0, ...depths), isFamily };
}

function refuse(wire: Wire, target: string, cause: string, hint: string): never {
  throw new GraphError(`${wire} cannot feed ${target}: ${cause}`, hint);
}

/** Within one group: no cycle, no wire from nowhere, and none through a port that a group lacks. */
function checkScope(body: Graph, scope: Path): void {
  for (const id of evaluationOrder(body)) {
    const { inputs, graph } = body.nodes[id];
    for (const [input, wire] of Object.entries(inputs)) {
      const check = (noun: string, name: string, known: object): void => {
        if (!Object.hasOwn(known, name))
          refuse(
            wire,
            `${[...scope, id].join("/")}.${input}`,
            `there is no ${noun} "${name}"`,
            suggest(name, Object.keys(known)),
          );
      };
      const from = splitWire(wire);
      check("node", from.node, body.nodes);
      const source = body.nodes[from.node].graph;
      if (source) check("output", from.port, boundaryOf(source).outputs);
      if (graph) check("input", input, { ...boundaryOf(graph).inputs, ...boundaryOf(graph).settings });
    }
  }
}

/**
 * Refuses cycles, wires from nowhere and type mismatches, and works out which wires carry lists.
 * Wires that touch a node type or input that the catalog lacks are let be.
 */
export function checkWiring(document: Graph, catalog: NodeTypes): Wiring {
  const types = Object.values(flatten(document).nodes).map(({ type }) => catalog.nodes.get(type));
  const last = checked.get(document.nodes);
  if (last?.types.every((type, i) => type === types[i])) return last.wiring;
  const wiring = wiringOf(document, catalog);
  checked.set(document.nodes, { types, wiring });
  return wiring;
}

/** A step of a drag is checked by several, and the result holds for as long as its types stay the same. */
const checked = new WeakMap<Graph["nodes"], { types: readonly unknown[]; wiring: Wiring }>();

function wiringOf(document: Graph, catalog: NodeTypes): Wiring {
  checkScope(document, []);
  for (const { node, path } of placesOf(document).values()) if (node.graph) checkScope(node.graph, path);
  const flat = flatten(document);
  const [nodes, wires] = [new Map<string, Nesting>(), new Map<Wire, Nesting>()];
  for (const id of evaluationOrder(flat)) {
    const node = flat.nodes[id];
    const type = catalog.nodes.get(node.type);
    const sockets = type ? socketsOf(type) : {};
    const lists = Object.entries(node.inputs).map(([name, wire]) => {
      const from = splitWire(wire);
      const source = flat.nodes[from.node];
      const sourceType = catalog.nodes.get(source.type);
      const input = own(sockets, name);
      // A group without a body has yet to get its outputs.
      if (!sourceType || !input || source.version > sourceType.version || isGroupType(sourceType))
        return SINGLE;
      const target = `${id}.${name}`;
      const output =
        own(sourceType.outputs, from.port) ??
        refuse(
          wire,
          target,
          `there is no output "${from.port}"`,
          suggest(from.port, Object.keys(sourceType.outputs)),
        );
      if (output.type.id !== input.type.id)
        refuse(
          wire,
          target,
          `it carries ${output.type.id}, not ${input.type.id}`,
          `Wire an output of type ${input.type.id}.`,
        );
      return surplus(wires.get(wire)!, input.list);
    });
    const { depth, isFamily } = together(lists);
    nodes.set(id, { depth, isFamily });
    for (const [name, { list = false, family = false }] of Object.entries(type?.outputs ?? {}))
      wires.set(`${id}.${name}`, { depth: depth + Number(list), isFamily: depth > 0 ? isFamily : family });
  }
  return { nodes, wires };
}
