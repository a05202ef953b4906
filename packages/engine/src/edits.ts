import { NODE_ID, own, splitWire, type GraphDocument, type GraphNode, type Wire } from "./document";
import { GraphError, problemOf } from "./errors";
import type { Catalog, CatalogEntry, StoredSettings } from "./node-type";
import type { Json, Setting } from "./setting";
import { suggest } from "./suggest";
import { checkWiring } from "./wiring";

export type Edit =
  /** Settings that are left out take their defaults. */
  | { kind: "add"; node: string; type: string; settings?: StoredSettings; inputs?: Record<string, Wire> }
  /** Its wires go with it. */
  | { kind: "remove"; node: string }
  /** Swaps the node's type, keeping the settings and inputs that both types have. */
  | { kind: "retype"; node: string; type: string }
  | { kind: "set"; node: string; setting: string; value: Json }
  | { kind: "connect"; node: string; input: string; from: Wire }
  | { kind: "disconnect"; node: string; input: string };

type Types = Pick<Catalog, "nodes">;
type Nodes = GraphDocument["nodes"];

const MISSING_PLUGIN = "If a plugin supplies it, load that plugin.";

export function nodeTypeOf(catalog: Types, type: string): CatalogEntry {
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

/** Checks a value, and names the setting if it is refused. */
export function parseSetting(declaration: Setting, value: unknown, name: string): Json {
  try {
    return declaration.parse(value) as Json;
  } catch (error) {
    const { message, hint } = problemOf(error);
    throw new GraphError(`${name} ${message}`, hint);
  }
}

export const defaultSettings = ({ settings }: CatalogEntry): StoredSettings =>
  Object.fromEntries(Object.entries(settings).map(([name, declared]) => [name, declared.default as Json]));

const freshNode = (type: CatalogEntry): GraphNode => ({
  type: type.type,
  version: type.version,
  plugin: type.plugin,
  settings: defaultSettings(type),
  inputs: {},
});

const filtered = <T>(
  record: Readonly<Record<string, T>>,
  keep: (name: string, value: T) => boolean,
): Record<string, T> =>
  Object.fromEntries(Object.entries(record).filter(([name, value]) => keep(name, value)));

function accepts(declaration: Setting | undefined, value: Json): boolean {
  try {
    return declaration?.parse(value) !== undefined;
  } catch {
    return false;
  }
}

function add(nodes: Nodes, edit: Edit & { kind: "add" }, catalog: Types): Nodes {
  const { node, settings = {}, inputs = {} } = edit;
  if (!NODE_ID.test(node))
    throw new GraphError(
      `"${node}" cannot be a node's id`,
      "Start with a letter, then use letters, digits, - and _.",
    );
  if (own(nodes, node)) throw new GraphError(`there is already a node "${node}"`, "Choose another id.");
  const details: Edit[] = [
    ...Object.entries(settings).map(([setting, value]) => ({ kind: "set" as const, node, setting, value })),
    ...Object.entries(inputs).map(([input, from]) => ({ kind: "connect" as const, node, input, from })),
  ];
  const added = { ...nodes, [node]: freshNode(nodeTypeOf(catalog, edit.type)) };
  return details.reduce((result: Nodes, detail) => apply(result, detail, catalog), added);
}

function apply(nodes: Nodes, edit: Edit, catalog: Types): Nodes {
  if (edit.kind === "add") return add(nodes, edit, catalog);
  const node = named(nodes, edit.node, "there is no node");
  const changed = (change: Partial<GraphNode>): Nodes => ({ ...nodes, [edit.node]: { ...node, ...change } });
  switch (edit.kind) {
    case "remove":
      return Object.fromEntries(
        Object.entries(filtered(nodes, (id) => id !== edit.node)).map(([id, other]) => [
          id,
          { ...other, inputs: filtered(other.inputs, (_, wire) => splitWire(wire).node !== edit.node) },
        ]),
      );
    case "retype": {
      const type = nodeTypeOf(catalog, edit.type);
      const kept = filtered(node.settings, (name, value) => accepts(own(type.settings, name), value));
      return changed({
        ...freshNode(type),
        settings: { ...defaultSettings(type), ...kept },
        inputs: filtered(node.inputs, (name) => Object.hasOwn(type.inputs, name)),
      });
    }
    case "set": {
      const { settings } = nodeTypeOf(catalog, node.type);
      const declaration = named(settings, edit.setting, `node "${edit.node}" has no setting`);
      const value = parseSetting(declaration, edit.value, `${edit.node}.${edit.setting}`);
      return changed({ settings: { ...node.settings, [edit.setting]: value } });
    }
    case "connect":
      named(nodeTypeOf(catalog, node.type).inputs, edit.input, `node "${edit.node}" has no input`);
      return changed({ inputs: { ...node.inputs, [edit.input]: edit.from } });
    case "disconnect":
      return changed({ inputs: filtered(node.inputs, (name) => name !== edit.input) });
  }
}

/** The document after all of the edits, or an error if any is refused. The original is never changed. */
export function applyEdits(document: GraphDocument, edits: readonly Edit[], catalog: Types): GraphDocument {
  const nodes = edits.reduce((result, edit) => apply(result, edit, catalog), document.nodes);
  const edited = { ...document, nodes };
  checkWiring(edited, catalog);
  return edited;
}
