// How every text format, saved graphs included, turns bytes into characters and characters into numbers.
import { InputError } from "@ribbonflow/geometry";

/** By the byte-order mark, or else by where the zero bytes of ASCII characters fall. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/** The text, without a byte-order mark and with `\n` for every kind of line break. */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0"))
    throw new InputError(
      "it is not text in UTF-8 or UTF-16",
      "Check that the file is what its extension says, and save it as UTF-8.",
    );
  if (!/\S/.test(text)) throw new InputError("it is empty", "Save or copy it again.");
  // DOS ends a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n");
}

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** A finite decimal number, or NaN. The exponent may be Fortran's, and the minus sign a typesetter's. */
export function parseNumber(word: string): number {
  const plain = word.replaceAll("−", "-").replace(/[dq]/i, "e");
  const value = DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export const DECIMAL_COMMA_HINT = "If the file has decimal commas, as in 1,5, write points instead: 1.5.";

/** A piece of a user's file, short and harmless enough for a message. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
