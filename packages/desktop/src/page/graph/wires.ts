import {
  applyEdits,
  checkWiring,
  GraphError,
  own,
  socketsOf,
  withNode,
  type CatalogEntry,
  type GraphDocument,
  type NodeTypes,
  type Path,
  type Port,
  type Ports,
  type Wire,
} from "@ribbonflow/engine";
import { typeAt } from "./geometry";
import { ANY_PORT, isRim } from "./rim";
import { realWire } from "./sheet-reports";

export interface Socket {
  readonly node: string;
  readonly side: "input" | "output";
  readonly port: string;
}

export const UNKNOWN_COLOR = "#8a93a0";

export const opposite = (side: Socket["side"]): Socket["side"] => (side === "input" ? "output" : "input");

export function portOf(
  document: GraphDocument,
  { node, side, port }: Socket,
  types: NodeTypes,
): Port | undefined {
  const type = typeAt(document, node, types);
  return type && own(portsOn(type, side), port);
}

export const portsOn = (type: CatalogEntry, side: Socket["side"]): Ports =>
  side === "input" ? socketsOf(type) : type.outputs;

export const fit = (a: Port | undefined, b: Port | undefined): boolean =>
  a === ANY_PORT || b === ANY_PORT || a?.type.id === b?.type.id;

/** The ports of a node type that a wire from this port could end on. */
export const fittingPorts = (
  type: CatalogEntry | undefined,
  from: Socket,
  port: Port | undefined,
): string[] =>
  Object.entries(type ? portsOn(type, opposite(from.side)) : {})
    .filter(([, other]) => fit(other, port))
    .map(([name]) => name);

/** The graph with a wire between two sockets. One to a port of the group is checked once the sheet is put back. */
export function withWire(document: GraphDocument, a: Socket, b: Socket, types: NodeTypes): GraphDocument {
  if (a.side === b.side)
    throw new GraphError(
      `${a.node}.${a.port} and ${b.node}.${b.port} are both ${a.side}s`,
      "A wire runs from an output, on a node's right, to an input, on another's left.",
    );
  const [output, input] = a.side === "output" ? [a, b] : [b, a];
  const from = `${output.node}.${output.port}`;
  if (isRim(input.node) && isRim(output.node))
    throw new GraphError("a group's input cannot feed its output", "Wire past the group instead.");
  if (!isRim(input.node) && !isRim(output.node))
    return applyEdits(document, [{ kind: "connect", node: input.node, input: input.port, from }], types);
  const node = document.nodes[input.node];
  return withNode(document, input.node, { ...node, inputs: { ...node.inputs, [input.port]: from } });
}

/** Whether a wire in a group carries a list. A reloaded plugin can leave a graph miswired, and it must still be drawn. */
export function carriesList(document: GraphDocument, scope: Path, wire: Wire, types: NodeTypes): boolean {
  try {
    return !!checkWiring(document, types).wires.get(realWire(document, scope, wire) ?? "")?.depth;
  } catch {
    return false;
  }
}
