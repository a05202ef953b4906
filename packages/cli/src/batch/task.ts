import type { InputFile, Problem } from "@ribbonflow/engine";
import type { Report } from "@ribbonflow/registry";

/** One job of a batch, with everything that it reads, so that it can run on any thread or machine. */
export interface Task {
  /** An input or a saved graph. Its path only labels messages and tells the format. */
  readonly source: InputFile;
  /** The files that a saved graph reads, under the paths that it states. */
  readonly inputs: readonly InputFile[];
  readonly scheme?: string;
  readonly vertices?: number;
  readonly set: Readonly<Record<string, unknown>>;
  /** Extensions, each with its dot. */
  readonly formats: readonly string[];
}

export const FIGURES = ["vertices", "triangles", "patches", "gap", "tangent", "curvature", "folds"] as const;
/** In a summary's table these come last, so that the earlier columns keep their places. */
export const TOTALS = ["intersections", "area", "volume"] as const;

export type Figures = Pick<Report, (typeof FIGURES | typeof TOTALS)[number]>;

export const figuresOf = (report: Report): Figures =>
  Object.fromEntries([...FIGURES, ...TOTALS].map((name) => [name, report[name]])) as Figures;

export interface TaskResult {
  readonly problem?: Problem;
  readonly figures?: Figures;
  readonly warnings: readonly string[];
  /** Of a part: what was made in each opening, and why. */
  readonly notes?: readonly string[];
  /** For each format, one for each member of the family. They have no names: only the batch decides where anything is written. */
  readonly files: readonly Uint8Array[];
}

export const failedResult = (problem: Problem): TaskResult => ({ problem, warnings: [], files: [] });

/** Where tasks run. A task's own failure is a result; a rejection means that none can run. */
export interface Executor {
  /** How many tasks to give it at a time. */
  readonly capacity: number;
  /** `id` is the same when an interrupted batch asks again. */
  run(task: Task, seconds: number, id: string): Promise<TaskResult>;
  /** Drops what an earlier batch left under this id, where anything outlives a batch. */
  withdraw?(id: string): Promise<void>;
  /** Abandons whatever is running. */
  close(): Promise<void>;
}
