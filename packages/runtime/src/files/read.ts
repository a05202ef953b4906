import { readFileSync, statSync, type Stats } from "node:fs";
import { GraphError, type Host, type InputFile } from "@ribbonflow/engine";
import { LIMITS } from "@ribbonflow/registry";
import { fileError } from "./file-error";
import { pathFrom } from "./paths";

const MEGABYTE = 2 ** 20;

/** A pipe or a device could be endless, and renaming onto one would destroy it. */
export function checkIsFile(stats: Stats): void {
  if (!stats.isFile())
    throw new GraphError(`it is ${stats.isDirectory() ? "a folder" : "a device or a pipe"}`, "Name a file.");
}

/** The bytes of a file, or an error that names it. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    const stats = statSync(path);
    checkIsFile(stats);
    const limit = LIMITS["bytes in a file"];
    if (stats.size > limit)
      throw new GraphError(
        `it has ${Math.ceil(stats.size / MEGABYTE)} MB, and the limit is ${limit / MEGABYTE} MB`,
        "Export only the region around the hole.",
      );
    return new Uint8Array(readFileSync(path));
  } catch (error) {
    throw fileError(path, "read", error);
  }
}

/** A path to read, or a file that is already in memory. */
export type Source = string | InputFile;

export const inputFile = async (source: Source): Promise<InputFile> =>
  typeof source === "string" ? { path: source, bytes: await readInput(source) } : source;

/** Reads the files of a graph that lies in this folder. */
export const fileHost = (folder: string): Host => ({ readFile: (path) => readInput(pathFrom(folder, path)) });
