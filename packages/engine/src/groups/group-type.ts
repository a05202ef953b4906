import { boundaryOf, mapped, own, splitWire, withNode, type Graph, type GraphNode } from "../document";
import { GraphError } from "../errors";
import { defineNode, type CatalogEntry, type NodeType, type NodeTypes } from "../node-type";
import { socketsOf } from "../numbers/wired-settings";
import type { Port } from "../port";
import { setting, type Json, type Setting } from "../setting";
import type { Path } from "./places";

export const groupNode = defineNode({
  type: "ribbonflow.group",
  label: "Group",
  category: "Groups",
  help: "A graph within a node. It has the ports and shows the settings that its graph names.",
  outputs: {},
  settings: {
    path: setting.inputFile({
      help: "The graph file that it stands for, if it is not saved within this one.",
      extensions: [".graph.json"],
    }),
  },
  // Only a group without a body gets this far.
  compute({ settings }) {
    throw new GraphError(`${settings.path} has not been read as a group`, "Open the graph again.");
  },
});

export const isGroupType = ({ type, body }: NodeType): boolean => type === groupNode.type || !!body;

/** The file that a group stands for, if any. */
export const linkOf = ({ type, settings: { path } }: GraphNode): string | undefined =>
  type === groupNode.type && typeof path === "string" && path ? path : undefined;

/** What `NODE.NAME` is declared as within a body. */
function declaredIn<T>(
  body: Graph,
  target: string,
  types: NodeTypes,
  part: (type: CatalogEntry) => Readonly<Record<string, T>>,
): T | undefined {
  const { node: id, port } = splitWire(target);
  const node = own(body.nodes, id);
  const type = node && typeOf(node, types);
  return type && own(part(type), port);
}

const defined = <T>(entries: readonly (readonly [string, T | undefined])[]): Record<string, T> =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Record<string, T>;

/** A setting that a group shows was chosen to be seen, and under the name that the group gave it. */
function asShown(declared: Setting, isRenamed: boolean): Setting {
  const { label, advanced, ...rest } = declared;
  return advanced || (isRenamed && label) ? { ...rest, ...(!isRenamed && { label }) } : declared;
}

/** A node's declaration. That of a group also has the ports and settings that its body shows. */
export function typeOf(node: GraphNode, types: NodeTypes): CatalogEntry | undefined {
  const declared = types.nodes.get(node.type);
  const body = node.graph;
  if (!declared || !body) return declared;
  const { inputs, outputs, settings } = boundaryOf(body);
  const inputTo = (targets: readonly string[]): Port | undefined => {
    const ports = targets.flatMap((target) => declaredIn(body, target, types, socketsOf) ?? []);
    return ports.find(({ optional }) => !optional) ?? ports[0];
  };
  const shown = <T>(
    table: Readonly<Record<string, string>>,
    part: (type: CatalogEntry) => Record<string, T>,
  ): Record<string, T> =>
    defined(Object.entries(table).map(([name, target]) => [name, declaredIn(body, target, types, part)]));
  const { title, description } = body.layout ?? {};
  return {
    ...declared,
    label: (typeof title === "string" && title) || declared.label,
    help: (typeof description === "string" && description) || declared.help,
    inputs: {
      ...declared.inputs,
      ...defined(Object.entries(inputs).map(([name, targets]) => [name, inputTo(targets)])),
    },
    outputs: { ...declared.outputs, ...shown(outputs, (type) => type.outputs) },
    settings: {
      ...declared.settings,
      ...mapped(
        shown(settings, (type) => type.settings),
        (inner, name) => asShown(inner, splitWire(settings[name]).port !== name),
      ),
    },
  };
}

/** The node that holds a setting, its name there and the path to it: this node, or the one whose setting it shows. */
export function holderOf(
  node: GraphNode,
  name: string,
  path: Path = [],
): [GraphNode, string, Path] | undefined {
  const target = node.graph && own(boundaryOf(node.graph).settings, name);
  if (!target) return [node, name, path];
  const { node: id, port } = splitWire(target);
  const inner = own(node.graph.nodes, id);
  return inner && holderOf(inner, port, [...path, id]);
}

/** The stored value of a node's own setting, or of one that a group shows. */
export function valueOf(node: GraphNode, name: string): Json | undefined {
  const holder = holderOf(node, name);
  return holder && own(holder[0].settings, holder[1]);
}

/** The node with that value changed, unchecked. */
export function withValue(node: GraphNode, name: string, value: Json): GraphNode {
  const target = node.graph && own(boundaryOf(node.graph).settings, name);
  if (!target) return { ...node, settings: { ...node.settings, [name]: value } };
  const { node: id, port } = splitWire(target);
  const inner = own(node.graph.nodes, id);
  return inner ? { ...node, graph: withNode(node.graph, id, withValue(inner, port, value)) } : node;
}
