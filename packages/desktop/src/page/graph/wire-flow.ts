import {
  applyEdits,
  GraphError,
  own,
  splitWire,
  type Edit,
  type GraphDocument,
  type NodeTypes,
} from "@ribbonflow/engine";
import type { ClassicPreset, GetSchemes } from "rete";
import type { Flow, SocketData } from "rete-connection-plugin";
import { changeSheet } from "../state/editing";
import { state, update } from "../state/store";
import { camera } from "./camera";
import { typeAt } from "./geometry";
import { fittingPorts, opposite, portOf, withWire, type Socket } from "./wires";

export type Connection = ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node>;
export type Schemes = GetSchemes<ClassicPreset.Node, Connection>;

const socketOf = ({ nodeId, side, key }: SocketData): Socket => ({ node: nodeId, side, port: key });

const isSame = (a: Socket, b: Socket | undefined): boolean =>
  a.node === b?.node && a.side === b.side && a.port === b.port;

/** Taking hold of a wired input lifts its wire, which then hangs from its source. */
function begin(socket: Socket): void {
  const wire = socket.side === "input" && own(state.sheet.document.nodes[socket.node].inputs, socket.port);
  update({
    wiring: wire ? { from: { ...splitWire(wire), side: "output" }, lifted: socket } : { from: socket },
  });
}

/** A wire that is let go on a node's body takes the first port that fits, a free one if it can. */
function socketOn(node: string, from: Socket): Socket {
  const { document, types } = state.sheet;
  const carried = portOf(document, from, types);
  const side = opposite(from.side);
  const ports = fittingPorts(typeAt(document, node, types), from, carried);
  const port = ports.find((name) => side === "output" || !own(document.nodes[node].inputs, name)) ?? ports[0];
  if (port) return { node, side, port };
  throw new GraphError(
    `${node} has no ${side} of type ${carried?.type.id ?? "unknown"}`,
    "Let the wire go on the empty canvas to see the nodes that fit.",
  );
}

function end(target: ((from: Socket) => Socket) | undefined): void {
  const { from, lifted } = state.wiring!;
  const cut: Edit[] = lifted ? [{ kind: "disconnect", node: lifted.node, input: lifted.port }] : [];
  update({ wiring: undefined });
  const without = (document: GraphDocument, types: NodeTypes): GraphDocument =>
    lifted ? applyEdits(document, cut, types) : document;
  if (target) changeSheet((document, types) => withWire(without(document, types), from, target(from), types));
  else if (lifted) changeSheet(without);
  else update({ search: { at: camera.pointer(), from } });
}

/** Rete reports the gestures; whether they make a wire is for the document to say. */
export const wireFlow = (nodeUnderPointer: () => string | undefined): Flow<Schemes, never[]> => ({
  async pick({ socket: data, event }) {
    const socket = socketOf(data);
    if (!state.wiring) return event === "down" ? begin(socket) : undefined;
    // A click on a socket leaves the wire hanging, for a second click to end.
    if (!isSame(socket, state.wiring.from)) end(() => socket);
    else if (event === "down" || state.wiring.lifted) update({ wiring: undefined });
  },
  getPickedSocket() {
    const from = state.wiring?.from;
    return from && ({ type: "socket", nodeId: from.node, side: from.side, key: from.port } as SocketData);
  },
  drop() {
    if (!state.wiring) return;
    const node = nodeUnderPointer();
    if (node === state.wiring.from.node) update({ wiring: undefined });
    else end(node ? (from) => socketOn(node, from) : undefined);
  },
});
