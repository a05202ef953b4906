// Finding what a node is declared as, and making nodes from declarations.
import { filtered, mapped, own, type GraphNode } from "./document";
import { GraphError } from "./errors";
import { typeOf } from "./groups/group-type";
import type { CatalogEntry, NodeTypes } from "./node-type";
import { socketsOf } from "./numbers/wired-settings";
import type { Json, Setting, StoredSettings } from "./setting";
import { suggest } from "./suggest";

const MISSING_PLUGIN = "If a plugin supplies it, load that plugin.";

export function nodeTypeOf(catalog: NodeTypes, type: string): CatalogEntry {
  const found = catalog.nodes.get(type);
  if (found) return found;
  throw new GraphError(
    `there is no node type "${type}"`,
    `${suggest(type, catalog.nodes.keys())} ${MISSING_PLUGIN}`,
  );
}

/** The entry of that name, or an error that suggests another. */
export function named<T>(record: Readonly<Record<string, T>>, name: string, absence: string): T {
  const found = own(record, name);
  if (found === undefined) throw new GraphError(`${absence} "${name}"`, suggest(name, Object.keys(record)));
  return found;
}

export const defaultSettings = ({ settings }: CatalogEntry): StoredSettings =>
  mapped(settings, (declared) => declared.default as Json);

export const freshNode = (type: CatalogEntry): GraphNode => ({
  type: type.type,
  version: type.version,
  plugin: type.plugin,
  settings: defaultSettings(type),
  inputs: {},
});

function accepts(declaration: Setting | undefined, value: Json): boolean {
  try {
    return declaration?.parse(value) !== undefined;
  } catch {
    return false;
  }
}

/** A node of another type, with the settings and wires that both types have. */
export function retyped(
  { graph: _graph, spares: _spares, ...node }: GraphNode,
  type: CatalogEntry,
): GraphNode {
  const kept = filtered(node.settings, (name, value) => accepts(own(type.settings, name), value));
  return {
    ...node,
    ...freshNode(type),
    settings: { ...defaultSettings(type), ...kept },
    inputs: filtered(node.inputs, (name) => Object.hasOwn(socketsOf(type), name)),
  };
}

export const declarationOf = (node: GraphNode, catalog: NodeTypes): CatalogEntry =>
  typeOf(node, catalog) ?? nodeTypeOf(catalog, node.type);
