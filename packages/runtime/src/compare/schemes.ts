import { evaluationOrder, GraphError, problemOf, type Problem } from "@ribbonflow/engine";
import { sum } from "@ribbonflow/geometry";
import {
  DEFAULT_SCHEME,
  Pipeline,
  statisticsType,
  surfaceType,
  type Assignments,
  type Registry,
  type Report,
  type Statistics,
  type Surface,
} from "@ribbonflow/registry";
import { evaluateJob, fillJob, type Job } from "../files";
import type { GraphRequest } from "../graphs/default-graph";
import { flagAssignments, flaggedNodes } from "../graphs/flags";
import type { Outcome } from "../outcome";

export interface CompareRequest {
  /** Default: all. */
  readonly schemes?: readonly string[];
  readonly vertices?: number;
  /** Each goes to the schemes whose graphs have that setting. */
  readonly set?: Assignments;
  onScheme?(scheme: string, fractionDone: number): void;
}

export interface Compared {
  readonly scheme: string;
  readonly surface: Surface;
  readonly report: Report;
  readonly statistics: Statistics;
  /** From the input's content to the surface. */
  readonly milliseconds: number;
  readonly warnings: readonly string[];
}

export interface Comparison {
  readonly results: readonly Compared[];
  /** The schemes that refused the input or failed on it. */
  readonly leftOut: readonly (Problem & { readonly scheme: string })[];
}

/** A build quicker than this is timed twice, since the first run mostly measures the compiler. */
const RETIME_BELOW_MILLISECONDS = 1000;

function buildTime({ snapshot: { flat, states } }: Outcome): number {
  const stages = evaluationOrder(flat, ["statistics"]).filter((id) => id !== "input" && id !== "statistics");
  return sum(stages.map((id) => states.get(id)!.milliseconds));
}

async function measure(registry: Registry, job: Job, scheme: string): Promise<Compared> {
  const pipeline = new Pipeline(registry, job.document);
  pipeline.follow("report");
  pipeline.put({ id: "statistics", type: registry.converter(surfaceType, statisticsType)! });
  const run = (): Promise<Outcome> => evaluateJob(registry, { ...job, document: pipeline.document });
  const outcome = await run();
  // A model falls back on another scheme for the faces that this one refuses.
  if (!outcome.surface!.patches.some(({ blend }) => blend?.scheme === scheme))
    throw new GraphError("it fills no face of this model");
  const cold = buildTime(outcome);
  return {
    scheme,
    surface: outcome.surface!,
    report: outcome.report!,
    statistics: outcome.snapshot.states.get("statistics")!.outputs!.statistics as Statistics,
    milliseconds: cold < RETIME_BELOW_MILLISECONDS ? Math.min(cold, buildTime(await run())) : cold,
    warnings: outcome.warnings,
  };
}

/** A setting that no scheme's graph takes. */
export class UnusedSetting extends GraphError {}

/** A scheme's default graph with those of the settings that it takes, and why it refused each of the others. */
async function jobFor(
  registry: Registry,
  path: string,
  { scheme, vertices, set = {} }: GraphRequest,
): Promise<{ job: Job; refused: Map<string, Problem> }> {
  let job = await fillJob(registry, path, { scheme, vertices });
  const taken: Record<string, unknown> = {};
  const refused = new Map<string, Problem>();
  // A part's exact faces would be the same under every scheme.
  const exact = flaggedNodes(registry, job.document, "exact").length > 0 ? false : undefined;
  // So would a cage's own caps.
  const hasCaps = flaggedNodes(registry, job.document, "caps").length > 0 && !("design.type" in set);
  const caps = hasCaps ? "scheme" : undefined;
  for (const [address, value] of Object.entries({ ...flagAssignments({ exact, caps }), ...set }))
    try {
      job = await fillJob(registry, path, { scheme, vertices, set: { ...taken, [address]: value } });
      taken[address] = value;
    } catch (error) {
      refused.set(address, problemOf(error));
    }
  return { job, refused };
}

/** Builds each scheme's graph on its own, so that no scheme's time profits from another's results. */
export async function compareSchemes(
  registry: Registry,
  path: string,
  request: CompareRequest = {},
): Promise<Comparison> {
  const { vertices, set, onScheme } = request;
  const schemes = [...new Set(request.schemes ?? [DEFAULT_SCHEME, ...registry.schemes.keys()])];
  const leftOut: Comparison["leftOut"][number][] = [];
  const planned: { scheme: string; job: Job; refused: Map<string, Problem> }[] = [];
  for (const scheme of schemes)
    try {
      planned.push({ scheme, ...(await jobFor(registry, path, { scheme, vertices, set })) });
    } catch (error) {
      leftOut.push({ scheme, ...problemOf(error) });
    }
  for (const [address, { message, hint }] of planned[0]?.refused ?? [])
    if (planned.every(({ refused }) => refused.has(address))) throw new UnusedSetting(message, hint);

  const results: Compared[] = [];
  for (const [index, { scheme, job }] of planned.entries()) {
    onScheme?.(scheme, index / planned.length);
    try {
      results.push(await measure(registry, job, scheme));
    } catch (error) {
      leftOut.push({ scheme, ...problemOf(error) });
    }
  }
  if (results.length === 0) throw new GraphError(leftOut[0].message, leftOut[0].hint);
  return { results, leftOut };
}
