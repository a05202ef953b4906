import { counted } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import { CommandButton } from "../controls/icon";
import { host } from "../state/host";
import { useStudio, type State } from "../state/store";
import { duration, sentence } from "../words";

function statusOf({
  link,
  task,
  refusal,
  graph,
  reports,
}: State): [tone: "busy" | "bad" | "good", text: string] {
  if (link !== "open") return link === "connecting" ? ["good", "Starting…"] : ["bad", "Not connected"];
  if (task) return ["busy", `${task}…`];
  if (refusal) return ["bad", sentence(refusal.message)];
  const all = Object.entries(reports);
  const running = all.find(([, { progress }]) => progress !== undefined);
  if (running) return ["busy", `Running ${running[0]}`];
  const failed = all.find(([, { problem }]) => problem);
  if (failed) return ["bad", `${failed[0]}: ${failed[1].problem!.message}`];
  const ran = all.filter(([, { runs }]) => runs > 0);
  if (ran.length === 0) return ["good", graph ? "Up to date" : "Ready"];
  const time = duration(ran.reduce((total, [, { milliseconds }]) => total + milliseconds, 0));
  return [
    "good",
    `Ran ${ran.length > 5 ? counted(ran.length, "node") : ran.map(([id]) => id).join(", ")} in ${time}`,
  ];
}

export function StatusBar(): ReactNode {
  const tone = useStudio((state) => statusOf(state)[0]);
  const text = useStudio((state) => statusOf(state)[1]);
  const graph = useStudio(({ graph }) => graph);
  return (
    <footer className="status-bar">
      <span role="status" data-tone={tone} data-testid="status" title={text}>
        {text}
      </span>
      {tone === "busy" && (
        <button data-testid="stop" onClick={() => host.tell("stop", {})}>
          Stop
        </button>
      )}
      <span className="place">{graph && (graph.file ?? "Not saved to a file yet")}</span>
      <CommandButton command="help">Keys</CommandButton>
    </footer>
  );
}
