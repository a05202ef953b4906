import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { locatePlugin } from "./locate";

/** A quoted relative path, as in an import or in `new URL("./kernel.wasm", import.meta.url)`. */
const RELATIVE_PATH = /(?<=["'])\.\.?\/[^"'\n]+(?=["'])/g;
const ENDINGS = ["", ".ts", ".mts", ".js", ".mjs", "/index.ts", "/index.js"];

export const isScript = (path: string): boolean => /\.[cm]?[jt]s$/i.test(path);

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files that a script names. TypeScript leaves extensions out, or writes `.js` for `.ts`. */
const namedIn = (script: string): string[] =>
  (readFileSync(script, "utf8").match(RELATIVE_PATH) ?? []).flatMap((name) => {
    const path = resolve(dirname(script), name);
    return [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, "ts")].find(isFile) ?? [];
  });

/** A plugin's entry file and the files that it draws on, other than packages. None if it cannot be found. */
export function pluginSources(name: string): string[] {
  const sources = new Set<string>();
  try {
    sources.add(locatePlugin(name));
    for (const source of sources)
      if (isScript(source)) for (const other of namedIn(source)) sources.add(other);
  } catch {
    // Loading the plugin reports what is wrong with it.
  }
  return [...sources];
}
