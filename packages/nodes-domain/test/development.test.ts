import { add, distance, largest, norm, sum, times } from "@ribbonflow/geometry";
import { arcLength, curvePoint, insertKnot } from "@ribbonflow/geometry/splines";
import { rampsOf } from "@ribbonflow/geometry/domains";
import { boundaryCurve, rowCurves } from "@ribbonflow/geometry/ribbons";
import { describe, expect, it } from "vitest";
import { fillValue } from "../../../test-support/graphs";
import * as shapes from "../../../test-support/shapes";

async function develop(ribbons) {
  const { surface, warnings } = await fillValue("ribbons", ribbons, { vertices: 400 });
  return { domain: surface.patches[0].mesh.domain, warnings };
}

const probes = (curves) => curves.flatMap((curve) => [0, 0.13, 0.5, 0.71].map((s) => curvePoint(curve, s)));
const ofDomain = ({ loops }) => probes(loops.flat().map(({ curve }) => curve));
const ofRibbons = ({ loops }) => probes(loops.flat().map(boundaryCurve));

/** How far two sets of points are from being similar, relative to the size of the first. */
function dissimilarity(first, second) {
  const [a, b] = [first, second].map((points) => points.flatMap((p) => points.map((q) => distance(p, q))));
  return largest(a.map((length, i) => Math.abs(length - (b[i] * sum(a)) / sum(b)))) / largest(a);
}

