import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { formatJson } from "@ribbonflow/engine";
import { configurationPath, writeFiles } from "@ribbonflow/runtime";
import * as z from "zod/mini";

/** Beside the user's configuration. */
export const dataPath = (...parts: string[]): string =>
  resolve(dirname(configurationPath()), "studio", ...parts);

const writeJson = (path: string, value: unknown): Promise<void> =>
  writeFiles([{ path, bytes: new TextEncoder().encode(formatJson(value)) }]);

/** The studio's own files are conveniences: one that is missing or damaged counts as absent. */
export function readJson<T>(path: string, schema: z.ZodMiniType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}

export const digest = (...parts: (string | Uint8Array)[]): string =>
  parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 16);

/** Keeps files together in a folder of their own, so that a graph finds the inputs that came with it. */
export async function keepReceived(given: readonly { name: string; bytes: Uint8Array }[]): Promise<string[]> {
  const folder = dataPath("received", digest(...given.flatMap(({ name, bytes }) => [name, bytes])));
  const files = given.map(({ name, bytes }) => ({
    path: join(folder, basename(name).replace(/^\.*$/, "file")),
    bytes,
  }));
  await writeFiles(files);
  return files.map(({ path }) => path);
}

export const preferencesSchema = z.object({
  theme: z.optional(z.enum(["light", "dark"])),
  split: z.optional(z.enum(["below", "beside"])),
});

const memorySchema = z.object({
  preferences: preferencesSchema,
  recent: z.array(z.string()),
  plugins: z.array(z.string()),
});

/** What the studio remembers from one start to the next. */
export type Memory = z.infer<typeof memorySchema>;

export const recall = (): Memory =>
  readJson(dataPath("memory.json"), memorySchema) ?? { preferences: {}, recent: [], plugins: [] };

export const remember = (changes: Partial<Memory>): Promise<void> =>
  writeJson(dataPath("memory.json"), { ...recall(), ...changes });
