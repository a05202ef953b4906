import { addScaled, largest, norm, pointAt, subtract, times } from "@ribbonflow/geometry";
import { insertKnot, subcurve } from "@ribbonflow/geometry/splines";
import { rowCurves } from "@ribbonflow/geometry/ribbons";
import { describe, expect, it } from "vitest";
import { fillValue } from "../../../test-support/graphs";
import { ribbonsOn } from "../../../test-support/outlines";
import * as shapes from "../../../test-support/shapes";
import { distancesToMesh, soundnessFaults } from "../../../test-support/soundness";
import { inspectStep, writtenText } from "../../../test-support/step-files";

const fair = (ribbons, set = {}, vertices = 4000, outputs = []) =>
  fillValue("ribbons", ribbons, { scheme: "fair", vertices, set, outputs });
const pointsOf = ({ surface: { positions } }) => times(positions.length / 3, (i) => pointAt(positions, i));
const levels = ({ report }) => report.sides.map(({ reached }) => reached);
const top = (outcome) => largest(pointsOf(outcome).map(([, , z]) => z));

/** Stereographic: the unit circle is the equator. */
const onSphere = (u, v) => [2 * u, 2 * v, 1 - u * u - v * v].map((x) => x / (1 + u * u + v * v));
const onCylinder = (u, v) => [Math.sin(u), v, Math.cos(u)];
const circle = (radius) => shapes.reversedOutline(shapes.holeOutline([0, 0], radius));
const shrunk = (outline, factor) => outline.map((path) => (t) => path(t).map((x) => factor * x));
const PENTAGON = shrunk(shapes.regularOutline(5, -0.05), 0.6);

describe("surfaces of constant mean curvature come out exactly", () => {
  it.each([
    ["a concave pentagon", [PENTAGON]],
    ["a hemisphere", [circle(1)]],
    ["a zone", [circle(0.8), shapes.holeOutline([0.1, 0], 0.3)]],
  ])("%s on a sphere", async (_, outlines) => {
    const outcome = await fair(ribbonsOn(onSphere, outlines));
    expect(largest(pointsOf(outcome).map((point) => Math.abs(norm(point) - 1)))).toBeLessThan(1e-3);
    expect(outcome.warnings).toEqual([]);
  });

  it("a star on a cylinder, more closely as the mesh is refined", async () => {
    const ribbons = ribbonsOn(onCylinder, [shapes.regularOutline(4, -0.15)]);
    const missAt = async (vertices) =>
      largest(pointsOf(await fair(ribbons, {}, vertices)).map(([x, , z]) => Math.abs(Math.hypot(x, z) - 1)));
    const [coarse, fine] = [await missAt(500), await missAt(8000)];
    expect(fine).toBeLessThan(Math.min(1e-4, coarse / 4));
  });

  it("G0 all round is the soap film: Scherk's surface", async () => {
    const height = (x, y) => Math.log(Math.cos(y) / Math.cos(x));
    const ribbons = ribbonsOn((u, v) => [u, v, height(u, v)], [shapes.regularOutline(5)]);
    const outcome = await fair(ribbons, { "blend.continuity": "G0" });
    expect(largest(pointsOf(outcome).map(([x, y, z]) => Math.abs(z - height(x, y))))).toBeLessThan(1e-3);
  });
});

describe("only the curves and their tangent planes count", async () => {
  const ribbons = ribbonsOn((u, v) => [u, v, shapes.saddle(u, v) + u ** 3], [PENTAGON]);
  const { surface } = await fair(ribbons);
  const withRows = (ribbon, curves) => ({
    ...ribbon,
    knots: curves[0].knots,
    rows: curves.map(({ points }) => points),
  });

  it.each([
    [
      "thirty times longer ribbons",
      (ribbon) => {
        const [outer, inner] = ribbon.rows;
        const far = outer.map((point, j) => addScaled(point, subtract(inner[j], point), 30));
        return { ...ribbon, rows: [outer, far] };
      },
    ],
    [
      "more knots",
      (ribbon) =>
        withRows(
          ribbon,
          rowCurves(ribbon).map((row) => insertKnot(row, 0.03)),
        ),
    ],
    [
      "sides cut in two",
      (ribbon) =>
        [
          [0, 0.3],
          [0.3, 1],
        ].map((range) =>
          withRows(
            ribbon,
            rowCurves(ribbon).map((row) => subcurve(row, range)),
          ),
        ),
    ],
  ])("not %s", async (_, change) => {
    const changed = await fair({ loops: [ribbons.loops[0].flatMap(change)] });
    expect(
      largest(
        distancesToMesh(
          surface,
          pointsOf(changed).filter((_, i) => i % 20 === 0),
        ),
      ),
    ).toBeLessThan(3e-4);
  });

  it("not the domain", async () => {
    const developed = await fair(ribbons, { "domain.type": "ribbonflow.development" });
    expect(developed.surface.patches[0].mesh.domain.isShadow).toBeUndefined();
    expect(
      largest(
        distancesToMesh(
          surface,
          pointsOf(developed).filter((_, i) => i % 20 === 0),
        ),
      ),
    ).toBeLessThan(3e-4);
  });
});

