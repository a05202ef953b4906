import { deepEqual, own } from "@ribbonflow/engine";
import { typesFrom } from "../../protocol/catalog";
import type { Evaluated, HostMessage, StudioInfo } from "../../protocol/messages";
import { applyUpdate, EMPTY_SCENE } from "../../viewport/scene";
import { withAllPlaced } from "../graph/arrange";
import { worded } from "../wording/worded";
import { runCommand } from "./commands";
import { change, followGroupFiles } from "./editing";
import { openPath } from "./files";
import { historyThrough } from "./history";
import { host } from "./host";
import { complain } from "./notices";
import { noteOutside } from "./outside-changes";
import { forgetTemplateChange, mentionStrandedMoves } from "./stranded-moves";
import { documentOf, state, update } from "./store";

/** A reloaded plugin may have new settings or versions, which the open graph takes on. */
async function followPlugins(): Promise<void> {
  const before = documentOf(state);
  const { nodes } = await host.call("migrate", { json: before });
  if (documentOf(state) === before && !deepEqual(nodes, before.nodes)) change(() => ({ ...before, nodes }));
}

function takeStudio(changes: Partial<StudioInfo>): void {
  update({
    ...changes,
    link: "open",
    types: changes.offer ? typesFrom(changes.offer.nodes.map(worded)) : state.types,
  });
  if (changes.offer && state.graph) followPlugins().catch(complain);
}

function takeResults({ graph, reports, scene, refusal }: Evaluated): void {
  if (graph !== state.graph?.id) return;
  // Reports that did not change stay identical, and so their nodes are not drawn again.
  const kept = Object.entries(reports).map(([id, report]) => {
    const old = own(state.reports, id);
    return [id, deepEqual(old, report) ? old : report];
  });
  update({
    reports: Object.fromEntries(kept),
    refusal,
    scene: scene ? applyUpdate(state.scene, scene) : state.scene,
  });
  if (scene) mentionStrandedMoves(reports);
}

export function receive(message: HostMessage): void {
  switch (message.kind) {
    case "reply":
      return void (host.settle(message) || complain(message.problem));
    case "problem":
      return complain(message.problem);
    case "studio":
      return takeStudio(message.changes);
    case "evaluated":
      return takeResults(message);
    case "command":
      return runCommand(message.command);
    case "offered":
      return void openPath(message.path).catch(complain);
    case "inputs":
      return void followGroupFiles().catch(complain);
    case "outside":
      return noteOutside(message.graph, message.stamp);
    case "opened": {
      const documents = [...message.past, message.document];
      const history = historyThrough(documents.map((document) => withAllPlaced(document, state.types)));
      forgetTemplateChange();
      update({
        graph: message.graph,
        history,
        scope: [],
        saved: message.isUnsaved ? undefined : history.present,
        outside: undefined,
        reports: {},
        refusal: undefined,
        scene: EMPTY_SCENE,
        view: {},
        selection: [],
        wanted: [],
        search: undefined,
        showsGallery: false,
      });
      // Restored work holds the bodies that the files had then.
      followGroupFiles().catch(complain);
    }
  }
}
