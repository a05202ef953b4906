import {
  GraphError,
  placesAt,
  withoutSpares,
  type Catalog,
  type GraphDocument,
  type InputFile,
  type Json,
  type StoredSettings,
} from "@ribbonflow/engine";
import {
  FAIR_SCHEME,
  formatsOf,
  isGuideFileId,
  isCoded,
  Pipeline,
  readContent,
  splitAddress,
  swappedType,
  type Assignments,
  type Content,
  type ContentKind,
  type Order,
  type PluginStage,
  type Recipe,
  type Registry,
} from "@ribbonflow/registry";
import { INPUT_TYPE } from "./flags";
import { catalogGiving } from "./given-input";
import { putInputRecipe } from "./input-recipe";
import { reshapesPatches } from "./joining-stages";
import { withOutputs, withReport } from "./outputs";
import { withSettings } from "./settings";

export { absentStages } from "./joining-stages";

export interface GraphRequest {
  /** Default: `gbs` for ribbons and cages, and `fair` for bare curves, parts and meshes. */
  readonly scheme?: string;
  readonly vertices?: number;
  readonly set?: Assignments;
  /** Paths, whose extensions pick the formats. */
  readonly outputs?: readonly string[];
}

interface Source {
  readonly kind: ContentKind;
  readonly path: string;
  readonly bytes?: Uint8Array;
  /** The stages of plugins that join its graph unasked. */
  readonly joining: readonly PluginStage[];
  /** With the settings of the node `input`. */
  content(settings: StoredSettings): Promise<Content<ContentKind>>;
}

async function recipeFor(
  registry: Registry,
  kind: ContentKind,
  order: Order<ContentKind>,
  pipeline: Pipeline,
): Promise<Recipe> {
  const recipes = registry.recipes.filter(isCoded).filter(({ content }) => content === kind);
  for (const recipe of recipes) if (await recipe.takes?.(order, pipeline)) return recipe;
  const recipe = recipes.find(({ takes }) => !takes);
  if (recipe) return recipe;
  throw new GraphError(`there is no default graph for ${kind}`);
}

/** Whether one of the settings makes sense only with a scheme that blends ribbons, by the node that it goes to. */
const needsRibbons = (registry: Registry, document: GraphDocument, set: Assignments): boolean =>
  Object.entries(set).some(([address, value]) => {
    const { node, setting } = splitAddress(address);
    const [place] = placesAt(document, node);
    return place && registry.tunings.get(place.node.type)?.needsRibbons?.(setting, value as Json);
  });

const asksForGuides = (set: Assignments): boolean =>
  Object.keys(set).some(
    (address) => address === "guides.points" || isGuideFileId(splitAddress(address).node),
  );

/** The graph with the first of these schemes that heeds all of the settings, or else the first one's fault. */
function withFirstScheme(
  registry: Registry,
  graph: GraphDocument,
  schemes: readonly string[],
  set: Assignments,
  joining: readonly PluginStage[],
): GraphDocument {
  const faults: unknown[] = [];
  let heedless: GraphDocument | undefined;
  for (const scheme of schemes)
    try {
      const plain =
        scheme === placesAt(graph, "patch")[0]?.node.settings.scheme
          ? graph
          : withSettings(registry, graph, { "patch.scheme": scheme });
      const result = withSettings(registry, plain, set, joining);
      const ignores = [plain, result].some((document) => needsRibbons(registry, document, set));
      if (!ignores || !registry.scheme(scheme).intrinsic) return result;
      heedless ??= result;
    } catch (error) {
      faults.push(error);
    }
  if (heedless) return heedless;
  throw faults[0];
}

