// What happens when another program changes the open graph's file.
import { problemOf } from "@ribbonflow/engine";
import { hasDraft } from "../controls/drafts";
import { withAllPlaced } from "../graph/arrange";
import { setHistory } from "./editing";
import { record } from "./history";
import { host } from "./host";
import { notify } from "./notices";
import { forgetTemplateChange } from "./stranded-moves";
import { isUnsaved, state, update } from "./store";

const hasEdits = (): boolean => isUnsaved(state) || hasDraft();

/** Takes the file's graph as one step, so that undo brings back what was here. */
export async function loadOutside({ overEdits = true } = {}): Promise<void> {
  const { id, name } = state.graph!;
  const { document, stamp } = await host.call("reread", {});
  if (state.graph?.id !== id) return;
  if (!overEdits && hasEdits()) return update({ outside: { stamp } });
  const ended = record(state.history, state.history.present, "commit");
  if (ended.step !== state.history.step) setHistory(ended);
  const history = record(ended, withAllPlaced(document, state.types), "commit");
  forgetTemplateChange();
  setHistory(history, history.present);
  host.tell("adopt", { graph: id, stamp });
  notify("good", { message: `Loaded ${name} as another program left it.`, hint: "Undo goes back." });
}

/** With no edits here, the file wins. Otherwise, or if it cannot be read, a banner asks. */
export function noteOutside(graph: number, stamp: string | undefined): void {
  if (graph !== state.graph?.id) return;
  update({ outside: stamp && hasEdits() ? { stamp } : undefined });
  if (stamp && !hasEdits())
    loadOutside({ overEdits: false }).catch(
      (error) => graph === state.graph?.id && update({ outside: { stamp, problem: problemOf(error) } }),
    );
}
