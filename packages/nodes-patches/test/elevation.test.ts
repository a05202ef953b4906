import { describe, expect, it } from "vitest";
import { angleBetween, cyclic, distance, largest, times, toDegrees } from "@ribbonflow/geometry";
import { isBezier, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { bezierNet, tensorPoint } from "../../../test-support/plain-schemes";
import { holeOutline, plate, regularPatch } from "../../../test-support/shapes";
import { elevation } from "../src/elevation";

const [node] = elevation.nodes;
const ALONG = times(41, (i) => i / 40);

function elevate(ribbons, given) {
  const defaults = Object.fromEntries(
    Object.entries(node.settings).map(([name, one]) => [name, one.default]),
  );
  const warnings = [];
  const result = node.compute({
    inputs: { ribbons },
    settings: { ...defaults, ...given },
    warn: (text) => warnings.push(text),
  });
  return { ...result.ribbons, warnings };
}

/** The largest change in the named parts of the ribbons' frames. */
const change = (a, b, parts = ["point", "dh", "dhh"], measure = distance) =>
  largest(
    a.loops
      .flat()
      .flatMap((ribbon, i) =>
        ALONG.flatMap((s) =>
          parts.map((part) => measure(ribbonFrame(ribbon, s)[part], ribbonFrame(b.loops.flat()[i], s)[part])),
        ),
      ),
  );

const splines = regularPatch(5, { spans: 3, rows: 3, height: (x, y) => 0.2 * Math.sin(3 * x + y) });
const holed = plate([holeOutline([0, 0], 0.4, { lobes: 3 })]);

describe.each(Object.entries({ splines, holed, net: bezierNet(5, 5) }))("%s", (_, ribbons) => {
  it("keeps every derivative under elevation and knot insertion", () => {
    const result = elevate(ribbons, { degree: 7, crossDegree: 8, split: 2, knots: [0.123, 0.123] });
    expect(result.warnings).toEqual([]);
    expect(result.loops.flat().every(({ degree, crossDegree }) => degree === 7 && crossDegree === 8)).toBe(
      true,
    );
    expect(
      result.loops.flat().every(({ knots }) => knots.filter((knot) => knot === 0.123).length === 2),
    ).toBe(true);
    expect(change(ribbons, result)).toBeLessThan(1e-12);
  });

  it("comes back from a higher degree in both directions", () => {
    const { degree, crossDegree } = ribbons.loops[0][0];
    const back = elevate(elevate(ribbons, { degree: degree + 2, crossDegree: 9 }), { degree, crossDegree });
    expect(back.loops.flat().map(({ knots }) => knots)).toEqual(
      ribbons.loops.flat().map(({ knots }) => knots),
    );
    expect(change(ribbons, back)).toBeLessThan(1e-9);
  });
});

it("states the error of a reduction, and keeps the corners", () => {
  const result = elevate(splines, { form: "bezier", degree: 4 });
  const [, gap, angle] = /up to (\S+) \(.*up to (\S+)°/.exec(result.warnings[0]).map(Number);
  expect(gap / change(splines, result, ["point"])).toBeCloseTo(1, 1);
  expect(angle / toDegrees(change(splines, result, ["normal"], angleBetween))).toBeCloseTo(1, 1);
  result.loops[0].forEach((ribbon, i) => {
    for (const s of [0, 1])
      for (const part of ["point", "ds", "dh", "dsh"])
        expect(
          distance(ribbonFrame(ribbon, s)[part], ribbonFrame(splines.loops[0][i], s)[part]),
        ).toBeLessThan(1e-12);
  });
});

it("raises a Bézier's degree until it meets the tolerance", () => {
  const [loose, tight] = [1e-2, 3e-4].map((tolerance) => elevate(splines, { form: "bezier", tolerance }));
  expect(tight.loops[0].every(isBezier)).toBe(true);
  expect(change(splines, tight, ["point"])).toBeLessThan(3e-4 * 2.7);
  expect(largest(loose.loops[0].map(({ degree }) => degree))).toBeLessThan(
    largest(tight.loops[0].map(({ degree }) => degree)),
  );
});

it("fits the rows that a lower cross degree leaves, unless asked to keep G2", () => {
  // Across, x = h³ to third order. Over h ≤ 3/7, the nearest a h² has a = 5/14.
  const row = (x) => [
    [x, 0, 0],
    [x, 1, 0],
  ];
  const side = {
    degree: 1,
    knots: [0, 0, 1, 1],
    crossDegree: 7,
    periodic: false,
    rows: [0, 0, 0, 1 / 35].map(row),
  };
  const second = (keep) =>
    ribbonFrame(elevate({ loops: [[side]] }, { crossDegree: 5, keep }).loops[0][0], 0.5).dhh[0];
  expect(second("G1")).toBeCloseTo(2 * (5 / 14), 3);
  expect(second("G2")).toBeCloseTo(0, 12);
});

it("changes only the chosen sides", () => {
  expect(elevate(splines, { degree: 4, sides: [1, 3] }).loops[0].map(({ degree }) => degree)).toEqual([
    3, 4, 3, 4, 3,
  ]);
});

describe("spiderweb nets", () => {
  it.each([
    [3, 3, 6],
    [5, 3, 7],
    [6, 4, 5],
    [7, 5, 8],
  ])("of %i sides rise from degree %i to %i", (sides, from, to) => {
    const net = elevate(bezierNet(sides, from), { form: "net", degree: to });
    const [loop] = net.loops;
    expect(change(bezierNet(sides, from), net, ["point", "dh"])).toBeLessThan(1e-9);
    loop.forEach(({ rows }, i) => {
      expect(rows).toHaveLength(Math.floor((to + 1) / 2));
      rows.forEach((row, k) =>
        rows.forEach((_, j) =>
          expect(distance(row[j], cyclic(loop, i - 1).rows[j][to - k])).toBeLessThan(1e-10),
        ),
      );
    });
  });

  it("of four sides stay the same tensor-product patch", () => {
    const patchOf = ({ loops: [[bottom, , top]] }) => [
      ...bottom.rows,
      ...top.rows.map((row) => row.toReversed()).reverse(),
    ];
    const [low, high] = [bezierNet(4, 3), elevate(bezierNet(4, 3), { form: "net", degree: 7 })].map(patchOf);
    for (const t of ALONG)
      expect(distance(tensorPoint(low, t, t * t), tensorPoint(high, t, t * t))).toBeLessThan(1e-10);
  });

  it("become ribbons again", () => {
    const cubic = bezierNet(5, 3);
    const back = elevate(elevate(cubic, { form: "net", degree: 6 }), { form: "ribbons", degree: 3 });
    expect(back.center).toBeUndefined();
    expect(back.loops[0].map(({ rows, crossDegree }) => [rows.length, crossDegree])).toEqual(
      times(5, () => [2, 3]),
    );
    expect(change(cubic, back)).toBeLessThan(1e-9);
  });
});

it.each([
  [holed, { form: "bezier" }, /periodic side/],
  [plate([holeOutline([0, 0], 0.4, { sides: 3 })]), { form: "net" }, /one loop/],
  [splines, { crossDegree: 2 }, /no room for two rows/],
  [splines, { rows: 1 }, /no tangent plane/],
  [splines, { sides: [5] }, /names side 5/],
])("refuses what cannot be done (%#)", (ribbons, settings, message) => {
  expect(() => elevate(ribbons, settings)).toThrow(message);
});
