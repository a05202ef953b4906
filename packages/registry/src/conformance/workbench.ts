import type { GraphDocument, InputFile } from "@ribbonflow/engine";
import type { Registry } from "../registry";

export interface CheckResult {
  readonly check: string;
  /** What went wrong on each sample that failed; empty if it passed. */
  readonly faults: readonly string[];
  /** Why it could not be tried. */
  readonly skipped?: string;
  /** What is no fault, but worth knowing: the samples that were refused, for one. */
  readonly notes?: readonly string[];
}

/** An input, and how to fill it. */
export interface Example {
  /** As results name it. */
  readonly name: string;
  readonly file: InputFile;
  readonly request?: {
    readonly scheme?: string;
    readonly vertices?: number;
    readonly set?: Record<string, unknown>;
  };
}

/** What the checks of one plugin work with. */
export interface Workbench {
  readonly plugin: string;
  /** Without the plugin. */
  readonly others: Registry;
  /** With the plugin, whose code is loaded anew, and so remembers nothing. */
  load(): Promise<Registry>;
  /** Of every built-in kind. The first two are single patches, over a curved domain and over a polygon. */
  readonly examples: readonly Example[];
  /** The plugin's own files, for its readers and its settings. */
  readonly samples: readonly InputFile[];
  defaultGraph(registry: Registry, file: InputFile, request: Example["request"]): Promise<GraphDocument>;
}

export const skipped = (check: string, why: string): CheckResult => ({ check, faults: [], skipped: why });

export const NO_FILE = "it needs a file to read: put one in the plugin's folder samples, or give --sample";
