import { readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { GraphError } from "@ribbonflow/engine";
import { fileError, isBelow, realTarget } from "@ribbonflow/runtime";
import type { HostMethods, Listing } from "../protocol/messages";

/**
 * Decides which paths a page may name: those that the user chose outside the page (on the command line, in a
 * native dialog, or by a drop), and those below the given folders. Links are followed before judging.
 */
export class Access {
  private readonly chosen = new Set<string>();

  /** Relative paths start from the first folder. */
  constructor(private readonly folders: () => readonly string[]) {}

  choose(path: string): string {
    this.chosen.add(resolve(path));
    return resolve(path);
  }

  allows(path: string): boolean {
    try {
      const holds = (folder: string): boolean =>
        isBelow(folder, path) || realTarget(folder) === realTarget(path);
      return this.chosen.has(path) || this.folders().some(holds);
    } catch (error) {
      throw fileError(path, "read", error);
    }
  }

  /** The absolute path, if it is allowed. */
  check(path: string): string {
    const absolute = resolve(this.folders()[0], path);
    if (this.allows(absolute)) return absolute;
    throw new GraphError(
      `${absolute} lies outside the folders that the studio may touch`,
      "Choose a place below the graph's folder or the one where the studio was started, or name it on the command line.",
    );
  }

  locate(folder: string, name: string): ReturnType<HostMethods["locate"]> {
    const path = this.check(resolve(folder, name));
    const stats = statSync(path, { throwIfNoEntry: false });
    return { path, kind: !stats ? "nothing" : stats.isDirectory() ? "folder" : "file" };
  }

  list(path = "."): Listing {
    const folder = this.check(path);
    try {
      const entries = readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
        .map((entry) => {
          const inner = join(folder, entry.name);
          const target = entry.isSymbolicLink() ? statSync(inner, { throwIfNoEntry: false }) : entry;
          return { name: entry.name, path: inner, isFolder: target?.isDirectory() ?? false };
        })
        .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
      const parent = dirname(folder);
      return { folder, entries, parent: parent !== folder && this.allows(parent) ? parent : undefined };
    } catch (error) {
      throw fileError(folder, "read", error);
    }
  }
}
