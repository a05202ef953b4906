import { sum } from "../basics/arrays";
import { sharedWorkspace } from "./workspace";

/** The most significant digits that arithmetic on doubles gives. */
export const FAST_DIGITS = 15;

/** As in -0.00000123456789012345 and -1.2345678901234567e-100. */
const LONGEST_NUMBER = 25;
const ROWS_AT_ONCE = 1024;

export interface Table {
  /** The ASCII text of one row, in which `{k}` stands for its number k, from 0. The highest k is its last. */
  readonly row: string;
  /** rows × columns, all finite */
  readonly values: Float64Array | Uint32Array;
  /** Significant digits. Above `FAST_DIGITS`, the default, each number is written so as to read back exactly. */
  readonly digits?: number;
}

export type Printable = string | Uint8Array | Table;

const FIELD = /\{(\d+)\}/g;

/** Characters as their codes, and column k as −1 − k. */
const templateOf = (row: string): number[] =>
  row.split(FIELD).flatMap((piece, i) => (i % 2 ? -1 - Number(piece) : [...new TextEncoder().encode(piece)]));

const columnCount = (row: string): number => -Math.min(...templateOf(row));

function printExactly({ row, values }: Table): Uint8Array {
  const [columns, pieces] = [columnCount(row), row.split(FIELD)];
  let text = "";
  for (let first = 0; first < values.length; first += columns)
    for (let i = 0; i < pieces.length; i++) text += i % 2 ? values[first + Number(pieces[i])] : pieces[i];
  return new TextEncoder().encode(text);
}

/** The result is a view that the next use of the workspace overwrites. */
function printRounded({ row, values, digits = FAST_DIGITS }: Table): Uint8Array {
  const workspace = sharedWorkspace().clear();
  const [template, columns] = [templateOf(row), columnCount(row)];
  const [entries, table] = [workspace.putIntegers(template), workspace.putDoubles(values)];
  const { kernels } = workspace;
  const text = kernels.allocate(mostBytes({ row, values }));
  const length = kernels.printRows(
    entries,
    template.length,
    table,
    values.length / columns,
    columns,
    digits,
    text,
  );
  return new Uint8Array(kernels.memory.buffer, text >>> 0, length);
}

const mostBytes = ({ row, values }: Table): number =>
  (values.length / columnCount(row)) * sum(templateOf(row).map((entry) => (entry < 0 ? LONGEST_NUMBER : 1)));

/** Text and tables of numbers, one after another, as the bytes of a file. */
export function printTables(...given: readonly (Printable | readonly Printable[])[]): Uint8Array {
  const parts = given
    .flat()
    .map((part) => (typeof part === "string" ? new TextEncoder().encode(part) : part));
  // Pages cost nothing until they are touched, so it takes room for the longest text.
  const bytes = new Uint8Array(
    sum(parts.map((part) => (part instanceof Uint8Array ? part.length : mostBytes(part)))),
  );
  let length = 0;
  const append = (text: Uint8Array): void => {
    bytes.set(text, length);
    length += text.length;
  };
  for (const part of parts) {
    if (part instanceof Uint8Array) append(part);
    else {
      const print = (part.digits ?? 0) > FAST_DIGITS ? printExactly : printRounded;
      const step = ROWS_AT_ONCE * columnCount(part.row);
      for (let first = 0; first < part.values.length; first += step)
        append(print({ ...part, values: part.values.subarray(first, first + step) }));
    }
  }
  return bytes.subarray(0, length);
}
