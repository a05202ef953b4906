import { createRegistry } from "../src";
import { BUILT_INS } from "../src/built-ins";
import { expect, test } from "vitest";

test("every built-in plugin loads", async () => {
  const registry = await createRegistry();
  expect(registry.problems).toEqual([]);
  expect([...registry.plugins.keys()]).toEqual(expect.arrayContaining(BUILT_INS.map(({ id }) => id)));
});
