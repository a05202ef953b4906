import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fillFile, fillValue } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { holeOutline, plate } from "../../../test-support/shapes";

it("draws one s isoline for each step around a periodic hole, and none along its cut", async () => {
  const request = { vertices: 1500, outputs: ["a.svg"], set: { "output.steps": 7 } };
  const { files } = await fillValue("ribbons", plate([holeOutline([0.1, 0], 0.3)]), request);
  const spokes = new TextDecoder()
    .decode(files[0].bytes)
    .match(/class="s".*/g)
    .at(-1);
  expect(spokes.match(/M/g)).toHaveLength(7);
});

describe.skipIf(lacksCorpus())("the report on the corpus", () => {
  it("finds every side smooth and no fold, at steep holes and concave corners too", async () => {
    for (const name of readdirSync(corpusPath("ribbons"))) {
      const { report } = await fillFile(corpusPath("ribbons", name));
      const reached = new Set(report.sides.map((side) => side.reached));
      expect([name, report.folds, ...reached]).toEqual([
        name,
        0,
        report.curvature === undefined ? "G1" : "G2",
      ]);
    }
  });
});
