// Where the stages of plugins go. A model has several Patches, and a stage of patches joins each under its prefix.
import {
  bodyAt,
  evaluationOrder,
  freshNode,
  EMPTY_GRAPH,
  GraphError,
  nodeTypeOf,
  placeOf,
  placesAt,
  placesOf,
  problemOf,
  typeOf,
  withBodiesFitted,
  withNode,
  type Graph,
  type GraphDocument,
  type Path,
  type Place,
  type PortType,
} from "@ribbonflow/engine";
import { PATCH_TYPE, ribbonsType, surfaceType, type PluginStage, type Registry } from "@ribbonflow/registry";
import { spliced } from "./splice";

const OF_PATCHES = ["ribbons", "domain", "mesh", "parameters", "blend", "edits", "patch"];

/** A node or group to follow. */
interface Anchor {
  readonly path: Path;
  readonly prefix: string;
}

/** `gb-patch` has the prefix `gb-`. The Patches in a plugin's group are its own affair. */
const patchesIn = (registry: Registry, document: Graph): Anchor[] =>
  [...placesOf(document).values()]
    .filter(({ node, path }) => node.type === PATCH_TYPE && !path.some((id) => stageWithId(registry, id)))
    .map(({ path }) => ({ path, prefix: /^(.*-)patch\d*$/.exec(path.at(-1)!)?.[1] ?? "" }));

const stageWithId = ({ stages }: Registry, id: string): PluginStage | undefined =>
  stages.find((stage) => stage.id === id);

/** The places of a stage in this graph. A group comes before any node within it that has the same id. */
function placesOfStage(registry: Registry, document: Graph, id: string): (Place & Anchor)[] {
  const prefixes = new Set(["", ...patchesIn(registry, document).map(({ prefix }) => prefix)]);
  return [...prefixes].flatMap((prefix) =>
    placesAt(document, prefix + id)
      .slice(0, 1)
      .map((place) => ({ ...place, prefix })),
  );
}

/** Where the stage would go if no other had joined. */
function firstAnchors(registry: Registry, document: Graph, { after }: PluginStage): Anchor[] {
  // These come later: a writer's own stages, and those that follow the same stage as this one.
  const ofWriters = [...registry.writers.values()].flatMap(({ stages }) => stages ?? []);
  const fellows = registry.stages.filter((other) => other.after === after);
  const lastGiving = (type: PortType, scope: Path, prefix: string, end?: string): Anchor[] => {
    const body = bodyAt(document, scope)!;
    const id = evaluationOrder(body, end ? [end] : undefined).findLast(
      (id) =>
        id !== end &&
        !fellows.some((other) => prefix + other.id === id) &&
        !ofWriters.some((other) => other.type === body.nodes[id].type) &&
        Object.values(typeOf(body.nodes[id], registry)?.outputs ?? {}).some(
          (port) => port.type.id === type.id,
        ),
    );
    return id ? [{ path: [...scope, id], prefix }] : [];
  };
  if (after === "surface") return lastGiving(surfaceType, [], "");
  const patches = patchesIn(registry, document);
  if (patches.length === 0 || !OF_PATCHES.includes(after)) return placesOfStage(registry, document, after);
  return patches.flatMap(({ path, prefix }) => {
    if (after === "patch") return { path, prefix };
    if (after === "ribbons") return lastGiving(ribbonsType, path.slice(0, -1), prefix, path.at(-1));
    const ids = evaluationOrder(placeOf(document, path)!.node.graph!).filter(
      (id) => !fellows.some((other) => prefix + other.id === id),
    );
    // The Patches of models and meshes have no `edits`, whose place is just before their `surface`.
    const stand = after === "edits" ? ids[ids.indexOf(`${prefix}surface`) - 1] : undefined;
    const id = ids.includes(prefix + after) ? prefix + after : stand;
    return id ? { path: [...path, id], prefix } : [];
  });
}

/** The graph with this stage, or why it has no place there. */
export function withStage(
  registry: Registry,
  document: GraphDocument,
  stage: PluginStage,
): GraphDocument | GraphError {
  const { id, after, plugin } = stage;
  const earlier = registry.stages
    .slice(0, registry.stages.indexOf(stage))
    .filter((other) => other.after === after)
    .map((other) => placesOfStage(registry, document, other.id))
    .findLast(({ length }) => length > 0);
  try {
    const anchors: Anchor[] = earlier ?? firstAnchors(registry, document, stage);
    // A branch for the faces that the main scheme refuses is no place for a stage that the main Patch lacks.
    if (!anchors.some(({ prefix }) => !prefix)) throw new GraphError("there is no such stage");
    return anchors.reduce(
      (graph, { path, prefix }) => spliced(registry, graph, path, { ...stage, id: prefix + id }),
      document,
    );
  } catch (error) {
    return new GraphError(
      `the stage "${id}" of the plugin ${plugin} cannot follow "${after}" in this graph: ${problemOf(error).message}`,
      "It may be meant for another kind of input, or another scheme.",
    );
  }
}

/** A warning for each stage that should have joined this default graph, and could not. */
export const absentStages = (registry: Registry, document: GraphDocument): string[] =>
  registry.stages.flatMap((stage) => {
    if (stage.optional || placesAt(document, stage.id).length > 0) return [];
    const result = withStage(registry, document, stage);
    return result instanceof Error ? `${result.message}; it is left out` : [];
  });

/** The stage that this address names, or names a part of, if the graph lacks it so far. */
export function stageAddressed(
  registry: Registry,
  document: Graph,
  address: string,
): PluginStage | undefined {
  if (registry.stages.length === 0 || placesAt(document, address).length > 0) return undefined;
  const prefixes = ["", ...patchesIn(registry, document).map(({ prefix }) => prefix)];
  const isNamed = ({ id }: PluginStage): boolean =>
    address.split("/").some((part) => prefixes.some((prefix) => part === prefix + id));
  const hasInside = ({ id, type }: PluginStage): boolean => {
    const alone = withNode(EMPTY_GRAPH, id, freshNode(nodeTypeOf(registry, type)));
    return placesAt(withBodiesFitted(alone, registry), address).length > 0;
  };
  const absent = registry.stages.filter(({ id }) => placesAt(document, id).length === 0);
  return absent.find(isNamed) ?? absent.find((stage) => !stage.optional && hasInside(stage));
}

/** The addresses that a setting goes to: for a plugin's stage, that of its node in each Patch. */
export function copiesOf(registry: Registry, document: Graph, address: string): string[] {
  const [id, ...inner] = address.split("/");
  const places = stageWithId(registry, id) ? placesOfStage(registry, document, id) : [];
  const isPlain = places.length === 0 || (places.length === 1 && placesAt(document, address).length === 1);
  return isPlain ? [address] : places.map(({ path }) => [...path, ...inner].join("/"));
}

/** Whether it changes what goes through a Patch, and so has no effect on a face that needs none. */
export const reshapesPatches = (registry: Registry, { after, type }: PluginStage): boolean =>
  OF_PATCHES.includes(after) && Object.keys(nodeTypeOf(registry, type).outputs).length > 0;
