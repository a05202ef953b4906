import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { deepEqual, GraphError } from "@ribbonflow/engine";
import type { OutputFile } from "@ribbonflow/registry";
import { fileError } from "./file-error";
import { holdSignals } from "./held-signals";
import { isBelow, realTarget } from "./paths";
import { pathFrom } from "./read";
import { checkIsFile } from "./read-input";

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

/** A rename needs leave only from the folder, and so would replace a file that its owner has protected. */
function checkIsWritable(path: string, stats: Stats): void {
  checkIsFile(stats);
  if ((stats.mode & 0o222) === 0)
    throw new GraphError("it is read-only, and was left as it is", "Make it writable, or write elsewhere.");
  accessSync(path, constants.W_OK);
}

/** Some file systems cannot sync at all, which is no reason to refuse them. */
function sync(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!["EINVAL", "ENOTSUP", "ENOSYS"].includes((error as NodeJS.ErrnoException).code!)) throw error;
  }
}

function using(descriptor: number, action: (descriptor: number) => void): void {
  try {
    action(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes the renames in a folder last. */
function syncFolder(folder: string): void {
  try {
    using(openSync(folder, "r"), fsyncSync);
  } catch {
    // Windows cannot, and each file is whole either way.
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
  if (old) checkIsWritable(target, old);
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(
    dirname(target),
    `.ribbonflow-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  staged.set(target, { ...file, temporary });
  using(openSync(temporary, "wx", old && old.mode & 0o777), (descriptor) => {
    writeFileSync(descriptor, file.bytes);
    sync(descriptor);
  });
  if (old) chmodSync(temporary, old.mode & 0o777);
}

function replaceAll(files: readonly OutputFile[]): void {
  const staged = new Map<string, Staged>();
  try {
    for (const file of files) attempt(file.path, () => stage(file, staged));
    for (const [target, { path, temporary }] of staged) attempt(path, () => renameSync(temporary, target));
  } catch (error) {
    for (const { temporary } of staged.values()) rmSync(temporary, { force: true });
    throw error;
  }
  new Set([...staged.keys()].map(dirname)).forEach(syncFolder);
}

/**
 * Puts every file on the disk under a temporary name, and only then renames them. So a kill or a power cut leaves
 * each file whole, old or new, and a full disk changes none. Ctrl-C takes effect once they are in place.
 */
export async function writeFiles(files: readonly OutputFile[]): Promise<void> {
  const released = holdSignals();
  try {
    replaceAll(files);
  } finally {
    await released;
  }
}

/** The same, for a caller that nothing may come between. Ctrl-C takes effect when it next yields. */
export function writeFilesSync(files: readonly OutputFile[]): void {
  void holdSignals();
  replaceAll(files);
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
