import { GraphError, problemOf, suggest, type InputFile } from "@ribbonflow/engine";
import type { Plugin, Registry } from "@ribbonflow/registry";
import { createRegistry } from "./create-registry";
import { familyMesh } from "./family";
import { evaluateJob, fillJob, graphFile, graphJob, writeJob, type Job, type JobOptions } from "./files";
import type { FillOptions, FillResult, NativeInput, RunOptions, RunResult } from "./library-types";

export type { FillOptions, FillResult, Mesh, Report, RunOptions, RunResult } from "./library-types";

/** The message names the file, the place and the cause. */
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

const RUN_OPTIONS = ["outputs", "set", "plugins"];
const FILL_OPTIONS = [...RUN_OPTIONS, "scheme", "vertices", "saveGraph"];

/** Plain JavaScript has no compiler to catch these. */
function checkOptions(options: RunOptions, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new GraphError(`there is no option "${unknown}"`, suggest(unknown, known));
  for (const name of ["outputs", "plugins"] as const)
    if (!Array.isArray(options[name] ?? []))
      throw new GraphError(`"${name}" must be a list`, "Put it in brackets.");
}

let builtIns: Promise<Registry> | undefined;

async function perform(
  options: FillOptions,
  known: readonly string[],
  prepare: (registry: Registry) => Promise<Job>,
  evaluation?: JobOptions,
): Promise<RunResult> {
  let problems: string[] = [];
  try {
    checkOptions(options, known);
    const { plugins = [], saveGraph } = options;
    const registry = await (plugins.length > 0
      ? createRegistry(plugins as (Plugin | string)[])
      : (builtIns ??= createRegistry()));
    problems = registry.problems.map(({ message }) => message);
    const job = await prepare(registry);
    const { family, report, files, warnings } = await evaluateJob(registry, job, evaluation);
    const surface = familyMesh(family);
    const saved = saveGraph ? graphFile(registry, job.document, job.folder, saveGraph) : undefined;
    return {
      mesh: surface && {
        positions: surface.positions,
        normals: surface.normals,
        triangles: surface.triangles,
      },
      report,
      warnings: [...problems, ...warnings, ...(saved?.notes ?? [])],
      outputs: await writeJob(registry, job, files, saved && [saved.file]),
    };
  } catch (error) {
    const { message, hint } = problemOf(error);
    throw new RibbonflowError([message, ...problems].join("; "), hint);
  }
}

/** An input in memory goes through the same reader, and so the same checks, as a file. */
const fileOf = (input: NativeInput): InputFile => ({
  path: `(memory).${input?.format === "ribbonflow.curves" ? "curves" : "ribbons"}.json`,
  bytes: new TextEncoder().encode(JSON.stringify(input)),
});

/**
 * Builds the surface of a file, or of ribbons or curves in memory, as `ribbonflow fill` does.
 *
 * @example
 * const { mesh, report } = await fill("hole.ribbons.json", { vertices: 20_000, outputs: ["patch.glb"] });
 */
export async function fill(input: string | NativeInput, options: FillOptions = {}): Promise<FillResult> {
  const source = typeof input === "string" ? input : fileOf(input);
  const isInMemory = typeof source !== "string";
  if (isInMemory && options.saveGraph)
    throw new RibbonflowError(
      "a saved graph needs an input file",
      "Write the input to a file, and fill that.",
    );
  const prepare = (registry: Registry): Promise<Job> => fillJob(registry, source, options);
  const host = isInMemory ? { readFile: async () => source.bytes } : undefined;
  return (await perform(options, FILL_OPTIONS, prepare, { host })) as FillResult;
}

/** Evaluates a saved graph and writes its outputs, as `ribbonflow run` does. */
export const run = (graph: string, options: RunOptions = {}): Promise<RunResult> =>
  perform(options, RUN_OPTIONS, (registry) => graphJob(registry, graph, options));
