import {
  applyEdits,
  checkWiring,
  deepEqual,
  flatten,
  own,
  withoutLinkedBodies,
  type Edit,
  type GraphDocument,
  type Json,
  type NodeTypes,
} from "@ribbonflow/engine";
import type { DesignStep } from "../../viewport/design-step";
import type { ViewRequest } from "../../viewport/scene";
import { withAllPlaced } from "../graph/arrange";
import { sheetOf, withSheet } from "../graph/sheet";
import { viewedFor } from "../graph/sheet-reports";
import { lacksBodies, linksOf, mentionLostLinks, mentionStagesPutAside } from "./group-bodies";
import { record, redone, undone, type History, type Phase } from "./history";
import { host } from "./host";
import { complain } from "./notices";
import { carryMoves, forgetTemplateChange } from "./stranded-moves";
import { documentOf, pathOf, state, update } from "./store";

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
  update({ history, saved });
  const { view } = state;
  if (view.node && !own(flatten(document).nodes, view.node)) setView({ ...view, node: undefined });
}

const amend = (nodes: GraphDocument["nodes"]): void =>
  setHistory({ ...state.history, present: { ...documentOf(state), nodes } });

type Change = (document: GraphDocument) => GraphDocument;

/** Makes a change that the host has a part in. A busy one answers late, and what was edited meanwhile must stay. */
async function changeByHost(make: (document: GraphDocument) => Promise<GraphDocument>): Promise<void> {
  const [before, graph] = [documentOf(state), state.graph?.id];
  const after = await make(before);
  if (state.graph?.id !== graph) return;
  if (documentOf(state) !== before) return changeByHost(make);
  take(after, "commit");
  mentionStagesPutAside(before, after);
}

function take(document: GraphDocument, phase: Phase): void {
  const { present, beforeDrag = present } = state.history;
  setHistory(record(state.history, withAllPlaced(document, state.types), phase));
  mentionLostLinks(present, document);
  if (phase === "commit") carryMoves(beforeDrag, amend).catch(complain);
}

/** Applies a change to the whole document, or says why it is refused. Returns whether it was made. */
export function change(make: Change, phase: Phase = "commit"): boolean {
  try {
    const document = make(documentOf(state));
    if (!lacksBodies(documentOf(state), document, state.types)) take(document, phase);
    else changeByHost(async (now) => host.call("completeGroups", { document: make(now) })).catch(complain);
    return true;
  } catch (error) {
    complain(error);
    return false;
  }
}

/** The same for the graph that the canvas shows. */
export function changeSheet(
  make: (document: GraphDocument, types: NodeTypes) => GraphDocument,
  phase?: Phase,
): boolean {
  const { scope } = state;
  return change((document) => {
    const sheet =
      document === documentOf(state) && scope === state.scope
        ? state.sheet
        : sheetOf(document, scope, state.types);
    const changed = withSheet(document, sheet, withAllPlaced(make(sheet.document, sheet.types), sheet.types));
    if (scope.length > 0 || changed.nodes !== document.nodes) checkWiring(changed, state.types);
    return changed;
  }, phase);
}

/** Its nodes are named as in the whole document. */
export const edit = (edits: readonly Edit[], phase?: Phase): boolean =>
  change((document) => applyEdits(document, edits, state.types), phase);

export const design = (step: DesignStep): void =>
  void changeByHost((document) => host.call("design", { document, step })).catch(complain);

/** How edits name a node of the sheet. */
export const addressOf = (id: string): string => pathOf(state, id).join("/");

/** Of a node of the sheet. */
export const setSetting = (id: string, setting: string, value: Json, phase?: Phase): boolean =>
  edit([{ kind: "set", node: addressOf(id), setting, value }], phase);

/** Reads the files of groups again. That is no edit, so it takes no step of undo and leaves a saved graph saved. */
export async function followGroupFiles(): Promise<void> {
  const before = documentOf(state);
  if (linksOf(before).length === 0) return;
  const present = await host.call("completeGroups", { document: withoutLinkedBodies(before) });
  if (documentOf(state) !== before) return followGroupFiles();
  if (!deepEqual(flatten(present), flatten(before)))
    setHistory({ ...state.history, present }, state.saved === before ? present : state.saved);
}

function travel(move: (history: History) => History): void {
  forgetTemplateChange();
  setHistory(move(state.history));
  followGroupFiles().catch(complain);
}

export const undo = (): void => travel(undone);
export const redo = (): void => travel(redone);

export function setView(view: ViewRequest, wanted = state.wanted): void {
  host.tell("view", { request: view, wanted });
  update({ view, wanted });
}

/** Shows a node of the sheet in the viewport, or the final surface again if it is already shown. */
export function toggleViewed(id: string | undefined): void {
  const node = id && viewedFor(documentOf(state), pathOf(state, id));
  setView({ ...state.view, node: state.view.node === node ? undefined : node });
}

/** A scheme brings its own domain, parameters and stages; any other node is swapped where it stands. */
export async function changeType(id: string, type: string): Promise<void> {
  const node = addressOf(id);
  if (!type.startsWith("scheme.")) return void edit([{ kind: "retype", node, type }]);
  const scheme = type.slice("scheme.".length);
  await changeByHost((document) => host.call("changeScheme", { document, node, scheme }));
}
