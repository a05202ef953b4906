// An edit can take away the control points that the user has moved. What can be is carried over, and the rest is told.
import { deepEqual, flatten, own, type Graph, type GraphDocument, type GraphNode } from "@ribbonflow/engine";
import { counted } from "@ribbonflow/geometry";
import type { Carried, NodeReports, TemplateChange } from "../../protocol/messages";
import { host } from "./host";
import { notify } from "./notices";
import { documentOf, state } from "./store";

const LISTED_KEYS = 4;

/** It stays until the template works again, so that a depth which is refused on the way loses nothing. */
let pending: TemplateChange | undefined;
let isExplained = false;

export function forgetTemplateChange(): void {
  pending = undefined;
  isExplained = false;
}

const keyingOf = ({ settings }: GraphNode): unknown[] => [settings.depth, settings.mixedDegrees];

const hasMoves = ({ type, settings }: GraphNode): boolean =>
  type === "ribbonflow.edits" && Object.keys(settings.displacements ?? {}).length > 0;

function templateChange(before: Graph, { nodes }: Graph): TemplateChange | undefined {
  const node = Object.keys(nodes).find((id) => {
    const pair = [own(before.nodes, id), nodes[id]];
    return (
      pair.every((one) => one?.type === "ribbonflow.template") &&
      !deepEqual(keyingOf(pair[0]!), keyingOf(pair[1]!))
    );
  });
  return node && Object.values(nodes).some(hasMoves) ? { node, was: before.nodes[node].settings } : undefined;
}

function tell({ carried, left }: Carried): void {
  if (carried > 0)
    notify("good", { message: `Carried ${counted(carried, "move")} over to the new template.` });
  if (left.length > 0)
    notify("warn", {
      message: `Could not carry over ${counted(left.length, "move")}: ${left.slice(0, LISTED_KEYS).join(", ")}${left.length > LISTED_KEYS ? ", …" : "."}`,
      hint: "Such moves stay in the graph, and apply again at their own depth.",
    });
}

/** Follows each finished edit. `amend` changes the graph within the same step of undo. */
export async function carryMoves(
  before: GraphDocument,
  amend: (nodes: GraphDocument["nodes"]) => void,
): Promise<void> {
  const document = documentOf(state);
  const change = (pending ??= templateChange(flatten(before), flatten(document)));
  isExplained = !!change;
  if (!change) return;
  if (!own(flatten(document).nodes, change.node)) return forgetTemplateChange();
  const result = await host.call("carryMoves", { document, ...change });
  // A later edit has asked again for itself.
  if (
    !result ||
    pending !== change ||
    state.history.beforeDrag ||
    !deepEqual(documentOf(state).nodes, document.nodes)
  )
    return;
  pending = undefined;
  if (result.carried > 0) amend(result.nodes);
  tell(result);
}

let warned: readonly string[] = [];

/** A node's own warning is easily missed, whatever edit led to it. */
export function mentionStrandedMoves(reports: NodeReports): void {
  if (state.history.beforeDrag) return;
  const before = warned;
  warned = Object.values(reports).flatMap(({ warnings }) =>
    warnings.filter((text) => text.includes("no control point")),
  );
  const fresh = warned.find((text) => !before.includes(text));
  if (fresh && !isExplained) notify("warn", { message: fresh });
}
