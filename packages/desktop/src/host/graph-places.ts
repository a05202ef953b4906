// Examples and files that a browser handed over are *borrowed*: they lie in folders where the user's work does
// not belong. A graph refers to them by absolute paths until it is saved, and then takes copies along.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { deepEqual, graphText, type GraphDocument, type NodeTypes } from "@ribbonflow/engine";
import type { OutputFile } from "@ribbonflow/registry";
import { installedFile } from "@ribbonflow/registry/installed-file";
import {
  declaresGraph,
  isBelow,
  isGraphPath,
  pathFrom,
  storedPath,
  writeFilesSync,
} from "@ribbonflow/runtime";
import { inputPaths, withInputPaths } from "../protocol/input-paths";
import type { Work } from "./autosave";
import { dataPath, digest } from "./data-folder";

/** A file's name without its extension, which may have two parts, as in `.graph.json`. */
export const graphName = (path: string): string =>
  basename(path).replace(/(\.[a-z]+\.json|\.[^.]+)$/i, "") || "untitled";

export const isReceived = (path: string): boolean => isBelow(dataPath("received"), path);

const isBorrowed = (path: string): boolean => isReceived(path) || isBelow(installedFile("examples"), path);

/** Of the content, so that a file which was only touched counts as unchanged. Nothing for a file that is gone. */
export function stampOf(path: string): string | undefined {
  try {
    return digest(readFileSync(path));
  } catch {
    return existsSync(path) ? "unreadable" : undefined;
  }
}

/** A graph, or an input's default graph, that stays where its file is. Save writes only over a graph of a graph's name. */
export function workAt(path: string, document: GraphDocument, bytes: Uint8Array): Work {
  const isOwnFile = isGraphPath(path) && declaresGraph(bytes);
  return {
    name: graphName(path),
    folder: dirname(path),
    file: isOwnFile ? path : undefined,
    stamp: isOwnFile ? digest(bytes) : undefined,
    document,
  };
}

/** An unsaved copy in `folder`. An input that did not come with the graph is looked for there. */
export const borrowedWork = (
  path: string,
  document: GraphDocument,
  folder: string,
  types: NodeTypes,
): Work => ({
  name: graphName(path),
  folder,
  document: withInputPaths(document, types, (input) => {
    const places = [pathFrom(dirname(path), input), join(dirname(path), basename(input))];
    return places.find(existsSync) ?? input;
  }),
});

/** Under its own name if that is free or holds the same bytes, and otherwise with a number in front. */
function copyOf(source: string, folder: string, others: readonly OutputFile[]): OutputFile {
  const bytes = readFileSync(source);
  for (let count = 1; ; count++) {
    const path = join(folder, `${count > 1 ? `${count}-` : ""}${basename(source)}`);
    const there =
      others.find((file) => file.path === path)?.bytes ?? (existsSync(path) && readFileSync(path));
    if (!there || deepEqual(there, bytes)) return { path, bytes };
  }
}

/**
 * Saves the work at `path`. Its outputs keep their paths, and so move with it; its inputs stay where they are.
 * Returns the new form of its input paths and of the `earlier` ones, which undo may bring back.
 */
export function saveWork(
  { document, folder }: Work,
  path: string,
  types: NodeTypes,
  earlier: Iterable<string>,
): { work: Work; moved: Map<string, string> } {
  const home = dirname(path);
  const current = inputPaths(document, types);
  const copies: OutputFile[] = [];
  const moved = new Map<string, string>();
  for (const input of new Set([...current, ...earlier])) {
    const source = pathFrom(folder, input);
    const isOnLoan = existsSync(source) && isBorrowed(source) && !isBelow(home, source) && input === source;
    if (!isOnLoan) moved.set(input, storedPath(home, source));
    else if (current.includes(input)) {
      copies.push(copyOf(source, home, copies));
      moved.set(input, basename(copies.at(-1)!.path));
    }
  }
  const saved = withInputPaths(document, types, (input) => moved.get(input)!);
  const fresh = copies.filter((copy) => !existsSync(copy.path));
  const bytes = new TextEncoder().encode(graphText(saved));
  writeFilesSync([...fresh, { path, bytes }]);
  return { work: workAt(path, saved, bytes), moved };
}