async function build(registry: Registry, source: Source, request: GraphRequest): Promise<GraphDocument> {
  const { scheme, vertices, set = {}, outputs = [] } = request;
  const pipeline = new Pipeline(registry, undefined, set);
  pipeline.put({ id: "input", type: `read.${source.kind}`, settings: { path: source.path } });
  const ofInput = Object.entries(set).filter(([address]) => splitAddress(address).node === "input");
  const { input } = withSettings(registry, pipeline.document, Object.fromEntries(ofInput)).nodes;
  const finished = (): GraphDocument =>
    withOutputs(registry, withReport(registry, pipeline.document), outputs);
  const given = { ...source, content: () => source.content(input.settings) };
  const boundary = putInputRecipe(registry, pipeline, given, request);
  if (!boundary) return withSettings(registry, finished(), set, source.joining);

  const nodes = Object.keys(set).map((address) => splitAddress(address).node);
  const stages = [...source.joining, ...registry.stages.filter(({ id }) => nodes.includes(id))];
  // A stage that reshapes patches would pass by the faces that need none, just as a setting of `blend` would.
  const asBlend = stages.some((stage) => reshapesPatches(registry, stage)) ? { "blend.stages": true } : {};
  const whole = { vertices, set, content: boundary.content };
  const sifted = await registry.inputs.get(boundary.kind)?.sift?.(whole, boundary.bytes);
  const order = { ...whole, content: async () => sifted?.content ?? whole.content() };
  const recipe = await recipeFor(registry, boundary.kind, order, pipeline);
  recipe.build(pipeline, order);
  const chosen = scheme ?? (asksForGuides(set) ? FAIR_SCHEME : boundary.scheme);
  const schemes = chosen === undefined ? await recipe.schemes(order) : [chosen];
  const implied = { ...sifted?.implies, ...recipe.implies?.({ ...order, set: { ...set, ...asBlend } }) };
  // The schemes on the way were nobody's choice, so there is nothing of theirs to keep.
  return withoutSpares(
    withFirstScheme(registry, finished(), schemes, { ...implied, ...set }, source.joining),
  );
}

/** The graph that fills a file. It stores the file's path as given. */
export async function defaultGraph(
  registry: Registry,
  file: InputFile,
  request: GraphRequest = {},
): Promise<GraphDocument> {
  // Its node gives any warnings when the graph runs.
  const task = {
    signal: new AbortController().signal,
    warn() {},
    progress() {},
    use: registry.use.bind(registry),
  };
  const joining = registry.stages.filter(({ optional }) => !optional);
  function buildAs(kind: ContentKind, isGuess: boolean): Promise<GraphDocument> {
    const content: Source["content"] = (settings) => readContent(registry, file, kind, { ...task, settings });
    const guess = isGuess && registry.inputs.get(kind)?.settings?.guessed ? { "input.guessed": true } : {};
    const set = { ...guess, ...request.set };
    return build(
      registry,
      { kind, path: file.path, bytes: file.bytes, joining, content },
      { ...request, set },
    );
  }
  const asked = request.set?.[INPUT_TYPE];
  if (asked !== undefined) {
    const kind = swappedType(registry, "read", String(asked)).slice("read.".length) as ContentKind;
    return buildAs(registry.readerFor(file, kind).content, false);
  }
  const { content: kind, otherwise } = registry.readerFor(file);
  const isGuess = formatsOf(file.path, registry.readers.values()).length > 1;
  return buildAs(kind, isGuess).catch((error) =>
    otherwise ? buildAs(otherwise, true).catch(() => Promise.reject(error)) : Promise.reject(error),
  );
}

/**
 * The default graph for a value in memory, with the catalog in which its node `input` gives that value.
 * Nodes and checks build their own patches with it, so no plugin's stage joins it unasked.
 */
export async function graphInMemory<K extends ContentKind>(
  registry: Registry,
  kind: K,
  value: Content<K>,
  request: GraphRequest = {},
): Promise<{ document: GraphDocument; catalog: Catalog }> {
  const built = await build(registry, { kind, path: "", joining: [], content: async () => value }, request);
  const { input } = built.nodes;
  return {
    document: { ...built, nodes: { ...built.nodes, input: { ...input, settings: {} } } },
    catalog: catalogGiving(registry, kind, value),
  };
}
