import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { GraphError } from "@ribbonflow/engine";
import { parseJson } from "@ribbonflow/registry/reading";
import { errorIn } from "./file-error";
import { readInput } from "./read-input";

export function configurationPath(): string {
  const { RIBBONFLOW_CONFIG, XDG_CONFIG_HOME, APPDATA } = process.env;
  return (
    RIBBONFLOW_CONFIG ||
    join(XDG_CONFIG_HOME || APPDATA || join(homedir(), ".config"), "ribbonflow", "config.json")
  );
}

/** The plugins that the user's configuration lists: packages by name, and paths relative to that file. */
export async function configuredPlugins(): Promise<string[]> {
  const path = configurationPath();
  if (!existsSync(path)) return [];
  try {
    const { plugins = [] } = Object(parseJson(await readInput(path)));
    if (!Array.isArray(plugins) || plugins.some((plugin) => typeof plugin !== "string"))
      throw new GraphError('"plugins" must be a list of paths', 'Write { "plugins": ["/path/to/plugin"] }.');
    return plugins.map((plugin: string) => {
      const beside = resolve(dirname(path), plugin.replace(/^~(?=[/\\])/, homedir));
      return /^[.~]/.test(plugin) || existsSync(beside) ? beside : plugin;
    });
  } catch (error) {
    throw errorIn(path, error);
  }
}
