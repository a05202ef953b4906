import {
  applyEdits,
  holderOf,
  own,
  placeAt,
  placesAt,
  settingFromText,
  typeOf,
  type Edit,
  type GraphDocument,
  type Json,
  type Place,
  socketFor,
} from "@ribbonflow/engine";
import {
  FLAG,
  splitAddress,
  STAGE_EDITOR,
  swappedType,
  type Assignments,
  type PluginStage,
  type Registry,
} from "@ribbonflow/registry";
import { flaggedNodes, unheededFlag } from "./flags";
import { copiesOf, stageAddressed, withStage } from "./joining-stages";
import { checkPlace } from "./misplaced-setting";

interface Assignment {
  readonly node: string;
  readonly setting: string;
  readonly value: unknown;
}

/** The graph with another scheme at this scheme's node, and the domain, parameters and stages that it needs. */
export const changeScheme = (
  registry: Registry,
  document: GraphDocument,
  blend: string,
  scheme: string,
): GraphDocument => registry.use(STAGE_EDITOR).withScheme(document, blend, scheme);

function swapType(registry: Registry, document: GraphDocument, node: string, name: string): GraphDocument {
  const old = placeAt(document, node).node.type;
  if (old.startsWith("scheme.")) return changeScheme(registry, document, node, name.replace(/^scheme\./, ""));
  return applyEdits(document, [{ kind: "retype", node, type: swappedType(registry, old, name) }], registry);
}

/** Cut where the setting is held, since a group's may be wired from inside as well as from outside. */
function unwiring(place: Place, setting: string): Edit {
  const [, input, path] = holderOf(place.node, setting, place.path)!;
  return { kind: "disconnect", node: path.join("/"), input };
}

function assign(
  registry: Registry,
  given: GraphDocument,
  { node, setting, value }: Assignment,
): GraphDocument {
  if (node === FLAG) {
    const nodes = flaggedNodes(registry, given, setting);
    if (nodes.length === 0) throw unheededFlag(registry, setting);
    return nodes.reduce((result, one) => assign(registry, result, { node: one, setting, value }), given);
  }
  const document =
    placesAt(given, node).length > 0 ? given : registry.use(STAGE_EDITOR).withStage(given, node);
  checkPlace(registry, document, node, setting);
  if (setting === "type") return swapType(registry, document, node, String(value));
  const place = placeAt(document, node);
  const declared = own(typeOf(place.node, registry)?.settings ?? {}, setting);
  const parsed = declared && typeof value === "string" ? settingFromText(declared, value) : (value as Json);
  // A value that is given takes the place of any wire, which would otherwise hide it.
  const cut: Edit[] = declared && socketFor(declared) ? [unwiring(place, setting)] : [];
  return applyEdits(document, [...cut, { kind: "set", node, setting, value: parsed }], registry);
}

function assignAll(registry: Registry, document: GraphDocument, all: readonly Assignment[]): GraphDocument {
  // Schemes come first, and then other swaps, since they decide which nodes and settings there are.
  const rank = ({ node, setting }: Assignment): number => {
    const isScheme = placesAt(document, node)[0]?.node.type.startsWith("scheme.");
    return setting === "scheme" || (setting === "type" && isScheme) ? 0 : setting === "type" ? 1 : 2;
  };
  return all
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((one) => copiesOf(registry, document, one.node).map((node) => ({ ...one, node })))
    .reduce((result, one) => assign(registry, result, one), document);
}

/** A plugin's stage that a setting names joins the graph, and so do those of `joining` that have a place there. */
export function withSettings(
  registry: Registry,
  document: GraphDocument,
  set: Assignments,
  joining: readonly PluginStage[] = [],
): GraphDocument {
  const all = Object.entries(set).map(([address, value]) => ({ ...splitAddress(address), value }));
  const asked = all.map(({ node }) => stageAddressed(registry, document, node));
  // They join last, since the other settings decide which stages there are to follow.
  const settled = assignAll(
    registry,
    document,
    all.filter((_, i) => !asked[i]),
  );
  const joined = registry.stages.reduce((graph, stage) => {
    if (!asked.includes(stage) && !joining.includes(stage)) return graph;
    const result = withStage(registry, graph, stage);
    if (result instanceof Error && asked.includes(stage)) throw result;
    return result instanceof Error ? graph : result;
  }, settled);
  return assignAll(
    registry,
    joined,
    all.filter((_, i) => asked[i]),
  );
}
