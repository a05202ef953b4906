// Tells which columns of a point list hold the coordinates: by their names, or else by their places.
import { InputError, listed } from "@ribbonflow/geometry";
import { quoted } from "@ribbonflow/registry/reading";
import { cellsOf, type Layout, type Line } from "./cells";
import { isNumber } from "./numbers";

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Columns {
  /** Those of x, y and z, from 0. A flat list lacks one. */
  readonly axes: readonly (number | undefined)[];
  /** The one that names each point's curve. */
  readonly curve?: number;
  /** In millimetres. */
  readonly unit?: number;
}

const HEADER_HINT =
  "Put a header above the points that names each column, as in id,x,y,z or x,y,z,intensity.";

const MILLIMETRES = new Map(
  Object.entries({
    µm: 1e-3,
    um: 1e-3,
    mm: 1,
    cm: 10,
    m: 1e3,
    in: 25.4,
    inch: 25.4,
    inches: 25.4,
    ft: 304.8,
  }),
);
const OTHER_NAMES = [/^east(ing)?$/, /^north(ing)?$/, /^(elev(ation)?|height|alt(itude)?|h)$/];
const CURVE_NAME = /^(curve|loop|polyline|contour|ring|path)( (id|no|nr|number|name|index))?$/;

const wordsOf = (name: string): string[] =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

/** How surely a column's name is that of an axis: 0 for not at all. */
function likeness(name: string, axis: number): number {
  const words = wordsOf(name).filter((word) => !MILLIMETRES.has(word));
  const [letter, phrase] = ["xyz"[axis], words.join(" ")];
  if (phrase === letter) return 4;
  const position = "(p|pos|position|points?|coord|coordinates?|location)";
  if (
    new RegExp(`^(${position} ?(${letter}|${axis})|${letter} ?${position})$`).test(phrase) &&
    !/^p ?\d/.test(phrase)
  )
    return 3;
  if (words.length < 4 && words.includes(letter) && !words.some((word) => /^(n|normals?)$/.test(word)))
    return 2;
  return OTHER_NAMES[axis].test(phrase) ? 1 : 0;
}

function columnOf(axis: number, { line, cells }: Row): number | undefined {
  const scores = cells.map((name) => likeness(name, axis));
  const best = scores.reduce((most, score) => Math.max(most, score), 1);
  const found = scores.flatMap((score, i) => (score === best ? i : []));
  if (found.length < 2) return found[0];
  throw new InputError(
    `line ${line}: both ${quoted(cells[found[0]])} and ${quoted(cells[found[1]])} could be ${"xyz"[axis]}`,
    "Name the columns to use x, y and z, and give the others other names.",
  );
}

