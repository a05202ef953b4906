import { add, cyclic, distance, dot, largest, scale, subtract, times } from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { boundaryCurve, controlNet, ribbonFrame, rowCurves } from "@ribbonflow/geometry/ribbons";
import { describe, expect, it } from "vitest";
import * as shapes from "../../../test-support/shapes";
import { arrangeRibbons } from "../src/ribbons/arrange-ribbons";
import { displaceRibbons } from "../src/ribbons/displace-ribbons";
import { scaleReach } from "../src/ribbons/scale-reach";

const refuseWarnings = (message) => expect.unreachable(message);
const arrange = (ribbons, warn = refuseWarnings) => arrangeRibbons(ribbons, 1e-3, warn);

const PENTAGON = shapes.regularPatch(5);
const PLATE = shapes.plate([
  shapes.holeOutline([-0.4, 0], 0.3, { lobes: 3 }),
  shapes.holeOutline([0.5, 0.3], 0.2, { sides: 3 }),
]);

const withSide = (change, index = 1) => ({
  loops: [PENTAGON.loops[0].map((side, i) => (i === index ? { ...side, ...change(side) } : side))],
});
const withStartMoved = (by) =>
  withSide(({ rows: [outer, inner] }) => ({ rows: [outer.with(0, add(outer[0], by)), inner] }));

describe("arranging ribbons", () => {
  it("leaves ribbons that are in order as they are", () => {
    const [before, after] = [PLATE, arrange(PLATE)].map((ribbons) => controlNet(ribbons).points);
    expect(after.map(({ key }) => key)).toEqual(before.map(({ key }) => key));
    expect(largest(after.map(({ position }, i) => distance(position, before[i].position)))).toBeLessThan(
      1e-14,
    );
  });

  it.each(times(8, (seed) => seed))("finds the perimeter, the order and one front (seed %i)", (seed) => {
    const { loops } = arrange(shapes.onKnotInterval(shapes.scrambled(PLATE, seed), -3, 7));
    expect(loops[0]).toHaveLength(4);
    for (const loop of loops.filter(({ length }) => length > 1))
      loop.forEach(({ rows, knots }, i) => {
        expect(rows[0][0]).toEqual(cyclic(loop, i - 1).rows[0].at(-1));
        expect([knots[0], knots.at(-1)]).toEqual([0, 1]);
      });
    const fronts = loops.flat().map((side) => Math.sign(ribbonFrame(side, 0.5).normal[2]));
    expect(new Set(fronts).size).toBe(1);
  });

  it("takes the enclosing loop for the perimeter, even if a hole is longer", () => {
    const winding = (t) => {
      const [radius, angle] = [0.6 + 0.3 * Math.cos(24 * Math.PI * t), -2 * Math.PI * t];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    };
    const hole = [(t) => winding(t / 2), (t) => winding((1 + t) / 2)];
    const { loops } = shapes.plate([hole], { spans: 48, reach: 0.01 });
    expect(arrange({ loops: loops.toReversed() }).loops.map(({ length }) => length)).toEqual([4, 2]);
  });

  it.each([0, Math.PI / 2, Math.PI])("gives both ends of a tube bent by %f one front", (bend) => {
    for (let seed = 0; seed < 4; seed++) {
      const outward = arrange(shapes.scrambled(shapes.tube({ length: 6, bend }), seed)).loops.map(([end]) => {
        const [here, opposite] = [0, 0.5].map((s) => ribbonFrame(end, s));
        return dot(here.normal, subtract(here.point, opposite.point)) > 0;
      });
      expect(outward[0]).toBe(outward[1]);
    }
  });

  it("splits a perimeter with no corner into four sides of the same shape", () => {
    const disc = shapes.ribbonsOver([shapes.reversedOutline(shapes.holeOutline([0, 0], 1, { lobes: 2 }))]);
    const [sides] = arrange(disc).loops;
    expect(sides).toHaveLength(4);
    sides.forEach((side, i) =>
      rowCurves(side).forEach((row, k) => {
        for (const s of [0, 0.3, 1])
          expect(
            distance(curvePoint(row, s), curvePoint(rowCurves(disc.loops[0][0])[k], (i + s) / 4)),
          ).toBeLessThan(1e-12);
      }),
    );
  });

  it("clamps a side whose knots run past its ends", () => {
    const points = [
      [-1, 1, 0],
      [0, -0.5, 0],
      [1, 1, 0],
      [2, -0.5, 0],
      [3, 1, 0],
    ];
    const wave = {
      ...PENTAGON.loops[0][0],
      knots: times(9, (i) => i),
      rows: [points, points.map((p) => add(p, [0, 1, 0]))],
    };
    const back = shapes.ribbonsOver([[shapes.arc([2, 0], [0, 0], 1), shapes.arc([0, 0], [2, 0])]], {
      height: shapes.flat,
    });
    const [[side]] = arrange({ loops: [[wave, back.loops[0][0]]] }).loops;
    expect(distance(side.rows[0][0], [0, 0, 0])).toBeLessThan(1e-14);
    expect(distance(ribbonFrame(side, 0.2).point, curvePoint(boundaryCurve(wave), 3.4))).toBeLessThan(1e-14);
  });

  it("welds a tiny gap, and leaves the curves alone at a wider one", () => {
    const [welded] = arrange(withStartMoved([0, 0, 2e-6])).loops;
    expect(welded[1].rows[0][0]).toEqual(welded[0].rows[0].at(-1));
    const [warnings, wider] = [[], withStartMoved([0, 0, 1e-4])];
    const [open] = arrange(wider, (message) => warnings.push(message)).loops;
    expect(open[1].rows[0][0]).toEqual(wider.loops[0][1].rows[0][0]);
    expect(warnings).toEqual([expect.stringContaining("side 1 and side 2 end 0.0001 apart")]);
  });

  it.each([
    ["the input has no sides", { loops: [[]] }],
    ["side 1 ends there, and the nearest end, of side 2, is 0.1 away", withStartMoved([0, 0, 0.1])],
    ["side 4 ends there", { loops: [PENTAGON.loops[0].slice(0, 4)] }],
    ["side 2 has a coordinate", withStartMoved([NaN, 0, 0])],
    ["side 2 has fewer than two rows", withSide(({ rows }) => ({ rows: [rows[0]] }))],
    ["side 2 has rows of different lengths", withSide(({ rows }) => ({ rows: [rows[0], rows[1].slice(1)] }))],
    ["side 2 has 7 knots", withSide(({ knots }) => ({ knots: knots.slice(1) }))],
    ["side 2 has knots that decrease", withSide(({ knots }) => ({ knots: knots.toReversed() }))],
    ["side 2 has knots that span nothing", withSide(({ knots }) => ({ knots: knots.map(() => 1) }))],
    ["side 2 has knot 1 more than 1 times", withSide(() => ({ degree: 1, knots: [0, 0, 1, 1, 2, 2] }))],
    ["side 2 has cross degree 2", withSide(() => ({ crossDegree: 2 }))],
    ["side 2 has its second row on the boundary", withSide(({ rows }) => ({ rows: [rows[0], rows[0]] }))],
    ["side 2 has no length", withSide(({ rows }) => ({ rows: [rows[0].map(() => rows[0][0]), rows[1]] }))],
  ])("says: %s", (message, ribbons) => {
    expect(() => arrange(ribbons)).toThrow(message);
  });
});

