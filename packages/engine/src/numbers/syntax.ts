import jsep from "jsep";
import { GraphError } from "../errors";

export type Syntax = jsep.Expression;

/** Where a token stands in the text, and whether it is in brackets. jsep's tree tells neither. */
interface Token {
  readonly start: number;
  readonly end: number;
  readonly isBracketed: boolean;
}

const MAX_CHARACTERS = 1000;
const POWER_PRECEDENCE = 11;

const tokens = new WeakMap<Syntax, Token>();
let isReading = false;

for (const operator of ["^", "**"]) jsep.addBinaryOp(operator, POWER_PRECEDENCE, true);

jsep.hooks.add("gobble-token", function (found) {
  // Reading the token comes here once more, and must then go jsep's own way.
  isReading = !isReading;
  if (!isReading) return;
  const { index: start, char } = this;
  found.node = this.gobbleToken();
  if (found.node) tokens.set(found.node, { start, end: this.index, isBracketed: char === "(" });
});

export const faultAt = (index: number, cause: string, hint: string): GraphError =>
  new GraphError(`column ${index + 1} of the expression: ${cause}`, hint);

export function parse(text: string): Syntax {
  if (text.length > MAX_CHARACTERS)
    throw faultAt(MAX_CHARACTERS, "it is too long", "Share it out among several nodes.");
  try {
    isReading = false;
    return jsep(text);
  } catch (error) {
    const { index, description } = error as { index: number; description: string };
    const cause = description.replace(/^./, (letter) => letter.toLowerCase()).trim();
    throw faultAt(index, cause, "Write every operator out, as in 2 * (a + 1).");
  }
}

export const isBracketed = (syntax: Syntax): boolean => tokens.get(syntax)?.isBracketed ?? false;

export const startOf = (syntax: Syntax): number =>
  tokens.get(syntax)?.start ?? startOf((syntax.left ?? syntax.test) as Syntax);

export const endOf = (syntax: Syntax): number =>
  tokens.get(syntax)?.end ?? endOf((syntax.right ?? syntax.alternate) as Syntax);
