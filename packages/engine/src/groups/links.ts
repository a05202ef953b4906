// A group can stand for a graph file. Only the file's path and the values of its shown settings are saved.
import { boundaryOf, mapped, own, withEachNode, type Graph, type GraphNode } from "../document";
import type { NodeTypes } from "../node-type";
import { linkOf, valueOf, withValue } from "./group-type";
import { withNodeAt, type Path } from "./places";

/** The graph as it is saved: without the bodies that files hold. */
export const withoutLinkedBodies = <G extends Graph>(graph: G): G =>
  withEachNode(graph, (node) => {
    if (!linkOf(node) || !node.graph) return node;
    const { graph: body, ...rest } = node;
    const shown = mapped(boundaryOf(body).settings, (_, name) => valueOf(node, name)!);
    return { ...rest, settings: { ...node.settings, ...shown } };
  });

/** A group with the body that its file holds, and its own values in the settings that this shows. */
export function withLinkedBody(group: GraphNode, { nodes, ports, layout }: Graph): GraphNode {
  const body = { nodes, ...(ports && { ports }), ...(layout && { layout }) };
  return Object.entries(group.settings).reduce((node, [name, value]) => withValue(node, name, value), {
    ...group,
    settings: {},
    graph: body,
  } as GraphNode);
}

/** After a change within them, the groups along this path no longer stand for their files. */
export const unlinked = <G extends Graph>(graph: G, scope: Path): G =>
  scope.reduce(
    (result, _, depth) =>
      withNodeAt(result, scope.slice(0, depth + 1), (node) =>
        linkOf(node) ? withValue(node, "path", "") : node,
      ),
    graph,
  );

/** The graph with the path of each file of this kind changed. */
export const withPaths = <G extends Graph>(
  graph: G,
  types: NodeTypes,
  kind: "inputFile" | "outputFile",
  change: (path: string) => string,
): G =>
  withEachNode(graph, (node) => {
    const declared = types.nodes.get(node.type)?.settings ?? {};
    const settings = mapped(node.settings, (value, name) =>
      own(declared, name)?.kind === kind && typeof value === "string" && value ? change(value) : value,
    );
    return { ...node, settings };
  });

/** The files of this kind that a graph names, as it states them. */
export function pathsIn(graph: Graph, types: NodeTypes, kind: "inputFile" | "outputFile"): string[] {
  const paths = new Set<string>();
  withPaths(graph, types, kind, (path) => (paths.add(path), path));
  return [...paths];
}