describe("the curved domain", () => {
  const band = [shapes.bandOutline(3)];

  it("of a flat patch is that patch, holes included", async () => {
    const holes = [
      shapes.holeOutline([-0.4, 0.2], 0.3, { lobes: 3 }),
      shapes.holeOutline([0.5, -0.3], 0.2, { sides: 3 }),
    ];
    const ribbons = shapes.plate(holes, { height: shapes.flat, reach: 1 });
    const { domain } = await develop(shapes.placed(ribbons, 7, [1, 2, 3]));
    expect(dissimilarity(ofRibbons(ribbons), ofDomain(domain))).toBeLessThan(1e-4);
  });

  it("unrolls a patch on a cylinder", async () => {
    const sheet = shapes.ribbonsOver(band, { height: shapes.flat, spans: 24, reach: 1e-3 });
    const rolled = shapes.mapPoints(sheet, ([x, y]) => [Math.sin(x), y, Math.cos(x)]);
    expect(dissimilarity(ofRibbons(sheet), ofDomain((await develop(rolled)).domain))).toBeLessThan(2e-3);
  });

  it("does not depend on how many spans a side has", async () => {
    const ribbons = shapes.regularPatch(5);
    const [first, ...others] = ribbons.loops[0];
    const rows = rowCurves(first).map((row) => times(9, (i) => (i + 1) / 10).reduce(insertKnot, row));
    const refined = { ...first, knots: rows[0].knots, rows: rows.map(({ points }) => points) };
    const [plain, dense] = await Promise.all([ribbons, { loops: [[refined, ...others]] }].map(develop));
    expect(dissimilarity(ofDomain(plain.domain), ofDomain(dense.domain))).toBeLessThan(1e-3);
  });

  it("is the same, to the last bit, for congruent patches", async () => {
    const ribbons = shapes.regularPatch(5, { spans: 2 });
    const [here, there] = await Promise.all([ribbons, shapes.placed(ribbons, 3, [5, 0, -2])].map(develop));
    expect(there.domain).toEqual(here.domain);
  });

  it("takes the shape of a geodesic loop from its osculating planes", async () => {
    const [end] = shapes.tube({ flattening: 0.5 }).loops;
    const { surface } = await fillValue("ribbons", { loops: [end] }, { vertices: 400 });
    const [{ ribbons, mesh }] = surface.patches;
    expect(dissimilarity(ofRibbons(ribbons), ofDomain(mesh.domain))).toBeLessThan(1e-4);
  });

  it("of a tube is the ring onto which it maps conformally, with no twist", async () => {
    const ribbons = shapes.tube({ length: 0.5 });
    const [outer, inner] = (await develop(ribbons)).domain.loops.map(([{ curve }]) => curve);
    const [first, second] = ribbons.loops.map(([end]) => boundaryCurve(end));
    const ratio = Math.exp((-2 * Math.PI * 0.5) / arcLength(first));
    // The ends run in opposite directions, and a periodic cubic starts at its second column.
    const facing = 1 - 2 / 24 - 0.25;
    expect(distance(curvePoint(first, 0.25), curvePoint(second, facing))).toBeCloseTo(0.5, 9);
    expect(norm(curvePoint(inner, facing))).toBeCloseTo(ratio, 3);
    expect(distance(curvePoint(outer, 0.25), curvePoint(inner, facing))).toBeCloseTo(1 - ratio, 3);
  });

  it("makes room for raised holes that overlap the perimeter and each other, seen from above", async () => {
    const raised = (x, z) =>
      shapes.periodicRibbon((k, t) => [
        x + 0.5 * Math.cos(2 * Math.PI * t),
        -0.5 * Math.sin(2 * Math.PI * t),
        z - 0.2 * k,
      ]);
    const { loops } = shapes.plate([], { height: shapes.flat, reach: 0.5 });
    const { domain } = await develop({ loops: [...loops, [raised(0.7, 1)], [raised(-0.1, 2)]] });
    const [right, left] = domain.loops
      .slice(1)
      .map(([{ curve }]) => times(50, (i) => curvePoint(curve, i / 50)[0]));
    expect(largest(right)).toBeLessThan(Math.SQRT1_2 - 0.05);
    expect(largest(left)).toBeLessThan(Math.min(...right) - 0.05);
  });

  it("is rounded, with a warning, where a ramp winds over itself", async () => {
    const { loops } = shapes.ribbonsOver([shapes.bandOutline(8, 0.4)], {
      height: shapes.flat,
      spans: 12,
      reach: 0.1,
    });
    const rises = [(t) => t, () => 1, (t) => 1 - t, () => 0];
    const lifted = loops[0].map((side, i) => ({
      ...side,
      rows: side.rows.map((row) => row.map((point, j) => add(point, [0, 0, rises[i](j / (row.length - 1))]))),
    }));
    expect((await develop({ loops: [lifted] })).warnings).toContainEqual(
      expect.stringContaining("when laid flat"),
    );
  });

  it("is refused for a boundary that crosses itself, with the place", async () => {
    const bowTie = shapes.ribbonsOver(
      [
        shapes.throughCorners([
          [-1, -1],
          [1, -1],
          [-2, 2],
          [2, 2],
        ]),
      ],
      { height: shapes.flat },
    );
    await expect(develop(bowTie)).rejects.toThrow(/side 2 crosses or touches side 4 near/);
  });

  it("is refused for a hole that crosses the perimeter", async () => {
    const ribbons = shapes.plate([shapes.holeOutline([0.9, 0], 0.3)], { height: shapes.flat });
    await expect(develop(ribbons)).rejects.toThrow(/loop 1, side 2 crosses or touches loop 2, side 1/);
  });
});

describe("ramps", () => {
  const square = (lift) =>
    shapes.ribbonsOver([shapes.rectangleOutline(1, 1)], { height: shapes.flat, ...lift }).loops[0];

  it("span a whole side where the ribbons are compatible", () => {
    expect(rampsOf(square({ reach: 1 }), 0).auto).toEqual({ start: 1, end: 1 });
  });

  it("stay near the length of a cross-derivative that is much shorter than the span", () => {
    const { auto, span } = rampsOf(square({ reach: 0.1 }), 0);
    expect([span.start, auto.start, auto.end]).toEqual([1, expect.closeTo(0.33, 6), expect.closeTo(0.33, 6)]);
  });

  it("stay near the length of one that is much longer", () => {
    const loop = square({ reach: 0.2 }).with(0, square({ spans: 10 })[0]);
    const { auto, span } = rampsOf(loop, 0);
    expect([span.start, auto.start]).toEqual([0.1, expect.closeTo(0.45, 6)]);
  });

  it("do not meet on the one neighbour of a two-sided patch", () => {
    for (const { start, end } of Object.values(rampsOf(shapes.regularPatch(2).loops[0], 0)))
      expect(start + end).toBeLessThan(1);
  });
});
