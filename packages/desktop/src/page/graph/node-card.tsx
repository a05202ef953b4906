import { own, type GraphNode, type Port } from "@ribbonflow/engine";
import { memo, useCallback, type CSSProperties, type ReactNode } from "react";
import type { NodeReport } from "../../protocol/messages";
import { Icon } from "../controls/icon";
import { FamilyMenu, SettingControl } from "../controls/setting-control";
import { toggleViewed } from "../state/editing";
import { documentOf, pluginFault, state, useStudio } from "../state/store";
import { sentence, spaced, stateOf } from "../words";
import { shapeOf, type NamedPort } from "./geometry";
import type { ReteView } from "./rete-view";
import { portOf, UNKNOWN_COLOR, wiringOf, type Socket } from "./wires";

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
  const wire = useStudio((now) =>
    side === "output" ? `${node}.${port}` : own(own(documentOf(now).nodes, node)?.inputs ?? {}, port),
  );
  const isList = useStudio(
    (now) => !!declared?.list || wiringOf(documentOf(now), now.types).lists.has(wire!),
  );
  const fit = useStudio((now) => {
    const from = now.wiring?.from;
    if (!from || from.node === node) return undefined;
    return from.side !== side && portOf(documentOf(now), from, now.types)?.type.id === declared?.type.id;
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
      data-fits={fit}
      data-spare={!wire && declared?.optional}
    >
      <span
        ref={attach}
        className="socket"
        data-list={isList}
        data-wired={!!wire}
        data-testid={`${side}-${node}.${port}`}
      />
      <span className="label">{spaced(port)}</span>
    </div>
  );
});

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
  const types = useStudio(({ types }) => types);
  const report = useStudio(({ reports }) => own(reports, id));
  const isSelected = useStudio(({ selection }) => selection.includes(id));
  const isViewed = useStudio(({ view }) => view.node === id);
  const fault = useStudio(pluginFault);
  if (!own(documentOf(state).nodes, id)) return null;
  const type = types.nodes.get(node.type);
  const { inputs, outputs, controls, height } = shapeOf(documentOf(state), id, types);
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
      data-node={id}
      data-testid={`node-${id}`}
      data-status={report?.status ?? "pending"}
      data-ran={(report?.runs ?? 0) > 0}
      data-missing={!type}
      aria-selected={isSelected}
    >
      <header title={type ? `${type.label}\n${type.help}` : node.type}>
        <h3 data-long={(type?.label ?? node.type).length > LONG_TITLE}>{type?.label ?? node.type}</h3>
        <button
          ref={keepPresses}
          className="quiet"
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
            title={`${spaced(name)}${setting.unit ? ` (${setting.unit})` : ""}\n${setting.help}`}
          >
            <SettingControl
              node={id}
              name={name}
              setting={setting}
              value={own(node.settings, name) ?? (setting.default as never)}
            />
          </div>
        ))}
      </div>
      <Footer id={id} report={report} />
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