describe("continuity", () => {
  const wavy = shapes.regularPatch(5, {
    rows: 3,
    spans: 3,
    height: (x, y) => 0.2 * Math.sin(2.5 * x) * Math.cos(2 * y),
  });

  it("is G2 with three rows, and G1 leaves the curvature free", async () => {
    const [curved, tangent] = [await fair(wavy), await fair(wavy, { "blend.continuity": "G1" })];
    expect(levels(curved)).toEqual(Array(5).fill("G2"));
    expect(levels(tangent)).toEqual(Array(5).fill("G1"));
    expect(tangent.report).not.toHaveProperty("curvature");
  });

  it("is set side by side, and a crease is no tangent error", async () => {
    const outcome = await fair(wavy, { "blend.sides": "0:G0, 2:G1" });
    expect(levels(outcome)).toEqual(["G0", "G2", "G1", "G2", "G2"]);
    const [crease, ...smooth] = outcome.report.sides.map(({ tangent }) => tangent);
    expect(outcome.report.tangent).toBe(largest(smooth));
    expect(crease).toBeGreaterThan(3 * (await fair(wavy)).report.sides[0].tangent);
  });

  it("says where G2 cannot be had, and refuses a side that is not there", async () => {
    const ribbons = shapes.regularPatch(4);
    expect((await fair(ribbons, { "blend.sides": "1:G2" }, 1000)).warnings).toEqual([
      expect.stringContaining("side 2 is only G1"),
    ]);
    await expect(fair(ribbons, { "blend.sides": "4:G0" })).rejects.toThrow("there is no side 4");
    await expect(fair(ribbons, { "blend.sides": "1:G3" })).rejects.toThrow('"1:G3" is not a side');
  });
});

it("fullness lowers or raises a dome, and keeps its boundary conditions", async () => {
  const ribbons = ribbonsOn(onSphere, [circle(0.3)]);
  const rim = onSphere(0.3, 0)[2];
  const heights = [];
  for (const fullness of [0.2, 1, 3]) {
    const outcome = await fair(ribbons, { "blend.fullness": fullness }, 10_000);
    expect(soundnessFaults(ribbons, outcome.surface)).toEqual([]);
    expect(levels(outcome)).toEqual(Array(4).fill("G1"));
    heights.push((top(outcome) - rim) / (1 - rim));
  }
  // A clamped plate under even pressure: 1 + (fullness − 1) / 2.
  [0.6, 1, 2].forEach((height, i) => expect(Math.abs(heights[i] / height - 1)).toBeLessThan(0.1));
});

describe("hard ribbons are sound", () => {
  const offsets = times(7, (i) => (i - 3) / 4);

  it("a sheet with 49 holes", async () => {
    const holes = offsets.flatMap((x) => offsets.map((y) => shapes.holeOutline([x, y], 0.06)));
    const ribbons = shapes.plate(holes, { reach: 0.02 });
    const { surface, warnings } = await fair(ribbons, {}, 10_000);
    expect(soundnessFaults(ribbons, surface)).toEqual([]);
    expect(warnings).toEqual([]);
  });

  it("a tube that bends through 180°, where it says that the flow did not converge", async () => {
    const ribbons = shapes.tube({ length: 6, bend: Math.PI });
    const { surface, warnings } = await fair(ribbons, {}, 10_000);
    expect(soundnessFaults(ribbons, surface)).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining("did not converge")]);
  });

  it.each([0.005, 0.01, 0.03])("a lens of 50 to 1 with ribbons of %f", async (reach) => {
    const ribbons = shapes.ribbonsOver([shapes.regularOutline(2, 0.01)], { reach });
    const { surface, warnings } = await fair(ribbons, {}, 10_000);
    expect(soundnessFaults(ribbons, surface)).toEqual([]);
    expect(warnings).toEqual([]);
  });
});

it("a spherical zone is written as one valid STEP face of the zone's area", async () => {
  const outcome = await fair(ribbonsOn(onSphere, [circle(0.6), shapes.holeOutline([0, 0], 0.25)]), {}, 4000, [
    "a.step",
  ]);
  const written = await inspectStep(writtenText(outcome));
  expect(written).toMatchObject({ isValid: true, faces: ["GeomAbs_BSplineSurface"] });
  const area = 2 * Math.PI * (onSphere(0.25, 0)[2] - onSphere(0.6, 0)[2]);
  expect(Math.abs(written.area / area - 1)).toBeLessThan(1e-3);
  expect(outcome.report.tangent).toBeLessThan(0.1);
  expect(outcome.warnings).toEqual([]);
});
