import type { InputFile, Task } from "@ribbonflow/engine";
import { InputError, times, type Vec3 } from "@ribbonflow/geometry";
import { checkLimit, type Limit } from "@ribbonflow/registry";
import { DECIMAL_COMMA_HINT, decodeText, parseNumber, quoted } from "@ribbonflow/registry/reading";
import { checkPoint } from "./checks";

const LAYOUT_HINT = "Check this line and the counts before it against the layout in docs/formats.md.";

/** The words of a text file, line by line, past blank lines and `#` comments. Errors name the line. */
export class Tokens {
  private readonly text: string;
  private end = 0;
  private lineNumber = 0;
  private words: string[] = [];
  private taken = 0;
  private pointCount = 0;
  private decimalMark?: string;
  private readonly warned = new Set<string>();

  constructor(
    private readonly file: InputFile,
    private readonly task: Pick<Task, "warn">,
    /** Lines that are read, though they look like comments. */
    private readonly marks?: RegExp,
  ) {
    this.text = decodeText(file.bytes);
  }

  get place(): string {
    return `line ${Math.max(1, this.lineNumber)}`;
  }

  /** How many words remain on this line. */
  get remaining(): number {
    return this.words.length - this.taken;
  }

  fail(cause: string, hint = LAYOUT_HINT): never {
    throw new InputError(`${this.place}: ${cause}`, hint);
  }

  /** Warns, once a file, of a field that would change the shape. */
  unused(field: string): void {
    if (this.warned.has(field)) return;
    this.warned.add(field);
    this.task.warn(`${this.file.path}: ${this.place}: ignored ${field}`);
  }

  /** Moves to the next line that holds a word, if there is one. A final backslash continues a line. */
  nextLine(): boolean {
    let content = "";
    while (this.end < this.text.length) {
      const stop = this.text.indexOf("\n", this.end);
      const line = this.text.slice(this.end, stop < 0 ? undefined : stop);
      this.end += line.length + 1;
      this.lineNumber++;
      checkLimit(content.length + line.length, "characters in a line", this.place);
      const piece = (this.marks?.test(line) ? line : line.split("#", 1)[0]).trim();
      content += piece.endsWith("\\") ? `${piece.slice(0, -1)} ` : piece;
      if (content && !piece.endsWith("\\")) break;
    }
    this.words = content.match(/\S+/g) ?? [];
    this.taken = 0;
    return this.words.length > 0;
  }

  /** Whether any word remains, on this line or a later one. */
  hasMore(): boolean {
    return this.remaining > 0 || this.nextLine();
  }

  word(what: string): string {
    if (!this.hasMore())
      this.fail(
        `the file ends where ${what} should be`,
        "It may be cut short, or a count in it may be too high.",
      );
    return this.words[this.taken++];
  }

  restOfLine(): string[] {
    return this.words.splice(this.taken);
  }

  number(what: string): number {
    const word = this.word(what);
    const value = parseNumber(word.replace(",", "."));
    if (Number.isNaN(value) || word.endsWith(","))
      this.fail(
        `expected a finite number for ${what}, but found ${quoted(word)}`,
        word.includes(",") ? `Part numbers by spaces. ${DECIMAL_COMMA_HINT}` : undefined,
      );
    // Beside decimal points, the comma of 1,250 could as well mark thousands.
    const mark = /[.,]/.exec(word)?.[0];
    if (mark && mark !== (this.decimalMark ??= mark))
      this.fail(
        `the file mixes decimal commas and decimal points, as in ${quoted(word)}`,
        "Use one of the two throughout, and no mark for thousands.",
      );
    return value;
  }

  count(what: string, least: number, limit: Limit): number {
    const value = this.number(what);
    if (!Number.isInteger(value) || value < least)
      this.fail(`${what} must be a whole number from ${least}, not ${value}`);
    checkLimit(value, limit, this.place);
    return value;
  }

  /** A number that Ribbonflow has no use for, and which matters unless it has its neutral value. */
  ignore(field: string, neutral: number): number {
    const value = this.number(field);
    if (value !== neutral) this.unused(field);
    return value;
  }

  point(what = "a control point"): Vec3 {
    checkLimit(++this.pointCount, "control points", this.place);
    const x = this.number(what);
    // A lost or extra coordinate would otherwise shift every later number, and be noticed far away or never.
    if (this.taken === 1 && [2, 4].includes(this.words.length))
      this.fail(`${what} needs 3 coordinates, and the line has ${this.words.length}`);
    return checkPoint([x, this.number(what), this.number(what)], this.place);
  }

  points(count: number, what?: string): Vec3[] {
    return times(count, () => this.point(what));
  }

  /** The numbers up to the end of a line. */
  numberLine(what: string): number[] {
    const first = this.number(what);
    return [first, ...times(this.remaining, () => this.number(what))];
  }

  /** Files often end in a few lines of display settings. More than that suggests a count that is too low. */
  finish(trailerLines: number): void {
    for (let lines = 1; this.hasMore(); lines++) {
      if (lines > trailerLines) return this.unused("the rest of the file, which no count includes");
      this.restOfLine();
    }
  }
}
