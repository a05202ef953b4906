import { filtered, type Json, type ListForm } from "@ribbonflow/engine";
import { counted } from "@ribbonflow/geometry";
import { useRef, useState, type ReactNode } from "react";
import { complain } from "../state/notices";
import { inWords } from "../words";
import { Icon } from "./icon";
import { entriesOf, itemOf, pointIn, type Item } from "./list-items";
import { NumberField, VectorFields } from "./number-fields";
import { TextField } from "./text-field";

interface ListProps {
  readonly label: string;
  readonly form: ListForm;
  readonly items: readonly Item[];
  /** Returns whether the change was made. */
  onChange(items: readonly Item[]): boolean;
}

const LEVELS = { G0: "Position", G1: "Tangent", G2: "Curvature" };
const MOST_ROWS = 50;

/** The button goes with its item, so the focus moves to the list's own last control. */
function Remove({ name, onClick }: { name: string; onClick(): void }): ReactNode {
  const remove = (button: Element): void => {
    button.closest(".list")!.querySelector<HTMLElement>("[data-adds]")?.focus();
    onClick();
  };
  return (
    <button
      className="quiet"
      aria-label={`Remove ${name}`}
      title="Remove"
      onClick={({ currentTarget }) => remove(currentTarget)}
    >
      <Icon name="close" />
    </button>
  );
}

/** For items that are one word or number each. */
function Chips({ label, form, items, onChange }: ListProps): ReactNode {
  const { words = [], item: noun } = form;
  const word = items.length === 1 && words.find((one) => one === items[0].value);
  const shown = word ? [] : items;
  const change = (next: readonly Item[]): boolean =>
    onChange(next.length === 0 && words.length > 0 ? [{ value: words[0] }] : next);

  function add(text: string): boolean {
    const added = entriesOf(text).map((entry) => itemOf(form, entry));
    if (!added.includes(undefined)) return change([...shown, ...(added as Item[])]);
    complain(
      new Error(
        `${label} takes ${form.of === "indices" ? "whole numbers from 1" : "numbers"}, not "${text}"`,
      ),
    );
    return false;
  }

  return (
    <div className="chips">
      {words.map((value) => (
        <button key={value} aria-pressed={value === word} onClick={() => onChange([{ value }])}>
          {inWords(value)}
        </button>
      ))}
      {shown.map(({ index, value }, i) => (
        <span key={i} className="chip">
          {String(index ?? value)}
          <Remove name={`${noun} ${index ?? value}`} onClick={() => change(shown.toSpliced(i, 1))} />
        </span>
      ))}
      <TextField data-adds value="" label={`${label}: add`} placeholder={`Add ${noun}…`} onCommit={add} />
    </div>
  );
}

interface FieldsProps {
  readonly name: string;
  readonly form: ListForm;
  readonly item: Item;
  readonly autoFocus?: boolean;
  onChange(item: Item): unknown;
}

function Fields({
  name,
  form: { of, extra, item: noun },
  item,
  autoFocus,
  onChange,
}: FieldsProps): ReactNode {
  const { index, value } = item;
  const parts: Record<string, Json> = Array.isArray(value) ? { point: value } : Object(value);
  const setParts = (next: Record<string, Json>): unknown =>
    onChange({ index, value: Object.keys(next).length > 1 ? next : next.point });
  const renumber = (typed: number): unknown => {
    if (Number.isInteger(typed) && typed >= 1) return onChange({ index: typed, value });
    complain(new Error(`${inWords(noun)}s are whole numbers from 1, not ${typed}`));
    return false;
  };
  return (
    <>
      {index !== undefined && (
        <label className="field text index">
          <span className="name">{inWords(noun)}</span>
          <NumberField label={`${name} number`} value={index} autoFocus={autoFocus} onCommit={renumber} />
        </label>
      )}
      {of === "continuities" ? (
        Object.entries(LEVELS).map(([level, meaning]) => (
          <button
            key={level}
            aria-label={`${name} ${level}`}
            title={meaning}
            aria-pressed={level === value}
            onClick={() => onChange({ index, value: level })}
          >
            {level}
          </button>
        ))
      ) : (
        <VectorFields
          label={name}
          value={pointIn(value)}
          autoFocus={autoFocus && index === undefined}
          onCommit={(point) => setParts({ ...parts, point })}
        />
      )}
      {extra && (
        <label className="field text">
          <NumberField
            label={`${name} ${extra}`}
            placeholder={extra}
            value={parts[extra] as number | undefined}
            onCommit={(typed) => setParts({ ...parts, [extra]: typed })}
            onClear={() => setParts(filtered(parts, (key) => key !== extra))}
          />
        </label>
      )}
    </>
  );
}

function freshItem({ of }: ListForm, items: readonly Item[]): Item {
  if (of === "points") return { value: pointIn(items.at(-1)?.value) ?? [0, 0, 0] };
  let index = 1;
  while (items.some((item) => item.index === index)) index++;
  return { index, value: of === "vectors" ? [0, 0, 0] : "G1" };
}

/** A new row joins the graph only once it is filled in, since a point that lies just anywhere would fail its node. */
function Rows({ form, items, onChange }: ListProps): ReactNode {
  const [draft, setDraft] = useState<Item>();
  const [count, setCount] = useState(MOST_ROWS);
  const adder = useRef<HTMLButtonElement>(null);
  const close = (): void => (setDraft(undefined), adder.current!.focus());
  return (
    <>
      {items.slice(0, count).map((item, i) => {
        const name = `${form.item} ${item.index ?? i + 1}`;
        return (
          <div key={i} className="row">
            <Fields
              {...{ form, item }}
              name={inWords(name)}
              onChange={(next) => onChange(items.with(i, next))}
            />
            <Remove name={name} onClick={() => onChange(items.toSpliced(i, 1))} />
          </div>
        );
      })}
      {items.length > count && (
        <button className="link" onClick={() => setCount(4 * count)}>
          {items.length - count} more
        </button>
      )}
      {draft && (
        <div className="row">
          <Fields autoFocus form={form} item={draft} name={`New ${form.item}`} onChange={setDraft} />
        </div>
      )}
      <div className="row">
        <button
          ref={adder}
          data-adds
          className={draft && "primary"}
          onClick={() => (draft ? onChange([...items, draft]) && close() : setDraft(freshItem(form, items)))}
        >
          <Icon name="add" /> {draft ? `Add this ${form.item}` : `Add ${form.item}…`}
        </button>
        {draft && <button onClick={close}>Cancel</button>}
      </div>
    </>
  );
}

const Count = ({ form, items }: ListProps): ReactNode => (
  <div className="field">{counted(items.length, form.item)}</div>
);

const BODIES: Record<ListForm["of"], (props: ListProps) => ReactNode> = {
  indices: Chips,
  numbers: Chips,
  names: Chips,
  points: Rows,
  vectors: Rows,
  continuities: Rows,
  drawn: Count,
};

export function ListControl(props: ListProps): ReactNode {
  const Body = BODIES[props.form.of];
  return (
    <fieldset className="list">
      <legend>{props.label}</legend>
      <Body {...props} />
    </fieldset>
  );
}
