import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { registry } from "../../../test-support/graphs";

test("the runtime names no node type and no scheme of another package", () => {
  const folder = "packages/runtime/src";
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const source = files.map((name) => readFileSync(`${folder}/${name}`, "utf8")).join();
  expect(
    [...registry.nodes.keys(), ...registry.schemes.keys()].filter((name) => source.includes(`"${name}"`)),
  ).toEqual([]);
});
