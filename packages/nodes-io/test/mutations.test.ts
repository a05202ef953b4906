import { curvePoint, spanSamples } from "@ribbonflow/geometry/splines";
import { rowCurves } from "@ribbonflow/geometry/ribbons";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mutated } from "../../../test-support/mutations";
import { SAMPLES } from "../../../test-support/sample-files";
import { read } from "./formats";

function pointsOf({ loops = [], curves = [], points = [], faces }) {
  if (faces && points.length > 0) return faces.flat().map((index) => points[index]);
  const splines = [...loops.flat().flatMap(rowCurves), ...curves];
  return [...points, ...splines.flatMap((curve) => spanSamples(curve, 2).map((t) => curvePoint(curve, t)))];
}

const FILES = {
  ...SAMPLES,
  "free-form.obj": `v 1 0 0\nv 1 1 0 0.5\nv 0 1 0\nv 0 0 1\ncstype rat bspline\ndeg 2\ncurv 0 2 1 2 3 4\nparm u 0 0 0 1 2 2 2\nend
cstype bezier\ndeg 1\ncurv 0 2 -1 2 1\nparm u 0 1 2\nend\np 2\n`,
  "named.csv": "id,x,y,z\n1,0,0,0.5\n2,1.5,0,0\n3,2,1,0\n\n4,2,1,0\n5,0.5,2,0\n6,0,0,0.5\n",
  "bare.xyz": "0 0 0.5\n1.5 0 0\n2 1 0\n1.5 2 0\n0.5 2 0\n0 1 0.5\n",
};

test.each(Object.keys(FILES))("a damaged %s gives finite geometry or a named error", (name) => {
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
  fc.assert(fc.property(mutated(FILES[name]), check), { seed: 8, numRuns: 400 });
  expect(seen.size).toBe(2);
});
