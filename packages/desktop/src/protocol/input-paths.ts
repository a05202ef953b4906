import { pathsIn, withPaths, type GraphDocument, type NodeTypes } from "@ribbonflow/engine";

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!;

/** The files that a graph declares, as it states them. */
export const inputPaths = (document: GraphDocument, types: NodeTypes): string[] =>
  pathsIn(document, types, "inputFile");

export const withInputPaths = (
  document: GraphDocument,
  types: NodeTypes,
  change: (path: string) => string,
): GraphDocument => withPaths(document, types, "inputFile", change);

/** A name for an export that none of the graph's inputs has, since an input is never replaced. */
export function exportName(stem: string, extension: string, inputs: readonly string[]): string {
  const isTaken = inputs.some((path) => baseName(path).toLowerCase() === (stem + extension).toLowerCase());
  return isTaken ? exportName(`${stem}-filled`, extension, inputs) : stem + extension;
}
