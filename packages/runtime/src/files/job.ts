import {
  EMPTY_GRAPH,
  Evaluator,
  GraphError,
  unlessAborted,
  type GraphDocument,
  type Host,
  type InputFile,
  type NodeState,
  type Snapshot,
} from "@ribbonflow/engine";
import type { Assignments, Registry } from "@ribbonflow/registry";
import { declaredFormat } from "@ribbonflow/registry/reading";
import { absentStages, defaultGraph, type GraphRequest } from "../graphs/default-graph";
import { withOutputs, withReport } from "../graphs/outputs";
import { withSettings } from "../graphs/settings";
import { outcomeOf, type Outcome } from "../outcome";
import { errorIn } from "./file-error";
import { openGraph, withGroupFiles } from "./group-files";
import { fileHost, inputFile, type Source } from "./read";
import { basename, dirname } from "./system";

/** A graph with its place among files: what the commands and the library run. */
export interface Job {
  /** The input file or the saved graph, as the user named it. */
  readonly source: string;
  readonly isSaved: boolean;
  readonly document: GraphDocument;
  /** What the graph's paths are relative to. */
  readonly folder: string;
  /** Whether its outputs are the graph's own, rather than the user's, which are relative to where the user is. */
  readonly isConfined: boolean;
}

export const isGraphPath = (path: string): boolean => /\.graph\.json$/i.test(path);

export const declaresGraph = (bytes: Uint8Array): boolean => declaredFormat(bytes) === EMPTY_GRAPH.format;

/** Whether a file is a saved graph, by its `format` field. If that names nothing known, by its name. */
export function isGraph(registry: Registry, { path, bytes }: InputFile): boolean {
  if (!isGraphPath(path)) return declaresGraph(bytes);
  const declared = declaredFormat(bytes);
  return ![...registry.readers.values()].some(({ format }) => format !== undefined && format === declared);
}

/** The default graph of an input file. */
export async function fillJob(registry: Registry, source: Source, request: GraphRequest = {}): Promise<Job> {
  const file = await inputFile(source);
  const document = await defaultGraph(registry, file, request);
  return { source: file.path, isSaved: false, document, folder: ".", isConfined: false };
}

/** A request's settings for a saved graph, where its scheme and its vertices go to the nodes `blend` and `mesh`. */
export const graphSettings = ({ scheme, vertices, set }: GraphRequest): Assignments => ({
  ...(scheme && { "blend.type": scheme }),
  ...(vertices && { "mesh.vertices": vertices }),
  ...set,
});

/** A saved graph. Any `outputs` replace its own. */
export async function graphJob(
  registry: Registry,
  source: Source,
  request: GraphRequest = {},
  host?: Host,
): Promise<Job> {
  const [set, outputs] = [graphSettings(request), request.outputs ?? []];
  const { path, bytes } = await inputFile(source);
  const linking = { host: host ?? fileHost(dirname(path)), name: basename(path) };
  const saved = await openGraph(registry, { path, bytes }, linking);
  try {
    const changed = withSettings(registry, withOutputs(registry, withReport(registry, saved), outputs), set);
    const document = await withGroupFiles(registry, changed, linking);
    return { source: path, isSaved: true, document, folder: dirname(path), isConfined: outputs.length === 0 };
  } catch (error) {
    throw errorIn(path, error);
  }
}

/** A saved graph, or else the default graph of an input file. */
export async function jobOf(
  registry: Registry,
  source: Source,
  request?: GraphRequest,
  host?: Host,
): Promise<Job> {
  const file = await inputFile(source);
  return isGraph(registry, file) ? graphJob(registry, file, request, host) : fillJob(registry, file, request);
}

/** An error that names the file, and in a saved graph the node. */
export const failureOf = ({ source, isSaved }: Job, { failure }: Outcome): GraphError | undefined =>
  failure && errorIn(isSaved ? `${source}: node "${failure.node}"` : source, failure);

/** What a job came to. It throws if that is a failure. */
export function jobOutcome(registry: Registry, job: Job, snapshot: Snapshot): Outcome {
  const outcome = outcomeOf(snapshot, registry);
  if (outcome.failure) throw failureOf(job, outcome);
  if (job.isSaved) return outcome;
  return { ...outcome, warnings: [...absentStages(registry, job.document), ...outcome.warnings] };
}

export interface JobOptions {
  /** By default, the job's folder. */
  readonly host?: Host;
  /** An evaluator whose results spare this one the work. */
  readonly basis?: Evaluator;
  /** Abandons the work, and rejects with its reason. */
  readonly signal?: AbortSignal;
  onState?(state: NodeState): void;
}

/** Evaluates as much of a job as does not fail. */
export async function settleJob(registry: Registry, job: Job, options: JobOptions = {}): Promise<Snapshot> {
  const { host = fileHost(job.folder), basis, signal = new AbortController().signal } = options;
  const evaluator = new Evaluator(registry, { host, basis, cacheBytes: 0 });
  try {
    evaluator.states$.subscribe(options.onState);
    evaluator.load(job.document);
    return await unlessAborted(evaluator.settled(), signal);
  } finally {
    evaluator.dispose();
  }
}

/** Evaluates a job once, and writes nothing. */
export const evaluateJob = async (registry: Registry, job: Job, options?: JobOptions): Promise<Outcome> =>
  jobOutcome(registry, job, await settleJob(registry, job, options));
