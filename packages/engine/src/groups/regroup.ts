// Moving nodes into and out of groups, and wires through their walls. None of it changes what a graph computes.
import {
  boundaryOf,
  filtered,
  freeName,
  mapped,
  own,
  renamed,
  rewired,
  splitWire,
  withBoundary,
  withNode,
  type Graph,
  type GraphNode,
  type Wire,
} from "../document";
import { GraphError } from "../errors";
import { targetsOf } from "./flatten";
import { bodyAt, placeOf, placesAt, placesOf, withBodyAt, withNodeAt, type Path } from "./places";

const nameIn = <T>(record: Readonly<Record<string, T>>, value: T): string | undefined =>
  Object.keys(record).find((name) => record[name] === value);

/** A name for a group's new input or shown setting, which share their names with its own settings. */
export function freeSocket({ settings, graph }: GraphNode, name: string): string {
  const boundary = boundaryOf(graph!);
  const records = [settings, boundary.inputs, boundary.settings];
  return freeName(name, (other) => records.some((record) => Object.hasOwn(record, other)));
}

/** A body with an output for this wire, and that output's name. */
function withOutlet(body: Graph, wire: Wire): [Graph, string] {
  const { outputs } = boundaryOf(body);
  const name =
    nameIn(outputs, wire) ?? freeName(splitWire(wire).port, (other) => Object.hasOwn(outputs, other));
  return [withBoundary(body, { outputs: { ...outputs, [name]: wire } }), name];
}

/** Leads an output out through the groups around it, until it is `depth` groups deep. Returns its wire there. */
function ledOut<G extends Graph>(graph: G, path: Path, port: string, depth: number): [G, Wire] {
  const [scope, wire] = [path.slice(0, -1), `${path.at(-1)}.${port}`];
  if (scope.length === depth) return [graph, wire];
  const [body, name] = withOutlet(bodyAt(graph, scope)!, wire);
  return ledOut(
    withBodyAt(graph, scope, () => body),
    scope,
    name,
    depth,
  );
}

/** Leads a wire that lies `depth` groups deep on into the groups around a node, and to its input. */
function ledIn<G extends Graph>(graph: G, path: Path, input: string, wire: Wire, depth: number): G {
  const scope = path.slice(0, -1);
  if (scope.length === depth)
    return withNodeAt(graph, path, (node) => ({ ...node, inputs: { ...node.inputs, [input]: wire } }));
  const group = placeOf(graph, scope)!.node;
  const name = freeSocket(group, input);
  const inputs = { ...boundaryOf(group.graph!).inputs, [name]: [`${path.at(-1)}.${input}`] };
  return ledIn(
    withBodyAt(graph, scope, (body) => withBoundary(body, { inputs })),
    scope,
    name,
    wire,
    depth,
  );
}

/** The graph with a wire between any two nodes, and with ports for it in the groups that it crosses. */
export function wiredThrough<G extends Graph>(
  graph: G,
  source: Path,
  port: string,
  target: Path,
  input: string,
): G {
  const apart = target.findIndex((id, i) => id !== source[i]);
  const depth = Math.min(apart < 0 ? Infinity : apart, source.length - 1, target.length - 1);
  const [led, wire] = ledOut(graph, source, port, depth);
  return ledIn(led, target, input, wire, depth);
}

/** A wire that was written by hand may name a node within a neighbouring group. It then gets its ports. */
export function withInnerWiresLedOut<G extends Graph>(graph: G): G {
  let result = graph;
  for (const { path, node } of placesOf(graph).values())
    for (const [input, from] of Object.entries(mapped(node.inputs, splitWire))) {
      const scope = path.slice(0, -1);
      const [source, ...others] = placesAt(bodyAt(graph, scope)!, from.node);
      if (!source || source.path.length === 1 || others.length > 0) continue;
      result = wiredThrough(result, [...scope, ...source.path], from.port, path, input);
    }
  return result;
}

/** The name under which a body shows a setting, if it does. */
export const shownAs = (body: Graph, id: string, setting: string): string | undefined =>
  nameIn(boundaryOf(body).settings, `${id}.${setting}`);

/** The graph with no wire into this input, be it the node's own or one that comes through the groups around it. */
export function unwired<G extends Graph>(graph: G, path: Path, input: string): G {
  const [scope, id] = [path.slice(0, -1), path.at(-1)!];
  const cut = withBodyAt(graph, scope, (body) => {
    const node = body.nodes[id];
    const result = withNode(body, id, { ...node, inputs: filtered(node.inputs, (name) => name !== input) });
    const inputs = mapped(boundaryOf(body).inputs, (all) => all.filter((one) => one !== `${id}.${input}`));
    return body.ports ? withBoundary(result, { inputs }) : result;
  });
  const shown = scope.length > 0 && shownAs(bodyAt(graph, scope)!, id, input);
  return shown ? unwired(cut, scope, shown) : cut;
}

