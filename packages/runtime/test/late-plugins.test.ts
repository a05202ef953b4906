import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { host } from "../../../test-support/graphs";
import { lift } from "../../../test-support/plugin-parts";
import { createRegistry, defaultGraph, evaluateOutcome } from "../src";

test("the patches follow a node whose plugin is added later, as the studio and --watch add theirs", async () => {
  const registry = await createRegistry();
  const stages = [{ id: "lift", type: lift.type, after: "surface", settings: { by: 1 } }];
  registry.add({ id: "lab", api: 1, nodes: [lift], stages });
  const path = "examples/five-sided.ribbons.json";
  const document = await defaultGraph(registry, { path, bytes: readFileSync(path) }, { vertices: 200 });
  const { surface } = await evaluateOutcome(document, registry, { host });
  expect(surface!.patches[0].positions).toEqual(surface!.positions);
});
