import { GraphError, problemOf } from "@ribbonflow/engine";
import { plainIfMemory } from "./memory";

const FULL = ["the disk is full", "Free some space, or write elsewhere."] as const;
const DENIED = ["permission is denied", "Check the permissions of the file and its folder."] as const;
const NOT_A_FOLDER = ["a part of its path is a file, not a folder", "Check the path."] as const;

const CAUSES: Readonly<Record<string, readonly [cause: string, hint: string]>> = {
  ENOENT: ["there is no such file", "Check the path."],
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ["it would be larger than this system allows", "Use fewer vertices, or write elsewhere."],
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: ["the disk is read-only", "Write elsewhere."],
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ELOOP: ["its links go round in a circle", "Mend the link."],
  ENAMETOOLONG: ["its name is too long", "Choose a shorter one."],
};

/** The same problem, with the place where it arose in front. */
export function errorIn(place: string, error: unknown): GraphError {
  const { message, hint } = plainIfMemory(problemOf(error));
  return new GraphError(message.startsWith(`${place}: `) ? message : `${place}: ${message}`, hint);
}

/** A failed system call in plain words. */
export function fileError(path: string, failed: "read" | "written", error: unknown): GraphError {
  if (error instanceof GraphError) return errorIn(path, error);
  const { code = "", message } = error as NodeJS.ErrnoException;
  const [cause, hint] = CAUSES[code] ?? [message, "Check the path and the disk."];
  return new GraphError(`${path}: it cannot be ${failed}: ${cause}`, hint);
}