it("scales the derivatives across a ribbon as a change of parameter does", () => {
  const given = shapes.regularPatch(3, { rows: 3 });
  const [before, after] = [given, scaleReach(given, 3)].map(({ loops }) => ribbonFrame(loops[0][1], 0.3));
  expect(after.point).toEqual(before.point);
  expect(distance(after.dh, scale(before.dh, 3))).toBeLessThan(1e-12);
  expect(distance(after.dhh, scale(before.dhh, 9))).toBeLessThan(1e-12);
});

describe("displacing control points", () => {
  const ribbons = arrange(shapes.regularPatch(4, { spans: 6 }));
  function lifts(displacements, warn = refuseWarnings) {
    const before = controlNet(ribbons).points;
    const after = controlNet(displaceRibbons(ribbons, displacements, warn)).points;
    const all = after.map(({ key, position }, i) => [
      key,
      Number((position[2] - before[i].position[2]).toFixed(12)),
    ]);
    return Object.fromEntries(all.filter(([, lift]) => lift !== 0));
  }
  const up = { by: [0, 0, 1] };

  it("moves one point", () => {
    expect(lifts({ "0/2/1/4": up })).toEqual({ "0/2/1/4": 1 });
  });

  it("moves the centre of a spiderweb", () => {
    expect(displaceRibbons({ ...ribbons, center: [1, 2, 3] }, { center: up }, refuseWarnings).center).toEqual(
      [1, 2, 4],
    );
  });

  it("moves a corner as one, and once, whichever of its keys are given", () => {
    const both = { "0/0/0/0": 1, "0/3/0/8": 1 };
    expect(lifts({ "0/3/0/8": up })).toEqual(both);
    expect(lifts({ "0/0/0/0": up, "0/3/0/8": up })).toEqual(both);
  });

  it("reports keys that name no point, and applies the others", () => {
    const warnings = [];
    expect(lifts({ "0/9/0/0": up, "0/2/1/4": up }, (message) => warnings.push(message))).toEqual({
      "0/2/1/4": 1,
    });
    expect(warnings).toEqual([expect.stringContaining("0/9/0/0")]);
  });

  it("spreads a move along an inner row as a harmonic function, and leaves the boundary", () => {
    const square = arrange(
      shapes.ribbonsOver([shapes.rectangleOutline(2, 2)], { spans: 6, height: shapes.flat }),
    );
    const { rows } = displaceRibbons(square, { "0/2/1/4": { ...up, range: 2 } }, refuseWarnings).loops[0][2];
    expect(rows[1].map(([, , z]) => Math.round(3e9 * z) / 1e9)).toEqual([0, 0, 1, 2, 3, 2, 1, 0, 0]);
    expect(rows[0]).toEqual(square.loops[0][2].rows[0]);
  });

  it("never spreads a move to the boundary, however wide its range", () => {
    const moved = lifts({ "0/2/1/4": { ...up, range: 50 } });
    expect(Object.keys(moved).filter((key) => key.split("/")[2] === "0")).toEqual([]);
    expect(moved["0/2/1/3"]).toBeCloseTo((1 + moved["0/2/1/2"]) / 2, 9);
    expect(moved["0/2/1/3"]).toBeLessThan(0.75);
  });
});
