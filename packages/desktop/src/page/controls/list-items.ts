// Between the stored value of a list setting and the items that its control shows.
import type { Json, ListForm, Setting } from "@ribbonflow/engine";

/** An index, counted from 1, and what goes with it. Each form of list has one of them or both. */
export interface Item {
  readonly index?: number;
  readonly value?: Json;
}

/** Text that was typed or stored, as in "1 + 2, 5". */
export const entriesOf = (text: string): string[] =>
  text
    .replace(/\s*([+:=])\s*/g, "$1")
    .split(/[\s,[\]]+/)
    .filter(Boolean);

const isTriple = (value: unknown): boolean => Array.isArray(value) && value.length === 3;

/** A point is three numbers, or an object that has them. */
export const pointIn = (value: Json | undefined): readonly number[] => Object(value).point ?? value;

/** One entry as an item, where the first index is written as `first`. Nothing if it is not of the form. */
export function itemOf({ of }: ListForm, entry: Json, first = 1): Item | undefined {
  const indexed = (index: unknown, value?: Json): Item | undefined =>
    /^\d+$/.test(String(index)) && Number(index) >= first
      ? { index: Number(index) + 1 - first, value }
      : undefined;
  switch (of) {
    case "indices":
      return indexed(entry);
    case "numbers":
      return Number.isFinite(Number(entry)) ? { value: Number(entry) } : undefined;
    case "points":
      return isTriple(pointIn(entry)) ? { value: entry } : undefined;
    case "vectors":
      return Array.isArray(entry) && isTriple(entry[1]) ? indexed(entry[0], entry[1]) : undefined;
    case "continuities": {
      const [, index, level] = /^(\d+)[:=](G[012])$/i.exec(String(entry)) ?? [];
      return indexed(index, level?.toUpperCase());
    }
    default:
      return { value: entry };
  }
}

/** Nothing if the value is not of the form, as after a slip in a text editor. */
export function itemsOf(form: ListForm, stored: Json): Item[] | undefined {
  const entries: readonly Json[] =
    typeof stored === "string"
      ? entriesOf(stored)
      : Array.isArray(stored)
        ? stored
        : Object.entries(stored ?? {});
  const items = entries.map((entry) => itemOf(form, entry, form.fromZero ? 0 : 1));
  return items.includes(undefined) ? undefined : (items as Item[]);
}

/** Of two items with one index, the later counts. */
export function storedOf({ kind, list }: Pick<Setting, "kind" | "list">, items: readonly Item[]): Json {
  const { of, fromZero } = list!;
  const entries = items
    .filter(
      ({ index }, i) => index === undefined || items.findLastIndex((item) => item.index === index) === i,
    )
    .map(({ index, value }) =>
      [index === undefined ? [] : [index - Number(!!fromZero)], value === undefined ? [] : [value]].flat(),
    );
  if (kind === "text") return entries.map((parts) => parts.join(":")).join();
  return of === "vectors" ? Object.fromEntries(entries) : entries.map(([only]) => only);
}