/** The last line above the points that names two axes. */
export function headerAmong(titles: readonly Line[], { separator, typical }: Layout): Row | undefined {
  for (const { number, text, isComment } of titles.toReversed()) {
    const names = (isComment ? text.replace(/^[^:]*: /, "") : text).replace(/ ([[(])/g, "$1");
    // A header that was typed in later may have a separator of its own.
    for (const parting of new Set([separator, ",", ";", " "] as const)) {
      const cells = cellsOf(names, parting);
      const found = [0, 1, 2].map((axis) => cells.findIndex((name) => likeness(name, axis) > 0));
      const namesTwo = new Set(found.filter((i) => i >= 0)).size > 1;
      const couldBeProse = isComment || parting === " ";
      const isOnlyAxes = cells.every((name) => [0, 1, 2].some((axis) => likeness(name, axis) > 0));
      if (namesTwo && (!couldBeProse || isOnlyAxes || cells.length === typical.length))
        return { line: number, cells };
    }
  }
  return undefined;
}

function unitOf({ line, cells }: Row, axes: readonly number[]): number | undefined {
  const units = axes.flatMap((i) => wordsOf(cells[i]).findLast((word) => MILLIMETRES.has(word)) ?? []);
  if (new Set(units.map((unit) => MILLIMETRES.get(unit))).size < 2) return MILLIMETRES.get(units[0]);
  throw new InputError(
    `line ${line}: the coordinates are in different units, ${listed([...new Set(units)])}`,
    "Convert them to one unit.",
  );
}

export function namedColumns(header: Row, rows: readonly Row[], warn: (message: string) => void): Columns {
  const names = header.cells;
  const long = rows.find(({ cells }) => cells.slice(names.length).some(isNumber));
  if (long)
    throw new InputError(
      `line ${long.line}: it has ${long.cells.length} values, ${quoted(long.cells.join(" "))}, and the header on line ${header.line} names ${names.length}`,
      "Name every column. If the numbers have decimal commas, part them by semicolons.",
    );
  const axes = [0, 1, 2].map((axis) => columnOf(axis, header));
  const named = axes.filter((i) => i !== undefined);
  const curve = names.findIndex((name) => CURVE_NAME.test(wordsOf(name).join(" ")));
  const isSpare = (i: number): boolean => i > named[0] && i !== curve && !named.includes(i);
  const spare = names.find((_, i) => isSpare(i) && isNumber(rows[0].cells[i] ?? ""));
  const lacking = "xyz"[axes.indexOf(undefined)];
  if (lacking && spare !== undefined)
    warn(
      `line ${header.line}: no column is named ${lacking}, so that is 0. If ${quoted(spare)} holds it, rename it.`,
    );
  return { axes, curve: curve < 0 ? undefined : curve, unit: unitOf(header, named) };
}

function ambiguous({ line, cells }: Row, doubt: string, hint = HEADER_HINT): InputError {
  return new InputError(`line ${line}: in ${quoted(cells.join(" "))}, ${doubt}`, hint);
}

const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** Whether the first of four or more columns of numbers counts the points. */
function isNumbering(rows: readonly Row[], numeric: readonly number[]): boolean {
  const firsts = rows.map(({ cells }) => cells[numeric[0]]);
  if (numeric.length < 4 || !firsts.every(isWhole)) return false;
  const steps = firsts.slice(1).map((cell, i) => Number(cell) - Number(firsts[i]));
  if (steps.length > 1 && steps.every((step) => step === 1)) return true;
  // Six columns are a point with its normal or its colour.
  if (numeric.length === 6 || steps.some((step, i) => step < 0 && Number(firsts[i + 1]) > 1)) return false;
  throw ambiguous(rows[0], `${quoted(firsts[0])} could be x, or the number of a point or a curve`);
}

export function placedColumns(
  rows: readonly Row[],
  layout: Layout,
  warn: (message: string) => void,
): Columns {
  const numeric = layout.typical.flatMap((cell, i) => (isNumber(cell) ? i : []));
  const width = numeric[numeric.length - 1] + 1;
  const odd = rows.find(({ cells }) => cells.length < width || cells.slice(width).some(isNumber));
  if (odd)
    throw new InputError(
      `line ${odd.line}: it has ${odd.cells.length} values, ${quoted(odd.cells.join(" "))}, and other lines have ${width}`,
      "Give every point the same columns and separator. If the numbers have decimal commas, part them by semicolons.",
    );
  const isInHalves = ({ cells }: Row): boolean =>
    numeric.every((column, k) => isWhole(k % 2 ? cells[column] : cells[column].replace(/^-/, "")));
  if (layout.separator === "," && [4, 6].includes(numeric.length) && rows.every(isInHalves))
    throw ambiguous(
      rows[0],
      "the commas could be decimal ones",
      `If so, part the numbers by semicolons. ${HEADER_HINT}`,
    );
  // pandas numbers the columns that have no names.
  if (/^,?0,1,2$/.test(`${rows[0].cells}`) && rows.length > 1 && !rows[1].cells.slice(-3).some(isWhole))
    throw ambiguous(
      rows[0],
      "the numbers could be a point or a header",
      "Put x,y,z in their place, or above them.",
    );
  const skipped = isNumbering(rows, numeric) ? 1 : 0;
  const axes = numeric.slice(skipped, skipped + 3);
  if (numeric.length > 3)
    warn(
      `took columns ${listed(axes.map((i) => `${i + 1}`))} for x, y and z. To take others, name them in a header.`,
    );
  return { axes };
}
