// Expressions are parsed and interpreted, never run as code.
import type jsep from "jsep";
import { own } from "../document";
import { suggest } from "../suggest";
import { CONSTANTS, FUNCTIONS, OPERATORS, PREFIXES, type Operation } from "./operations";
import { endOf, faultAt, isBracketed, parse, startOf, type Syntax } from "./syntax";

type Table<T> = Readonly<Record<string, T>>;
type Computation = () => number;

const ONE_EXPRESSION = "Write one expression of numbers, as in 2 * (a + 1.5).";

function lookUp<T>(table: Table<T>, noun: string, name: string, index: number): T {
  const found = own(table, name);
  if (found === undefined)
    throw faultAt(index, `there is no ${noun} "${name}"`, suggest(name, Object.keys(table)));
  return found;
}

const applying =
  (operation: Operation, name: string, index: number, operands: readonly Computation[]): Computation =>
  () => {
    const values = operands.map((operand) => operand());
    const result = operation(...values);
    if (Number.isFinite(result)) return result;
    throw faultAt(
      index,
      `"${name}" has no finite value for ${values.join(" and ")}`,
      "Keep clear of such values.",
    );
  };

/** All names are looked up at once, so that a slip shows even in a branch that is not taken. */
function interpret(whole: Syntax, text: string, names: Table<number>): Computation {
  function call({ callee, arguments: given }: jsep.CallExpression, index: number): Computation {
    const name = String(callee.name);
    const operation = lookUp(FUNCTIONS, "function", name, index);
    const takesMore = name === "min" || name === "max";
    if (takesMore ? given.length < operation.length : given.length !== operation.length)
      throw faultAt(
        index,
        `"${name}" takes ${operation.length}, and gets ${given.length}`,
        "Count its arguments.",
      );
    return applying(operation, name, index, given.map(compile));
  }

  function binary(syntax: jsep.BinaryExpression): Computation {
    const { operator, left, right } = syntax;
    const index = text.indexOf(operator, endOf(left));
    const operation = lookUp(OPERATORS, "operator", operator, index);
    // As in mathematics, and unlike in jsep's grammar, -a ^ 2 is -(a ^ 2).
    if (operation === Math.pow && left.type === "UnaryExpression" && !isBracketed(left))
      return prefixed(left, binary({ ...syntax, left: left.argument as Syntax }));
    return applying(operation, operator, index, [left, right].map(compile));
  }

  function prefixed(syntax: Syntax, operand: Computation): Computation {
    const [sign, index] = [String(syntax.operator), startOf(syntax)];
    return applying(lookUp(PREFIXES, "operator", sign, index), sign, index, [operand]);
  }

  function compile(given: Syntax): Computation {
    const syntax = given as jsep.CoreExpression;
    switch (syntax.type) {
      case "Literal":
        if (!Number.isFinite(syntax.value)) break;
        return () => syntax.value as number;
      case "Identifier": {
        const value = lookUp(names, "name", syntax.name, startOf(syntax));
        return () => value;
      }
      case "UnaryExpression":
        return prefixed(syntax, compile(syntax.argument));
      case "BinaryExpression":
        return binary(syntax);
      case "ConditionalExpression": {
        const [test, then, otherwise] = [syntax.test, syntax.consequent, syntax.alternate].map(compile);
        return () => (test() ? then() : otherwise());
      }
      case "CallExpression":
        if (syntax.callee.type !== "Identifier") break;
        return call(syntax, startOf(syntax));
      case "Compound":
        if (syntax.body.length === 0) throw faultAt(0, "it is empty", ONE_EXPRESSION);
        throw faultAt(startOf(syntax.body[1]), "an operator is missing", ONE_EXPRESSION);
    }
    const quoted = JSON.stringify(text.slice(startOf(syntax), endOf(syntax)).trim());
    throw faultAt(startOf(syntax), `${quoted} is no number`, ONE_EXPRESSION);
  }

  return compile(whole);
}

/** An error names the column, counted from 1. */
export const evaluateExpression = (text: string, variables: Table<number>): number =>
  interpret(parse(text), text, { ...variables, ...CONSTANTS })();
