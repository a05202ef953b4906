import type { GraphDocument, GraphNode } from "@ribbonflow/engine";
import type { NodeTypes } from "./catalog";

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!;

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

/** A name for an export that none of the graph's inputs has, since an input is never replaced. */
export function exportName(stem: string, extension: string, inputs: readonly string[]): string {
  const isTaken = inputs.some((path) => baseName(path).toLowerCase() === (stem + extension).toLowerCase());
  return isTaken ? exportName(`${stem}-filled`, extension, inputs) : stem + extension;
}
