import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { pathFrom } from "./read";

/** Where a write to this path would land, after every link, whether or not anything is there yet. */
export function realTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || dirname(path) === path) throw error;
  }
  const folder = realTarget(dirname(path));
  const target = join(folder, basename(path));
  const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realTarget(pathFrom(folder, readlinkSync(target))) : target;
}

/** Whether the path leads below the folder, after every link. */
export function isBelow(folder: string, path: string): boolean {
  const steps = relative(realTarget(folder), realTarget(path));
  return steps !== "" && steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** The way from a folder to a file, in the form that graphs store on every system. */
export const storedPath = (folder: string, path: string): string =>
  relative(realTarget(folder), join(realTarget(dirname(path)), basename(path))).replaceAll(sep, "/");
