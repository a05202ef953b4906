import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import {
  BEZIER_SIDES,
  gridSides,
  KNOTS,
  SAMPLES,
  SAVINGS,
  spiderweb,
  SPLINE_SIDES,
  withDecimalCommas,
} from "../../../test-support/sample-files";
import { read, refusal } from "./formats";

const rowsOf = ({ loops }) => loops[0].map(({ rows }) => rows);
const withLine = (name, line, content) =>
  SAMPLES[name]
    .split("\n")
    .with(line - 1, content)
    .join("\n");

function editedJson(name, edit) {
  const json = JSON.parse(SAMPLES[name]);
  edit(json);
  return JSON.stringify(json);
}

describe("layouts", () => {
  test.each(["hole.gbs", "hole.mgbs", "hole.ngbs", "hole.ribbons.json"])(
    "%s gives its B-spline ribbons",
    (name) => {
      const sides = SPLINE_SIDES.map((rows) => ({
        degree: 3,
        knots: KNOTS,
        rows,
        crossDegree: 3,
        periodic: false,
      }));
      expect(read(name, SAMPLES[name])).toEqual({ loops: [sides], warnings: [] });
    },
  );

  test.each(["hole.cgb", "hole.mlp", "hole.gbp"])("%s gives its Bézier ribbons", (name) => {
    const ribbons = read(name, SAMPLES[name]);
    expect(rowsOf(ribbons)).toEqual(BEZIER_SIDES);
    expect(ribbons.loops[0][0].knots).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
  });

  test.each(["hole.lop", "hole.curves.json"])("%s gives its curves", (name) => {
    expect(read(name, SAMPLES[name]).curves).toEqual(
      SPLINE_SIDES.map(([points]) => ({ degree: 3, knots: KNOTS, points })),
    );
  });

  test.each([4, 5, 6, 7])("a four-sided spiderweb of degree %i is a tensor-product net", (degree) => {
    const ribbons = read("net.gbp", spiderweb(degree));
    expect(rowsOf(ribbons)).toEqual(gridSides(degree + 1, Math.floor((degree + 1) / 2)));
    expect(ribbons.loops[0][0].crossDegree).toBe(degree);
  });

  test.each(["3 5 2", "5 3 2"])("the knots tell which of the degrees %s runs along the side", (line) => {
    expect(read("a.gbs", withLine("hole.gbs", 7, line)).loops[0][0]).toMatchObject({
      degree: 3,
      crossDegree: 5,
    });
  });
});

describe.each(Object.keys(SAMPLES))("%s as people save it", (name) => {
  const clean = read(name, SAMPLES[name]);

  test.each(Object.keys(SAVINGS))("with %s", (saving) => {
    expect(read(name.toUpperCase(), SAVINGS[saving](SAMPLES[name]))).toEqual(clean);
  });

  test("with decimal commas, which JSON refuses by name", () => {
    const content = withDecimalCommas(SAMPLES[name]);
    if (name.endsWith(".json")) expect(refusal(name, content)).toMatch(/decimal commas/);
    else expect(read(name, content)).toEqual(clean);
  });
});

