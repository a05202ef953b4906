import { readdirSync, readFileSync } from "node:fs";
import { largest } from "@ribbonflow/geometry";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbons";
import { describe, expect, it } from "vitest";
import { fillFile, fillValue } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import * as shapes from "../../../test-support/shapes";
import { distancesToMesh, soundnessFaults } from "../../../test-support/soundness";

const { holeOutline: hole, plate, regularPatch, ribbonsOver, tube } = shapes;
const COMPATIBLE = { reach: Infinity };
const disc = (options) => shapes.reversedOutline(hole([0, 0], 1, options));

const FAMILIES = {
  "two sides": regularPatch(2),
  "a lens of 20 to 1": ribbonsOver([shapes.regularOutline(2, 0.025)], { reach: 0.025 }),
  "a lens of 50 to 1": ribbonsOver([shapes.regularOutline(2, 0.01)], { reach: 0.01 }),
  "three sides": regularPatch(3),
  "forty sides": regularPatch(40),
  "three rows": regularPatch(6, { rows: 3, spans: 3 }),
  "a sliver of 200 to 1": ribbonsOver([shapes.rectangleOutline(2, 0.01)], COMPATIBLE),
  "a long fillet": ribbonsOver([shapes.rectangleOutline(2, 0.04)], {
    ...COMPATIBLE,
    height: (_, y) => -20 * y * y,
  }),
  "sharp tips": ribbonsOver([shapes.regularOutline(3, -0.13)], COMPATIBLE),
  "a slanted sliver": ribbonsOver(
    [
      shapes.throughCorners([
        [-1, 0],
        [0.8, 0],
        [1, 0.04],
        [-0.8, 0.04],
      ]),
    ],
    { reach: 0.15 },
  ),
  "a thin rhombus": ribbonsOver(
    [
      shapes.throughCorners([
        [-1, 0],
        [0, -0.08],
        [1, 0],
        [0, 0.08],
      ]),
    ],
    { reach: 0.15 },
  ),
  "concave sides": ribbonsOver([shapes.armsOutline([1.6, 1.2, 1.6, 1])], { spans: 3 }),
  "a winding band": ribbonsOver([shapes.bandOutline(5, 0.4)], { spans: 8, reach: 0.1 }),
  "a reflex corner": ribbonsOver([
    shapes.throughCorners([
      [-1, -1],
      [1, -1],
      [1, 0],
      [0, 0],
      [0, 1],
      [-1, 1],
    ]),
  ]),
  "no corner": ribbonsOver([disc({ lobes: 2 })], { reach: 0.1 }),
  "a periodic hole that is not convex": plate([hole([0, 0], 0.4, { lobes: 3 })], { reach: 0.05 }),
  "a hole of two sides": plate([hole([0, 0], 0.4, { sides: 2 })], { spans: 3 }),
  "a square hole": plate([shapes.reversedOutline(shapes.rectangleOutline(0.8, 0.8))], { reach: 0.2 }),
  "a tiny hole": plate([hole([0.3, 0], 0.01)], { reach: 0.02 }),
  "nine holes": plate(
    [-0.6, 0, 0.6].flatMap((x) => [-0.6, 0, 0.6].map((y) => hole([x, y], 0.15))),
    { reach: 0.05 },
  ),
  "a narrow ring": ribbonsOver([disc(), hole([0, 0], 0.8)], { reach: 0.06 }),
  "a long tube": tube({ length: 8 }),
  "a flattened tube": tube({ flattening: 0.3 }),
  "an elbow": shapes.scrambled(tube({ length: 4, bend: Math.PI / 2 }), 1),
  "a reducer": tube({ endRadius: 0.4 }),
  "a small part far away": shapes.placed(plate([hole([0, 0], 0.4)]), 1e-3, [1e3, 2e3, -5e3]),
  "a huge part on a short knot interval": shapes.onKnotInterval(
    shapes.placed(regularPatch(5, { spans: 3 }), 1e7),
    1e3,
    1e3 + 1e-3,
  ),
  "a minute part in any order": shapes.scrambled(
    shapes.placed(plate([hole([0, 0], 0.4, { sides: 4 })]), 1e-8),
    3,
  ),
};

it.each(Object.entries(FAMILIES))("a patch with %s is sound", async (_, ribbons) => {
  const { surface, warnings } = await fillValue("ribbons", ribbons);
  expect(soundnessFaults(ribbons, surface)).toEqual([]);
  expect(warnings).toEqual([]);
});

it.each([0.005, 0.01, 0.03])("a lens of 50 to 1 with ribbons of %f does not fold", async (reach) => {
  const { warnings } = await fillValue("ribbons", ribbonsOver([shapes.regularOutline(2, 0.01)], { reach }));
  expect(warnings).toEqual([]);
});

const isSoundLens = (reach) => async () => {
  const ribbons = ribbonsOver([shapes.regularOutline(2, 0.01)], { reach });
  expect(soundnessFaults(ribbons, (await fillValue("ribbons", ribbons)).surface)).toEqual([]);
};

it("a lens of 50 to 1 with long ribbons is sound", isSoundLens(0.03));
// A known failure of gbs: it has a crease of about 38°.
it.fails("a lens of 50 to 1 with very short ribbons is sound", isSoundLens(0.005));

it("the measure notices a gap, a crease and a missing triangle", async () => {
  const ribbons = regularPatch(4);
  const { positions, triangles } = (await fillValue("ribbons", ribbons)).surface;
  const faults = (mesh) => soundnessFaults(ribbons, { positions, triangles, ...mesh }).join();
  expect(faults({ positions: positions.with(5, positions[5] + 1e-4) })).toContain("gap");
  expect(faults({ positions: positions.with(15002, positions[15002] + 0.02) })).toContain("crease");
  expect(faults({ triangles: triangles.subarray(3) })).toContain("topology");
});

describe.skipIf(lacksCorpus())("the corpus", () => {
  const filesIn = (folder) => (process.env.RIBBONFLOW_CORPUS ? readdirSync(corpusPath(folder)) : []);
  const givenRibbons = ({ snapshot }) => snapshot.states.get("input").outputs.ribbons;

  it.each(filesIn("ribbons"))("%s is sound", async (name) => {
    const outcome = await fillFile(corpusPath("ribbons", name));
    // These two have steep, singular corners on their holes.
    const bounds = name.endsWith("loops.mlp") ? { tangent95: 15, crease: 60 } : {};
    expect(soundnessFaults(givenRibbons(outcome), outcome.surface, bounds)).toEqual([]);
  });

  it.each([
    ["Pocket.cgb", 1e-3],
    ["Pocket6.gbp", 1e-3],
    ["VShape.ngbs", 1e-3],
    ["patch-1.mgbs", 1e-3],
    ["threeloops.mlp", 5e-3],
  ])("%s lies near the authors' surface, with their ramp", async (name, bound) => {
    const outcome = await fillFile(corpusPath("ribbons", name), { set: { "parameters.ramp": "side" } });
    const points = readFileSync(corpusPath("reference", `${name.split(".")[0]}.gbs.xyz`), "utf8")
      .split("\n")
      .filter((line) => line.trim() && !line.startsWith("#"))
      .map((line) => line.trim().split(/\s+/).map(Number));
    expect(points.length).toBeGreaterThan(100);
    const farthest = largest(distancesToMesh(outcome.surface, points));
    expect(farthest / boundaryDiagonal(givenRibbons(outcome))).toBeLessThan(bound);
  });
});
