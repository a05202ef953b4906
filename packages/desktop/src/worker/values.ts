import { FailedItem, type PortType } from "@ribbonflow/engine";
import { rounded } from "@ribbonflow/geometry";
import type { ValuePage } from "../protocol/messages";

/** One line about what a port holds. A plugin's own description may be at fault, and must not stop the rest. */
export function summaryOf(type: PortType, value: unknown, isList: boolean): string {
  try {
    if (!isList) return String(type.describe(value));
    const items = value as readonly unknown[];
    const failures = items.filter((item) => item instanceof FailedItem).length;
    return `list of ${items.length}${failures > 0 ? `, ${failures} failed` : ""}`;
  } catch {
    return type.id;
  }
}

const isSequence = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

const MAX_INLINE_NUMBERS = 4;
const MAX_CHARACTERS = 200;

const isShort = (value: unknown): value is ArrayLike<number> =>
  isSequence(value) && value.length <= MAX_INLINE_NUMBERS && Array.from(value).every(Number.isFinite);

function textOf(value: unknown): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : rounded(value, 6));
  if (typeof value === "function") return "function";
  if (value instanceof FailedItem) return `failed in ${value.node}: ${value.problem.message}`;
  if (isShort(value)) return `[${Array.from(value, textOf).join(", ")}]`;
  if (isSequence(value))
    return `${value.length} ${Array.isArray(value) ? "item" : "number"}${value.length === 1 ? "" : "s"}`;
  const text = value instanceof Object ? `{ ${Object.keys(value).join(", ")} }` : String(value);
  return text.slice(0, MAX_CHARACTERS);
}

const hasParts = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !isShort(value);

/** The first `count` entries of the part of a value that `path` leads to. */
export function pageOf(root: unknown, path: readonly string[], count: number): ValuePage {
  const value = path.reduce(
    (part, key) => (hasParts(part) && Object.hasOwn(part, key) ? part[key] : undefined),
    root,
  );
  if (!hasParts(value))
    return { entries: [{ key: "value", text: textOf(value), hasParts: false }], total: 1 };
  const total = isSequence(value) ? value.length : Object.keys(value).length;
  const keys = isSequence(value)
    ? Array.from({ length: Math.min(count, total) }, (_, index) => String(index))
    : Object.keys(value).slice(0, count);
  return {
    entries: keys.map((key) => ({ key, text: textOf(value[key]), hasParts: hasParts(value[key]) })),
    total,
  };
}
