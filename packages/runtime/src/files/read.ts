import type { Host, InputFile } from "@ribbonflow/engine";
import { isAbsolute, readInput, sep } from "./system";

/** A path that is relative to a folder. Any `..` is left to the system, which follows links before it. */
export const pathFrom = (folder: string, path: string): string =>
  isAbsolute(path) || folder === "." ? path : `${folder}${folder.endsWith(sep) ? "" : sep}${path}`;

/** A path to read, or a file that is already in memory. */
export type Source = string | InputFile;

export const inputFile = async (source: Source): Promise<InputFile> =>
  typeof source === "string" ? { path: source, bytes: await readInput(source) } : source;

/** Reads the files of a graph that lies in this folder. */
export const fileHost = (folder: string): Host => ({ readFile: (path) => readInput(pathFrom(folder, path)) });
