import { freeName, own, withNode, type Graph, type GraphNode } from "../document";
import { GraphError } from "../errors";
import { remembering } from "../remembering";
import { suggest } from "../suggest";

/** The ids of the groups around a node, from the outside in, and then its own. */
export type Path = readonly string[];

export interface Place {
  /** Its id, if it stands at the top or no other node has that id. Otherwise its path, as in `left/mesh`. */
  readonly name: string;
  readonly path: Path;
  readonly node: GraphNode;
}

const walk = ({ nodes }: Graph, outer: Path): Omit<Place, "name">[] =>
  Object.entries(nodes).flatMap(([id, node]) => {
    const path = [...outer, id];
    return [{ path, node }, ...(node.graph ? walk(node.graph, path) : [])];
  });

const placesAmong = remembering((nodes: Graph["nodes"]): ReadonlyMap<string, Place> => {
  const all = walk({ nodes }, []);
  const uses = new Map<string, number>();
  for (const { path } of all) uses.set(path.at(-1)!, (uses.get(path.at(-1)!) ?? 0) + 1);
  return new Map(
    all.map(({ path, node }) => {
      const [id, whole] = [path.at(-1)!, path.join("/")];
      return [whole, { name: uses.get(id) === 1 ? id : whole, path, node }];
    }),
  );
});

/** Every node and group at every depth, by its path joined with slashes. A group comes before what is in it. */
export const placesOf = ({ nodes }: Graph): ReadonlyMap<string, Place> => placesAmong(nodes);

export const placeOf = (graph: Graph, path: Path): Place | undefined => placesOf(graph).get(path.join("/"));

/** The nodes that an address could mean. It is a path, or the end of one. */
export function placesAt(graph: Graph, address: string): Place[] {
  const places = placesOf(graph);
  if (places.has(address)) return [places.get(address)!];
  return [...places].filter(([whole]) => whole.endsWith(`/${address}`)).map(([, place]) => place);
}

/** The one node that an address means, or an error that says how to name one. */
export function placeAt(graph: Graph, address: string): Place {
  const found = placesAt(graph, address);
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new GraphError(
      `several groups have a node "${address}"`,
      `Name one of: ${found.map(({ path }) => path.join("/")).join(", ")}.`,
    );
  const names = [...placesOf(graph).values()].map(({ name }) => name);
  throw new GraphError(`there is no node "${address}"`, suggest(address, names));
}

/** An id that no node has at any depth, and so can be named by itself. */
export const freeId = (graph: Graph, name: string): string =>
  freeName(name, (id) => placesAt(graph, id).length > 0);

export const isWithin = (path: Path, group: Path): boolean => group.every((id, i) => path[i] === id);

/** What is inside the group at this path; for the empty path, the graph itself. */
export const bodyAt = (graph: Graph, path: Path): Graph | undefined =>
  path.reduce((body: Graph | undefined, id) => body && own(body.nodes, id)?.graph, graph);

export function withBodyAt<G extends Graph>(graph: G, path: Path, change: (body: Graph) => Graph): G {
  if (path.length === 0) return change(graph) as G;
  const [id, ...inner] = path;
  const group = graph.nodes[id];
  return withNode(graph, id, { ...group, graph: withBodyAt(group.graph!, inner, change) });
}

export const withNodeAt = <G extends Graph>(
  graph: G,
  path: Path,
  change: (node: GraphNode) => GraphNode,
): G =>
  withBodyAt(graph, path.slice(0, -1), (body) =>
    withNode(body, path.at(-1)!, change(body.nodes[path.at(-1)!])),
  );
