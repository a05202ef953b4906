// Curves as people have them, filled with no settings.
import { largest, pointAt, times } from "@ribbonflow/geometry";
import { defaultGraph, evaluateOutcome } from "../../runtime/src";
import { describe, expect, it } from "vitest";
import { curveAlong, straightSides } from "../../../test-support/bare-curves";
import { fillValue, registry } from "../../../test-support/graphs";
import { gridOn, line } from "../../../test-support/networks";
import { bareCurves, ribbonsOn } from "../../../test-support/outlines";
import * as shapes from "../../../test-support/shapes";
import { soundnessFaults } from "../../../test-support/soundness";

const fill = (curves, request = {}) => fillValue("curves", { curves }, { vertices: 3000, ...request });
const pointsOf = ({ surface: { positions } }) => times(positions.length / 3, (i) => pointAt(positions, i));
const square = (half, z = 0, [x, y] = [0, 0]) =>
  straightSides([
    [x - half, y - half, z],
    [x + half, y - half, z],
    [x + half, y + half, z],
    [x - half, y + half, z],
  ]);

async function fillText(path, text, request = {}) {
  const bytes = new TextEncoder().encode(text);
  const document = await defaultGraph(registry, { path, bytes }, { vertices: 3000, ...request });
  return evaluateOutcome(document, registry, { host: { readFile: async () => bytes } });
}

const closedPolyline = (points) =>
  `${points.map((point) => `v ${point.join(" ")}\n`).join("")}l ${[...points.keys(), 0].map((i) => i + 1).join(" ")}\n`;

describe("a loop within another", () => {
  it("is a hole, whichever comes first", async () => {
    for (const curves of [
      [...square(1), ...square(0.5)],
      [...square(0.5), ...square(1)],
    ]) {
      const { report, warnings } = await fill(curves);
      expect(report).toMatchObject({ patches: 1, folds: 0, intersections: 0 });
      expect(report.area).toBeCloseTo(3, 9);
      expect(warnings).toEqual([]);
    }
  });

  it("is an island if it lies within a hole", async () => {
    const { report } = await fill([...square(0.25), ...square(1), ...square(0.5)]);
    expect(report.patches).toBe(2);
    expect(report.area).toBeCloseTo(3.25, 9);
  });

  it("is a hole in one face of a network", async () => {
    const grid = gridOn((i, j) => [i, j, 0], 2, 2).curves;
    const { report } = await fill([...grid, ...square(0.2, 0, [1.5, 0.5])]);
    expect(report.patches).toBe(4);
    expect(report.area).toBeCloseTo(4 - 0.16, 6);
  });

  it("is a patch of its own if it lies far above", async () => {
    const { report, warnings } = await fill([...square(1), ...square(0.5, 3)]);
    expect(report.area).toBeCloseTo(5, 9);
    expect(warnings).toEqual([]);
  });

  it("says what was chosen where that is doubtful, and the named setting chooses otherwise", async () => {
    const [near, far] = [0.35, 0.8].map((z) => [...square(1), ...square(0.5, z)]);
    expect((await fill(near)).warnings[0]).toMatch(/taken for a hole.* network\.holes=none/);
    expect((await fill(near, { set: { "network.holes": "none" } })).report.area).toBeCloseTo(5, 9);
    expect((await fill(far)).warnings[0]).toMatch(/filled apart.* network\.holes=all/);
    expect((await fill(far, { set: { "network.holes": "all" } })).report.patches).toBe(1);
  });
});

describe("a polyline", () => {
  it.each([2, 4, 12])("keeps its straight runs beside corners rounded by %i segments", async (steps) => {
    const [radius, [a, b]] = [0.2, [3, 1]];
    const points = [
      [a, b],
      [-a, b],
      [-a, -b],
      [a, -b],
    ].flatMap(([x, y], corner) =>
      times(steps + 1, (i) => {
        const angle = ((corner + i / steps) * Math.PI) / 2;
        return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), 0];
      }),
    );
    const outcome = await fillText("tab.obj", closedPolyline(points));
    for (const [axis, half] of [a, b].entries())
      expect(largest(pointsOf(outcome).map((point) => Math.abs(point[axis])))).toBeCloseTo(half + radius, 3);
    expect(outcome.report.area / (4 * a * b + 4 * radius * (a + b) + Math.PI * radius ** 2)).toBeCloseTo(
      1,
      2,
    );
    expect(outcome.report.folds).toBe(0);
  });

  it.each([
    [0.002, 1],
    [0.002, 2],
    [0.01, 2],
    [0.01, 3],
  ])("keeps noise of %f on a scanned rim at the rim (seed %i)", async (noise, seed) => {
    const random = shapes.seededRandom(seed);
    const points = times(150, (i) =>
      [Math.cos((Math.PI * i) / 75), Math.sin((Math.PI * i) / 75), 0].map(
        (x) => x + noise * (2 * random() - 1),
      ),
    );
    const outcome = await fillText("rim.obj", closedPolyline(points));
    const inside = pointsOf(outcome).filter(([x, y]) => Math.hypot(x, y) < 0.8);
    expect(largest(inside.map(([, , z]) => Math.abs(z)))).toBeLessThan(noise);
    expect(outcome.report.folds).toBe(0);
  });
});

