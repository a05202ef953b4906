// Values as they are at one moment, to tell later whether and where they have changed.
import { shown } from "../faults/declaration";

const isPlain = (value: object): boolean =>
  Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

type Numbers = Uint8Array;

function clone(value: unknown, opensClasses: boolean, made: Map<object, object>): unknown {
  if (!isObject(value)) return value;
  if (made.has(value)) return made.get(value);
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) {
    // A Buffer's own `slice` shares its memory.
    const copy = value instanceof Uint8Array ? new Uint8Array(value) : (value as unknown as Numbers).slice();
    made.set(value, copy);
    return copy;
  }
  if (!isPlain(value) && !opensClasses) return value;
  const source =
    value instanceof Map || value instanceof Set ? [...value] : value instanceof Date ? [+value] : value;
  const copy = (Array.isArray(source) ? [] : {}) as Record<string, unknown>;
  made.set(value, copy);
  for (const [key, part] of Object.entries(source)) copy[key] = clone(part, opensClasses, made);
  return copy;
}

/** A value that can be used in its place. Functions and instances of classes stay the same. */
export const copyOf = <T>(value: T): T => clone(value, false, new Map()) as T;

/** Plain data with all that can be seen of a value. */
export const snapshotOf = (value: unknown): unknown => clone(value, true, new Map());

/** The first place where two snapshots differ, as in `surface.positions[4] is 0.5, and then 1`. */
export function difference(a: unknown, b: unknown, name = "", seen = new Set<object>()): string | undefined {
  if (Object.is(a, b) || (typeof a === "function" && typeof b === "function")) return undefined;
  if (!isObject(a) || !isObject(b)) return `${name} is ${shown(a)}, and then ${shown(b)}`;
  if (seen.has(a)) return undefined;
  seen.add(a);
  if (Array.isArray(a) || ArrayBuffer.isView(a)) {
    const length = a.length as number;
    if (length !== b.length) return `${name} has ${length} entries, and then ${b.length}`;
    for (let i = 0; i < length; i++) {
      const found = Object.is(a[i], b[i]) ? undefined : difference(a[i], b[i], `${name}[${i}]`, seen);
      if (found) return found;
    }
    return undefined;
  }
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const found = difference(a[key], b[key], name ? `${name}.${key}` : key, seen);
    if (found) return found;
  }
  return undefined;
}
