import { InputError } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { DECIMAL_COMMA_HINT, encodingOf, parseNumber, quoted } from "@ribbonflow/registry/reading";
import { LARGEST_COORDINATE } from "../checks";

const [TAB, LF, CR, SPACE, HASH, COMMA, MINUS, POINT, SLASH, ZERO, BACKSLASH] = [..."\t\n\r #,-./0\\"].map(
  (one) => one.charCodeAt(0),
);
const [PLUS, E, CTRL_Z, LOWER_CASE] = [0x2b, 0x65, 0x1a, 0x20];
/** How much text is decoded at once, for numbers with more digits than a double holds. */
const WINDOW = 2 ** 16;

/** These are exact, so their product or quotient with a safe integer is rounded correctly (Clinger 1990). */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONGEST_WORD = 400;

export const CUT_SHORT = "It may be cut short, or a count in it may be too high. Export or copy it again.";

/** The bytes of a text in UTF-8, with no byte-order mark. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8") return new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** The words of a text, line by line, as `Tokens` gives them. It reads bytes, since a scan has millions of lines. */
export class Lines {
  /** The next byte to read. */
  at = 0;
  private lineNumber = 0;
  private decimalMark = 0;
  private window = { from: 0, text: "" };

  constructor(readonly bytes: Uint8Array) {}

  get place(): string {
    return `line ${Math.max(1, this.lineNumber)}`;
  }

  fail(cause: string, hint = "Mend that line, or export the file again."): never {
    throw new InputError(`${this.place}: ${cause}`, hint);
  }

  /** Moves to the next line that holds a word, if there is one. */
  next(): boolean {
    do {
      if (this.lineNumber > 0) this.endLine();
      if (this.at >= this.bytes.length) return false;
      this.lineNumber++;
    } while (!this.hasWord());
    return true;
  }

  /** The same, where the file has promised more. */
  expect(what: string, index: number, count: number): void {
    if (!this.next()) this.fail(`the file ends before ${what} ${index + 1} of ${count}`, CUT_SHORT);
  }

  /** Moves past this line's break. */
  endLine(): void {
    this.rest();
    this.at += this.bytes[this.at] === CR && this.bytes[this.at + 1] === LF ? 2 : 1;
  }

  /** Moves to this line's break, and returns where that is. */
  rest(): number {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
    return this.at;
  }

  /** Whether this line has another word before any `#`. A final backslash continues a line. */
  hasWord(): boolean {
    const { bytes } = this;
    for (;;) {
      const byte = bytes[this.at];
      if (byte === SPACE || byte === TAB || byte === CTRL_Z) this.at++;
      else if (this.isHardSpace(this.at)) this.at += 2;
      else if (byte === BACKSLASH && bytes[this.at + 1] <= SPACE) {
        this.endLine();
        this.lineNumber++;
      } else return byte !== undefined && byte !== LF && byte !== CR && byte !== HASH;
    }
  }

  word(what: string): string {
    if (!this.hasWord())
      this.fail(`${what} is missing`, this.rest() < this.bytes.length ? undefined : CUT_SHORT);
    let word = "";
    do word += String.fromCharCode(this.bytes[this.at++]);
    while (!this.endsWord(this.at) && word.length < LONGEST_WORD);
    if (word.includes("\0")) this.fail("it is not text", "Check that the file is what its extension says.");
    return word;
  }

  /** Whether a slash comes next, as between the indices of an OBJ corner. It is passed over. */
  takeSlash(): boolean {
    return this.bytes[this.at] === SLASH && ++this.at > 0;
  }

  /** Whether the next word is a way to write NaN. It is passed over. */
  takeNaN(): boolean {
    const letter = this.hasWord() && this.bytes[this.at + Number(this.bytes[this.at] === MINUS)];
    return (letter === 0x4e || letter === 0x6e) && this.word("NaN") !== "";
  }

  /** Whether a word, or a piece of one between slashes, ends here. */
  isAtEnd(): boolean {
    return this.bytes[this.at] === SLASH || this.endsWord(this.at);
  }

