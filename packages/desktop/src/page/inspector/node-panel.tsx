import {
  groupNode,
  leavesOf,
  linkOf,
  withBodyAt,
  own,
  splitWire,
  typeOf,
  type GraphNode,
  type Port,
  type Wire,
} from "@ribbonflow/engine";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import type { NodeReport } from "../../protocol/messages";
import { pointOut } from "../../viewport/point-out";
import { CommandButton, Icon } from "../controls/icon";
import { TextField } from "../controls/text-field";
import { withRenamed } from "../graph/fragments";
import { goTo } from "../graph/grouping";
import { tinted } from "../graph/node-card";
import { realWire } from "../graph/sheet-reports";
import { isTyping, runCommand } from "../state/commands";
import { changeSheet, setView, toggleViewed } from "../state/editing";
import { host } from "../state/host";
import { documentOf, pathOf, pluginFault, state, update, useStudio } from "../state/store";
import { useIsViewed, useReport } from "../state/use-node";
import { labelOf, sentence, stateOf } from "../words";
import { SchemeSettings, Settings } from "./settings";
import { Fold, ValueTree } from "./value-tree";

function Status({
  id,
  report,
  isMissing,
}: {
  id: string;
  report: NodeReport;
  isMissing: boolean;
}): ReactNode {
  const { problem, blockedBy, warnings, status, isHeld } = report;
  return (
    <>
      {problem && (
        <div className="message bad" data-testid="problem">
          <strong>{sentence(problem.message)}</strong>
          {problem.hint}
          {isHeld && <button onClick={() => host.tell("resume", {})}>Run again</button>}
          {isMissing && <button onClick={() => runCommand("plugins")}>Plugins…</button>}
        </div>
      )}
      {blockedBy && (
        <div className="message">
          It waits for a node that failed.
          <button onClick={() => goTo(blockedBy)}>Go to {blockedBy}</button>
        </div>
      )}
      {status === "idle" && (
        <div className="message">
          An output runs when you export, or write the graph’s outputs.
          <button
            onClick={() =>
              setView(state.view, [...state.wanted, ...leavesOf(documentOf(state), pathOf(state, id))])
            }
          >
            Compute it without writing
          </button>
        </div>
      )}
      {warnings.map((warning, i) => (
        <button key={i} className="message warn" title="Show its place" onClick={() => pointOut(warning)}>
          {sentence(warning)}
        </button>
      ))}
    </>
  );
}

function PortValue({ name, port, wire: drawn }: { name: string; port: Port; wire?: Wire }): ReactNode {
  const wire = useStudio((now) => drawn && realWire(documentOf(now), now.scope, drawn));
  const source = splitWire(wire ?? "");
  const report = useStudio(({ reports }) => own(reports, source.node));
  const summary = own(report?.summaries ?? {}, source.port);
  const row = (
    <>
      <span className="key dotted" style={tinted(port)} title={`${name} (${port.type.id})\n${port.help}`}>
        {labelOf(name, port)}
      </span>
      <span className="value" title={summary}>
        {summary ?? (wire ? "no value" : "not wired")}
      </span>
    </>
  );
  if (!wire || (summary === undefined && report?.status !== "pending"))
    return <div className="leaf">{row}</div>;
  return (
    <Fold summary={row} testId={`value-${wire}`}>
      <ValueTree wire={wire} stamp={report} />
    </Fold>
  );
}

/** The new id gets a new panel, whose field takes over the focus if a save cut the typing short. */
function rename(id: string, name: string): boolean {
  const hadFocus = isTyping();
  if (!changeSheet((document) => withRenamed(document, id, name))) return false;
  if (!hadFocus) update({ selection: [name] });
  else {
    flushSync(() => update({ selection: [name] }));
    const field = document.querySelector<HTMLInputElement>('.inspector [aria-label="Name"]');
    field?.focus();
    field?.setSelectionRange(name.length, name.length);
  }
  return true;
}

/** What a group's node is headed with. */
function GroupTitle({ id }: { id: string }): ReactNode {
  const title = useStudio(({ sheet }) => own(sheet.document.nodes, id)?.graph?.layout?.title);
  const retitle = (typed: string): boolean =>
    changeSheet((document) =>
      withBodyAt(document, [id], (body) => ({ ...body, layout: { ...body.layout, title: typed } })),
    );
  return (
    <label className="field text">
      <span className="name">Title</span>
      <TextField
        label="Title"
        placeholder="Group"
        value={typeof title === "string" ? title : ""}
        onCommit={retitle}
      />
    </label>
  );
}

export function NodePanel({ id, node }: { id: string; node: GraphNode }): ReactNode {
  const type = typeOf(
    node,
    useStudio(({ types }) => types),
  );
  const report = useReport(id);
  const isViewed = useIsViewed(id);
  const fault = useStudio(pluginFault);
  const ports = (side: "inputs" | "outputs"): ReactNode =>
    Object.keys(type?.[side] ?? {}).length > 0 && (
      <section>
        <h4>{side}</h4>
        {Object.entries(type![side]).map(([name, port]) => (
          <PortValue
            key={name}
            name={name}
            port={port}
            wire={side === "inputs" ? own(node.inputs, name) : `${id}.${name}`}
          />
        ))}
      </section>
    );
  return (
    <>
      <section>
        <div className="heading">
          <h2 title={node.type}>{type?.label ?? (fault ? "Plugin not loaded" : "Missing plugin")}</h2>
          <CommandButton command="wire" className="">
            Wires…
          </CommandButton>
          <button aria-pressed={isViewed} onClick={() => toggleViewed(id)}>
            <Icon name="eye" /> View
          </button>
        </div>
        <p className="muted">
          {type?.help ??
            `This node belongs to the plugin ${node.plugin}. It is kept as it is, also when you save.`}
        </p>
        {node.graph && (
          <div className="actions">
            <CommandButton command="enter" className="">
              Enter
            </CommandButton>
            <CommandButton command="ungroup" className="">
              Ungroup
            </CommandButton>
            <CommandButton command="saveGroup" className="">
              Save as a file…
            </CommandButton>
          </div>
        )}
        {report && (
          <Status
            id={id}
            report={!type && fault ? { ...report, problem: fault } : report}
            isMissing={!type}
          />
        )}
      </section>
      {type && <Settings {...{ id, node, type }} />}
      <SchemeSettings {...{ id, node }} />
      {!type && (
        <section>
          <h4>Stored settings</h4>
          <pre>{JSON.stringify(node.settings, null, 2)}</pre>
        </section>
      )}
      <section>
        <h4>Node</h4>
        {node.type === groupNode.type && node.graph && !linkOf(node) && <GroupTitle id={id} />}
        <label className="field text" title="Its id, by which wires and --set name it">
          <span className="name">Name</span>
          <TextField label="Name" value={id} onCommit={(name) => rename(id, name)} />
        </label>
        <div className="facts">
          <span>{type?.category ?? node.type}</span>
          <span>
            {report?.status === "ready" && (report.runs > 0 ? "ran · " : "reused · ")}
            {stateOf(report)}
          </span>
        </div>
      </section>
      {ports("inputs")}
      {ports("outputs")}
    </>
  );
}
