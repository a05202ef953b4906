// Numbers as spreadsheets write them, with either decimal mark, and perhaps with marks for thousands.
import { InputError } from "@ribbonflow/geometry";
import { parseNumber, quoted } from "@ribbonflow/registry/reading";

/** Thousands that cannot be mistaken: 1,234.5, 1.234,5, 1 234 or 1'234. */
const GROUPED = /^[-+−]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;
/** One mark before three digits may be either. */
const DOUBTFUL = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

interface Reading {
  readonly value: number;
  /** The decimal mark that the cell shows the file to have. */
  readonly mark?: string;
  readonly isGrouped?: boolean;
}

const otherMark = (mark: string): string | undefined => ({ ".": ",", ",": "." })[mark];

function readingOf(cell: string): Reading {
  const value = parseNumber(cell.replace(",", "."));
  if (!Number.isNaN(value))
    return cell.endsWith(",") ? { value: NaN } : { value, mark: /[.,]/.exec(cell)?.[0] };
  const [, group, mark = otherMark(group)] = GROUPED.exec(cell) ?? [];
  if (!group) return { value };
  return { value: parseNumber(cell.replaceAll(group, "").replace(",", ".")), mark, isGrouped: true };
}

export const isNumber = (cell: string): boolean => !Number.isNaN(readingOf(cell).value);

export interface Cell {
  readonly text: string;
  readonly line: number;
  /** What it holds, for messages. */
  readonly name: string;
}

function fail({ line }: Cell, cause: string, hint: string): never {
  throw new InputError(`line ${line}: ${cause}`, hint);
}

const mixed = (cell: Cell, other: Cell): never =>
  fail(
    cell,
    `the file mixes decimal commas and decimal points, as in ${quoted(cell.text)} and, on line ${other.line}, ${quoted(other.text)}`,
    "Use one of the two throughout, and no mark for thousands.",
  );

/** All the coordinates of a file, which tell each other's decimal mark. `usualMark` holds where none does. */
export function numbersOf(cells: readonly Cell[], usualMark?: string): number[] {
  let proof: { cell: Cell; mark: string } | undefined;
  let hasGroups = false;
  const doubtful: number[] = [];
  const values = cells.map((cell, i) => {
    const { value, mark, isGrouped } = readingOf(cell.text);
    if (Number.isNaN(value))
      fail(
        cell,
        `expected a finite number for ${cell.name}, but found ${cell.text ? quoted(cell.text) : "nothing"}`,
        "Write a plain number there, with the same separator as on the other lines, or remove the line.",
      );
    if (mark && DOUBTFUL.test(cell.text)) doubtful.push(i);
    else if (mark && mark !== (proof ??= { cell, mark }).mark) mixed(cell, proof.cell);
    hasGroups ||= Boolean(isGrouped && mark);
    return value;
  });
  for (const i of doubtful) {
    const { text } = cells[i];
    if (text.includes(proof?.mark ?? usualMark ?? "none")) continue;
    const whole = parseNumber(text.replace(/[.,]/, ""));
    if (!proof)
      fail(
        cells[i],
        `${quoted(text)} could be ${values[i]} or ${whole}`,
        `Write ${text}0 if that is a decimal mark, or else leave out the marks for thousands.`,
      );
    if (!hasGroups) mixed(cells[i], proof.cell);
    values[i] = whole;
  }
  return values;
}
