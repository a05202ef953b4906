import {
  boundaryOf,
  EMPTY_GRAPH,
  freshNode,
  GraphError,
  groupNode,
  loadGraph,
  mapped,
  named,
  nodeTypeOf,
  own,
  parseSetting,
  placesOf,
  problemOf,
  socketsOf,
  splitWire,
  typeOf,
  valueOf,
  withLinkedBody,
  withNodeAt,
  flatten,
  linkOf,
  type Catalog,
  type CatalogEntry,
  type Graph,
  type GraphNode,
  type NodeType,
} from "@ribbonflow/engine";

/** Nodes that are wired once, and used as one. A graph gets a copy of them, so later changes leave it as it is. */
export interface Group {
  /** Namespaced, as a node's is. */
  readonly type: string;
  readonly label?: string;
  readonly category?: string;
  readonly help: string;
  /** By id, as in a saved graph. A node without a `version` is of the present one. */
  readonly nodes: Readonly<Record<string, GroupMember>>;
  readonly ports: {
    /** What each input feeds, as `NODE.INPUT`. */
    readonly inputs?: Readonly<Record<string, readonly string[]>>;
    /** The `NODE.OUTPUT` that each gives. */
    readonly outputs: Readonly<Record<string, string>>;
    /** The `NODE.SETTING` that each shows. */
    readonly settings?: Readonly<Record<string, string>>;
  };
}

interface GroupMember {
  readonly type: string;
  readonly version?: number;
  readonly plugin?: string;
  readonly settings?: Readonly<Record<string, unknown>>;
  /** The `NODE.OUTPUT` that feeds each. */
  readonly inputs?: Readonly<Record<string, string>>;
}

/** Each name in its ports and settings leads somewhere, which a saved graph need not promise. */
function checkNames(body: Graph, catalog: Catalog): void {
  for (const { name, node } of placesOf(body).values()) {
    const { settings, version } = nodeTypeOf(catalog, node.type);
    if (linkOf(node)) throw new GraphError(`node "${name}" stands for a file`, "Put that file's nodes here.");
    if (version !== node.version)
      throw new GraphError(`node "${name}" is of version ${node.version}, which ${node.type} cannot read`);
    for (const [setting, value] of Object.entries(node.settings))
      parseSetting(named(settings, setting, `node "${name}" has no setting`), value, `${name}.${setting}`);
    for (const input of Object.keys(node.inputs))
      named(socketsOf(typeOf(node, catalog)!), input, `node "${name}" has no input`);
  }
  const { inputs, outputs, settings } = boundaryOf(body);
  const reached = <T>(target: string, noun: string, part: (type: CatalogEntry) => Record<string, T>): T => {
    const { node, port } = splitWire(target);
    const type = typeOf(
      named(body.nodes, node, `its ports name "${target}", and there is no node`),
      catalog,
    )!;
    return named(part(type), port, `its ports name "${target}", and node "${node}" has no ${noun}`);
  };
  for (const [name, targets] of Object.entries(inputs)) {
    const types = new Set(targets.map((target) => reached(target, "input", socketsOf).type.id));
    if (types.size !== 1)
      throw new GraphError(
        `its input "${name}" feeds ${[...types].join(" and ") || "nothing"}`,
        "Let it feed one type.",
      );
  }
  for (const target of Object.values(outputs)) reached(target, "output", (type) => type.outputs);
  for (const target of Object.values(settings)) reached(target, "setting", (type) => type.settings);
}

function checkFed(group: GraphNode, catalog: Catalog): void {
  // Any node will do as the source of its inputs, since only the presence of wires counts.
  const inputs = mapped(boundaryOf(group.graph!).inputs, () => "source.value");
  const source = { ...group, graph: undefined };
  for (const [name, node] of Object.entries(
    flatten({ nodes: { source, group: { ...group, inputs } } }).nodes,
  ))
    for (const [input, { optional }] of Object.entries(nodeTypeOf(catalog, node.type).inputs))
      if (!optional && !own(node.inputs, input))
        throw new GraphError(
          `nothing feeds the input "${input}" of node "${name}"`,
          `Wire it in that node's "inputs", or list it in "ports.inputs".`,
        );
}

function bodyOf(group: Group, catalog: Catalog): Graph {
  const completed = mapped(group.nodes, (node, id) => {
    if (typeof node?.type !== "string")
      throw new GraphError(
        `node "${id}" needs "type": the name of a node type`,
        'Write it as { type: "lab.smooth" }.',
      );
    const { version, plugin } = nodeTypeOf(catalog, node.type);
    return { version, plugin, ...node };
  });
  // As if from its file, which leaves out what is undefined, and shares nothing with the plugin.
  const saved = JSON.stringify({ ...EMPTY_GRAPH, nodes: completed, ports: group.ports });
  const { nodes, ports } = loadGraph(JSON.parse(saved), catalog);
  const layout = {
    ...(group as Partial<Graph>).layout,
    title: group.label ?? group.type,
    description: group.help ?? "",
  };
  const body = { nodes, ports, layout };
  checkNames(body, catalog);
  return body;
}

/** A type whose nodes turn into ordinary groups as soon as they are added. */
export function groupTemplate(group: Group, catalog: Catalog): NodeType {
  const empty = freshNode(nodeTypeOf(catalog, groupNode.type));
  try {
    const body = bodyOf(group, catalog);
    const made = { ...empty, graph: body };
    checkFed(made, catalog);
    const { label, help, inputs, outputs, settings } = typeOf(made, catalog)!;
    const shown = mapped(boundaryOf(body).settings, (_, name) => ({
      ...settings[name],
      default: valueOf(made, name),
    }));
    const filled = (node: GraphNode): GraphNode =>
      withLinkedBody(
        { ...node, ...empty, inputs: node.inputs, settings: { ...empty.settings, ...node.settings } },
        body,
      );
    return {
      type: group.type,
      version: 1,
      label,
      category: group.category ?? groupNode.category,
      help,
      inputs,
      outputs,
      settings: shown,
      body: { fit: (document, path) => withNodeAt(document, path, filled) },
      compute() {
        throw new GraphError("it has no nodes yet", "Open the graph again.");
      },
    };
  } catch (error) {
    const { message, hint } = problemOf(error);
    const isOfFiles = hint?.includes("--save-graph");
    throw new GraphError(`in its group "${group.type}", ${message}`, isOfFiles ? undefined : hint);
  }
}
