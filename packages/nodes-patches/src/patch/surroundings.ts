// What the nodes before a Patch ask of it, and how they follow its scheme. Each one's own plugin says so.
import {
  deepEqual,
  evaluationOrder,
  feedsOf,
  filtered,
  flatten,
  leavesOf,
  own,
  placeAt,
  splitWire,
  wiredThrough,
  withNodeAt,
  type Graph,
  type GraphDocument,
  type Path,
  type Port,
  type StoredSettings,
} from "@ribbonflow/engine";
import { guidesType, type Registry, type Scheme } from "@ribbonflow/registry";
import { PATCH_INPUTS } from "./body";
import type { Presets } from "./stages";

/** The settings that follow the scheme, by node. */
export type Followed = Readonly<Record<string, StoredSettings>>;

const sourcesBefore = (document: Graph, patch: Path): string[] =>
  evaluationOrder(
    flatten(document),
    Object.values(feedsOf(document, patch)).map((wire) => splitWire(wire).node),
  );

export function presetsFor(document: Graph, patch: Path, scheme: Scheme, registry: Registry): Presets {
  const { nodes } = flatten(document);
  const tunings = sourcesBefore(document, patch).flatMap(
    (name) => registry.tunings.get(nodes[name].type) ?? [],
  );
  return {
    settings: Object.assign({}, ...tunings.map(({ asks }) => asks?.(scheme))),
    swaps: Object.assign({}, ...tunings.map(({ swaps }) => swaps)),
    joining: registry.stages,
  };
}

/** A scheme's own stages may read anything that comes before the Patch, such as the curves. Those get their wires. */
export function withFurtherInputs(document: GraphDocument, patch: Path, registry: Registry): GraphDocument {
  const { nodes } = flatten(document);
  const portsOf = (name: string, side: "inputs" | "outputs"): [string, Port][] =>
    Object.entries(registry.nodes.get(nodes[name].type)?.[side] ?? {});
  const offered = sourcesBefore(document, patch).flatMap((name) =>
    portsOf(name, "outputs").map(([port, { type }]) => ({ name, port, type })),
  );
  // Guides have their own wiring, since each patch of a list needs its own share.
  const isUsual = ({ type }: Port): boolean =>
    type.id === guidesType.id || Object.values(PATCH_INPUTS).some((port) => port.type.id === type.id);
  let result = document;
  for (const name of leavesOf(document, patch))
    for (const [input, port] of portsOf(name, "inputs")) {
      const source = offered.findLast(({ type }) => type.id === port.type.id);
      if (source && !isUsual(port) && !own(nodes[name].inputs, input))
        result = wiredThrough(
          result,
          placeAt(result, source.name).path,
          source.port,
          placeAt(result, name).path,
          input,
        );
    }
  return result;
}

/** A node that feeds several schemes follows the last. */
function followersOf(document: Graph, patch: Path, registry: Registry): string[] {
  const flat = flatten(document);
  const blends = evaluationOrder(flat).filter((name) => flat.nodes[name].type.startsWith("scheme."));
  const own = leavesOf(document, patch);
  return sourcesBefore(document, patch).filter(
    (name) =>
      registry.tunings.get(flat.nodes[name].type)?.follows &&
      own.includes(blends.findLast((blend) => evaluationOrder(flat, [blend]).includes(name))!),
  );
}

/**
 * The nodes before a Patch, set for its new scheme, or as they were when it last had that one.
 * Also returns what they held until now.
 */
export function followed(
  document: GraphDocument,
  patch: Path,
  [from, to]: readonly [Scheme | undefined, Scheme],
  remembered: Followed,
  registry: Registry,
): [GraphDocument, Followed] {
  const held: Record<string, StoredSettings> = {};
  const result = followersOf(document, patch, registry).reduce((graph, name) => {
    const { path, node } = placeAt(graph, name);
    const follows = registry.tunings.get(node.type)!.follows!;
    const [before, after] = [from && follows(from, node.settings), follows(to, node.settings)];
    const isTuned = (setting: string): boolean => Object.hasOwn(after, setting);
    held[name] = filtered(node.settings, isTuned);
    const changes = {
      ...filtered(after, (setting, value) => !deepEqual(value, before?.[setting])),
      ...filtered(own(remembered, name) ?? {}, isTuned),
    };
    return withNodeAt(graph, path, () => ({ ...node, settings: { ...node.settings, ...changes } }));
  }, document);
  return [result, held];
}
