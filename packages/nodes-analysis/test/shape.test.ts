import { largest, pointAt, times, unit } from "@ribbonflow/geometry";
import { describe, expect, it } from "vitest";
import { bezierPatch, mappedPatch, quintic, run, surfaceOf, welded } from "./surfaces";

const sphere =
  (radius, offset = 0) =>
  (u, v) =>
    unit([2 * u - 1, 2 * v - 1, 1]).map((x) => radius * x + offset);
const cylinder = (u, v) => [2 * Math.sin(2 * u - 1), 3 * v + u, 2 * Math.cos(2 * u - 1)];
const fieldOf = async (type, surface, settings) =>
  (await run(`ribbonflow.${type}`, { surface }, settings)).field;
const worstError = ({ values }, truth) => largest(values.map((value) => Math.abs(value - truth)));

describe("curvature", () => {
  it.each([
    ["sphere", sphere(2), "mean", 0.5],
    ["sphere", sphere(2), "gaussian", 0.25],
    ["cylinder", cylinder, "mean", 0.25],
    ["cylinder", cylinder, "gaussian", 0],
    ["cylinder", cylinder, "max-principal", 0.5],
    ["cylinder", cylinder, "min-principal", 0],
  ])(
    "on a %s converges at second order at every vertex, the rim included (%#)",
    async (_, map, kind, truth) => {
      const error = async (cells) =>
        worstError(await fieldOf("curvature", surfaceOf(mappedPatch(map, cells)), { kind }), truth);
      const [coarse, fine] = [await error(32), await error(128)];
      expect(fine).toBeLessThan(coarse / 9);
      expect(fine).toBeLessThan(0.001);
    },
  );

  it("does not depend on scale or place", async () => {
    const field = await fieldOf("curvature", surfaceOf(mappedPatch(sphere(1e-3, 1000), 32)));
    expect(worstError(field, 1000)).toBeLessThan(20);
  });

  it("is finite on a mesh of two triangles", async () => {
    const field = await fieldOf("curvature", surfaceOf(mappedPatch(sphere(1), 1)));
    expect([...field.values, ...field.range].every(Number.isFinite)).toBe(true);
  });

  it("is not smeared across a crease of a model", async () => {
    const roof = welded(bezierPatch(quintic(() => 0)), bezierPatch(quintic((i) => -i / 5, 1)), 0);
    const field = await fieldOf("curvature", roof);
    expect(field.values).toHaveLength(roof.positions.length / 3);
    expect(worstError(field, 0)).toBeLessThan(1e-9);
  });
});

it("gives a sixth of a sphere a sixth of its area and bending energy", async () => {
  const { statistics } = await run("ribbonflow.statistics", {
    surface: surfaceOf(mappedPatch(sphere(3), 64)),
  });
  expect(statistics.area).toBeCloseTo((4 * Math.PI * 9) / 6, 1);
  expect(statistics.bendingEnergy).toBeCloseTo((8 * Math.PI) / 6, 1);
  for (const name of ["minimum", "maximum", "mean"])
    expect(statistics.meanCurvature[name]).toBeCloseTo(1 / 3, 2);
  expect(statistics.meanCurvature.deviation).toBeLessThan(1e-3);
});

describe("stripes and contours", () => {
  const patch = mappedPatch(sphere(1), 48);
  const ball = surfaceOf({ ...patch, normals: patch.positions });
  const latitudes = times(
    49 * 49,
    (i) => (Math.acos(Math.min(1, patch.positions[3 * i + 2])) * 180) / Math.PI,
  );

  it("has isophotes at the latitudes of a sphere, and reflections at twice those", async () => {
    const isophotes = await fieldOf("isophotes", ball, { light: [0, 0, 5] });
    const zebra = await fieldOf("zebra", ball, { eye: [0, 0, 1], axis: [0, 0, 2] });
    expect(largest(latitudes.map((angle, i) => Math.abs(isophotes.values[i] - angle)))).toBeLessThan(1e-6);
    expect(largest(latitudes.map((angle, i) => Math.abs(zebra.values[i] - 2 * angle)))).toBeLessThan(1e-5);
  });

  it("cuts a sphere in one circle a level, or in arcs where it meets the rim", async () => {
    const { lines } = await run("ribbonflow.contours", { surface: ball }, { normal: [0, 0, 1], count: 4 });
    const heights = lines.map((line) => Number(line[2].toFixed(9)));
    expect(heights).toEqual([0.6, 0.6, 0.6, 0.6, 0.7, 0.7, 0.7, 0.7, 0.8, 0.9]);
    const circle = times(lines[8].length / 3, (i) => pointAt(lines[8], i));
    expect(circle.at(-1)).toEqual(circle[0]);
    for (const [x, y] of circle) expect(Math.hypot(x, y)).toBeCloseTo(0.6, 2);
  });

  it("finds no contour on a level plane", async () => {
    const plane = surfaceOf(mappedPatch((u, v) => [u, v, 0.3 * u + 0.7 * v], 8));
    expect((await run("ribbonflow.contours", { surface: plane })).lines).toEqual([]);
  });
});

describe("weights", () => {
  const patch = bezierPatch(
    quintic(() => 0),
    { cells: 1 },
  );
  const weights = Float64Array.of(0, 0, 0.5, 1);
  const weighted = {
    ...patch,
    blend: {
      ...patch.blend,
      weightOf: (key) => (key === "0/0/1/3" ? weights : undefined),
      deficiency: () => weights,
    },
  };

  it("are placed on the vertices of a model", async () => {
    const model = welded(patch, weighted, 1);
    expect([...(await fieldOf("blend-function", model, { patch: 1 })).values]).toEqual([0, 0, 0, 0, 0.5, 1]);
    expect([...(await fieldOf("deficiency", model)).values]).toEqual([0, 0, 0, 0, 0.5, 1]);
  });

  it("are refused with the cause", async () => {
    await expect(fieldOf("blend-function", surfaceOf(weighted), { point: "9/9" })).rejects.toThrow(
      /belongs to "9\/9"/,
    );
    await expect(fieldOf("blend-function", surfaceOf(weighted), { patch: 1 })).rejects.toThrow(/no patch 1/);
    await expect(fieldOf("deficiency", surfaceOf(patch))).rejects.toThrow(/known has no weight deficiency/);
  });
});
