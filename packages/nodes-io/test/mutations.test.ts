import { curvePoint, spanSamples } from "@ribbonflow/geometry/splines";
import { rowCurves } from "@ribbonflow/geometry/ribbons";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mutated } from "../../../test-support/mutations";
import { SAMPLES } from "../../../test-support/sample-files";
import { read } from "./formats";

function pointsOf({ loops = [], curves = [], points, faces }) {
  if (points) return faces.flat().map((index) => points[index]);
  const splines = [...loops.flat().flatMap(rowCurves), ...curves];
  return splines.flatMap((curve) => spanSamples(curve, 2).map((t) => curvePoint(curve, t)));
}

test.each(Object.keys(SAMPLES))("a damaged %s gives finite geometry or a named error", (name) => {
  const seen = new Set();
  const check = (content) => {
    let value;
    try {
      value = read(name, content);
    } catch (error) {
      seen.add("refused");
      expect(error).toMatchObject({ name: "InputError", hint: expect.stringMatching(/\w/) });
      expect(error.message).toMatch(/^(line|loop|side|curve|face|it|the file|")/);
      return;
    }
    seen.add("read");
    expect(pointsOf(value).every((point) => point.length === 3 && point.every(Number.isFinite))).toBe(true);
  };
  fc.assert(fc.property(mutated(SAMPLES[name]), check), { seed: 8, numRuns: 400 });
  expect(seen.size).toBe(2);
});
