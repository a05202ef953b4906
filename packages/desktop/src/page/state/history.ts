import { deepEqual, type GraphDocument } from "@ribbonflow/engine";

/** Documents are immutable and share their unchanged parts, so undo simply keeps them. */
export interface History {
  readonly present: GraphDocument;
  readonly past: readonly GraphDocument[];
  readonly future: readonly GraphDocument[];
  /** Rises with each step, and falls with each undo. */
  readonly step: number;
  /** During a drag: the document from before it. */
  readonly beforeDrag?: GraphDocument;
}

/** Any number of `drag` changes and the `commit` that ends them are one step. */
export type Phase = "drag" | "commit";

const MAX_STEPS = 500;

export const historyOf = (present: GraphDocument): History => ({ present, past: [], future: [], step: 0 });

export function record(history: History, present: GraphDocument, phase: Phase): History {
  const { past, future, step, beforeDrag = history.present } = history;
  if (phase === "drag") return { past, future, step, present, beforeDrag };
  if (deepEqual(present, beforeDrag)) return { past, future, step, present: beforeDrag };
  return { past: [...past, beforeDrag].slice(-MAX_STEPS), future: [], step: step + 1, present };
}

/** A history that has been through these documents. Its steps count from the last. */
export const historyThrough = ([first, ...rest]: readonly GraphDocument[]): History => ({
  ...rest.reduce((history, document) => record(history, document, "commit"), historyOf(first)),
  step: 0,
});

export function undone(history: History): History {
  const { past, present, future, step } = record(history, history.present, "commit");
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future], step: step - 1 };
}

export function redone(history: History): History {
  const { past, present, future, step } = record(history, history.present, "commit");
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1), step: step + 1 };
}

export const mapHistory = (
  history: History,
  change: (document: GraphDocument) => GraphDocument,
): History => ({
  past: history.past.map(change),
  present: change(history.present),
  future: history.future.map(change),
  step: history.step,
  beforeDrag: history.beforeDrag && change(history.beforeDrag),
});