  number(what: string, endsAtSlash = false): number {
    const { bytes } = this;
    this.hasWord();
    const start = this.at;
    const sign = bytes[start] === MINUS ? -1 : 1;
    let whole = 0;
    let digits = 0;
    let point = -1;
    let at = sign < 0 ? start + 1 : start;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        whole = 10 * whole + digit;
        digits++;
      } else if (bytes[at] === POINT && point < 0 && this.decimalMark !== COMMA) point = digits;
      else break;
    }
    let power = point < 0 ? 0 : point - digits;
    if ((bytes[at] | LOWER_CASE) === E && (bytes[at + 1] === MINUS || bytes[at + 1] === PLUS)) {
      const first = (at += 2);
      let exponent = 0;
      for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) exponent = 10 * exponent + bytes[at] - ZERO;
      power += at === first ? NaN : bytes[first - 1] === MINUS ? -exponent : exponent;
    }
    this.at = at;
    if (digits > 0 && digits + power < 30 && (endsAtSlash ? this.isAtEnd() : this.endsWord(at))) {
      if (point >= 0) this.decimalMark = POINT;
      if (whole > Number.MAX_SAFE_INTEGER || Math.abs(power) >= POWERS_OF_TEN.length)
        return Number(this.textOf(start, at));
      return power < 0 ? (sign * whole) / POWERS_OF_TEN[-power] : sign * whole * POWERS_OF_TEN[power];
    }
    this.at = start;
    return this.unusualNumber(what);
  }

  /** A count that the rest of the file must have room for, at so many bytes each. */
  count(what: string, bytesEach: number): number {
    const count = this.number(`the count of ${what}`);
    if (!Number.isInteger(count) || count < 0) this.fail(`${count} is no count of ${what}`);
    if (count * bytesEach > this.bytes.length - this.at)
      this.fail(
        `it claims ${count} ${what}, and only ${this.bytes.length - this.at} bytes follow`,
        CUT_SHORT,
      );
    checkLimit(count, "vertices or faces of a mesh", this.place);
    return count;
  }

  /** The numbers up to the end of the line. */
  numbers(what: string): number[] {
    const numbers = [];
    while (this.hasWord()) numbers.push(this.number(what));
    return numbers;
  }

  /** One character for each byte. */
  private textOf(from: number, to: number): string {
    if (from < this.window.from || to > this.window.from + this.window.text.length)
      this.window = {
        from,
        text: new TextDecoder("latin1").decode(this.bytes.subarray(from, to + WINDOW)),
      };
    return this.window.text.slice(from - this.window.from, to - this.window.from);
  }

  private unusualNumber(what: string): number {
    const raw = this.word(what);
    const word = /[^ -~]/.test(raw)
      ? new TextDecoder().decode(this.bytes.subarray(this.at - raw.length, this.at))
      : raw;
    const value = parseNumber(word.replace(",", "."));
    if (Number.isNaN(value) || word.endsWith(","))
      this.fail(
        `expected a finite number for ${what}, but found ${quoted(word)}`,
        word.includes(",") ? `Part numbers by spaces. ${DECIMAL_COMMA_HINT}` : undefined,
      );
    if (Math.abs(value) > LARGEST_COORDINATE)
      this.fail(`${value} is past the limit of ${LARGEST_COORDINATE}`);
    const mark = word.includes(",") ? COMMA : word.includes(".") ? POINT : 0;
    if (mark && mark !== (this.decimalMark ||= mark))
      this.fail(
        `the file mixes decimal commas and decimal points, as in ${quoted(word)}`,
        DECIMAL_COMMA_HINT,
      );
    return value;
  }

  private isHardSpace(at: number): boolean {
    return this.bytes[at] === 0xc2 && this.bytes[at + 1] === 0xa0;
  }

  private endsWord(at: number): boolean {
    const byte = this.bytes[at];
    return (byte > 0 && byte <= SPACE) || byte === undefined || byte === HASH || this.isHardSpace(at);
  }
}
