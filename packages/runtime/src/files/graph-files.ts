import { basename, dirname } from "node:path";
import {
  graphText,
  own,
  pathsIn,
  placesOf,
  withPaths,
  type GraphDocument,
  type NodeTypes,
  type Setting,
} from "@ribbonflow/engine";
import type { OutputFile } from "@ribbonflow/registry";
import { fileError } from "./file-error";
import { isBelow, storedPath } from "./paths";
import { pathFrom } from "./read";
import { writeFiles } from "./write";

export interface PathSetting {
  readonly node: string;
  readonly setting: string;
  readonly path: string;
  readonly declared: Setting;
}

/** Every setting of this kind that names a file. */
export const pathSettings = (
  catalog: NodeTypes,
  document: GraphDocument,
  kind: "inputFile" | "outputFile",
): PathSetting[] =>
  [...placesOf(document).values()].flatMap(({ name: node, node: { type, settings } }) =>
    Object.entries(catalog.nodes.get(type)?.settings ?? {}).flatMap(([setting, declared]) => {
      const path = own(settings, setting);
      return declared.kind === kind && typeof path === "string" && path
        ? { node, setting, path, declared }
        : [];
    }),
  );

/** The files that a graph in this folder reads. */
export const inputPaths = (catalog: NodeTypes, document: GraphDocument, folder: string): string[] =>
  pathsIn(document, catalog, "inputFile").map((path) => pathFrom(folder, path));

export interface SavedGraph {
  /** With paths relative to its new folder. */
  readonly document: GraphDocument;
  readonly file: OutputFile;
  /** For the user: the outputs that could not keep their place. */
  readonly notes: readonly string[];
}

/** A graph whose paths are relative to `folder`, as it would be saved at `path`. */
export function graphFile(
  catalog: NodeTypes,
  graph: GraphDocument,
  folder: string,
  path: string,
): SavedGraph {
  const home = dirname(path);
  const notes: string[] = [];
  function storedOutput(output: string): string {
    const placed = pathFrom(folder, output);
    if (isBelow(home, placed)) return storedPath(home, placed);
    notes.push(`${placed} lies outside the graph's folder, so the graph stores it as ${basename(placed)}`);
    return basename(placed);
  }
  try {
    const moved = withPaths(graph, catalog, "inputFile", (input) =>
      storedPath(home, pathFrom(folder, input)),
    );
    const document = withPaths(moved, catalog, "outputFile", storedOutput);
    return { document, notes, file: { path, bytes: new TextEncoder().encode(graphText(document)) } };
  } catch (error) {
    throw fileError(path, "written", error);
  }
}

export async function saveGraph(...graph: Parameters<typeof graphFile>): Promise<SavedGraph> {
  const saved = graphFile(...graph);
  await writeFiles([saved.file]);
  return saved;
}
