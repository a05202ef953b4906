import {
  defineNode,
  evaluationOrder,
  GraphError,
  GraphBuilder,
  type Catalog,
  problemOf,
  type GraphDocument,
  type Problem,
} from "@ribbonflow/engine";
import { sum } from "@ribbonflow/geometry/arrays";
import { surfaceType, type Registry, type Report, type Surface } from "@ribbonflow/registry";
import type { Statistics } from "@ribbonflow/registry/analysis";
import { evaluateJob, fillJob, type Job } from "./files";
import { DEFAULT_SCHEME } from "./graphs/patch-stages";
import { Pipeline } from "./graphs/pipeline";
import { withSettings, type Assignments } from "./graphs/settings";
import { evaluateOutcome, type Outcome } from "./outcome";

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

function buildTime({ snapshot: { document, states } }: Outcome): number {
  const stages = evaluationOrder(document, ["statistics"]).filter(
    (id) => id !== "input" && id !== "statistics",
  );
  return sum(stages.map((id) => states.get(id)!.milliseconds));
}

async function measure(registry: Registry, job: Job, scheme: string): Promise<Compared> {
  const pipeline = new Pipeline(registry, job.document);
  pipeline.follow("report");
  pipeline.put({ id: "statistics", type: "ribbonflow.statistics" });
  const run = (): Promise<Outcome> => evaluateJob(registry, { ...job, document: pipeline.document });
  const outcome = await run();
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

/** Builds each scheme's default graph on its own, so that no scheme's time profits from another's results. */
export async function compareSchemes(
  registry: Registry,
  path: string,
  request: CompareRequest = {},
): Promise<Comparison> {
  const { vertices, set = {}, onScheme } = request;
  const all = [...new Set([DEFAULT_SCHEME, ...registry.schemes.keys()])];
  const schemes = [...new Set(request.schemes ?? all)].map((id) => registry.scheme(id).id);
  const results: Compared[] = [];
  const leftOut: Comparison["leftOut"][number][] = [];
  const refusals = new Map(Object.keys(set).map((address) => [address, [] as unknown[]]));

  for (const [index, scheme] of schemes.entries()) {
    onScheme?.(scheme, index / schemes.length);
    try {
      const jobWith = (settings: Assignments): Promise<Job> =>
        fillJob(registry, path, { scheme, vertices, set: settings });
      let job = await jobWith({});
      let taken: Assignments = {};
      for (const [address, value] of Object.entries(set))
        try {
          job = await jobWith({ ...taken, [address]: value });
          taken = { ...taken, [address]: value };
          refusals.delete(address);
        } catch (error) {
          refusals.get(address)?.push(error);
        }
      results.push(await measure(registry, job, scheme));
    } catch (error) {
      leftOut.push({ scheme, ...problemOf(error) });
    }
  }
  if (results.length === 0) throw new GraphError(leftOut[0].message, leftOut[0].hint);
  for (const [error] of refusals.values()) throw error;
  return { results, leftOut };
}

/** The graph that draws a sheet. Its node `output` takes the settings; its node `surfaces` is given by `drawSheet`. */
export function sheetGraph(registry: Registry, path: string, set: Assignments): GraphDocument {
  if (!/\.png$/i.test(path))
    throw new GraphError(`${path}: a sheet is a PNG file`, "End its name with .png.");
  const pipeline = new Pipeline(registry);
  pipeline.put({ id: "output", type: "ribbonflow.sheet", settings: { path } });
  return withSettings(registry, pipeline.document, set);
}

/** Runs that graph on surfaces in memory. */
export async function drawSheet(
  registry: Registry,
  graph: GraphDocument,
  surfaces: readonly Surface[],
): Promise<Outcome> {
  const source = defineNode({
    type: "ribbonflow.compared",
    label: "Compared surfaces",
    category: "Input",
    help: "The result of each scheme.",
    outputs: { surfaces: { type: surfaceType, list: true, help: "In the order of the table." } },
    compute: () => ({ surfaces }),
  });
  const catalog: Catalog = {
    nodes: new Map(registry.nodes).set(source.type, { ...source, plugin: "ribbonflow.pictures" }),
    use: (service) => registry.use(service),
  };
  const builder = new GraphBuilder(catalog, graph);
  builder.add("surfaces", source.type);
  builder.connect("surfaces.surfaces", "output", "surfaces");
  return evaluateOutcome(builder.document, catalog);
}
