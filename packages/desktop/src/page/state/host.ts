import { Caller } from "../../protocol/calls";
import { REPLACED, type HostMessage, type HostMethods } from "../../protocol/messages";
import { pack, unpack } from "../../protocol/packing";
import { update } from "./store";

const UNREACHABLE = { message: "the host has stopped", hint: "Start Ribbonflow again to recover your work." };

let socket: WebSocket | undefined;

export const host: Caller<HostMethods> = new Caller((call) => {
  if (socket?.readyState === WebSocket.OPEN) socket.send(pack(call));
  else host.failAll(UNREACHABLE);
});

export function connect(receive: (message: HostMessage) => void): void {
  // The page's own address holds the token.
  socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws")));
  socket.binaryType = "arraybuffer";
  socket.onmessage = ({ data }) => receive(unpack(data) as HostMessage);
  socket.onclose = ({ code }) => {
    update({ link: code === REPLACED ? "replaced" : "lost" });
    host.failAll(UNREACHABLE);
  };
}
