import { vi } from "vitest";
import { WebSocket } from "ws";
import { Caller } from "../src/protocol/calls";
import type { HostMessage, HostMethods } from "../src/protocol/messages";
import { pack, unpack } from "../src/protocol/packing";

/** Stands in for the page. */
export function connectTo(address: string) {
  const socket = new WebSocket(`${address.replace("http", "ws")}socket`, { origin: new URL(address).origin });
  const host = new Caller<HostMethods>((call) => socket.send(pack(call)));
  const heard: { message: HostMessage; bytes: number }[] = [];
  socket.on("message", (data: Buffer) => {
    const message = unpack(new Uint8Array(data).buffer) as HostMessage;
    if (message.kind !== "reply" || !host.settle(message)) heard.push({ message, bytes: data.length });
  });
  /** Takes messages up to the first that matches. */
  const next = async <K extends HostMessage["kind"]>(kind: K, part = "kind") => {
    const find = () => heard.findIndex(({ message }) => message.kind === kind && part in message);
    await vi.waitUntil(() => find() >= 0, { timeout: 120_000 });
    const { message, bytes } = heard.splice(0, find() + 1).at(-1)!;
    return { ...(message as Extract<HostMessage, { kind: K }>), bytes };
  };
  return { host, socket, next };
}
