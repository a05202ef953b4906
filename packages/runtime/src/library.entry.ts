// `ribbonflow`. Everything here is promised for ever.
import type { Registry } from "@ribbonflow/registry";
import { graphFile, writeJob } from "./files";
import { RibbonflowError } from "./library/error";
import { FILL_OPTIONS, RUN_OPTIONS } from "./library/options";
import { perform, type Performance } from "./library/perform";
import { withRegistry } from "./library/prepare";
import type {
  FillOptions,
  FillResult,
  Graph,
  NamedBytes,
  NativeInput,
  RunOptions,
  RunResult,
} from "./library/types";

export { buildGraph, open } from "./library/calls";
export { RibbonflowError } from "./library/error";
export type {
  ChangeOptions,
  ExportOptions,
  FillOptions,
  FillResult,
  Graph,
  GraphEditor,
  Mesh,
  Model,
  ModelResult,
  NamedBytes,
  NativeInput,
  NodeTypes,
  OpenOptions,
  Patch,
  Report,
  ReportDetails,
  RunOptions,
  RunResult,
  Spline,
  Wire,
} from "./library/types";

async function written(
  registry: Registry,
  { job, made, result }: Performance,
  saveGraph?: string,
): Promise<RunResult> {
  const saved = saveGraph ? graphFile(registry, job.document, job.folder, saveGraph) : undefined;
  return {
    ...result,
    warnings: [...result.warnings, ...(saved?.notes ?? [])],
    outputs: await writeJob(registry, job, made, saved && [saved.file]),
  };
}

/**
 * Builds the surface of an input once, and writes any `outputs`, as `ribbonflow fill` does.
 *
 * @example
 * import { fill } from "ribbonflow";
 *
 * const { mesh, report } = await fill("examples/five-sided.ribbons.json", { outputs: ["patch.glb"] });
 */
export function fill(
  input: string | NamedBytes | NativeInput,
  options: FillOptions = {},
): Promise<FillResult> {
  return withRegistry(options, [...FILL_OPTIONS, "saveGraph"], async (registry) => {
    if (options.saveGraph && (typeof input !== "string" || Object.keys(options.files ?? {}).length > 0))
      throw new RibbonflowError(
        "a saved graph needs an input file",
        "Write the input to a file, and fill that.",
      );
    return written(registry, await perform(registry, input, "input", options), options.saveGraph);
  }) as Promise<FillResult>;
}

/**
 * Evaluates a graph once, and writes its outputs, as `ribbonflow run` does.
 *
 * @example
 * import { run } from "ribbonflow";
 *
 * const { outputs } = await run("examples/five-sided.graph.json", { outputs: ["patch.stl"] });
 */
export function run(graph: string | NamedBytes | Graph, options: RunOptions = {}): Promise<RunResult> {
  return withRegistry(options, RUN_OPTIONS, async (registry) =>
    written(registry, await perform(registry, graph, "graph", options)),
  );
}