describe("a rim with many waves", () => {
  const rim = (count, radius, height) =>
    times(count, (i) => {
      const angle = (2 * Math.PI * i) / count;
      const [x, y] = [Math.cos(angle), Math.sin(angle)].map((one) => one * radius(angle));
      return [x, y, height(x, y)];
    });

  it("stays flat if its height is only noise", async () => {
    const random = shapes.seededRandom(4);
    const points = rim(
      200,
      (angle) => 0.7 + 0.3 * Math.cos(6 * angle),
      () => 0.002 * (2 * random() - 1),
    );
    const heights = pointsOf(await fillText("rim.obj", closedPolyline(points))).map(([x, y, z]) => ({
      isInside: Math.hypot(x, y) < 0.35,
      z: Math.abs(z),
    }));
    const highest = (where) =>
      largest(heights.filter(({ isInside }) => isInside === where).map(({ z }) => z));
    // The six notches reach in to 0.4, and hold the middle at about their own heights.
    expect(highest(true)).toBeLessThan(highest(false));
    expect(highest(false)).toBeLessThan(2 * 0.002);
  });

  it("is not taken for noise if they lie on a sphere", async () => {
    const points = rim(
      300,
      (angle) => 1 + 0.02 * Math.sin(30 * angle),
      (x, y) => Math.sqrt(4 - x * x - y * y),
    );
    const outcome = await fillText("rim.obj", closedPolyline(points));
    expect(largest(pointsOf(outcome).map((point) => Math.abs(Math.hypot(...point) - 2)))).toBeLessThan(
      2.5e-3 * Math.hypot(2, 2),
    );
  });
});

describe("rational curves", () => {
  const [X, Y, Z] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const octant = (weights) =>
    JSON.stringify({
      format: "ribbonflow.curves",
      version: 1,
      curves: [
        [X, Y],
        [Y, Z],
        [Z, X],
      ].map(([a, b]) => ({
        degree: 2,
        knots: [0, 0, 0, 1, 1, 1],
        points: [a, a.map((x, i) => x + b[i]), b],
        weights,
      })),
    });

  it.each(["arcs.curves.json", "arcs (1).json", "arcs.ribbons.json"])(
    "in %s give an eighth of the sphere",
    async (name) => {
      const outcome = await fillText(name, octant([1, Math.SQRT1_2, 1]));
      expect(largest(pointsOf(outcome).map((point) => Math.abs(Math.hypot(...point) - 1)))).toBeLessThan(
        5e-4,
      );
      expect(outcome.report.area).toBeCloseTo(Math.PI / 2, 2);
      expect(outcome.warnings).toEqual([]);
    },
  );

  it("need one positive weight for each point", async () => {
    await expect(fillText("a.curves.json", octant([1, 1]))).rejects.toThrow("3 points and 2 weights");
    await expect(fillText("a.curves.json", octant([1, 0, 1]))).rejects.toThrow("above 0");
  });
});

it("edges that are drawn past their corners are cut there", async () => {
  const { report, warnings } = await fill([
    line([-0.1, 0, 0], [2.15, 0, 0]),
    line([2, -0.05, 0], [2, 1.1, 0]),
    line([2.1, 1, 0], [-0.2, 1, 0]),
    line([0, 1.03, 0], [0, -0.1, 0]),
  ]);
  expect(report.area).toBeCloseTo(2, 6);
  expect(warnings).toEqual([expect.stringContaining("run past a corner")]);
});

it("a cusp whose edges cross by a hair is filled", async () => {
  const thickness = (t) => 0.6 * Math.sqrt(t) * (1 - t) ** 2 - 0.002 * t * (1 - t);
  const sides = [1, -1].map((sign) => curveAlong((t) => [t * t, sign * thickness(t * t), 0], 12));
  const { report } = await fill(sides);
  expect(report.folds).toBe(0);
  expect(report.area).toBeCloseTo(2 * (0.6 * (16 / 105) - 0.002 / 6), 3);
});

describe.each(["fair", "gbs", "biharmonic"])("under %s", (scheme) => {
  const slanted = (outline) => bareCurves(ribbonsOn((u, v) => [u, v, 2 * u - v], [outline])).curves;
  const corners = (...points) => shapes.throughCorners(points);
  const OUTLINES = {
    "a strip of 40 to 1": shapes.rectangleOutline(2, 0.05),
    "a nearly straight corner": corners([-1, 0], [0, -0.01], [1, 0], [1, 1], [-1, 1]),
    "a lens": shapes.regularOutline(2, 0.04),
    "a winding band": shapes.bandOutline(4.5, 0.25),
    "a smooth loop": shapes.reversedOutline(shapes.holeOutline([0, 0], 1, { lobes: 2 })),
  };

  const trefoil = shapes.reversedOutline(shapes.holeOutline([0, 0], 1, { lobes: 3 }));

  async function expectFilled(outline) {
    const flat = await fill(slanted(outline), { scheme });
    expect(largest(pointsOf(flat).map(([x, y, z]) => Math.abs(2 * x - y - z)))).toBeLessThan(1e-9);
    expect(flat.warnings).toEqual([]);

    const domed = bareCurves(ribbonsOn((u, v) => [u, v, shapes.dome(u, v)], [outline]));
    const { surface, warnings } = await fillValue("curves", domed, { scheme });
    expect(soundnessFaults(surface.patches[0].ribbons, surface)).toEqual([]);
    expect(warnings).toEqual([]);
  }

  // A known failure of the ribbon schemes, which fold at the tight notches of its slanted form, and warn of it.
  (scheme === "fair" ? it : it.fails)("a trefoil gives its plane, and is sound on a dome", () =>
    expectFilled(trefoil),
  );

  it.each(Object.entries(OUTLINES))("%s gives its plane, and is sound on a dome", (_, outline) =>
    expectFilled(outline),
  );
});
