import { applyEdits, own, type Edit, type GraphDocument, type Json } from "@ribbonflow/engine";
import type { ViewRequest } from "../../viewport/scene";
import { withAllPlaced } from "../graph/arrange";
import { itemsOf } from "../graph/layout";
import { record, redone, undone, type History, type Phase } from "./history";
import { host } from "./host";
import { complain } from "./notices";
import { carryMoves, forgetTemplateChange, mentionRemovedStages } from "./stranded-moves";
import { documentOf, state, update } from "./store";

/** The one way in which the open document changes. The host hears first, so that it works while React draws. */
export function setHistory(history: History, saved = state.saved): void {
  const { present: document, beforeDrag, step } = history;
  if (!state.graph) return;
  host.tell("edit", {
    graph: state.graph.id,
    document,
    isUnsaved: document !== saved,
    drag: !!beforeDrag,
    step,
  });
  const items = new Set(itemsOf(document));
  const { selection, view } = state;
  update({
    history,
    saved,
    selection: selection.every((id) => items.has(id)) ? selection : selection.filter((id) => items.has(id)),
  });
  if (view.node && !own(document.nodes, view.node)) setView({ ...view, node: undefined });
}

const amend = (nodes: GraphDocument["nodes"]): void =>
  setHistory({ ...state.history, present: { ...documentOf(state), nodes } });

/** Applies a change, or says why it is refused. Returns whether it was made. */
export function change(make: (document: GraphDocument) => GraphDocument, phase: Phase = "commit"): boolean {
  try {
    const { present, beforeDrag = present } = state.history;
    setHistory(record(state.history, withAllPlaced(make(present), state.types), phase));
    if (phase === "commit") carryMoves(beforeDrag, amend).catch(complain);
    return true;
  } catch (error) {
    complain(error);
    return false;
  }
}

export const edit = (edits: readonly Edit[], phase?: Phase): boolean =>
  change((document) => applyEdits(document, edits, state.types), phase);

export const setSetting = (node: string, setting: string, value: Json, phase?: Phase): boolean =>
  edit([{ kind: "set", node, setting, value }], phase);

function travel(move: (history: History) => History): void {
  forgetTemplateChange();
  setHistory(move(state.history));
}

export const undo = (): void => travel(undone);
export const redo = (): void => travel(redone);

export function setView(view: ViewRequest, wanted = state.wanted): void {
  host.tell("view", { request: view, wanted });
  update({ view, wanted });
}

/** Shows a node in the viewport, or the final surface again if it is already shown. */
export const toggleViewed = (node: string | undefined): void =>
  setView({ ...state.view, node: state.view.node === node ? undefined : node });

/** A scheme brings its own domain, parameters and stages; any other node is swapped where it stands. */
export async function changeType(node: string, type: string): Promise<void> {
  if (!type.startsWith("scheme.")) return void edit([{ kind: "retype", node, type }]);
  const scheme = type.slice("scheme.".length);
  const [before, graph] = [documentOf(state), state.graph?.id];
  const { nodes } = await host.call("changeScheme", { document: before, node, scheme });
  if (state.graph?.id !== graph) return;
  // A busy worker answers late, and what was edited meanwhile must not be lost.
  if (documentOf(state).nodes !== before.nodes) return changeType(node, type);
  if (change((document) => ({ ...document, nodes }))) mentionRemovedStages(before.nodes, nodes);
}
