import { evaluateGraph, GraphError, splitWire } from "@ribbonflow/engine";
import {
  isCoded,
  productOf,
  splitAddress,
  type Assignments,
  type Content,
  type ContentKind,
  type InputRecipe,
  type Pipeline,
  type Registry,
} from "@ribbonflow/registry";
import { catalogGiving } from "./given-input";
import { withSettings } from "./settings";

/** What a default graph starts from. */
interface Boundary {
  readonly kind: ContentKind;
  readonly path: string;
  readonly bytes?: Uint8Array;
  readonly scheme?: string;
  content(): Promise<Content<ContentKind>>;
}

/**
 * For a plugin's own kind of input, puts the stages of its recipe and returns what they make, or nothing if that
 * is a surface. Any other input is returned as it is.
 */
export function putInputRecipe(
  registry: Registry,
  pipeline: Pipeline,
  given: Boundary,
  { scheme, vertices, set = {} }: { scheme?: string; vertices?: number; set?: Assignments },
): Boundary | undefined {
  const { kind, path } = given;
  const recipe = registry.recipes.find((one): one is InputRecipe => !isCoded(one) && one.content === kind);
  if (!recipe) return given;
  const settingsOf = (id: string): [string, unknown][] =>
    Object.entries(set).filter(([address]) => splitAddress(address).node.split("/")[0] === id);
  const stages = recipe.stages.filter(({ id, optional }) => !optional || settingsOf(id).length > 0);
  for (const stage of stages) pipeline.put(stage);

  const product = productOf(recipe, registry)!;
  if (product === "surface") {
    if (scheme === undefined && vertices === undefined) return undefined;
    throw new GraphError(
      `the recipe for ${kind} makes its own surface, so it takes no ${scheme ? "scheme" : "number of vertices"}`,
      `Use the settings of its stages: ${stages.map(({ id }) => id).join(", ")}.`,
    );
  }
  const { document } = pipeline;
  const { node, port } = splitWire(pipeline.latest(product.type)!);
  let content: Promise<Content<ContentKind>> | undefined;
  async function made(): Promise<Content<ContentKind>> {
    const graph = withSettings(
      registry,
      document,
      Object.fromEntries(stages.flatMap(({ id }) => settingsOf(id))),
    );
    const { states } = await evaluateGraph(graph, catalogGiving(registry, kind, await given.content()));
    const { problem } = [...states.values()].find(({ status }) => status === "failed") ?? {};
    if (problem) throw new GraphError(`${path}: ${problem.message}`, problem.hint);
    return states.get(node)!.outputs![port] as Content<ContentKind>;
  }
  return { kind: product.kind, path, scheme: recipe.scheme, content: () => (content ??= made()) };
}
