// A group computes just what its nodes would without it. So it maps over lists, and runs again only what changed,
// with no evaluator of its own: its nodes take its place.
import { boundaryOf, own, splitWire, type Graph, type GraphNode, type Wire } from "../document";
import { bodyAt, isWithin, placesOf, type Path } from "./places";

/** The `NODE.INPUT`s within a group that a wire to this input or shown setting reaches. */
export function targetsOf(body: Graph, input: string): readonly string[] {
  const { inputs, settings } = boundaryOf(body);
  return own(inputs, input) ?? [own(settings, input) ?? []].flat();
}

/** The output that a wire in the group `scope` really comes from, by the name of its node. */
export function sourceOf(graph: Graph, scope: Path, wire: Wire): Wire | undefined {
  const { node: id, port } = splitWire(wire);
  const place = placesOf(graph).get([...scope, id].join("/"));
  if (!place?.node.graph) return place && `${place.name}.${port}`;
  const inner = own(boundaryOf(place.node.graph).outputs, port);
  return inner && sourceOf(graph, place.path, inner);
}

/** The real source of each wire that reaches a node, its own or through the groups around it. */
export function feedsOf(graph: Graph, path: Path): Record<string, Wire> {
  const [scope, id] = [path.slice(0, -1), path.at(-1)!];
  const body = bodyAt(graph, scope)!;
  const direct = Object.entries(body.nodes[id].inputs).flatMap(([input, wire]) => {
    const source = sourceOf(graph, scope, wire);
    return source ? [[input, source]] : [];
  });
  const passed = Object.entries(scope.length > 0 ? feedsOf(graph, scope) : {}).flatMap(([input, source]) =>
    targetsOf(body, input)
      .map(splitWire)
      .flatMap(({ node, port }) => (node === id ? [[port, source]] : [])),
  );
  return Object.fromEntries([...direct, ...passed]);
}

const known = new WeakMap<Graph["nodes"], Graph>();

/** The nodes that compute, under their names and wired straight to each other. */
export function flatten(graph: Graph): Graph {
  if (!known.has(graph.nodes)) {
    const leaves = [...placesOf(graph).values()]
      .filter(({ node }) => !node.graph)
      .map(({ name, path, node }): [string, GraphNode] => [name, { ...node, inputs: feedsOf(graph, path) }]);
    known.set(graph.nodes, { nodes: Object.fromEntries(leaves) });
  }
  return known.get(graph.nodes)!;
}

/** The names of the nodes that compute for this one: itself, or all that are in it. */
export const leavesOf = (graph: Graph, path: Path): string[] =>
  [...placesOf(graph).values()]
    .filter((place) => !place.node.graph && isWithin(place.path, path))
    .map(({ name }) => name);
