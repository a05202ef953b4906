import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { GraphError, problemOf } from "@ribbonflow/engine";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { WebSocketServer, type WebSocket } from "ws";
import { answer, type Call } from "../protocol/calls";
import { REPLACED } from "../protocol/messages";
import { pack, unpack } from "../protocol/packing";
import { Thumbnails } from "./gallery";
import { admitted, isOwn, SAFE_HEADERS } from "./guard";
import { Invitations } from "./invitations";
import { dispatch } from "./requests";
import type { Studio } from "./studio";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".txt": "text/plain; charset=utf-8",
};

const REFUSAL = "Refused. Open the whole address that `ribbonflow studio --web` printed.\n";
const SPENT =
  "This address works once, and for two minutes. Open the one that `ribbonflow studio` printed.\n" +
  "If it has only just started, someone else on this machine used it first: stop it, and use --no-open.\n";
const MAX_MESSAGE_BYTES = 2 ** 29;

/** Read once, so that no request ever names a path on the disk. */
function readPage(): Map<string, Uint8Array> {
  const folder = installedFile("dist/assets/studio");
  if (!existsSync(folder))
    throw new GraphError("the studio's page has not been built", "Run `npm run build`.");
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

function respond(
  response: ServerResponse,
  status: number,
  extension: string,
  body: Uint8Array | string,
): void {
  response
    .writeHead(status, { ...SAFE_HEADERS, "Content-Type": MEDIA_TYPES[extension] ?? MEDIA_TYPES[".txt"] })
    .end(body);
}

/** The newest page takes the studio over. */
function attach(studio: Studio, socket: WebSocket, others: Iterable<WebSocket>): void {
  for (const other of others) if (other !== socket) other.close(REPLACED);
  const send: Studio["send"] = (message) =>
    socket.send(message instanceof Uint8Array ? message : pack(message));
  studio.send = send;
  socket.on("error", () => socket.terminate());
  socket.on("close", () => studio.send === send && studio.dismiss());
  socket.on("message", async (data: Buffer) => {
    let call: Call;
    try {
      call = { ...(unpack(new Uint8Array(data).buffer) as Call) };
    } catch {
      return socket.terminate();
    }
    const reply = studio.send === send && (await answer(call, () => dispatch(studio.methods, call)));
    if (reply) send(reply);
  });
  studio.greet().catch((error) => studio.complain(error));
}

export interface Served {
  /** With the token: it opens as it is. */
  readonly address: string;
  /** An address without the token, which leads to the page once. */
  invite(): string;
  close(): void;
}

/** Serves the page and its socket, on loopback only. */
export async function serve(studio: Studio, port: number): Promise<Served> {
  const page = readPage();
  const token = randomBytes(24).toString("base64url");
  const invitations = new Invitations();
  const thumbnails = new Thumbnails();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer(async (request, response) => {
    const [, code] = /^\/once\/([\w-]+)$/.exec(request.url!) ?? [];
    if (code && isOwn(request) && request.method === "GET")
      return invitations.redeem(code)
        ? void response.writeHead(303, { ...SAFE_HEADERS, Location: `/${token}/` }).end()
        : respond(response, 403, ".txt", SPENT);
    const path = admitted(request, token);
    if (path === undefined || request.method !== "GET") return respond(response, 403, ".txt", REFUSAL);
    const name = path || "index.html";
    if (page.has(name)) return respond(response, 200, extname(name), page.get(name)!);
    try {
      const [, example] = /^thumbnails\/(.+)/.exec(name) ?? [];
      if (!example) throw new Error("there is no such page");
      const waiting = new AbortController();
      response.on("close", () => waiting.abort());
      respond(response, 200, ".png", await thumbnails.of(decodeURIComponent(example), waiting.signal));
    } catch (error) {
      respond(response, 404, ".txt", problemOf(error).message);
    }
  });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    if (admitted(request, token) !== "socket")
      socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    else sockets.handleUpgrade(request, socket, head, (client) => attach(studio, client, sockets.clients));
  });

  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code, message }) => {
    const cause = code === "EADDRINUSE" ? "it is in use" : message;
    throw new GraphError(
      `the studio cannot listen on port ${port}: ${cause}`,
      "With --port 0 it picks a free one.",
    );
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    address: `${origin}/${token}/`,
    invite: () => `${origin}/once/${invitations.issue()}`,
    close() {
      thumbnails.close();
      for (const client of sockets.clients) client.terminate();
      server.close().closeAllConnections();
      studio.close();
    },
  };
}
