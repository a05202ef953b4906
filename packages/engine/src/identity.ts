import { FailedItem, type PortType } from "./port";
import { fingerprint } from "./values";

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A short name for this very value. Equal outputs are made identical, so cache keys need no hashing. */
export function identityOf(value: unknown): string {
  if (!(value instanceof Object))
    return `${typeof value}:${Object.is(value, -0) ? "-0" : JSON.stringify(String(value))}`;
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return `#${identities.get(value)}`;
}

/** The previous value, if the new one equals it. */
export const reuseItem = (type: PortType, value: unknown, previous: unknown): unknown =>
  previous !== undefined && !(previous instanceof FailedItem) && type.equals(value, previous)
    ? previous
    : value;

/** Replaces each item by an equal one from the previous list, or from earlier in this one. */
export function reuseItems(
  type: PortType,
  items: readonly unknown[],
  previous: readonly unknown[],
): readonly unknown[] {
  const settled = new Set(previous);
  const isNew = (item: unknown): boolean => !settled.has(item) && !(item instanceof FailedItem);
  const known = new Map<string, unknown[]>();
  const canonical = (item: unknown): unknown => {
    const print = fingerprint(item);
    const alike = known.get(print) ?? [];
    const equal = alike.find((other) => type.equals(item, other));
    if (equal === undefined) known.set(print, [...alike, item]);
    return equal ?? item;
  };
  if (items.some(isNew)) for (const item of settled) if (!(item instanceof FailedItem)) canonical(item);
  return items.map((item) => (isNew(item) ? canonical(item) : item));
}
