import { basename, dirname } from "node:path";
import {
  formatJson,
  loadGraph,
  own,
  type Catalog,
  type GraphDocument,
  type Setting,
} from "@ribbonflow/engine";
import type { OutputFile } from "@ribbonflow/registry";
import { parseJson } from "@ribbonflow/registry/reading";
import { errorIn, fileError } from "./file-error";
import { isBelow, pathFrom, storedPath } from "./paths";
import { inputFile, type Source } from "./read";
import { writeFiles } from "./write";

type Types = Pick<Catalog, "nodes">;

export interface PathSetting {
  readonly node: string;
  readonly setting: string;
  readonly path: string;
  readonly declared: Setting;
}

/** Every setting of this kind that names a file. */
export const pathSettings = (
  catalog: Types,
  document: GraphDocument,
  kind: "inputFile" | "outputFile",
): PathSetting[] =>
  Object.entries(document.nodes).flatMap(([node, { type, settings }]) =>
    Object.entries(catalog.nodes.get(type)?.settings ?? {}).flatMap(([setting, declared]) => {
      const path = own(settings, setting);
      return declared.kind === kind && typeof path === "string" && path
        ? { node, setting, path, declared }
        : [];
    }),
  );

/** The files that a graph in this folder reads. */
export const inputPaths = (catalog: Types, document: GraphDocument, folder: string): string[] => [
  ...new Set(pathSettings(catalog, document, "inputFile").map(({ path }) => pathFrom(folder, path))),
];

/** Reads, checks and migrates a saved graph. Its paths stay relative to its folder. */
export async function openGraph(catalog: Types, source: Source): Promise<GraphDocument> {
  const { path, bytes } = await inputFile(source);
  try {
    return loadGraph(parseJson(bytes), catalog);
  } catch (error) {
    throw errorIn(path, error);
  }
}

export interface SavedGraph {
  /** With paths relative to its new folder. */
  readonly document: GraphDocument;
  readonly file: OutputFile;
  /** For the user: the outputs that could not keep their place. */
  readonly notes: readonly string[];
}

/** A graph whose paths are relative to `folder`, as it would be saved at `path`. */
export function graphFile(catalog: Types, graph: GraphDocument, folder: string, path: string): SavedGraph {
  const home = dirname(path);
  const nodes = { ...graph.nodes };
  const notes: string[] = [];
  const store = ({ node, setting }: PathSetting, value: string): void => {
    nodes[node] = { ...nodes[node], settings: { ...nodes[node].settings, [setting]: value } };
  };
  try {
    for (const input of pathSettings(catalog, graph, "inputFile"))
      store(input, storedPath(home, pathFrom(folder, input.path)));
    for (const output of pathSettings(catalog, graph, "outputFile")) {
      const placed = pathFrom(folder, output.path);
      const isInside = isBelow(home, placed);
      store(output, isInside ? storedPath(home, placed) : basename(placed));
      if (!isInside)
        notes.push(
          `${placed} lies outside the graph's folder, so the graph stores it as ${basename(placed)}`,
        );
    }
  } catch (error) {
    throw fileError(path, "written", error);
  }
  const document = { ...graph, nodes };
  return { document, notes, file: { path, bytes: new TextEncoder().encode(formatJson(document)) } };
}

export async function saveGraph(...graph: Parameters<typeof graphFile>): Promise<SavedGraph> {
  const saved = graphFile(...graph);
  await writeFiles([saved.file]);
  return saved;
}
