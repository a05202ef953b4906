import { own, socketFor, typeOf, type GraphNode, type Port } from "@ribbonflow/engine";
import { memo, useCallback, type CSSProperties, type ReactNode } from "react";
import type { NodeReport } from "../../protocol/messages";
import { Icon } from "../controls/icon";
import { FamilyMenu } from "../controls/menus";
import { controlOf, SettingControl } from "../controls/setting-control";
import { toggleViewed } from "../state/editing";
import { documentOf, pluginFault, state, useStudio } from "../state/store";
import { useIsViewed, useReport } from "../state/use-node";
import { labelOf, sentence, stateOf } from "../words";
import { camera } from "./camera";
import { shapeOf, type NamedPort } from "./geometry";
import { enter } from "./grouping";
import type { ReteView } from "./rete-view";
import { isRim } from "./rim";
import { carriesList, fit, portOf, UNKNOWN_COLOR, type Socket } from "./wires";

/** Characters that fit on one line of a header. */
const LONG_TITLE = 21;

/** Keeps a press on a control from starting a drag of its node. Rete hears of it before React would. */
export function keepPresses(element: HTMLElement | null): () => void {
  const keep = (event: PointerEvent): void => void (event.button === 0 && event.stopPropagation());
  element?.addEventListener("pointerdown", keep);
  return () => element?.removeEventListener("pointerdown", keep);
}

export const tinted = (port: Port | undefined): CSSProperties =>
  ({ "--tint": port?.type.color ?? UNKNOWN_COLOR }) as CSSProperties;

const PortRow = memo(function PortRow({
  view,
  declared,
  summary,
  ...socket
}: Socket & { view: ReteView; declared?: Port; summary?: string }): ReactNode {
  const { node, side, port } = socket;
  const wire = useStudio(({ sheet }) =>
    side === "output" ? `${node}.${port}` : own(own(sheet.document.nodes, node)?.inputs ?? {}, port),
  );
  const isList = useStudio(
    (now) => !!declared?.list || (!!wire && carriesList(documentOf(now), now.scope, wire, now.types)),
  );
  const fits = useStudio(({ wiring, sheet }) => {
    const from = wiring?.from;
    if (!from || from.node === node) return undefined;
    return from.side !== side && fit(portOf(sheet.document, from, sheet.types), declared);
  });
  const attach = useCallback(
    (element: HTMLElement) => view.addSocket(element, { node, side, port }),
    [view, node, side, port],
  );
  const type = `${isList ? "list of " : ""}${declared?.type.id ?? "unknown"}${declared?.optional ? ", optional" : ""}`;
  return (
    <div
      className={`port ${side}`}
      style={tinted(declared)}
      title={[`${port}: ${type}`, declared?.help, summary].filter(Boolean).join("\n")}
      data-fits={fits}
      data-spare={!wire && declared?.optional}
    >
      <span
        ref={attach}
        className="socket"
        data-list={isList}
        data-wired={!!wire}
        data-testid={`${side}-${node}.${port}`}
      />
      <span className="label">{labelOf(port, declared)}</span>
    </div>
  );
});

/** A node within a group, lit if it ran for the last change. */
function Stage({ group, id }: { group: string; id: string }): ReactNode {
  const { status, runs = 0 } = useReport(group, id) ?? {};
  return (
    <li data-testid={`stage-${id}`} data-status={status} data-ran={runs > 0}>
      {id}
    </li>
  );
}

function Footer({ id, report }: { id: string; report?: NodeReport }): ReactNode {
  const { warnings = [], runs = 0, status } = report ?? {};
  return (
    <footer>
      <span className="id">{id}</span>
      {warnings.length > 0 && (
        <span className="warnings" title={warnings.join("\n")}>
          <Icon name="warning" />
          {warnings.length}
        </span>
      )}
      <span
        className="state"
        title={
          status === "ready" ? (runs > 0 ? "It ran for the last change" : "Its result was reused") : undefined
        }
      >
        {runs > 1 && `${runs}× `}
        {stateOf(report)}
      </span>
    </footer>
  );
}

/** `wired` only names the outputs in use, so that the card of an unknown node follows its wires. */
export const NodeCard = memo(function NodeCard(props: {
  id: string;
  node: GraphNode;
  view: ReteView;
  wired: string;
}): ReactNode {
  const { id, node, view } = props;
  const types = useStudio(({ sheet }) => sheet.types);
  const report = useReport(id);
  const isSelected = useStudio(({ selection }) => selection.includes(id));
  const isViewed = useIsViewed(id);
  const fault = useStudio(pluginFault);
  if (!own(state.sheet.document.nodes, id)) return null;
  const type = typeOf(node, types);
  const { inputs, outputs, controls, stages, height } = shapeOf(state.sheet.document, id, types);
  const column = (side: Socket["side"], ports: readonly NamedPort[]): ReactNode => (
    <div className={`${side}s`}>
      {ports.map(([port, declared]) => (
        <PortRow
          key={port}
          {...{ view, side, port, declared }}
          node={id}
          summary={side === "output" ? report?.summaries?.[port] : undefined}
        />
      ))}
    </div>
  );
  return (
    <article
      className="node"
      style={{ ...tinted(outputs[0]?.[1]), height }}
      aria-label={`${type?.label ?? node.type} (${id})`}
      onFocus={({ target }) => target.matches(":focus-visible") && camera.reveal(id)}
      data-node={id}
      data-testid={`node-${id}`}
      data-status={isRim(id) ? undefined : (report?.status ?? "pending")}
      data-group={!!node.graph}
      data-rim={isRim(id)}
      onDoubleClick={({ target }) =>
        node.graph && !(target as Element).closest(".controls, button") && enter(id)
      }
      data-ran={(report?.runs ?? 0) > 0}
      data-missing={!type}
      aria-selected={isSelected}
    >
      <header title={type ? `${type.label}\n${node.type}\n${type.help}` : node.type}>
        <h3 data-long={(type?.label ?? node.type).length > LONG_TITLE}>{type?.label ?? node.type}</h3>
        <button
          ref={keepPresses}
          className="quiet"
          aria-label={`View ${id}`}
          title="View this node (V)"
          aria-pressed={isViewed}
          onClick={() => toggleViewed(id)}
        >
          <Icon name="eye" />
        </button>
      </header>
      <div className="ports">
        {column("input", inputs)}
        {column("output", outputs)}
      </div>
      <div className="controls" ref={keepPresses}>
        <FamilyMenu node={id} type={node.type} />
        {controls.map(([name, setting]) => (
          <div
            key={name}
            title={`${labelOf(name, setting)}${setting.unit ? ` (${setting.unit})` : ""}\n${id}.${name}\n${setting.help}`}
          >
            {socketFor(setting) && (
              <PortRow {...{ view }} node={id} side="input" port={name} declared={socketFor(setting)} />
            )}
            <SettingControl {...controlOf(id, node, name, setting)} />
          </div>
        ))}
      </div>
      {stages.length > 0 && (
        <ul className="stages" title="Tab or a double-click enters the group">
          {stages.map((stage) => (
            <Stage key={stage} group={id} id={stage} />
          ))}
        </ul>
      )}
      {!isRim(id) && <Footer id={id} report={report} />}
      {report?.progress !== undefined && <progress value={report.progress || undefined} />}
      {report?.problem && (
        <p className="callout">
          <span>
            {type
              ? sentence(report.problem.message)
              : fault
                ? `${node.plugin} is not loaded: see the fault above`
                : `Missing plugin: ${node.plugin}`}
          </span>
        </p>
      )}
    </article>
  );
});
