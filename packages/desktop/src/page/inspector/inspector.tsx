import { evaluationOrder, flatten, own, typeOf } from "@ribbonflow/engine";
import { Fragment, useLayoutEffect, useRef, type CSSProperties, type ReactNode } from "react";
import { pointOut } from "../../viewport/point-out";
import { CommandButton } from "../controls/icon";
import { FamilyMenu } from "../controls/menus";
import { controlOf, SettingControl } from "../controls/setting-control";
import { TextField } from "../controls/text-field";
import { familyOf, isShape } from "../graph/geometry";
import { goTo } from "../graph/grouping";
import { captionOf, withLayout } from "../graph/layout";
import { tinted } from "../graph/node-card";
import { isRim } from "../graph/rim";
import { changeSheet } from "../state/editing";
import { documentOf, useStudio } from "../state/store";
import { inWords, sentence, stateOf } from "../words";
import { NodePanel } from "./node-panel";

function Caption({ name, placeholder }: { name: "title" | "description"; placeholder: string }): ReactNode {
  const value = useStudio((state) => captionOf(state.sheet.document, name));
  const commit = (text: string): boolean => changeSheet((document) => withLayout(document, { [name]: text }));
  return (
    <TextField
      {...{ value, placeholder }}
      className={name}
      label={inWords(name)}
      isMultiline={name === "description"}
      onCommit={commit}
    />
  );
}

/** For each node of the sheet that picks a scheme. */
function SchemeMenus(): ReactNode {
  const { document, types } = useStudio(({ sheet }) => sheet);
  const menus = Object.entries(document.nodes).flatMap(([id, node]): [string, ReactNode][] => {
    if (familyOf(node.type) === "scheme") return [[id, <FamilyMenu node={id} type={node.type} />]];
    return Object.entries(typeOf(node, types)?.settings ?? {})
      .filter(([, { family }]) => family === "scheme")
      .map(([name, declared]) => [id, <SettingControl {...controlOf(id, node, name, declared)} />]);
  });
  return menus.map(([id, menu], i) => (
    <Fragment key={i}>
      {menus.length > 1 && <h4>{id}</h4>}
      {menu}
    </Fragment>
  ));
}

/** What a graph starts from stays at hand, whatever has become of the selection. */
function ShapeSliders(): ReactNode {
  const { document, types } = useStudio(({ sheet }) => sheet);
  return Object.entries(document.nodes).map(([id, node]) => {
    const type = typeOf(node, types);
    return (
      type &&
      isShape(type) && (
        <section key={id}>
          <h4 title={id}>{type.label}</h4>
          {Object.entries(type.settings).map(([name, declared]) => (
            <div key={name} title={`${id}.${name}\n${declared.help}`} hidden={declared.advanced}>
              <SettingControl {...controlOf(id, node, name, declared)} />
            </div>
          ))}
        </section>
      )
    );
  });
}

/** With no node selected: the graph as a whole, and what the last change ran. */
function GraphPanel(): ReactNode {
  const document = flatten(useStudio(documentOf));
  const reports = useStudio(({ reports }) => reports);
  const types = useStudio(({ types }) => types);
  const name = useStudio(({ graph, scope }) => scope.at(-1) ?? graph!.name);
  const labelAt = (id: string): string => types.nodes.get(document.nodes[id].type)?.label ?? id;
  const order = evaluationOrder(document);
  const longest = Math.max(1, ...Object.values(reports).map(({ milliseconds }) => milliseconds));
  const messages = order.flatMap((id) => {
    const { problem, warnings = [] } = own(reports, id) ?? {};
    return problem
      ? { id, tone: "bad", text: problem.message }
      : warnings.slice(0, 2).map((text) => ({ id, tone: "warn", text }));
  });
  return (
    <>
      <section>
        <Caption name="title" placeholder={name} />
        <Caption name="description" placeholder="Describe this graph" />
        <SchemeMenus />
        {messages.map(({ id, tone, text }, i) => (
          <button key={i} className={`message ${tone}`} title={id} onClick={() => (goTo(id), pointOut(text))}>
            <strong>{labelAt(id)}</strong>
            {sentence(text)}
          </button>
        ))}
      </section>
      <ShapeSliders />
      <section>
        <h4>Stages</h4>
        {order.map((id) => {
          const report = own(reports, id);
          const [output] = Object.values(types.nodes.get(document.nodes[id].type)?.outputs ?? {});
          const style = { ...tinted(output), "--fill": `${(100 * (report?.milliseconds ?? 0)) / longest}%` };
          return (
            <button
              key={id}
              className="stage quiet"
              title={id}
              style={style as CSSProperties}
              data-ran={!!report?.runs}
              data-status={report?.status}
              onClick={() => goTo(id)}
            >
              <span className="dotted">{labelAt(id)}</span>
              <span className="bar" />
              <span className="state">{stateOf(report)}</span>
            </button>
          );
        })}
        <p className="legend">
          {order.length > 0
            ? "Coloured bars ran for the last change."
            : "Each node appears here with its time, once you add it."}
        </p>
      </section>
    </>
  );
}

const Several = ({ count }: { count: number }): ReactNode => (
  <section>
    <h2>{count} selected</h2>
    <div className="actions">
      <CommandButton command="group" className="">
        Group
      </CommandButton>
      <CommandButton command="duplicate" className="">
        Duplicate
      </CommandButton>
      <CommandButton command="delete" className="">
        Delete
      </CommandButton>
    </div>
  </section>
);

export function Inspector(): ReactNode {
  const selection = useStudio(({ selection }) => selection);
  const node = useStudio((state) =>
    selection.length === 1 && !isRim(selection[0])
      ? own(state.sheet.document.nodes, selection[0])
      : undefined,
  );
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => void (panel.current!.scrollTop = 0), [String(selection)]);
  return (
    <aside ref={panel} className="inspector" aria-label="Inspector" data-testid="inspector">
      {selection.length > 1 && <Several count={selection.length} />}
      {node ? <NodePanel key={selection[0]} id={selection[0]} node={node} /> : <GraphPanel />}
    </aside>
  );
}
