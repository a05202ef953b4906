import { Fragment, useId, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from "react";
import { update } from "../state/store";
import { camera } from "./camera";
import type { Point } from "./geometry";

export interface Pick {
  readonly key: string;
  readonly label: string;
  /** The id beside it. */
  readonly aside: string;
  readonly help: string;
  readonly heading?: string;
  readonly style: CSSProperties;
  choose(): void;
}

interface PickerProps {
  /** In the graph's coordinates. */
  readonly at: Point;
  readonly label: string;
  readonly placeholder: string;
  /** What to say if nothing matches. */
  readonly nothing: string;
  search(query: string): readonly Pick[];
}

const SIZE = { width: 340, height: 356, margin: 8 };

const keepInSight = (row: HTMLElement | null): void => row?.scrollIntoView({ block: "nearest" });
const close = (): void => update({ search: undefined });

/** A list over the canvas, which typing narrows. */
export function Picker({ at, label, placeholder, nothing, search }: PickerProps): ReactNode {
  const id = useId();
  const [query, setQuery] = useState("");
  const [index, setIndex] = useState(0);
  const results = search(query);
  const current: Pick | undefined = results[index];

  function choose(pick: Pick): void {
    camera.focus();
    close();
    pick.choose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setIndex((index + step + results.length) % results.length || 0);
    else if (event.key === "Enter" && current) choose(current);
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
        role="combobox"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={current && id + index}
        aria-label={label}
        placeholder={placeholder}
        value={query}
        onChange={({ target }) => (setQuery(target.value), setIndex(0))}
        onKeyDown={onKeyDown}
        onBlur={close}
      />
      <div id={id} role="listbox" aria-label="Matches" tabIndex={-1}>
        {results.map((pick, i) => (
          <Fragment key={pick.key}>
            {pick.heading !== results[i - 1]?.heading && <h4>{pick.heading}</h4>}
            <div
              id={id + i}
              role="option"
              data-type={pick.key}
              aria-selected={i === index}
              ref={i === index ? keepInSight : undefined}
              style={pick.style}
              onMouseMove={() => setIndex(i)}
              onClick={() => choose(pick)}
            >
              <span>{pick.label}</span>
              <small>{pick.aside}</small>
            </div>
          </Fragment>
        ))}
      </div>
      <p>
        <span>{current?.help ?? nothing}</span>
      </p>
    </div>
  );
}
