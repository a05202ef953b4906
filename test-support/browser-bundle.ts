import { readFileSync } from "node:fs";

/** The scripts that an import of `ribbonflow/browser` loads at once, from the folder of that bundle. */
export function scriptsAtImport(folder: string): string[] {
  const textOf = (name: string) => readFileSync(`${folder}/${name}`, "utf8");
  const names = new Set(["index.js"]);
  for (const name of names)
    for (const [, other] of textOf(name).matchAll(/(?:from|import)\s*"\.\/([^"]+)"/g)) names.add(other);
  return [...names].map(textOf);
}
