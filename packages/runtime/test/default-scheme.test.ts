import { readFileSync } from "node:fs";
import { flatten } from "@ribbonflow/engine";
import { defaultGraph } from "../src";
import { expect, test } from "vitest";
import { registry } from "../../../test-support/graphs";

const [RIBBONS, CURVES, NETWORK, CAGE, PART] = [
  "five-sided.ribbons.json",
  "sphere-octant.curves.json",
  "three-circles.curves.json",
  "drum.obj",
  "open-corner.step",
];

const graphOf = (name, request) =>
  defaultGraph(registry, { path: name, bytes: readFileSync(`examples/${name}`) }, request);

test.each([
  [RIBBONS, {}, "gbs"],
  [CAGE, {}, "gbs"],
  [CURVES, {}, "fair"],
  [NETWORK, {}, "fair"],
  [PART, {}, "fair"],
  // Settings that fair heeds.
  [CURVES, { "mesh.vertices": 500, "fence.tolerance": 0.02, "blend.fullness": 2 }, "fair"],
  [NETWORK, { "fence.creases": [1] }, "fair"],
  [PART, { "openings.continuity": "G2" }, "fair"],
  // Stages and settings that it lacks.
  [CURVES, { "parameters.ramp": "side" }, "gbs"],
  [CURVES, { "center.offset": [0, 0, 1] }, "gbs"],
  [NETWORK, { "parameters.ramp": "side" }, "gbs"],
  [PART, { "blend.slopes": "conformal" }, "biharmonic"],
  // Those that it would ignore.
  [CURVES, { "fence.fullness": 1.2 }, "gbs"],
  [CURVES, { "ribbons.reach": 0.5 }, "gbs"],
  [CURVES, { "elevation.degree": 5 }, "gbs"],
  [PART, { "openings.width": 2 }, "biharmonic"],
])("%s with %j is filled by %s", async (name, set, scheme) => {
  expect(flatten(await graphOf(name, { set })).nodes.blend.type).toBe(`scheme.${scheme}`);
});

test("a scheme that is named stays, and a setting that nothing has is refused", async () => {
  const { nodes } = flatten(await graphOf(CURVES, { scheme: "fair", set: { "fence.fullness": 1.2 } }));
  expect(nodes.blend.type).toBe("scheme.fair");
  await expect(graphOf(CURVES, { set: { "blend.fulness": 2 } })).rejects.toThrow("fulness");
});