describe("refusals name the place and the cause", () => {
  test.each([
    ["hole.gbs", 9, "1 abc 3", /line 9: expected a finite number for a control point, but found "abc"/],
    ["hole.gbs", 9, "1 NaN 3", /line 9: .*"NaN"/],
    ["hole.gbs", 9, "1 1e999 3", /line 9: .*"1e999"/],
    ["hole.gbs", 9, "1 0x10 3", /line 9: .*"0x10"/],
    ["hole.gbs", 9, "1 1e200 3", /line 9: the coordinate 1e\+200 is past the limit/],
    ["hole.gbs", 9, "1 2", /line 9: a control point needs 3 coordinates/],
    ["hole.gbs", 9, "1, 2, 3", /line 9: .*Part numbers by spaces/],
    ["hole.gbs", 9, "1,250 2 3", /line 9: the file mixes decimal commas and decimal points/],
    ["hole.gbs", 8, "0 0 0 0 2 1 1 1 1", /line 8: the knots fall from 2 to 1/],
    ["hole.gbs", 8, "0 0 0 0 0 1 1 1 1", /line 8: the knot 0 occurs 5 times/],
    ["hole.gbs", 8, "0 0 1 1", /line 8: degree 3 needs at least 8 knots/],
    ["hole.gbs", 7, "3 3 1", /line 7: the number of rows must be a whole number from 2/],
    ["hole.gbs", 5, "5", /the file ends where a degree should be/],
    ["hole.gbs", 5, "2000000000", /line 5: 2000000000 is past the limit of 1000 sides/],
    ["hole.mgbs", 1, "2000000000", /line 1: .* limit of 256 loops/],
    ["hole.gbp", 1, "4 1000000", /line 1: .* limit of 40 for a degree/],
    ["hole.mlp", 3, "99", /line 3: 98 is past the limit/],
    ["hole.lop", 4, "4 0 0 0", /line 4: 9 knots of degree 3 need 5 points, not 4/],
    ["cage.obj", 9, "f 1 2 99", /line 9: there is no vertex 99/],
    ["cage.obj", 9, "f 0 1 2", /line 9: "0" names no vertex/],
    ["cage.obj", 2, "v 1 2", /line 2: a vertex needs 3 coordinates/],
    ["hole.ribbons.json", 3, '"version": 2,', /"version" must be the number 1/],
    ["hole.ribbons.json", 3, '"version": 1', /line 4: expected a comma/],
    ["hole.ribbons.json", 3, '"version": 1, "version": 1,', /line 3: "version" is given twice/],
  ])("%s, line %i: %s", (name, line, content, message) => {
    expect(refusal(name, withLine(name, line, content))).toMatch(message);
  });

  test.each([
    [({ loops }) => loops[0][2].rows[1].pop(), /side 3: row 2 has 4 points, and row 1 has 5/],
    [
      ({ loops }) => (loops[0][1].rows[0][3][1] = null),
      /loop 1, side 2, row 1, point 4, coordinate 2 must be/,
    ],
    [({ loops }) => loops[0][0].knots.pop(), /side 1: 5 points of degree 3 need 9 knots, not 8/],
    [({ loops }) => (loops[0][0].periodic = true), /side 1: a periodic ribbon .* n \+ 1 breakpoints/],
    [({ loops }) => (loops[0][0].degree = 1e9), /side 1, "degree" must be .* limit of 40/],
  ])("native ribbons, case %#", (edit, message) => {
    expect(refusal("a.ribbons.json", editedJson("hole.ribbons.json", edit))).toMatch(message);
  });

  test("a face of a missing curve, deep nesting, binary data and an empty file", () => {
    const faces = editedJson("hole.curves.json", (json) => (json.faces = [[0, 1, 4]]));
    expect(refusal("a.curves.json", faces)).toMatch(/face 1: there is no curve with the index 4/);
    expect(refusal("a.curves.json", "[".repeat(1e6))).toMatch(/limit of 64 levels of nesting/);
    expect(refusal("a.obj", Uint8Array.of(1, 2, 0, 0, 7))).toMatch(/not text/);
    for (const name of Object.keys(SAMPLES)) expect(refusal(name, "")).toMatch(/^InputError: it is empty/);
  });
});

describe("fields that would change the shape are warned of", () => {
  test.each([
    ["hole.gbs", withLine("hole.gbs", 1, "0"), /line 1: ignored the central weight/],
    ["hole.cgb", withLine("hole.cgb", 3, "0.2"), /line 3: ignored the parameter dilation/],
    ["hole.gbs", `${SAMPLES["hole.gbs"]}0\n1 1.4 1 1\n`, /multipliers/],
    ["hole.ngbs", withLine("hole.ngbs", 12, "0.2 0"), /line 12: ignored the h-splits/],
    ["hole.ngbs", withLine("hole.ngbs", 26, "2 0 0"), /line 26: ignored the scaling spline/],
    ["hole.ngbs", withLine("hole.ngbs", 28, "1\n0.5 1 2 3"), /line 28: ignored the control vectors/],
    ["hole.ngbs", SAMPLES["hole.ngbs"].replace(/0\n$/, "1\n1 2 3\n"), /ignored the interior control points/],
    ["hole.mgbs", withLine("hole.mgbs", 2, "3"), /ignored the rest of the file/],
    [
      "hole.curves.json",
      editedJson("hole.curves.json", (json) => (json.curves[1].periodic = true)),
      /"periodic"/,
    ],
    [
      "hole.ribbons.json",
      editedJson("hole.ribbons.json", (json) => (json.loops[0][0].crossdegree = 5)),
      /mean "crossDegree"/,
    ],
    ["cage.obj", `${SAMPLES["cage.obj"]}t hole 1/0/0 0\nt hole 1/0/0 1\n`, /line 15: ignored the tag "hole"/],
  ])("%s, case %#", (name, content, warning) => {
    expect(read(name, content).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

test.skipIf(lacksCorpus())("every corpus file is read, and its ribbons join end to end", () => {
  for (const folder of ["ribbons", "loops", "networks", "cages"])
    for (const name of readdirSync(corpusPath(folder))) {
      const { loops = [], curves, faces } = read(name, readFileSync(corpusPath(folder, name)));
      expect(loops.length || curves?.length || faces?.length, name).toBeGreaterThan(0);
      for (const sides of loops)
        sides.forEach(({ rows: [outer] }, i) => {
          const before = sides.at(i - 1).rows[0].at(-1);
          expect(Math.hypot(...outer[0].map((x, axis) => x - before[axis])), name).toBeLessThan(1e-3);
        });
    }
});
