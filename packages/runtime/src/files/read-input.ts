import { readFileSync, statSync, type Stats } from "node:fs";
import { GraphError } from "@ribbonflow/engine";
import { LIMITS } from "@ribbonflow/registry";
import { fileError } from "./file-error";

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
