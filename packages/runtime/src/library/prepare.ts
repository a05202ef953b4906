import type { Plugin, Registry } from "@ribbonflow/registry";
import { createRegistry } from "../create-registry";
import { fillJob, graphJob, isGraph, type Job } from "../files/job";
import { dirname } from "../files/system";
import { failure } from "./error";
import { checkOptions, type OptionName } from "./options";
import { fileOf, Files, type Input } from "./sources";
import type { FillOptions } from "./types";

let builtIns: Promise<Registry> | undefined;

/** Checks a call's options, does its work with its plugins, and puts any failure into the library's words. */
export async function withRegistry<T>(
  options: FillOptions,
  known: readonly OptionName[],
  work: (registry: Registry) => Promise<T> | T,
): Promise<T> {
  let registry: Registry | undefined;
  try {
    checkOptions(options, known);
    const plugins = (options.plugins ?? []) as (Plugin | string)[];
    registry = await (plugins.length > 0 ? createRegistry(plugins) : (builtIns ??= createRegistry()));
    return await work(registry);
  } catch (error) {
    throw failure(error, registry, options?.signal);
  }
}

/** The job for an input file or for a saved graph; `either` goes by the file. */
export async function prepared(
  registry: Registry,
  input: Input,
  kind: "input" | "graph" | "either",
  options: FillOptions,
): Promise<{ job: Job; files: Files }> {
  const file = await fileOf(input);
  const isSaved = kind === "either" ? isGraph(registry, file) : kind === "graph";
  const folder = isSaved ? dirname(file.path) : ".";
  const files = Files.of(file).and(Files.given(options.files, folder));
  const job = await (isSaved
    ? graphJob(registry, file, options, files.hostIn(folder))
    : fillJob(registry, file, options));
  options.signal?.throwIfAborted();
  return { job, files };
}
