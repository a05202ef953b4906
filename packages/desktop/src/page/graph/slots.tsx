import { own, type GraphDocument } from "@ribbonflow/engine";
import { memo, type ReactNode } from "react";
import { TextField } from "../controls/text-field";
import { changeSheet } from "../state/editing";
import { documentOf, state, useStudio, type State } from "../state/store";
import { depthOf, shapeOf, SIZES, wirePath, type Point } from "./geometry";
import { isNote, noteText, positionOf, withNote } from "./layout";
import { keepPresses, NodeCard, tinted } from "./node-card";
import type { ReteView, Slot } from "./rete-view";
import { carriesList, portOf, type Socket } from "./wires";

function Note({ id }: { id: string }): ReactNode {
  const text = useStudio((state) => noteText(state.sheet.document, id));
  const isSelected = useStudio(({ selection }) => selection.includes(id));
  return (
    <article className="note" data-testid={id} aria-selected={isSelected}>
      <header>Note</header>
      <div ref={keepPresses}>
        <TextField
          isMultiline
          autoFocus={isSelected && !text}
          label="Note"
          placeholder="Write something…"
          value={text}
          onCommit={(typed) => changeSheet((document) => withNote(document, id, typed))}
        />
      </div>
    </article>
  );
}

const wiresFrom = (document: GraphDocument, id: string): string =>
  Object.values(document.nodes)
    .flatMap(({ inputs }) => Object.values(inputs).filter((wire) => wire.startsWith(`${id}.`)))
    .join();

function Node({ id, view }: { id: string; view: ReteView }): ReactNode {
  const node = useStudio((state) => own(state.sheet.document.nodes, id));
  const wired = useStudio((state) =>
    !node || state.sheet.types.nodes.has(node.type) ? "" : wiresFrom(state.sheet.document, id),
  );
  return node && <NodeCard {...{ id, node, view, wired }} />;
}

const isSocket = (end: Socket | Point): end is Socket => "node" in end;

function pointOf(
  end: Socket | Point,
  document: GraphDocument,
  { types }: Pick<State, "types">,
): Point | undefined {
  if (!isSocket(end)) return end;
  const position = own(document.nodes, end.node) && positionOf(document, end.node);
  if (!position) return undefined;
  return [
    position[0] + (end.side === "output" ? SIZES.width : 0),
    position[1] + depthOf(shapeOf(document, end.node, types), end.side, end.port),
  ];
}

/** A list is drawn as a double line. */
function Wire({ id, from, to }: Slot & { kind: "wire" }): ReactNode {
  const document = useStudio(({ sheet }) => sheet.document);
  const types = useStudio(({ sheet }) => sheet.types);
  const sockets = [from, to].filter(isSocket);
  const isLit = useStudio(({ selection }) => sockets.some(({ node }) => selection.includes(node)));
  const isLifted = useStudio(
    ({ wiring }) =>
      wiring?.lifted?.node === sockets[1]?.node &&
      wiring?.lifted?.port === sockets[1]?.port &&
      sockets.length > 1,
  );
  const [start, end] = [from, to].map((one) => pointOf(one, document, { types }));
  if (!start || !end || isLifted) return null;
  const isList =
    isSocket(from) && carriesList(documentOf(state), state.scope, `${from.node}.${from.port}`, state.types);
  const path = wirePath(start, end);
  return (
    <svg
      className="wire"
      style={tinted(portOf(document, sockets[0], types))}
      data-testid={`wire-${id}`}
      data-list={isList}
      data-lit={isLit || sockets.length < 2}
    >
      <path d={path} />
      {isList && <path className="core" d={path} />}
    </svg>
  );
}

export const SlotContent = memo(function SlotContent({
  slot,
  view,
}: {
  slot: Slot;
  view: ReteView;
}): ReactNode {
  if (slot.kind === "wire") return <Wire {...slot} />;
  return isNote(slot.id) ? <Note id={slot.id} /> : <Node id={slot.id} view={view} />;
});
