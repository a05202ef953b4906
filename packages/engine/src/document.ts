import type { Json, StoredSettings } from "./setting";

/** The source of a wire: `NODE.PORT`. */
export type Wire = string;

/** Fields that this release does not know survive in these objects, untouched. */
export interface GraphNode {
  readonly type: string;
  readonly version: number;
  readonly plugin: string;
  /** Defaults included, so that a changed default never reshapes a saved surface. */
  readonly settings: StoredSettings;
  /** By the name of an input, or of a number or vector setting, whose stored value then rests. */
  readonly inputs: Readonly<Record<string, Wire>>;
  /** What is inside a group. */
  readonly graph?: Graph;
  /** Bodies that the group has put aside, by their `variant`. */
  readonly spares?: Readonly<Record<string, Graph>>;
}

/** How a graph looks from outside, as a group. Entries that name a missing node lead nowhere. */
export interface Boundary {
  /** What each input feeds, as `NODE.INPUT`. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  readonly outputs: Readonly<Record<string, Wire>>;
  /** The `NODE.SETTING` that each shows. The value stays with that node. */
  readonly settings: Readonly<Record<string, string>>;
}

export interface Graph {
  readonly nodes: Readonly<Record<string, GraphNode>>;
  readonly ports?: Partial<Boundary>;
  /** Which of its bodies this is, in a group that has several. */
  readonly variant?: string;
  /** The editor's positions and notes. Evaluation never reads it. */
  readonly layout?: Readonly<Record<string, Json>>;
}

export interface GraphDocument extends Graph {
  readonly format: "ribbonflow.graph";
  readonly version: 2;
}

export const EMPTY_GRAPH: GraphDocument = { format: "ribbonflow.graph", version: 2, nodes: {} };

export const NODE_ID = /^[A-Za-z][\w-]*$/;

/** An entry that the record itself holds, whatever the name: `constructor` is a fine id for a node. */
export const own = <T>(record: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(record, name) ? record[name] : undefined;

export function splitWire(wire: Wire): { node: string; port: string } {
  const dot = wire.indexOf(".");
  return dot < 0 ? { node: wire, port: "" } : { node: wire.slice(0, dot), port: wire.slice(dot + 1) };
}

export const sourcesOf = (node: GraphNode): string[] =>
  Object.values(node.inputs).map((wire) => splitWire(wire).node);

export const boundaryOf = ({ ports }: Graph): Boundary => ({
  inputs: {},
  outputs: {},
  settings: {},
  ...ports,
});

export const withBoundary = <G extends Graph>(graph: G, changes: Partial<Boundary>): G => ({
  ...graph,
  ports: { ...boundaryOf(graph), ...changes },
});

export const withNode = <G extends Graph>(graph: G, id: string, node: GraphNode): G => ({
  ...graph,
  nodes: { ...graph.nodes, [id]: node },
});

export const filtered = <T>(
  record: Readonly<Record<string, T>>,
  keep: (name: string, value: T) => boolean,
): Record<string, T> =>
  Object.fromEntries(Object.entries(record).filter(([name, value]) => keep(name, value)));

export const mapped = <T, U>(
  record: Readonly<Record<string, T>>,
  change: (value: T, name: string) => U,
): Record<string, U> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));

/** The name itself if it is free, or else its stem with the first free number. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  const stem = name.replace(/\d+$/, "");
  let free = name;
  for (let count = 2; isTaken(free); count++) free = `${stem}${count}`;
  return free;
}

/** The graph with every wire and port that names a node changed. Those that `change` gives nothing for are dropped. */
export function rewired<G extends Graph>(graph: G, change: (wire: Wire) => Wire | undefined): G {
  const wires = (record: Readonly<Record<string, Wire>>): Record<string, Wire> =>
    filtered(mapped(record, change), (_, wire) => wire !== undefined) as Record<string, Wire>;
  const result = {
    ...graph,
    nodes: mapped(graph.nodes, (node) => ({ ...node, inputs: wires(node.inputs) })),
  };
  if (!graph.ports) return result;
  const { inputs, outputs, settings } = boundaryOf(graph);
  return withBoundary(result, {
    inputs: mapped(inputs, (targets) => targets.flatMap((target) => change(target) ?? [])),
    // Wires outside may still hang on an output, so it stays and leads nowhere.
    outputs: mapped(outputs, (wire) => change(wire) ?? wire),
    settings: mapped(settings, (target) => change(target) ?? target),
  });
}

/** The graph with some of its nodes under new ids. */
export function renamed<G extends Graph>(graph: G, names: ReadonlyMap<string, string>): G {
  const nameOf = (id: string): string => names.get(id) ?? id;
  const nodes = Object.fromEntries(Object.entries(graph.nodes).map(([id, node]) => [nameOf(id), node]));
  return rewired({ ...graph, nodes }, (wire) => `${nameOf(splitWire(wire).node)}.${splitWire(wire).port}`);
}

/** The graph with each node changed, at every depth and in spare bodies too. A group comes after what is in it. */
export function withEachNode<G extends Graph>(graph: G, change: (node: GraphNode) => GraphNode): G {
  const within = (body: Graph): Graph => withEachNode(body, change);
  const nodes = mapped(graph.nodes, (node) =>
    change({
      ...node,
      ...(node.graph && { graph: within(node.graph) }),
      ...(node.spares && { spares: mapped(node.spares, within) }),
    }),
  );
  return { ...graph, nodes };
}

export const withoutSpares = <G extends Graph>(graph: G): G =>
  withEachNode(graph, ({ spares: _, ...node }) => node);
