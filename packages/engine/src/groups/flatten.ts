// A group computes just what its nodes would without it. So it maps over lists, and runs again only what changed,
// with no evaluator of its own: its nodes take its place.
import {
  boundaryOf,
  filtered,
  mapped,
  own,
  splitWire,
  type Graph,
  type GraphNode,
  type Wire,
} from "../document";
import { remembering } from "../remembering";
import { isWithin, placeOf, placesOf, type Path } from "./places";

/** The `NODE.INPUT`s within a group that a wire to this input or shown setting reaches. */
export function targetsOf(body: Graph, input: string): readonly string[] {
  const { inputs, settings } = boundaryOf(body);
  return own(inputs, input) ?? [own(settings, input) ?? []].flat();
}

/** The output that a wire in the group `scope` really comes from, by the name of its node. */
export function sourceOf(graph: Graph, scope: Path, wire: Wire): Wire | undefined {
  const { node: id, port } = splitWire(wire);
  const place = placeOf(graph, [...scope, id]);
  if (!place?.node.graph) return place && `${place.name}.${port}`;
  const inner = own(boundaryOf(place.node.graph).outputs, port);
  return inner && sourceOf(graph, place.path, inner);
}

/** For each place, the real source of each wire that reaches it. */
const feedsAmong = remembering((nodes: Graph["nodes"]) => {
  const graph = { nodes };
  const feeds = new Map([...placesOf(graph).keys()].map((whole) => [whole, {} as Record<string, Wire>]));
  // From the outside in. What comes through a group's port is there first, and wins over a node's own wire.
  for (const [whole, { path, node }] of placesOf(graph)) {
    const passed = feeds.get(whole)!;
    const direct = mapped(node.inputs, (wire) => sourceOf(graph, path.slice(0, -1), wire)!);
    feeds.set(whole, { ...filtered(direct, (_, source) => !!source), ...passed });
    for (const [input, source] of Object.entries(node.graph ? feeds.get(whole)! : {}))
      for (const { node: inner, port } of targetsOf(node.graph!, input).map(splitWire))
        Object.assign(feeds.get(`${whole}/${inner}`) ?? {}, { [port]: source });
  }
  return feeds;
});

/** The real source of each wire that reaches a node, its own or through the groups around it. */
export const feedsOf = ({ nodes }: Graph, path: Path): Readonly<Record<string, Wire>> =>
  feedsAmong(nodes).get(path.join("/")) ?? {};

const flatAmong = remembering((nodes: Graph["nodes"]): Graph => {
  const leaves = [...placesOf({ nodes }).values()]
    .filter(({ node }) => !node.graph)
    .map(({ name, path, node }): [string, GraphNode] => [
      name,
      { ...node, inputs: feedsOf({ nodes }, path) },
    ]);
  return { nodes: Object.fromEntries(leaves) };
});

/** The nodes that compute, under their names and wired straight to each other. */
export const flatten = ({ nodes }: Graph): Graph => flatAmong(nodes);

/** The names of the nodes that compute for this one: itself, or all that are in it. */
export const leavesOf = (graph: Graph, path: Path): string[] =>
  [...placesOf(graph).values()]
    .filter((place) => !place.node.graph && isWithin(place.path, path))
    .map(({ name }) => name);
