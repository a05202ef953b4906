import { applyEdits, own, type Edit, type GraphDocument, type Json } from "@ribbonflow/engine";
import type { ViewRequest } from "../../viewport/scene";
import { withAllPlaced } from "../graph/arrange";
import { itemsOf } from "../graph/layout";
import { record, redone, undone, type History, type Phase } from "./history";
import { host } from "./host";
import { complain } from "./notices";
import { documentOf, state, update } from "./store";

/** The one way in which the open document changes. The host hears first, so that it works while React draws. */
export function setHistory(history: History, saved = state.saved): void {
  const { present: document, beforeDrag } = history;
  if (!state.graph) return;
  host.tell("edit", { graph: state.graph.id, document, isUnsaved: document !== saved, drag: !!beforeDrag });
  const items = new Set(itemsOf(document));
  const { selection, view } = state;
  update({
    history,
    saved,
    selection: selection.every((id) => items.has(id)) ? selection : selection.filter((id) => items.has(id)),
  });
  if (view.node && !own(document.nodes, view.node)) setView({ ...view, node: undefined });
}

/** Applies a change, or says why it is refused. Returns whether it was made. */
export function change(make: (document: GraphDocument) => GraphDocument, phase: Phase = "commit"): boolean {
  try {
    setHistory(record(state.history, withAllPlaced(make(documentOf(state)), state.types), phase));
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

export const undo = (): void => setHistory(undone(state.history));
export const redo = (): void => setHistory(redone(state.history));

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
  change((document) => ({ ...document, nodes }));
}
