import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** For `describe.skipIf`: whether something that tests need is missing. In CI, that is an error. */
export function lacks(what: string, found: unknown): boolean {
  if (found) return false;
  if (process.env.RIBBONFLOW_NO_SKIPS) throw new Error(`These tests need ${what}.`);
  console.warn(`Skipped: these tests need ${what}.`);
  return true;
}

const CORPUS = process.env.RIBBONFLOW_CORPUS ?? "";

export const lacksCorpus = () => lacks("the corpus, in RIBBONFLOW_CORPUS", CORPUS && existsSync(CORPUS));

export const corpusPath = (...parts: string[]) => join(CORPUS, ...parts);

/** The first of these programs that is on the PATH. */
export const programPath = (...names: string[]) =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
