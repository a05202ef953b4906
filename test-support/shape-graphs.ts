import { applyEdits, type Edit, type GraphDocument } from "../packages/engine/src";
import { starterGraph } from "../packages/desktop/src/host/starters";
import type { Starter } from "../packages/desktop/src/protocol/commands";
import { evaluateOutcome, withSettings } from "../packages/runtime/src";
import { registry } from "./graphs";

/** The graph with a mirror in the wire that leaves this output, as `NODE.PORT`. */
export function withMirror(document: GraphDocument, wire: string): GraphDocument {
  const port = wire.split(".")[1];
  const readers = Object.entries(document.nodes).filter(([, { inputs }]) => inputs[port] === wire);
  const edits: Edit[] = [
    { kind: "add", node: "mirror", type: "ribbonflow.mirror", inputs: { [port]: wire } },
    ...readers.map(([node]): Edit => ({ kind: "connect", node, input: port, from: `mirror.${port}` })),
  ];
  return applyEdits(document, edits, registry);
}

/** Runs a graph of File › New, with a mirror after its shape if `isMirrored`. */
export async function runStarter(starter: Starter, set: Record<string, unknown> = {}, isMirrored = false) {
  const plain = await starterGraph(starter);
  const document = isMirrored ? withMirror(plain, starter === "box" ? "shape.cage" : "shape.ribbons") : plain;
  return evaluateOutcome(withSettings(registry, document, set), registry);
}
