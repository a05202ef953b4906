// Learns what a page holds from what it tells its host, so that the page needs no hooks for tests.
import { EventEmitter, once } from "node:events";
import type { GraphDocument } from "@ribbonflow/engine";
import { until } from "../../../test-support/command";
import type { Page } from "../../../test-support/chromium";
import { unpack } from "../src/protocol/packing";

export function overhear() {
  const events = new EventEmitter();
  const saves = new Map<number, GraphDocument>();
  /** The descriptions of the graphs that the page has had, counted from when it last got another. */
  let descriptions = new Set<unknown>();
  let latest = { document: undefined as GraphDocument | undefined, isUnsaved: false };
  let preferences = 0;

  function hear(message) {
    const { kind, method, params, id } = message;
    if (kind === "opened") {
      descriptions = new Set();
      latest = message;
      events.emit("opened", message.document);
    } else if (method === "edit") latest = params;
    else if (method === "adopt") events.emit("adopted");
    else if (method === "prefer") preferences++;
    else if (method === "save") saves.set(id, params.document);
    else if (kind === "reply" && saves.has(id)) {
      events.emit("saved", { document: saves.get(id), isConflict: "conflict" in message.result });
      saves.delete(id);
    }
    descriptions.add(latest.document?.layout?.description);
  }

  return {
    attach: (page: Page) =>
      page.on("websocket", (socket) => {
        const listener = ({ payload }) => hear(unpack(new Uint8Array(payload).buffer));
        socket.on("framesent", listener).on("framereceived", listener);
      }),
    hasLoaded: (description: string) => descriptions.has(description),
    next: async (event: "opened" | "adopted") => (await once(events, event))[0],
    saveBy: async (action: () => Promise<unknown>) =>
      (await Promise.all([once(events, "saved"), action()]))[0][0],
    /** Messages keep their order, so once a change of theme is heard, all before it has been. It moves no focus. */
    async settled(page: Page) {
      const before = preferences;
      await page.getByTestId("command-theme").dispatchEvent("click");
      await until(() => preferences > before);
      return { document: latest.document!, isUnsaved: latest.isUnsaved };
    },
  };
}
