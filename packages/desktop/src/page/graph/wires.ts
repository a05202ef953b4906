import {
  checkWiring,
  GraphError,
  own,
  type CatalogEntry,
  type Edit,
  type GraphDocument,
  type Port,
  type Wiring,
} from "@ribbonflow/engine";
import type { NodeTypes } from "../../protocol/catalog";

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
  const type = types.nodes.get(own(document.nodes, node)?.type ?? "");
  return type && own(type[`${side}s`], port);
}

/** The ports of a node type that a wire from this port could end on. */
export const fittingPorts = (
  type: CatalogEntry | undefined,
  from: Socket,
  port: Port | undefined,
): string[] =>
  Object.entries(type?.[`${opposite(from.side)}s`] ?? {})
    .filter(([, other]) => other.type.id === port?.type.id)
    .map(([name]) => name);

export function joining(a: Socket, b: Socket): Edit {
  if (a.side === b.side)
    throw new GraphError(
      `${a.node}.${a.port} and ${b.node}.${b.port} are both ${a.side}s`,
      "A wire runs from an output, on a node's right, to an input, on another's left.",
    );
  const [output, input] = a.side === "output" ? [a, b] : [b, a];
  return { kind: "connect", node: input.node, input: input.port, from: `${output.node}.${output.port}` };
}

let latest: { nodes: GraphDocument["nodes"]; types: NodeTypes; wiring: Wiring } | undefined;

/** Which wires carry lists. A reloaded plugin can leave a graph miswired, and it must still be drawn. */
export function wiringOf(document: GraphDocument, types: NodeTypes): Wiring {
  if (latest?.nodes !== document.nodes || latest.types !== types) {
    let wiring: Wiring;
    try {
      wiring = checkWiring(document, types);
    } catch {
      wiring = { mapped: new Set(), lists: new Set() };
    }
    latest = { nodes: document.nodes, types, wiring };
  }
  return latest.wiring;
}
