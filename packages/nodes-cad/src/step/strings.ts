// STEP's strings are ASCII, with escapes for all other characters.
import type { Value } from "./entities";

const hex = (character: string, digits: number): string =>
  character.codePointAt(0)!.toString(16).toUpperCase().padStart(digits, "0");

/** With an escape for each character that is not ASCII. */
export const escaped = (text: string): string =>
  text
    .replace(
      /[\u{10000}-\u{10ffff}]+/gu,
      (run) => `\\X4\\${[...run].map((one) => hex(one, 8)).join("")}\\X0\\`,
    )
    .replace(/[\x80-\uffff]+/g, (run) => `\\X2\\${[...run].map((one) => hex(one, 4)).join("")}\\X0\\`);

export const stringToken = (text: string): string => `'${escaped(text.replace(/['\\]/g, "$&$&"))}'`;

const ESCAPE = /''|\\\\|\\X\\([\dA-F]{2})|\\X([24])\\([\dA-F]+)\\X0\\|\\S\\(.)|\\P.\\/gi;

/** The text that a string token stands for; empty for any other value. */
export function textOf(token: Value | undefined): string {
  if (typeof token !== "string" || token[0] !== "'") return "";
  const character = (digits: string): string =>
    String.fromCodePoint(Math.min(parseInt(digits, 16), 0x10ffff));
  return token
    .slice(1, -1)
    .replace(ESCAPE, (found, byte?: string, width?: string, run?: string, low?: string) => {
      if (byte) return character(byte);
      if (run) return run.replace(width === "2" ? /.{4}/g : /.{8}/g, character);
      if (low) return String.fromCharCode(low.charCodeAt(0) + 128);
      return found.length === 2 ? found[0] : "";
    });
}
