import type { NodeState } from "@ribbonflow/engine";
import type { Progress } from "./types/options";

/** Turns an evaluator's states into progress. A revision first announces each node that it needs, as pending. */
export function progressWatcher(tell: (progress: Progress) => void): (state: NodeState) => void {
  let [revision, needed, done] = [-1, 0, 0];
  return ({ revision: latest, node, status, progress }) => {
    if (latest !== revision) [revision, needed, done] = [latest, 0, 0];
    if (status === "idle") return;
    if (status !== "pending") tell({ node, fraction: ++done / needed });
    else if (progress === undefined) needed++;
    else tell({ node, fraction: (done + progress) / needed });
  };
}
