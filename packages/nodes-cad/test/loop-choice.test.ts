import { expect, it } from "vitest";
import { chosenLoops, parseLoops, withLoopClicked } from "@ribbonflow/registry";

it("reads a choice of loops", () => {
  expect(chosenLoops("all", 3)).toEqual([[1], [2], [3]]);
  expect(chosenLoops(" 1 + 3, 2", 3)).toEqual([[1, 3], [2]]);
  expect(parseLoops("1+3, auto", 3)).toEqual({ given: [[1, 3]], isAuto: true });
  expect(chosenLoops("1+3,auto", 3)).toEqual([[1, 3], [2]]);
  expect(() => chosenLoops("1auto", 3)).toThrow(/not a choice of loops/);
  expect(() => chosenLoops("4", 3)).toThrow(/no loop 4: the part has 3/);
  expect(() => chosenLoops("1,2+1", 3)).toThrow(/loop 1 is chosen twice/);
  expect(() => chosenLoops("top", 3)).toThrow(/not a choice of loops/);
});

it("toggles a clicked loop, or makes it a hole", () => {
  expect(withLoopClicked("all", 3, 2)).toBe("1,3");
  expect(withLoopClicked("1,3", 3, 2)).toBe("1,2,3");
  expect(withLoopClicked("all", 3, 3, 1)).toBe("1+3,2");
  expect(withLoopClicked("1+3,2", 3, 1)).toBe("2,3");
});
