import type { GraphDocument, GraphNode } from "@ribbonflow/engine";
import type { NodeTypes } from "./catalog";

function inputSettings({ type, settings }: GraphNode, types: NodeTypes): [name: string, path: string][] {
  return Object.entries(types.nodes.get(type)?.settings ?? {}).flatMap(([name, { kind }]) => {
    const path = settings[name];
    return kind === "inputFile" && typeof path === "string" && path ? [[name, path]] : [];
  });
}

/** The files that a graph declares, as it states them. */
export const inputPaths = (document: GraphDocument, types: NodeTypes): string[] =>
  Object.values(document.nodes).flatMap((node) => inputSettings(node, types).map(([, path]) => path));

export function withInputPaths(
  document: GraphDocument,
  types: NodeTypes,
  change: (path: string) => string,
): GraphDocument {
  const nodes = Object.entries(document.nodes).map(([id, node]) => {
    const changed = inputSettings(node, types).map(([name, path]) => [name, change(path)]);
    return [id, { ...node, settings: { ...node.settings, ...Object.fromEntries(changed) } }];
  });
  return { ...document, nodes: Object.fromEntries(nodes) };
}
