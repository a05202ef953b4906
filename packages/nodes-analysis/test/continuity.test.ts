import { triangleNormal } from "@ribbonflow/geometry/meshes";
import { describe, expect, it } from "vitest";
import { bezierPatch, quintic, run, surfaceOf, welded } from "./surfaces";

const wavy = quintic((i, j) => 0.15 * Math.sin(i + 0.5 * j) + 0.02 * j * j);
const flat = quintic(() => 0);
const measure = (surface) => run("ribbonflow.report", { surface });
const reportOf = async (patch) => (await measure(surfaceOf(patch))).report;
const levels = ({ sides }) => sides.map(({ reached }) => reached);

/** 1 in the middle of the side v = 0, and flat to second order on the other three sides. */
const hump = (u, v) => 64 * (u * (1 - u)) ** 3 * (1 - v ** 3) ** 3;

describe("the report on a patch", () => {
  it("finds a true patch G2, with errors that fall as the mesh is refined", async () => {
    const [coarse, fine] = await Promise.all([20, 80].map((cells) => reportOf(bezierPatch(wavy, { cells }))));
    expect(levels(coarse)).toEqual(["G2", "G2", "G2", "G2"]);
    expect(fine.gap).toBeLessThan(1e-14);
    expect(fine.tangent).toBeLessThan(coarse.tangent / 16);
    expect(fine.curvature).toBeLessThan(coarse.curvature / 4);
    expect(fine.folds).toBe(0);
  });

  it("gives no curvature error with two rows", async () => {
    const report = await reportOf(bezierPatch(wavy, { rows: 2 }));
    expect(report).not.toHaveProperty("curvature");
    expect(levels(report)).toEqual(["G1", "G1", "G1", "G1"]);
  });

  it("measures a gap as a fraction of the diagonal", async () => {
    const report = await reportOf(bezierPatch(flat, { flaw: (u, v) => 0.001 * hump(u, v) }));
    expect(report.gap).toBeCloseTo(0.001 / Math.SQRT2, 10);
    expect(levels(report)).toEqual(["open", "G2", "G2", "G2"]);
  });

  it("sees a kink in the positions although the normals agree with the ribbons", async () => {
    const slope = Math.tan((2 * Math.PI) / 180);
    const report = await reportOf(bezierPatch(flat, { flaw: (u, v) => slope * v * hump(u, v) }));
    expect(report.sides[0].tangent).toBeCloseTo(2, 1);
    expect(levels(report)).toEqual(["G0", "G2", "G2", "G2"]);
  });

  it("measures a jump in curvature, times the diagonal", async () => {
    const report = await reportOf(bezierPatch(flat, { cells: 80, flaw: (u, v) => 0.5 * v * v * hump(u, v) }));
    expect(report.sides[0].curvature).toBeCloseTo(Math.SQRT2, 1);
    expect(levels(report)).toEqual(["G1", "G2", "G2", "G2"]);
  });

  it("finds both flaws on a curved patch too, where the fits leave doubt", async () => {
    const kinked = await reportOf(bezierPatch(wavy, { flaw: (u, v) => 0.03 * v * hump(u, v) }));
    const bent = await reportOf(bezierPatch(wavy, { cells: 80, flaw: (u, v) => v * v * hump(u, v) }));
    expect([kinked, bent].map(({ sides }) => sides[0].reached)).toEqual(["G0", "G1"]);
  });

  it("grants no more than the scheme claims", async () => {
    const patch = bezierPatch(flat);
    const report = await reportOf({ ...patch, blend: { ...patch.blend, continuity: 1 } });
    expect(levels(report)).toEqual(["G1", "G1", "G1", "G1"]);
  });

  it("samples a fitted spline between the vertices", async () => {
    // Antisymmetric, so that it vanishes at the only three vertices of the side.
    const spline = quintic((i, j) => (j === 0 ? [0, 0, 0.01, -0.01, 0, 0][i] : 0));
    const report = await reportOf({ ...bezierPatch(flat, { cells: 2 }), spline });
    const peak = 0.1 * 0.2 ** 2 * Math.sqrt(0.2);
    expect(report.gap / (peak / Math.SQRT2)).toBeCloseTo(1, 1);
  });

  it("prefers the errors of what is written, and passes details on", async () => {
    const written = { sides: [[[0, 1, 2, 3].map((tangent) => ({ gap: 0, tangent }))]] };
    const { report } = await measure({ ...surfaceOf(bezierPatch(flat)), written, details: { unit: "mm" } });
    expect(report).toMatchObject({ tangent: 3, details: { unit: "mm" } });
    expect(levels(report)).toEqual(["G1", "G0", "G0", "G0"]);
  });

  it("warns of a fold, and says where it is", async () => {
    const pleated = {
      ...flat,
      points: flat.points.map((row, i) => row.map(([, y]) => [[0, 1.2, 1.2, -0.2, -0.2, 1][i], y, 0])),
    };
    const { report, warnings } = await measure(surfaceOf(bezierPatch(pleated)));
    // The pleat turns back along two lines across the 40 cells. A plain count of opposed neighbours agrees.
    const { positions, triangles } = bezierPatch(pleated);
    const sides = new Map();
    triangles.forEach((from, corner) => {
      const triangle = Math.floor(corner / 3);
      const edge = [from, triangles[3 * triangle + ((corner + 1) % 3)]].sort().join();
      sides.set(edge, (sides.get(edge) ?? []).concat(triangleNormal(positions, triangles, triangle)[2]));
    });
    expect(report.folds).toBe([...sides.values()].filter(([a, b]) => a * b < 0).length);
    expect(report.folds).toBeGreaterThanOrEqual(80);
    expect(warnings).toEqual([
      expect.stringMatching(/folds over at \d+ edges, as near \(0\.\d+, .* --scheme fair/),
      expect.stringContaining("intersects itself"),
    ]);
  });

  it("warns of a corner whose ribbons have different tangent planes", async () => {
    const patch = bezierPatch(flat);
    const [first, ...rest] = patch.ribbons.loops[0];
    const rows = first.rows.with(1, first.rows[1].with(5, [1, 0.2, 0.2]));
    const { warnings } = await measure(
      surfaceOf({ ...patch, ribbons: { loops: [[{ ...first, rows }, ...rest]] } }),
    );
    expect(warnings).toEqual([
      expect.stringMatching(/rules out G1 .* side 1 and side 2: .* 45\.0°/),
      expect.stringContaining("side 1 misses its tangent planes by up to 45.0°"),
    ]);
  });
});

describe.each([
  ["meshes", (spline) => bezierPatch(spline)],
  ["splines", (spline) => ({ ...bezierPatch(spline, { cells: 4 }), spline })],
])("a seam between %s", (_, patchOf) => {
  const beside = async (height, continuity) =>
    (await measure(welded(patchOf(flat), patchOf(quintic(height, 1)), continuity))).report;

  it("is measured in place of its two sides", async () => {
    const { sides, seams } = await beside((i) => (i > 2 ? 0.1 : 0), 2);
    expect(sides).toHaveLength(6);
    expect(seams.map(({ reached }) => reached)).toEqual(["G2"]);
  });

  it("has the angle between its patches, which is no error on a crease", async () => {
    const [smooth, crease] = await Promise.all([1, 0].map((continuity) => beside((i) => i / 5, continuity)));
    expect(smooth.seams[0].reached).toBe("G0");
    expect(smooth.tangent).toBeCloseTo(45, 6);
    expect(crease.seams[0].tangent).toBeCloseTo(45, 6);
    expect(crease.tangent).toBeCloseTo(0, 6);
  });

  it("has the jump in curvature", async () => {
    // z = x² / 2, whose curvature at x = 0 is 1.
    const { seams } = await beside((i) => (i * (i - 1)) / 40, 2);
    expect(seams[0].curvature).toBeCloseTo(Math.hypot(2, 1, 0.5), 1);
    expect(seams[0].reached).toBe("G1");
  });
});

it("lists seams worst first", async () => {
  const model = welded(bezierPatch(flat), bezierPatch(quintic((i) => i / 50, 1)), 0);
  const seams = [0, 1, 2].map((continuity) => ({ ...model.seams[0], continuity }));
  const { report } = await measure({ ...model, seams });
  expect(report.seams.map(({ continuity }) => continuity)).toEqual([2, 1, 0]);
});