/** Puts these nodes into an empty group, which takes the place of the last. Wires that cross get ports. */
export function grouped<G extends Graph>(
  graph: G,
  members: readonly string[],
  id: string,
  empty: GraphNode,
): G {
  const isMember = (wire: Wire): boolean => members.includes(splitWire(wire).node);
  const inside = filtered(graph.nodes, isMember);
  let body: Graph = {
    nodes: mapped(inside, (node) => ({
      ...node,
      inputs: filtered(node.inputs, (_, wire) => isMember(wire)),
    })),
  };
  const inputs: Record<string, Wire> = {};
  const enter = (name: string, targets: readonly string[], isNew: boolean): string => {
    const port = isNew ? freeSocket({ ...empty, graph: body }, name) : name;
    const table = boundaryOf(body).inputs;
    body = withBoundary(body, { inputs: { ...table, [port]: [...(own(table, port) ?? []), ...targets] } });
    return port;
  };
  for (const [member, node] of Object.entries(inside))
    for (const [input, wire] of Object.entries(node.inputs).filter(([, wire]) => !isMember(wire))) {
      const known = nameIn(inputs, wire);
      // A bare number says more by the setting that it drives than by the output that it comes from.
      const name = Object.hasOwn(node.settings, input) ? input : splitWire(wire).port;
      inputs[enter(known ?? name, [`${member}.${input}`], !known)] = wire;
    }
  const leave = (wire: Wire): Wire => {
    if (!isMember(wire)) return wire;
    let name;
    [body, name] = withOutlet(body, wire);
    return `${id}.${name}`;
  };
  const show = (target: string, name: string): string => {
    if (!isMember(target)) return target;
    const free = freeSocket({ ...empty, graph: body }, name);
    body = withBoundary(body, { settings: { ...boundaryOf(body).settings, [free]: target } });
    return `${id}.${free}`;
  };

  const outer = boundaryOf(graph);
  const ports = graph.ports && {
    inputs: mapped(outer.inputs, (targets, name) => [
      ...targets.filter((target) => !isMember(target)),
      ...(targets.some(isMember) ? [`${id}.${enter(name, targets.filter(isMember), true)}`] : []),
    ]),
    outputs: mapped(outer.outputs, leave),
    settings: mapped(outer.settings, show),
  };
  const others = mapped(
    filtered(graph.nodes, (other) => !isMember(other)),
    (node) => ({ ...node, inputs: mapped(node.inputs, leave) }),
  );
  const last = Object.keys(inside).at(-1);
  const nodes = Object.keys(graph.nodes).flatMap((other) =>
    other === last
      ? [[id, { ...empty, inputs, graph: body }]]
      : isMember(other)
        ? []
        : [[other, others[other]]],
  );
  return { ...graph, nodes: Object.fromEntries(nodes), ...(ports && { ports }) };
}

/** The ids that a group's nodes get once they stand beside its neighbours. */
export function idsOutside(graph: Graph, id: string): Map<string, string> {
  const inner = Object.keys(graph.nodes[id].graph?.nodes ?? {});
  const neighbours = new Set(Object.keys(graph.nodes).filter((other) => other !== id));
  const taken = new Set([...neighbours, ...inner]);
  return new Map(
    inner.map((member) => {
      const name = neighbours.has(member) ? freeName(member, (other) => taken.has(other)) : member;
      taken.add(name);
      return [member, name];
    }),
  );
}

/** Puts a group's nodes in its place. */
export function ungrouped<G extends Graph>(graph: G, id: string): G {
  const group = graph.nodes[id];
  if (!group.graph) throw new GraphError(`node "${id}" is no group`, "Choose a node with a graph inside.");
  const body = renamed(group.graph, idsOutside(graph, id));
  const isInside = (wire: Wire): boolean => Object.hasOwn(body.nodes, splitWire(wire).node);
  const members = { ...body.nodes };
  for (const [input, wire] of Object.entries(group.inputs))
    for (const { node, port } of targetsOf(body, input).filter(isInside).map(splitWire))
      members[node] = { ...members[node], inputs: { ...members[node].inputs, [port]: wire } };

  const { outputs, settings } = boundaryOf(body);
  const through = (wire: Wire, inner: (port: string) => readonly string[]): readonly string[] =>
    splitWire(wire).node === id ? inner(splitWire(wire).port).filter(isInside) : [wire];
  const by =
    (table: Readonly<Record<string, string>>) =>
    (wire: Wire): Wire | undefined =>
      through(wire, (port) => [own(table, port) ?? []].flat())[0];
  const outside = rewired(graph, by(outputs));
  const nodes = Object.entries(outside.nodes).flatMap((entry) =>
    entry[0] === id ? Object.entries(members) : [entry],
  );
  const outer = boundaryOf(graph);
  const ports = graph.ports && {
    inputs: mapped(outer.inputs, (all) =>
      all.flatMap((one) => through(one, (port) => targetsOf(body, port))),
    ),
    outputs: boundaryOf(outside).outputs,
    settings: mapped(outer.settings, (target) => by(settings)(target) ?? target),
  };
  return { ...graph, nodes: Object.fromEntries(nodes), ...(ports && { ports }) };
}
