import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deepEqual, GraphError } from "@ribbonflow/engine";
import type { OutputFile } from "@ribbonflow/registry";
import { fileError } from "./file-error";
import { isBelow, pathFrom, realTarget } from "./paths";
import { checkIsFile } from "./read";

interface Staged extends OutputFile {
  readonly temporary: string;
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(path, "written", error);
  }
}

/** Writes the file beside its target, under a hidden name, and notes it in `staged` by that target. */
function stage(file: OutputFile, staged: Map<string, Staged>): void {
  const target = realTarget(file.path);
  if (staged.has(target)) {
    if (deepEqual(staged.get(target)!.bytes, file.bytes)) return;
    throw new GraphError("two different results would be written to it", "Give each output its own path.");
  }
  const old = statSync(target, { throwIfNoEntry: false });
  if (old) checkIsFile(old);
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(
    dirname(target),
    `.ribbonflow-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  staged.set(target, { ...file, temporary });
  writeFileSync(temporary, file.bytes, { flag: "wx" });
  if (old) chmodSync(temporary, old.mode & 0o777);
}

/**
 * Writes every file under a temporary name, and only then renames them. So a kill leaves each file whole,
 * old or new, and a full disk changes none.
 */
export async function writeFiles(files: readonly OutputFile[]): Promise<void> {
  const staged = new Map<string, Staged>();
  try {
    for (const file of files) attempt(file.path, () => stage(file, staged));
    for (const [target, { path, temporary }] of staged) attempt(path, () => renameSync(temporary, target));
  } catch (error) {
    for (const { temporary } of staged.values()) rmSync(temporary, { force: true });
    throw error;
  }
}

/** Where a graph's own output goes. One that would leave the graph's folder, by `..` or by a link, is refused. */
export function confinedPath(folder: string, path: string): string {
  if (!path) throw new GraphError("an output of the graph has no path", 'Give it one in its setting "path".');
  const placed = pathFrom(folder, path);
  if (attempt(path, () => isBelow(folder, placed))) return placed;
  throw new GraphError(
    `the output ${path} lies outside the graph's folder`,
    "A graph writes only below its own folder. To write elsewhere, use -o or export.",
  );
}

export const confinedFiles = (folder: string, files: readonly OutputFile[]): OutputFile[] =>
  files.map(({ path, bytes }) => ({ path: confinedPath(folder, path), bytes }));

/** Refuses outputs that would replace what they are made from. */
export function checkSparesInputs(outputs: readonly string[], inputs: readonly string[]): void {
  const targetOf = (path: string): string => attempt(path, () => realTarget(path));
  const spared = new Set(inputs.map(targetOf));
  const clash = outputs.find((path) => spared.has(targetOf(path)));
  if (clash)
    throw new GraphError(
      `${clash}: it is an input, and would be overwritten`,
      "Give the output another name.",
    );
}
