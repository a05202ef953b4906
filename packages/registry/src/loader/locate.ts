import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { GraphError } from "@ribbonflow/engine";

const INDEXES = ["index.ts", "index.mts", "index.mjs", "index.js"];

/** The file that a manifest's `exports` gives to `import`. */
function exported(target: unknown): string | undefined {
  if (typeof target === "string") return target;
  if (!(target instanceof Object)) return undefined;
  const choices = Object.entries(target).filter(([key]) => [".", "node", "import", "default"].includes(key));
  return choices.map(([, choice]) => exported(choice)).find(Boolean);
}

function entryOfFolder(folder: string): string {
  const manifestPath = join(folder, "package.json");
  const manifest = existsSync(manifestPath) ? JSON.parse(readFileSync(manifestPath, "utf8")) : {};
  const entry = [exported(manifest.exports) ?? [], manifest.main ?? [], INDEXES]
    .flat()
    .map((name) => join(folder, name))
    .find((path) => existsSync(path) && statSync(path).isFile());
  if (entry) return entry;
  throw new GraphError(
    "its folder has no entry file",
    `Add one of ${INDEXES.join(", ")}, or name it as "main" in package.json.`,
  );
}

/** The entry file of a plugin: a file, a folder, or a package installed here or beside Ribbonflow. */
export function locatePlugin(name: string): string {
  const packageFolders = [join(process.cwd(), "_"), import.meta.url].flatMap(
    (from) => createRequire(from).resolve.paths("_") ?? [],
  );
  const isPath = /^[./\\]/.test(name);
  const found = [resolve(name), ...(isPath ? [] : packageFolders.map((folder) => join(folder, name)))].find(
    existsSync,
  );
  if (!found)
    throw new GraphError(
      "there is no such file, folder or installed package",
      "Check the path, or start a plugin with `ribbonflow plugin new DIR`.",
    );
  return statSync(found).isDirectory() ? entryOfFolder(found) : found;
}
