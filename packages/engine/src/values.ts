/** Exact equality, size and a quick fingerprint of plain data. Functions and class instances go by identity. */

type Numbers = ArrayLike<number> & ArrayBufferView;

const isNumbers = (value: unknown): value is Numbers => ArrayBuffer.isView(value);

const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) ||
  (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype);

export function deepEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isNumbers(a) && isNumbers(b)) {
    if (a.constructor !== b.constructor || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
    return true;
  }
  if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && deepEqual(a[key], b[key]));
}

const WORD_BYTES = 8;

/**
 * Roughly the memory that a value holds, leaving out whatever is in `counted`. An object that hides its
 * arrays, in a closure or a class, can state their size as `byteLength`.
 */
export function byteSize(value: unknown, counted: WeakSet<object> = new WeakSet()): number {
  if (typeof value === "string") return 2 * value.length;
  if (typeof value !== "object" || value === null || counted.has(value)) return WORD_BYTES;
  if (Array.isArray(value) && typeof value[0] === "number") return (4 + value.length) * WORD_BYTES;
  counted.add(value);
  if ("byteLength" in value && typeof value.byteLength === "number") return value.byteLength;
  let bytes = 4 * WORD_BYTES;
  if (isPlain(value)) for (const part of Object.values(value)) bytes += byteSize(part, counted);
  return bytes;
}

const FINGERPRINT_SAMPLES = 3;
const FINGERPRINT_DEPTH = 8;

/** Equal values have equal fingerprints. It reads only a few entries of each array. */
export function fingerprint(value: unknown, depth = FINGERPRINT_DEPTH): string {
  if (typeof value === "function" || depth === 0) return "";
  if (typeof value !== "object" || value === null) return String(value);
  if (isNumbers(value) || Array.isArray(value)) {
    const stride = Math.ceil(value.length / FINGERPRINT_SAMPLES);
    let print = `[${value.length}`;
    for (let i = 0; i < value.length; i += stride) print += `,${fingerprint(value[i], depth - 1)}`;
    return print;
  }
  if (!isPlain(value)) return "";
  const keys = Object.keys(value).sort();
  return keys.map((key) => fingerprint(value[key], depth - 1)).join();
}
