import type { Json } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { checkLimit } from "../limits";
import { DECIMAL_COMMA_HINT, decodeText, parseNumber, quoted } from "./text";

/** White space or a comment; else a string, a mark or a bare word. */
const TOKEN = /\s+|(?:#|\/\/).*|("[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[[\]{}:,]|[^\s[\]{}:,"#]+)/y;

const WORDS = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

class JsonParser {
  private token: string | undefined;
  private end = 0;
  private line = 1;
  private values = 0;

  constructor(private readonly text: string) {
    this.advance();
  }

  document(): Json {
    const value = this.value(1);
    if (this.token !== undefined) this.expected("the end of the file");
    return value;
  }

  private advance(): void {
    for (this.token = undefined; this.token === undefined && this.end < this.text.length;) {
      TOKEN.lastIndex = this.end;
      const [passed, token] = TOKEN.exec(this.text)!;
      for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", at + 1)) this.line++;
      this.end += passed.length;
      this.token = token;
    }
  }

  private take(mark: string): boolean {
    const isNext = this.token === mark;
    if (isNext) this.advance();
    return isNext;
  }

  private expected(what: string): never {
    if (this.token === undefined)
      throw new InputError(
        `line ${this.line}: the file ends where ${what} should be`,
        "It may be cut short: save or copy it again.",
      );
    const isAfterComma = /\d,$/.test(this.text.slice(0, this.end - this.token.length).slice(-2));
    throw new InputError(
      `line ${this.line}: expected ${what}, but found ${quoted(this.token)}`,
      isAfterComma && /^\d/.test(this.token)
        ? DECIMAL_COMMA_HINT
        : "Mend the JSON there, and check the commas, quotes and brackets before it.",
    );
  }

  private value(depth: number): Json {
    checkLimit(depth, "levels of nesting", `line ${this.line}`);
    checkLimit(++this.values, "JSON values", `line ${this.line}`);
    if (this.take("[")) return this.items("]", () => this.value(depth + 1));
    if (this.take("{")) return this.object(depth);
    const word = this.token ?? "";
    if (word.startsWith('"')) return this.string("text");
    const value = WORDS.has(word) ? WORDS.get(word)! : parseNumber(word);
    if (Number.isNaN(value)) this.expected("a finite number or another value");
    this.advance();
    return value;
  }

  private items<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.take(close)) {
      items.push(item());
      if (!this.take(",") && this.token !== close) this.expected(`a comma or ${close}`);
    }
    return items;
  }

  private object(depth: number): Json {
    const names = new Set<string>();
    const entry = (): [string, Json] => {
      const { line } = this;
      const name = this.string("a name in double quotes");
      if (names.has(name))
        throw new InputError(`line ${line}: ${quoted(name)} is given twice`, "Remove or rename one of them.");
      names.add(name);
      if (!this.take(":")) this.expected("a colon");
      return [name, this.value(depth + 1)];
    };
    return Object.fromEntries(this.items("}", entry));
  }

  private string(what: string): string {
    if (!this.token?.startsWith('"')) this.expected(what);
    let text: string;
    try {
      text = JSON.parse(this.token);
    } catch {
      this.expected("text with a closing quote, and with each backslash doubled");
    }
    // Names and paths would change silently if the code page were guessed.
    if (text.includes("\ufffd"))
      throw new InputError(`line ${this.line}: ${quoted(text)} is not in UTF-8`, "Save the file as UTF-8.");
    this.advance();
    return text;
  }
}

/**
 * JSON as people save it, with comments, trailing commas and Fortran exponents.
 * Unlike `JSON.parse` it names the line of every fault, and refuses repeated names and deep nesting.
 */
export const parseJson = (bytes: Uint8Array): Json => new JsonParser(decodeText(bytes)).document();

/** What a JSON file says that it is, as in "ribbonflow.curves". It need not be valid: its reader finds any fault. */
export function declaredFormat(bytes: Uint8Array): string | undefined {
  const isObject = (head: Uint8Array): boolean => /^(?:\s|(?:#|\/\/).*\n)*\{/.test(decodeText(head));
  try {
    return isObject(bytes.subarray(0, 4096))
      ? /"format"\s*:\s*"([^"]*)"/.exec(decodeText(bytes))?.[1]
      : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
