// Parts the text of a point list into lines and cells, by the separator that suits it best.
import { groupBy, leastBy, sum } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { isNumber } from "./numbers";

/** A space stands for any run of white space. Of two that suit a file equally, the earlier is taken. */
const SEPARATORS = [";", "\t", "|", " ", ","] as const;
export type Separator = (typeof SEPARATORS)[number];

/** About how many lines, from all over the file, decide its separator and its columns. */
const SAMPLE = 200;

export interface Line {
  readonly number: number;
  readonly text: string;
  readonly isComment: boolean;
}

/** Not so a column that is named "#", or a spreadsheet's "#N/A". */
const COMMENT = /^\s*(?:#(?![,;]|N\/A|DIV\/0!|[A-Z]+[!?][,;\t])|\/\/|%)/;
/** As Grasshopper and Python print a point. */
const BRACKETED = /^\s*(?:\d+\.\s+)?[[({]+([^[\](){}]*)[\])}]+,?\s*$/;
/** A spreadsheet quotes a whole line that it took for one cell. */
const ONE_CELL = /^"([^"]*)"$/;
/** A quoted cell that is still open at the end of its line. */
const OPEN_QUOTE = /(?:^|[,;\t|])"(?:[^"]|"")*$/;
const MOST_LINES_IN_CELL = 20;

const hasOddQuotes = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;

export function linesOf(text: string): Line[] {
  const pieces = text.split("\n");
  const lines: Line[] = [];
  for (let i = 0; i < pieces.length; i++) {
    const number = i + 1;
    let line = pieces[i];
    checkLimit(line.length, "characters in a line", `line ${number}`);
    const isComment = COMMENT.test(line);
    if (isComment) line = line.replace(/^[\s#/%]+/, "");
    else if (hasOddQuotes(line) && OPEN_QUOTE.test(line)) {
      const further = pieces.slice(i + 1, i + MOST_LINES_IN_CELL).findIndex(hasOddQuotes) + 1;
      line = pieces.slice(i, i + further + 1).join(" ");
      i += further;
    } else if (!line.includes('"')) line = line.split(/\s(?:#|\/\/)\s/, 1)[0];
    lines.push({ number, isComment, text: (BRACKETED.exec(line) ?? ONE_CELL.exec(line))?.[1] ?? line });
  }
  return lines;
}

const unquoted = (cell: string): string =>
  /^(["']).*\1$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;

function splitOutsideQuotes(text: string, separator: Separator): string[] {
  if (separator === " ") return text.match(/"[^"]*"|\S+/g) ?? [];
  if (!text.includes('"')) return text.split(separator);
  const cell = new RegExp(`( *"(?:[^"]|"")*" *|[^${separator}]*)(?:[${separator}]|$)`, "g");
  return [...text.matchAll(cell)].map((match) => match[1]);
}

/** Without empty cells at the end. */
export function cellsOf(text: string, separator: Separator): string[] {
  const cells = splitOutsideQuotes(text, separator).map((cell) => unquoted(cell.trim()));
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

export interface Layout {
  readonly separator: Separator;
  /** The cells of a typical line of coordinates; none if there is no such line. */
  readonly typical: readonly string[];
}

/** The separator under which the most lines have numbers in the same two or more columns. */
export function layoutOf(lines: readonly Line[]): Layout {
  const filled = lines.filter(({ text, isComment }) => !isComment && /\d/.test(text));
  const stride = Math.ceil(filled.length / SAMPLE);
  const sample = filled.filter((_, i) => i % stride === 0);
  const numbersIn = (cells: readonly string[]): number[] =>
    cells.flatMap((cell, i) => (isNumber(cell) ? i : []));
  const score = (rows: readonly string[][]): number =>
    sum(rows.map((cells) => Math.min(3, numbersIn(cells).length)));
  const layouts = SEPARATORS.map((separator) => {
    const rows = sample
      .map(({ text }) => cellsOf(text, separator))
      .filter((cells) => numbersIn(cells).length > 1);
    const alike = [...groupBy(rows, (cells) => `${numbersIn(cells)}`).values()];
    return { separator, rows: leastBy(alike, (group) => -score(group)) ?? [] };
  });
  const { separator, rows } = leastBy(layouts, (layout) => -score(layout.rows));
  return { separator, typical: rows[0] ?? [] };
}
