import { GraphError, type Catalog, type GraphDocument, type InputFile } from "@ribbonflow/engine";
import type { Content, ContentKind, Registry } from "@ribbonflow/registry";
import { evaluateOutcome } from "../outcome";
import { cadRecipes } from "./cad";
import { FAIR_SCHEME, heedsAll } from "./default-scheme";
import { catalogGiving } from "./given-input";
import { modelRecipes } from "./models";
import { withOutputs } from "./outputs";
import { patchFromRibbons } from "./patch";
import { DEFAULT_SCHEME } from "./patch-stages";
import { Pipeline } from "./pipeline";
import type { Recipe } from "./recipe";
import { splitAddress, withSettings, type Assignments } from "./settings";

export interface GraphRequest {
  /** Default: `gbs` for ribbons and cages, and `fair` for bare curves and parts. */
  readonly scheme?: string;
  readonly vertices?: number;
  readonly set?: Assignments;
  /** Paths, whose extensions pick the formats. */
  readonly outputs?: readonly string[];
}

const RECIPES: { [K in ContentKind]?: Recipe<K> } = {
  ribbons: patchFromRibbons,
  ...modelRecipes,
  ...cadRecipes,
};

interface Source<K extends ContentKind> {
  readonly kind: K;
  readonly path: string;
  content(document: GraphDocument): Promise<Content<K>>;
}

/** With no scheme named, `fair` fills built ribbons, unless a setting makes sense only with a ribbon scheme. */
async function build<K extends ContentKind>(
  registry: Registry,
  source: Source<K>,
  request: GraphRequest,
): Promise<GraphDocument> {
  const { scheme, set = {} } = request;
  const attempt = (forBuilt?: string): Promise<GraphDocument> =>
    buildWith(registry, source, request, forBuilt);
  const first = attempt(scheme ?? FAIR_SCHEME);
  if (scheme !== undefined || Object.keys(set).length === 0) return first;
  const fair = await first.catch(() => undefined);
  return fair && heedsAll(fair, set) ? fair : attempt().catch(() => first);
}

async function buildWith<K extends ContentKind>(
  registry: Registry,
  source: Source<K>,
  { scheme, vertices, set = {}, outputs = [] }: GraphRequest,
  forBuilt?: string,
): Promise<GraphDocument> {
  const mentioned = new Set(Object.keys(set).map((address) => splitAddress(address).node));
  const pipeline = new Pipeline(registry, undefined, mentioned);
  pipeline.put({ id: "input", type: `read.${source.kind}`, settings: { path: source.path } });
  const inputOnly = pipeline.document;
  const ofInput = Object.entries(set).filter(([address]) => splitAddress(address).node === "input");
  const recipe: Recipe<K> | undefined = RECIPES[source.kind];
  if (!recipe) throw new GraphError(`there is no default graph for ${source.kind}`);
  await recipe(pipeline, {
    scheme: registry.scheme(scheme ?? DEFAULT_SCHEME),
    isChosen: scheme !== undefined,
    forBuilt: forBuilt === undefined ? undefined : registry.scheme(forBuilt),
    vertices,
    set,
    content: () => source.content(withSettings(registry, inputOnly, Object.fromEntries(ofInput))),
  });
  if (registry.nodes.has("ribbonflow.report")) pipeline.put({ id: "report", type: "ribbonflow.report" });
  return withSettings(registry, withOutputs(registry, pipeline.document, outputs), set);
}

/** The graph that fills a file. It stores the file's path as given. */
export function defaultGraph(
  registry: Registry,
  file: InputFile,
  request: GraphRequest = {},
): Promise<GraphDocument> {
  const kind = registry.readerFor(file).content;
  const content = async (document: GraphDocument): Promise<Content<ContentKind>> => {
    const { snapshot } = await evaluateOutcome(document, registry, {
      host: { readFile: async () => file.bytes },
    });
    return snapshot.states.get("input")!.outputs![kind] as Content<ContentKind>;
  };
  return build(registry, { kind, path: file.path, content }, request);
}

/** The default graph for a value in memory, with the catalog in which its node `input` gives that value. */
export async function graphInMemory<K extends ContentKind>(
  registry: Registry,
  kind: K,
  value: Content<K>,
  request: GraphRequest = {},
): Promise<{ document: GraphDocument; catalog: Catalog }> {
  const built = await build(registry, { kind, path: "", content: async () => value }, request);
  const { input } = built.nodes;
  return {
    document: { ...built, nodes: { ...built.nodes, input: { ...input, settings: {} } } },
    catalog: catalogGiving(registry, kind, value),
  };
}
