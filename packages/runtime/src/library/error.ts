import { problemOf } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";

/** What every call rejects with, unless it was aborted. The message names the file, the place and the cause. */
export class RibbonflowError extends Error {
  override name = "RibbonflowError";

  constructor(
    message: string,
    /** The next step. */
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** Why the user's plugins did not load. */
export const problemsOf = (registry?: Registry): string[] =>
  registry?.problems.map(({ message }) => message) ?? [];

/** Anything thrown, as the user gets it. A plugin that did not load may be the cause, and so is named too. */
export function failure(error: unknown, registry?: Registry, signal?: AbortSignal): unknown {
  if (error instanceof RibbonflowError || (signal?.aborted && error === signal.reason)) return error;
  const { message, hint } = problemOf(error);
  return new RibbonflowError([message, ...problemsOf(registry)].join("; "), hint);
}
