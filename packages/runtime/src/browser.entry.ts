// `ribbonflow/browser`. Everything here is promised for ever.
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

interface WithFiles {
  /** The bytes of each of the `outputs`, by its path. */
  readonly files: Readonly<Record<string, Uint8Array>>;
}

function withFiles({ made, result }: Performance): RunResult & WithFiles {
  const files = Object.fromEntries(made.map(({ path, bytes }) => [path, bytes]));
  return { ...result, outputs: Object.keys(files), files };
}

/** As in Node, but the result holds the bytes of the `outputs`. */
export function fill(
  input: NamedBytes | NativeInput,
  options: Omit<FillOptions, "saveGraph"> = {},
): Promise<FillResult & WithFiles> {
  return withRegistry(options, FILL_OPTIONS, async (registry) =>
    withFiles(await perform(registry, input, "input", options)),
  ) as Promise<FillResult & WithFiles>;
}

/** As in Node, but the result holds the bytes of the graph's outputs. */
export function run(graph: NamedBytes | Graph, options: RunOptions = {}): Promise<RunResult & WithFiles> {
  return withRegistry(options, RUN_OPTIONS, async (registry) =>
    withFiles(await perform(registry, graph, "graph", options)),
  );
}
