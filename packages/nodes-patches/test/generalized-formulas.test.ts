// gbs and cd-gb against their papers' equations and a closed form.
import { addScaled, cyclic, distance, largest, pointAt, scale, times, ZERO } from "@ribbonflow/geometry";
import { interiorOf } from "@ribbonflow/geometry/domains";
import { basisAt, bernstein } from "@ribbonflow/geometry/splines";
import { describe, expect, it } from "vitest";
import { fillValue } from "../../../test-support/graphs";
import { bezierNet, tensorPoint } from "../../../test-support/plain-schemes";
import * as shapes from "../../../test-support/shapes";

const patchOf = async (ribbons, scheme, set = {}, vertices = 300) =>
  (await fillValue("ribbons", ribbons, { scheme, set, vertices })).surface.patches[0];

/** Σ w P and Σ w at a vertex: Eqs. 1 to 4 of the B-spline paper, and on Bézier sides Eqs. 2 to 5 of the templates'. */
function plainSums({ ribbons, blend }, vertex, degreeAcross = (rowCount) => 2 * rowCount - 1) {
  const [fields] = blend.fields;
  let [point, total] = [ZERO, 0];
  ribbons.loops[0].forEach(({ degree, knots, rows }, i) => {
    const [m, p] = [rows.length - 1, rows[0].length - 1];
    const [before, h, after] = [-1, 0, 1].map((step) => cyclic(fields, i + step).h[vertex]);
    const mu = (other) => other ** (m + 1) / (other ** (m + 1) + h ** (m + 1));
    const { first, values } = basisAt(degree, knots, fields[i].s[vertex]);
    rows.forEach((row, k) =>
      values[0].forEach((N, offset) => {
        const j = first + offset;
        const B = bernstein(degreeAcross(rows.length), h)[k];
        const weight = N * B * (j <= m ? mu(before) : 1) * (j >= p - m ? mu(after) : 1);
        [point, total] = [addScaled(point, row[j], weight), total + weight];
      }),
    );
  });
  return { point, total };
}

const missOf = (patch, exact) =>
  largest([...interiorOf(patch.mesh).vertices].map((i) => distance(pointAt(patch.positions, i), exact(i))));

const missOfFormula = (patch, degreeAcross?) =>
  missOf(patch, (vertex) => {
    const { point, total } = plainSums(patch, vertex, degreeAcross);
    return scale(point, 1 / total);
  });

describe("the fading of μ", () => {
  it.each([
    ["gbs", 2, 3, 8, 9],
    ["gbs", 3, 3, 8, 9],
    ["gbs", 2, 2, 12, 13],
    ["gbs", 3, 2, 10, 12],
    ["gbs", 2, 5, 4, 5],
    ["gbs", 3, 5, 4, 5],
  ])(
    "in %s with %i rows of degree %i spares %i spans, not %i, and can be turned off",
    async (scheme, rows, degree, most, dense) => {
      const miss = async (spans, set?) =>
        missOfFormula(await patchOf(shapes.regularPatch(5, { rows, degree, spans }), scheme, set, 2000));
      expect(await miss(most)).toBeLessThan(1e-12);
      expect(await miss(dense)).toBeGreaterThan(1e-9);
      expect(await miss(dense, { "blend.fading": false })).toBeLessThan(1e-12);
      expect(await miss(30, { "blend.fading": false })).toBeLessThan(1e-12);
    },
  );

  it("in cd-gb with three rows spares degree 12, not 15, and can be turned off", async () => {
    const miss = async (degree, set?) =>
      missOfFormula(
        await patchOf(shapes.regularPatch(5, { rows: 3 }), "cd-gb", { "elevation.degree": degree, ...set }),
      );
    expect(await miss(12)).toBeLessThan(1e-12);
    expect(await miss(15)).toBeGreaterThan(1e-9);
    expect(await miss(15, { "blend.fading": false })).toBeLessThan(1e-12);
  });
});

it("gbs has the cross degree of Eq. 1, whatever the file states, once the ribbons are reduced to it", async () => {
  const quartic = { loops: bezierNet(5, 4).loops };
  expect(missOfFormula(await patchOf(quartic, "gbs"), () => 4)).toBeLessThan(1e-12);
  expect(missOfFormula(await patchOf(quartic, "gbs", { "elevation.crossDegree": 3 }))).toBeLessThan(1e-12);
});

describe("through.local=false", () => {
  const [ribbons, point] = [shapes.regularPatch(5), [0.5, 0.1, 0.1]];

  it("moves the surface by one point with the weight Π h² (Eqs. 13 and 16), even far from the middle", async () => {
    const miss = async (local) => {
      const patch = await patchOf(ribbons, "gbs", { "through.points": [point], "through.local": local });
      const at = times(patch.positions.length / 3, (i) =>
        distance(pointAt(patch.positions, i), point),
      ).findIndex((gap) => gap < 1e-12);
      const product = (vertex) => patch.blend.fields[0].reduce((all, { h }) => all * h[vertex] ** 2, 1);
      const there = plainSums(patch, at);
      const zeta = (0.1 * there.total) / product(at);
      const central = scale(addScaled(scale(point, 1.1 * there.total), there.point, -1), 10 / there.total);
      return missOf(patch, (vertex) => {
        const [sums, weight] = [plainSums(patch, vertex), zeta * product(vertex)];
        return scale(addScaled(sums.point, central, weight), 1 / (sums.total + weight));
      });
    };
    expect(await miss(false)).toBeLessThan(1e-12);
    expect(await miss(true)).toBeGreaterThan(1e-2);
  });

  it("refuses a second point", async () => {
    const set = { "through.points": [point, [0, 0, 0.2]], "through.local": false };
    await expect(patchOf(ribbons, "gbs", set)).rejects.toThrow("through one point");
  });
});

describe("cd-gb", () => {
  it.each([
    [2, 0],
    [2, 6],
    [3, 0],
  ])(
    "equals its formula on concave sides of mixed degrees, with %i rows and crossDegree=%i",
    async (rows, crossDegree) => {
      const outline = [shapes.armsOutline([2, 1.6, 2.4], 0.9)];
      const sides = times(
        6,
        (side) => shapes.ribbonsOver(outline, { rows, degree: 3 + (side % 4) }).loops[0][side],
      );
      const patch = await patchOf({ loops: [sides] }, "cd-gb", { "blend.crossDegree": crossDegree });
      expect(missOfFormula(patch, crossDegree ? () => crossDegree : undefined)).toBeLessThan(1e-12);
    },
  );

  it.each([3, 5])("over a square is the tensor-product patch of degree %i", async (degree) => {
    const { loops } = bezierNet(4, degree);
    const [bottom, , top] = loops[0];
    const net = [...bottom.rows, ...top.rows.map((row) => row.toReversed()).reverse()];
    const patch = await patchOf({ loops }, "cd-gb", { "domain.type": "polygon", "domain.shape": "regular" });
    const { uv, domain } = patch.mesh;
    const [origin, ...ends] = [0, 1, 3].map((corner) => domain.polygon[corner]);
    const share = (i, [u, v]) =>
      ((uv[2 * i] - origin[0]) * (u - origin[0]) + (uv[2 * i + 1] - origin[1]) * (v - origin[1])) /
      ((u - origin[0]) ** 2 + (v - origin[1]) ** 2);
    expect(missOf(patch, (i) => tensorPoint(net, share(i, ends[0]), share(i, ends[1])))).toBeLessThan(1e-11);
  });
});
