import { join } from "node:path";
import { formatJson, type Problem } from "@ribbonflow/engine";
import type { OutputFile } from "@ribbonflow/registry";
import type { PlannedJob } from "./plan";
import { FIGURES, TOTALS, type Figures } from "./task";

export interface Row extends Partial<Figures> {
  readonly name: string;
  readonly input: string;
  readonly settings: PlannedJob["varied"];
  /** `rejected` by `--fail-above`, or `pending` in an interrupted batch. */
  readonly status: "ok" | "failed" | "rejected" | "pending";
  /** Names in the output folder. */
  readonly outputs: readonly string[];
  readonly warnings: readonly string[];
  readonly notes?: readonly string[];
  readonly error?: Problem;
}

export const pendingRow = ({ name, source, varied }: PlannedJob): Row => ({
  name,
  input: source,
  settings: varied,
  status: "pending",
  outputs: [],
  warnings: [],
});

export const summaryOf = (jobs: readonly Row[]): { ok: boolean; jobs: readonly Row[] } => ({
  ok: jobs.every(({ status }) => status === "ok"),
  jobs,
});

const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;

/**
 * An apostrophe keeps a spreadsheet from taking text for a formula. It also goes after each semicolon, tab and
 * line break, where spreadsheets in some countries start a new cell in spite of the quotes.
 */
function csvCell(value: string | number | undefined = ""): string {
  const text = String(value);
  if (NUMBER.test(text)) return text;
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])/g, "$1'");
  return /[",;\s]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function csvOf(rows: readonly Row[]): string {
  const varied = Object.keys(rows[0].settings);
  const lines = rows.map((row) => [
    row.name,
    row.input,
    ...varied.map((address) => row.settings[address]),
    row.status,
    ...FIGURES.map((figure) => row[figure]),
    row.outputs.join(" | "),
    row.warnings.join(" | "),
    row.error?.message,
    ...TOTALS.map((figure) => row[figure]),
  ]);
  const header = [
    "name",
    "input",
    ...varied,
    "status",
    ...FIGURES,
    "outputs",
    "warnings",
    "error",
    ...TOTALS,
  ];
  return [header, ...lines].map((cells) => `${cells.map(csvCell).join(",")}\n`).join("");
}

/** They hold no times, so the same batch gives the same bytes wherever it ran. */
export function summaryFiles(folder: string, rows: readonly Row[]): OutputFile[] {
  const csv = csvOf(rows);
  // Excel reads accents rightly only after a byte-order mark, which plain ASCII is better without.
  const mark = /\P{ASCII}/u.test(csv) ? "\ufeff" : "";
  return Object.entries({ "summary.csv": mark + csv, "summary.json": formatJson(summaryOf(rows)) }).map(
    ([name, text]) => ({ path: join(folder, name), bytes: new TextEncoder().encode(text) }),
  );
}
