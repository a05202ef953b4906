import { declarationOf, freshNode, named, nodeTypeOf, retyped } from "./declarations";
import {
  boundaryOf,
  filtered,
  NODE_ID,
  own,
  rewired,
  splitWire,
  withBoundary,
  withNode,
  type Graph,
  type GraphDocument,
  type GraphNode,
  type Wire,
} from "./document";
import { GraphError } from "./errors";
import { groupNode, linkOf, withValue } from "./groups/group-type";
import { unlinked, withoutLinkedBodies } from "./groups/links";
import { bodyAt, placeAt, placesAt, placesOf, withBodyAt, withNodeAt, type Path } from "./groups/places";
import { freeSocket, grouped, shownAs, ungrouped, unwired, wiredThrough } from "./groups/regroup";
import type { Catalog, NodeTypes } from "./node-type";
import { socketsOf } from "./numbers/wired-settings";
import { parseSetting, type Json, type StoredSettings } from "./setting";
import { deepEqual } from "./values";
import { checkWiring, withAllBetween } from "./wiring";

/** A node is named by its id, or where several groups have that id by a path, as in `left/mesh`. */
export type Edit =
  /** Settings that are left out take their defaults. With a path, it goes into that group. */
  | { kind: "add"; node: string; type: string; settings?: StoredSettings; inputs?: Record<string, Wire> }
  /** Its wires go with it. */
  | { kind: "remove"; node: string }
  /** Swaps the node's type, keeping the settings and inputs that both types have. */
  | { kind: "retype"; node: string; type: string }
  | { kind: "set"; node: string; setting: string; value: Json }
  /** The input may be a number or vector setting. Groups that the wire crosses get ports for it. */
  | { kind: "connect"; node: string; input: string; from: Wire }
  | { kind: "disconnect"; node: string; input: string }
  /** Makes a new group of neighbours, which are named by their ids. */
  | { kind: "group"; node: string; members: readonly string[] }
  | { kind: "ungroup"; node: string }
  /** Shows a setting on the outside of its node's group, or stops doing so. */
  | { kind: "show" | "hide"; node: string; setting: string };

type Kind<K> = Edit & { kind: K };

export function checkNewId(graph: Graph, id: string): void {
  if (!NODE_ID.test(id))
    throw new GraphError(
      `"${id}" cannot be a node's id`,
      "Start with a letter, then use letters, digits, - and _.",
    );
  if (own(graph.nodes, id)) throw new GraphError(`there is already a node "${id}"`, "Choose another id.");
}

/** The path of a node that is yet to be made. */
function newPath(graph: Graph, address: string): Path {
  const [, group, id = address] = /^(.+)\/([^/]*)$/.exec(address) ?? [];
  const scope = group ? placeAt(graph, group).path : [];
  const body = bodyAt(graph, scope);
  if (!body) throw new GraphError(`node "${group}" is no group`, "Only a group has nodes inside.");
  checkNewId(body, id);
  return [...scope, id];
}

function add<G extends Graph>(graph: G, path: Path, edit: Kind<"add">, catalog: NodeTypes): G {
  const { settings = {}, inputs = {} } = edit;
  const node = path.join("/");
  const details: Edit[] = [
    ...Object.entries(settings).map(([setting, value]) => ({ kind: "set" as const, node, setting, value })),
    ...Object.entries(inputs).map(([input, from]) => ({ kind: "connect" as const, node, input, from })),
  ];
  const fresh = freshNode(nodeTypeOf(catalog, edit.type));
  const made = edit.type === groupNode.type ? { ...fresh, graph: { nodes: {} } } : fresh;
  const added = withBodyAt(graph, path.slice(0, -1), (body) => withNode(body, path.at(-1)!, made));
  return details.reduce((result, detail) => apply(result, detail, catalog), added);
}

function set(node: GraphNode, { node: name, setting, value }: Kind<"set">, catalog: NodeTypes): GraphNode {
  const declaration = named(declarationOf(node, catalog).settings, setting, `node "${name}" has no setting`);
  const changed = withValue(node, setting, parseSetting(declaration, value, `${name}.${setting}`));
  if (!linkOf(changed) || linkOf(changed) === linkOf(node)) return changed;
  // Its body is now for the host to read.
  return withoutLinkedBodies({ nodes: { changed } }).nodes.changed;
}

function connect<G extends Graph>(graph: G, path: Path, edit: Kind<"connect">, catalog: NodeTypes): G {
  const scope = path.slice(0, -1);
  const body = bodyAt(graph, scope)!;
  named(
    socketsOf(declarationOf(body.nodes[path.at(-1)!], catalog)),
    edit.input,
    `node "${edit.node}" has no input`,
  );
  const from = splitWire(edit.from);
  // A node that is nowhere is left for the check of the wiring to name.
  const isNear = own(body.nodes, from.node) || placesAt(graph, from.node).length === 0;
  const source = isNear ? [...scope, from.node] : placeAt(graph, from.node).path;
  const isReplaced = isNear && Object.hasOwn(body.nodes[path.at(-1)!].inputs, edit.input);
  const wired = wiredThrough(
    isReplaced ? graph : unwired(graph, path, edit.input),
    source,
    from.port,
    path,
    edit.input,
  );
  const around = source.slice(0, -1);
  return isNear || deepEqual(bodyAt(wired, around.slice(0, 1)), bodyAt(graph, around.slice(0, 1)))
    ? wired
    : unlinked(wired, around);
}

