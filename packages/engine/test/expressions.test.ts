import { expect, test } from "vitest";
import { evaluateExpression } from "../src/numbers/expression";

const valueOf = (text: string) => evaluateExpression(text, { a: 3, b: -2 });

test.each([
  ["1 + 2 * a - b / 4", 7.5],
  ["2 ^ 3 ^ 2", 512],
  ["-a ^ 2", -9],
  ["(-a) ^ 2", 9],
  ["2 * -a ** 2", -18],
  ["2 ^ -1", 0.5],
  ["a - b - 1", 4],
  ["a > 2 && b < 0 ? 10 : 1 / 0", 10],
  ["max(1, b, a) + clamp(b, 0, 1) + mix(10, 20, 0.25)", 15.5],
  ["degrees(atan2(1, 1)) + sin(pi / 6) + log(e)", 46.5],
  [" .5e1 % a ", 2],
])("%s is %d", (text, value) => expect(valueOf(text)).toBeCloseTo(value, 12));

test.each([
  ["a + * b", 5, "expected expression after +"],
  ["(a + 1", 7, "unclosed ("],
  ["2 * (a + c)", 10, 'there is no name "c"'],
  ["a ? 1 : sine(b)", 9, 'there is no function "sine"'],
  ["1 + atan2(a)", 5, '"atan2" takes 2, and gets 1'],
  ["1 + 1 / (a - 3)", 7, '"/" has no finite value for 1 and 0'],
  ["a * sqrt(b)", 5, '"sqrt" has no finite value for -2'],
  ["a & b", 3, 'there is no operator "&"'],
  ["1,5", 3, "an operator is missing"],
  ["a b", 3, "an operator is missing"],
  ["", 1, "it is empty"],
  ["1 + 'a'", 5, "is no number"],
  ["1e999", 1, "is no number"],
  // Nothing of the language around it is within reach.
  ["constructor", 1, 'there is no name "constructor"'],
  ["2 * a.constructor('return 1')()", 5, "is no number"],
  ["toString(1)", 1, 'there is no function "toString"'],
  ["(".repeat(5000), 1001, "too long"],
])("%s is refused at column %d", (text, column, cause) => {
  expect(() => valueOf(text)).toThrow(`column ${column} of the expression: `);
  expect(() => valueOf(text)).toThrow(cause);
  expect(valueOf("a + 1")).toBe(4);
});
