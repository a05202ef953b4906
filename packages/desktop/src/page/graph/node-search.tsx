import type { CatalogEntry } from "@ribbonflow/engine";
import { Fragment, useState, type KeyboardEvent, type ReactNode } from "react";
import { state, update, type State } from "../state/store";
import { addNode } from "./actions";
import { camera } from "./camera";
import { tinted } from "./node-card";
import { searchNodes } from "./search-results";
import { fittingPorts, portOf } from "./wires";

const SIZE = { width: 300, height: 356, margin: 8 };

const keepInSight = (row: HTMLElement | null): void => row?.scrollIntoView({ block: "nearest" });
const close = (): void => update({ search: undefined });

/** From a dragged wire, it offers only the nodes that the wire can end on. */
export function NodeSearch({ at, from }: NonNullable<State["search"]>): ReactNode {
  const [query, setQuery] = useState("");
  const [index, setIndex] = useState(0);
  const carried = from && portOf(state.sheet.document, from, state.sheet.types);
  const offered = [...state.types.nodes.values()].filter(
    (type) => !from || fittingPorts(type, from, carried).length > 0,
  );
  const results = searchNodes(offered, query);
  const current: CatalogEntry | undefined = results[index];

  function add(type: CatalogEntry): void {
    camera.focus();
    close();
    addNode(type, at, from);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setIndex((index + step + results.length) % results.length || 0);
    else if (event.key === "Enter" && current) add(current);
    else if (event.key === "Escape") camera.focus();
    else return;
    event.preventDefault();
  }

  const [x, y] = camera.onScreen(at);
  const { width, height, margin } = SIZE;
  const within = (start: number, room: number): number => Math.max(margin, Math.min(start, room - margin));
  return (
    <div
      className="search popover"
      style={{
        width,
        height,
        left: within(x, innerWidth - width),
        top: within(y - 16, innerHeight - height),
      }}
      onMouseDown={(event) => event.target instanceof HTMLInputElement || event.preventDefault()}
    >
      <input
        autoFocus
        aria-label="Search nodes"
        placeholder={
          carried
            ? `Nodes that ${from.side === "output" ? "take" : "give"} ${carried.type.id}`
            : "Search nodes"
        }
        value={query}
        onChange={({ target }) => (setQuery(target.value), setIndex(0))}
        onKeyDown={onKeyDown}
        onBlur={close}
      />
      <div role="listbox">
        {results.map((type, i) => (
          <Fragment key={type.type}>
            {!query && type.category !== results[i - 1]?.category && <h4>{type.category}</h4>}
            <div
              role="option"
              data-type={type.type}
              aria-selected={i === index}
              ref={i === index ? keepInSight : undefined}
              style={tinted(Object.values(type.outputs)[0])}
              onMouseMove={() => setIndex(i)}
              onClick={() => add(type)}
            >
              <span>{type.label}</span>
              <small>{type.type.replace(/^ribbonflow\./, "")}</small>
            </div>
          </Fragment>
        ))}
      </div>
      <p>
        <span>{current?.help ?? "No node matches."}</span>
      </p>
    </div>
  );
}
