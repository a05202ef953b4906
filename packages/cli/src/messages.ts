// Results go to standard output, and everything else to standard error.
import { formatJson, GraphError, problemOf, type Problem } from "@ribbonflow/engine";
import { largest } from "@ribbonflow/geometry";

/** A fault in the command line rather than in the input: exit status 2. */
export class UsageError extends GraphError {}

/** A failure with facts that `--json` still prints. */
export class ReportedFailure extends GraphError {
  constructor(
    { message, hint }: Problem,
    readonly report: object,
  ) {
    super(message, hint);
  }
}

/** What `--json` prints for an error. */
export const failureReport = (error: unknown): object => ({
  ok: false,
  error: problemOf(error),
  ...(error instanceof ReportedFailure && error.report),
});

/** Runs a check of the command line's words. */
export function asUsage<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    const { message, hint } = problemOf(error);
    throw new UsageError(message, hint);
  }
}

/** Names and quotations from users' files must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, "\ufffd");

const CLEAR_LINE = "\r\x1b[K";
let hasStatus = false;

/** On a terminal, shows a line that the next one replaces. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || (!text && !hasStatus)) return;
  hasStatus = text !== "";
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
}

export function tell(text: string): void {
  showStatus("");
  process.stderr.write(`${printable(text)}\n`);
}

export const tellProblem = (kind: "error" | "warning", { message, hint }: Problem): void =>
  tell(`${kind}: ${message}${hint ? `\n  ${hint}` : ""}`);

export const warn = (message: string): void => tellProblem("warning", { message });

/** Each once, and none that is told as a warning too. */
export function tellNotes(notes: readonly string[], warnings: readonly string[]): void {
  const warned = new Set(warnings);
  for (const note of new Set(notes)) if (!warned.has(note)) tell(note);
}

export function print(text: string): void {
  showStatus("");
  process.stdout.write(`${printable(text)}\n`);
}

export const printJson = (value: unknown): void => void process.stdout.write(formatJson(value));

/** Aligned columns, each row on one line. */
export function formatTable(rows: readonly (readonly string[])[], indent = ""): string {
  const widths = rows[0].map((_, column) => largest(rows.map((row) => row[column].length)));
  return rows
    .map((row) => (indent + row.map((cell, i) => cell.padEnd(widths[i])).join("  ")).trimEnd())
    .join("\n");
}
