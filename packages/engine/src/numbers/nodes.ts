import { defineNode } from "../node-type";
import { setting, type Setting } from "../setting";
import { evaluateExpression } from "./expression";
import { EXPRESSION_HELP } from "./operations";
import { numberType, vectorType } from "./wired-settings";

const category = "Numbers";
const number = (help: string, value = 0): Setting<number> => setting.number({ default: value, help });

const numberNode = defineNode({
  type: "ribbonflow.number",
  label: "Number",
  category,
  help: "One number, with a slider, to wire to any number of settings.",
  outputs: { number: { type: numberType, help: "Its value." } },
  settings: {
    value: {
      ...number("The number. One that is typed may lie beyond the slider's ends.", 1),
      slider: ["min", "max"],
    },
    min: number("Where the slider starts."),
    max: number("Where the slider ends.", 2),
  },
  compute: ({ settings }) => ({ number: settings.value }),
});

const vectorNode = defineNode({
  type: "ribbonflow.vector",
  label: "Vector",
  category,
  help: "Makes a vector of three numbers, each of which can be wired.",
  outputs: { vector: { type: vectorType, help: "[x, y, z]" } },
  settings: { x: number("Its first coordinate."), y: number("Its second."), z: number("Its third.") },
  compute: ({ settings: { x, y, z } }) => ({ vector: [x, y, z] as const }),
});

const variable = (name: string): Setting<number> => number(`The value of ${name} in the expression.`);

const expressionNode = defineNode({
  type: "ribbonflow.expression",
  label: "Expression",
  category,
  help: "Computes a number from up to four others.",
  outputs: { number: { type: numberType, help: "The result." } },
  settings: {
    expression: setting.text({ default: "a", help: EXPRESSION_HELP }),
    a: variable("a"),
    b: variable("b"),
    c: variable("c"),
    d: variable("d"),
  },
  compute: ({ settings: { expression, ...variables } }) => ({
    number: evaluateExpression(expression, variables),
  }),
});

const rangeNode = defineNode({
  type: "ribbonflow.range",
  label: "Range",
  category,
  help: "Evenly spaced numbers. Wired to a setting, they make a family: all that follows is built once for each.",
  outputs: { numbers: { type: numberType, list: true, family: true, help: "From the first to the last." } },
  settings: {
    from: number("The first number."),
    to: number("The last number.", 1),
    count: setting.integer({ default: 5, min: 1, max: 1000, help: "How many there are." }),
  },
  compute: ({ settings: { from, to, count } }) => ({
    numbers: Array.from({ length: count }, (_, i) =>
      // The last is exact, since it may be the very limit of a setting.
      i > 0 && i === count - 1 ? to : from + ((to - from) * i) / Math.max(1, count - 1),
    ),
  }),
});

export const numberNodes = [numberNode, vectorNode, expressionNode, rangeNode];
