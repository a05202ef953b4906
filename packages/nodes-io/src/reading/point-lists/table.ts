// From the text of a point list to its points, past titles, headers and remarks.
import { InputError, pointAt, type Vec3 } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { quoted } from "@ribbonflow/registry/reading";
import { checkPoint } from "../checks";
import { cellsOf, layoutOf, linesOf, type Layout, type Line } from "./cells";
import { headerAmong, namedColumns, placedColumns, type Row } from "./columns";
import { isNumber, numbersOf } from "./numbers";

export interface PointTable {
  /** The points in order, parted at blank lines, at lines of text, and where their curve's name changes. */
  readonly groups: readonly (readonly Vec3[])[];
  readonly unit?: number;
}

const STARTS_AS_NUMBER = /^[-+−]?[.,]?\d/;
const SUMMARY = /^(grand total|(sub)?totals?|sum|mean|average)\b/i;

/** Whether a line is meant as a point, even a faulty one, and so must not be passed over. */
function isPoint(cells: readonly string[], { separator, typical }: Layout, isAmongPoints: boolean): boolean {
  const first = cells.find(Boolean) ?? "";
  if (isAmongPoints && STARTS_AS_NUMBER.test(first)) return true;
  if (SUMMARY.test(first)) return false;
  const numbers = cells.filter(isNumber).length;
  if (numbers > 1)
    return isAmongPoints || cells.length === typical.length || isNumber(first) || !isNumber(typical[0]);
  if (numbers > 0 && cells.length === typical.length && (isNumber(first) || separator !== " "))
    return isNumber(first) || cells.length > 2;
  const words = first.split(/[\s,;|]+/);
  return words.length > 1 && words.every(isNumber);
}

interface SortedLines {
  /** The lines above the first point. */
  readonly titles: readonly Line[];
  /** The lines of text below it. */
  readonly remarks: readonly Line[];
  readonly rows: readonly (Row & { readonly startsGroup: boolean })[];
}

function sortLines(lines: readonly Line[], layout: Layout): SortedLines {
  const titles: Line[] = [];
  const remarks: Line[] = [];
  const rows: (Row & { startsGroup: boolean })[] = [];
  let [startsGroup, isAmongPoints] = [true, false];
  for (const line of lines) {
    const cells = line.isComment ? [] : cellsOf(line.text, layout.separator);
    if (cells.length > 0 && isPoint(cells, layout, isAmongPoints)) {
      checkLimit(rows.length + 1, "control points", `line ${line.number}`);
      rows.push({ line: line.number, cells, startsGroup });
      [startsGroup, isAmongPoints] = [false, true];
      continue;
    }
    if (rows.length === 0) titles.push(line);
    else if (cells.length > 0) remarks.push(line);
    isAmongPoints ||= cells.length > 1 && headerAmong([line], layout) !== undefined;
    startsGroup ||= !line.isComment;
  }
  return { titles, remarks, rows };
}

export function readPointTable(text: string, warn: (message: string) => void): PointTable {
  const lines = linesOf(text);
  const layout = layoutOf(lines);
  const { titles, remarks, rows } = sortLines(lines, layout);
  if (layout.typical.length === 0 || rows.length === 0) {
    const { number, text: shown } = lines.find((line) => /\d/.test(line.text)) ?? lines[0];
    throw new InputError(
      `line ${number}: neither ${quoted(shown)} nor any other line holds a point`,
      "List one point a line, as two or three plain numbers parted by commas, semicolons, tabs or spaces.",
    );
  }
  const header = headerAmong(titles, layout);
  const { axes, curve, unit } = header ? namedColumns(header, rows, warn) : placedColumns(rows, layout, warn);
  const strays = remarks.filter((line) => {
    const again = headerAmong([line], layout);
    if (again && header && `${again.cells}` !== `${header.cells}`)
      throw new InputError(
        `line ${line.number}: the header ${quoted(line.text)} differs from that on line ${header.line}`,
        "Give all points the same columns.",
      );
    return !again;
  });
  if (strays.length > 0)
    warn(
      `line ${strays[0].number}: ignored ${quoted(strays[0].text)}${strays.length > 1 ? `, and ${strays.length - 1} more lines that hold no point` : ", which is no point"}`,
    );

  const values = numbersOf(
    rows.flatMap(({ line, cells }) =>
      ["x", "y", "z"].map((name, axis) => ({
        text: axes[axis] === undefined ? "0" : (cells[axes[axis]] ?? ""),
        line,
        name,
      })),
    ),
    // Semicolons come from the countries where a point may mark thousands.
    layout.separator === ";" ? undefined : ".",
  );
  const groups: Vec3[][] = [];
  let name = "";
  rows.forEach(({ line, cells, startsGroup }, i) => {
    const own = (curve !== undefined && cells[curve]) || name;
    if (startsGroup || own !== name) groups.push([]);
    name = own;
    groups[groups.length - 1].push(checkPoint(pointAt(values, i), `line ${line}`));
  });
  return { groups, unit };
}
