import { mapped } from "../document";

export type Operation = (...operands: number[]) => number;

export const CONSTANTS: Readonly<Record<string, number>> = { pi: Math.PI, e: Math.E };

const { abs, sqrt, exp, log, sin, cos, tan, asin, acos, atan, atan2, floor, ceil, round, sign, min, max } =
  Math;

export const FUNCTIONS: Readonly<Record<string, Operation>> = {
  ...{ abs, sqrt, exp, log, sin, cos, tan, asin, acos, atan, atan2, floor, ceil, round, sign, min, max },
  clamp: (x, low, high) => min(max(x, low), high),
  mix: (from, to, share) => from + (to - from) * share,
  radians: (degrees) => (degrees * Math.PI) / 180,
  degrees: (radians) => (radians * 180) / Math.PI,
};

export const PREFIXES: Readonly<Record<string, Operation>> = {
  "-": (x) => -x,
  "+": (x) => x,
  "!": (x) => Number(!x),
};

const CONDITIONS: Readonly<Record<string, (x: number, y: number) => boolean>> = {
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
  "==": (x, y) => x === y,
  "!=": (x, y) => x !== y,
  "&&": (x, y) => x !== 0 && y !== 0,
  "||": (x, y) => x !== 0 || y !== 0,
};

export const OPERATORS: Readonly<Record<string, Operation>> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
  "%": (x, y) => x % y,
  "^": Math.pow,
  "**": Math.pow,
  ...mapped(CONDITIONS, (holds) => (x: number, y: number) => Number(holds(x, y))),
};

export const EXPRESSION_HELP =
  "Arithmetic on a, b, c and d, as in 2 * a ^ 2 + sin(pi * b), with comparisons and `if ? then : else`. " +
  `Angles are in radians. Functions: ${Object.keys(FUNCTIONS).join(", ")}.`;
