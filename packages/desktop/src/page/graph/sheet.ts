// The canvas shows one graph at a time: the document, or the inside of a group. There, two more nodes stand for the
// group's inputs and outputs, so that its ports are wired like any others.
import {
  bodyAt,
  boundaryOf,
  deepEqual,
  EMPTY_GRAPH,
  filtered,
  freeName,
  freeSocket,
  mapped,
  own,
  placeOf,
  rewired,
  splitWire,
  typeOf,
  unlinked,
  withBodyAt,
  withNode,
  type CatalogEntry,
  type Graph,
  type GraphDocument,
  type GraphNode,
  type NodeTypes,
  type Path,
  type Port,
  type Ports,
  type Wire,
} from "@ribbonflow/engine";
import { withAllPlaced } from "./arrange";
import { ANY_PORT, INLETS, isRim, NEW_PORT, OUTLETS } from "./rim";

export interface Sheet {
  /** The groups that have been entered. */
  readonly scope: Path;
  readonly document: GraphDocument;
  readonly types: NodeTypes;
}

const groupAt = (document: Graph, scope: Path): GraphNode => placeOf(document, scope)!.node;

const rimNode = (type: string, inputs: Readonly<Record<string, Wire>> = {}): GraphNode => ({
  type,
  version: 1,
  plugin: "",
  settings: {},
  inputs,
});

const rimType = (
  type: string,
  label: string,
  side: "inputs" | "outputs",
  ports: Ports,
): [string, CatalogEntry] => [
  type,
  {
    ...rimNode(type),
    label,
    category: "Groups",
    help: `The ${side} that the group has outside. A wire to the last socket makes another.`,
    settings: {},
    inputs: {},
    outputs: {},
    [side]: { ...ports, [NEW_PORT]: ANY_PORT },
    compute: () => ({}),
  },
];

/** What the canvas shows of a document. If a group along the way is gone, it shows what was around that. */
export function sheetOf(document: GraphDocument, scope: Path, types: NodeTypes): Sheet {
  if (scope.length === 0) return { scope, document, types };
  const body = bodyAt(document, scope);
  if (!body) return sheetOf(document, scope.slice(0, -1), types);
  const { inputs, outputs, settings } = boundaryOf(body);
  const isInside = (wire: Wire): boolean => Object.hasOwn(body.nodes, splitWire(wire).node);
  const nodes: Record<string, GraphNode> = { [INLETS]: rimNode(INLETS), ...body.nodes };
  for (const [name, targets] of Object.entries(inputs))
    for (const { node, port } of targets.filter(isInside).map(splitWire))
      nodes[node] = { ...nodes[node], inputs: { ...nodes[node].inputs, [port]: `${INLETS}.${name}` } };
  const outlets = rimNode(
    OUTLETS,
    filtered(outputs, (_, wire) => isInside(wire)),
  );

  const declared = typeOf(groupAt(document, scope), types);
  const portsOf = (side: "inputs" | "outputs", names: object): Ports =>
    mapped({ ...names }, (_, name): Port => own(declared?.[side] ?? {}, name) ?? ANY_PORT);
  const withRim = {
    nodes: new Map([
      ...types.nodes,
      rimType(INLETS, "Group inputs", "outputs", portsOf("inputs", inputs)),
      rimType(OUTLETS, "Group outputs", "inputs", portsOf("outputs", outlets.inputs)),
    ]),
  };
  const opened = {
    ...EMPTY_GRAPH,
    nodes: { ...nodes, [OUTLETS]: outlets },
    ports: { settings },
    layout: body.layout,
  };
  return { scope, document: withAllPlaced(opened, withRim), types: withRim };
}

/** The body that a sheet shows. A wire on a spare socket gets a new port. */
function closed({ nodes, ports, layout }: GraphDocument, group: GraphNode, fixed: Ports): Graph {
  const before = boundaryOf(group.graph!);
  const inputs: Record<string, string[]> = mapped(before.inputs, () => []);
  const members = mapped(
    filtered(nodes, (id) => !isRim(id)),
    (node, id) => {
      for (const [input, { node: source, port }] of Object.entries(mapped(node.inputs, splitWire)))
        if (source === INLETS)
          (inputs[port === NEW_PORT ? freeSocket(group, input) : port] ??= []).push(`${id}.${input}`);
      return { ...node, inputs: filtered(node.inputs, (_, wire) => !isRim(splitWire(wire).node)) };
    },
  );
  const { [NEW_PORT]: added, ...outputs }: Record<string, Wire> = nodes[OUTLETS].inputs;
  if (added) outputs[freeName(splitWire(added).port, (name) => Object.hasOwn(outputs, name))] = added;
  const resting = filtered(before.outputs, (_, wire) => !own(group.graph!.nodes, splitWire(wire).node));
  const isUsed = (name: string): boolean =>
    inputs[name].length > 0 || [group.inputs, fixed].some((one) => own<unknown>(one, name));
  return {
    ...group.graph,
    nodes: members,
    ports: {
      inputs: filtered(inputs, isUsed),
      outputs: { ...resting, ...outputs },
      settings: ports?.settings ?? {},
    },
    layout,
  };
}

/** The document in which the sheet's graph is this one. */
export function withSheet(
  document: GraphDocument,
  { scope, types, document: shown }: Sheet,
  changed: GraphDocument,
): GraphDocument {
  if (scope.length === 0) return changed;
  if (deepEqual(changed, shown)) return document;
  if (deepEqual([changed.nodes, changed.ports], [shown.nodes, shown.ports]))
    return withBodyAt(document, scope, (body) => ({ ...body, layout: changed.layout }));
  const id = scope.at(-1)!;
  return withBodyAt(unlinked(document, scope), scope.slice(0, -1), (outer) => {
    const group = outer.nodes[id];
    const graph = closed(changed, group, types.nodes.get(group.type)?.inputs ?? {});
    const isGone = ({ node, port }: { node: string; port: string }): boolean =>
      node === id &&
      Object.hasOwn(shown.nodes[OUTLETS].inputs, port) &&
      !Object.hasOwn(boundaryOf(graph).outputs, port);
    const kept = rewired({ nodes: outer.nodes }, (wire) => (isGone(splitWire(wire)) ? undefined : wire));
    return withNode({ ...outer, ...kept }, id, { ...group, graph });
  });
}