function group(body: Graph, id: string, { members }: Kind<"group">, catalog: NodeTypes): Graph {
  if (members.length === 0) throw new GraphError("a group needs nodes", "Choose some.");
  for (const member of members) named(body.nodes, member, "there is no node");
  const between = withAllBetween(body, members).filter((other) => !members.includes(other));
  if (between.length > 0)
    throw new GraphError(
      `the group would both feed and read ${between.join(", ")}`,
      "Take the nodes that lie between into the group too.",
    );
  return grouped(body, members, id, freshNode(nodeTypeOf(catalog, groupNode.type)));
}

function show<G extends Graph>(
  graph: G,
  path: Path,
  { kind, setting }: Kind<"show" | "hide">,
  catalog: NodeTypes,
): G {
  const [scope, id] = [path.slice(0, -1), path.at(-1)!];
  if (scope.length === 0) throw new GraphError(`node "${id}" is in no group`, "Put it into one first.");
  const body = bodyAt(graph, scope)!;
  const name = shownAs(body, id, setting);
  const { settings } = boundaryOf(body);
  if (kind === "hide")
    return name
      ? withBodyAt(unwired(graph, scope, name), scope, (own) =>
          withBoundary(own, { settings: filtered(settings, (other) => other !== name) }),
        )
      : graph;
  named(declarationOf(body.nodes[id], catalog).settings, setting, `node "${id}" has no setting`);
  return withNodeAt(graph, scope, (around) => ({
    ...around,
    // A number node's id says more than the word "value".
    graph: withBoundary(body, {
      settings: {
        ...settings,
        [name ?? freeSocket(around, setting === "value" ? id : setting)]: `${id}.${setting}`,
      },
    }),
  }));
}

/** The groups that a setting is private to: all around its node but those that show it. */
function hidingGroups(graph: Graph, path: Path, setting: string): Path {
  const scope = path.slice(0, -1);
  const name = scope.length > 0 && shownAs(bodyAt(graph, scope)!, path.at(-1)!, setting);
  return name ? hidingGroups(graph, scope, name) : scope;
}

function apply<G extends Graph>(given: G, edit: Edit, catalog: NodeTypes): G {
  const isNew = edit.kind === "add" || edit.kind === "group";
  const path = isNew ? newPath(given, edit.node) : placeAt(given, edit.node).path;
  const [scope, id] = [path.slice(0, -1), path.at(-1)!];
  const socket = edit.kind === "set" ? edit.setting : edit.kind === "disconnect" ? edit.input : undefined;
  const isOwnWire =
    edit.kind === "disconnect" && Object.hasOwn(bodyAt(given, scope)!.nodes[id].inputs, edit.input);
  const graph = unlinked(given, socket && !isOwnWire ? hidingGroups(given, path, socket) : scope);
  switch (edit.kind) {
    case "add":
      return add(graph, path, edit, catalog);
    case "remove":
      return withBodyAt(graph, scope, (body) =>
        rewired({ ...body, nodes: filtered(body.nodes, (other) => other !== id) }, (wire) =>
          splitWire(wire).node === id ? undefined : wire,
        ),
      );
    case "retype":
      return withNodeAt(graph, path, (node) =>
        node.graph && node.type === edit.type ? node : retyped(node, nodeTypeOf(catalog, edit.type)),
      );
    case "set":
      return withNodeAt(graph, path, (node) => set(node, edit, catalog));
    case "connect":
      return connect(graph, path, edit, catalog);
    case "disconnect":
      return unwired(graph, path, edit.input);
    case "group":
      return withBodyAt(graph, scope, (body) => group(body, id, edit, catalog));
    case "ungroup":
      return withBodyAt(graph, scope, (body) => ungrouped(body, id));
    case "show":
    case "hide":
      return show(graph, path, edit, catalog);
  }
}

/** The document in which each group that makes its own body has done so, if the catalog is whole. */
export function withBodiesFitted(document: GraphDocument, catalog: NodeTypes): GraphDocument {
  if (!("use" in catalog)) return document;
  return [...placesOf(document).values()].reduceRight((result, { path, node }) => {
    const type = catalog.nodes.get(node.type);
    return type?.body && type.version === node.version
      ? type.body.fit(result, path, catalog as Catalog)
      : result;
  }, document);
}

/** The document after all of the edits, or an error if any is refused. The original is never changed. */
export function applyEdits(
  document: GraphDocument,
  edits: readonly Edit[],
  catalog: NodeTypes,
): GraphDocument {
  const edited = withBodiesFitted(
    edits.reduce((result, edit) => apply(result, edit, catalog), document),
    catalog,
  );
  checkWiring(edited, catalog);
  return edited;
}
