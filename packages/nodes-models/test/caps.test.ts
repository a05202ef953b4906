import {
  angleBetween,
  combine,
  distance,
  largest,
  scale,
  smallest,
  subtract,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { contactOf, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { describe, expect, test } from "vitest";
import { jittered, limitPoints, prism, quadFan, trapezohedron } from "../../../test-support/cages";
import { curvatureSpread } from "../../../test-support/fairness";
import { fillValue } from "../../../test-support/graphs";
import { verticesOf } from "../../../test-support/welded-mesh";
import { capSurface } from "../src/cage/cap/cap-surface";
import { chartOf } from "../src/cage/cap/chart";
import { limitSurface, shrinkage, type Place } from "../src/cage/cap/rings";
import { starOf } from "../src/cage/caps";
import { sharpened } from "../src/cage/sharpness";

const SHARP = { "design.corners": "sharp" };

test.each([
  [3, 1e-12],
  [5, 1e-12],
  [6, 0.02],
  [8, 0.05],
  [12, 0.05],
])(
  "with no subdivision, a cap of valence %i misses the limit point by under %d of its depth",
  async (valence, bound) => {
    const cage = quadFan(valence);
    const { surface } = await fillValue("cage", cage, { vertices: 2000, set: SHARP });
    expect(surface!.details).toMatchObject({ levels: 0, caps: 1, regions: 0 });
    expect(surface!.patches[0].ribbons.loops[0]).toHaveLength(valence);
    const heights = verticesOf(surface!).map(([, , z]) => z);
    const depth = largest(heights) - smallest(heights);
    expect(Math.abs(largest(heights) - limitPoints(cage, 1)[0][2])).toBeLessThan(bound * depth);
  },
);

test.each([
  ["a cube", prism(4)],
  ["an uneven prism", jittered(prism(7))],
  ["valence 5", trapezohedron(5)],
  ["valence 6", trapezohedron(6)],
  ["valence 8", trapezohedron(8)],
  ["valence 12", trapezohedron(12)],
])("mean curvature is more even than Catmull–Clark's on %s", async (_, cage) => {
  const measured = async (levels: number) =>
    curvatureSpread(
      (await fillValue("cage", cage, { vertices: 12_000, set: { "design.levels": levels } })).surface!,
    );
  // Four steps down, the caps are too small to count, and all else is the limit surface.
  const [caps, limit] = [await measured(0), await measured(4)];
  expect(caps.spread).toBeLessThan(limit.spread);
  expect(caps.whole).toBeLessThan(0.9 * limit.whole);
});

test("the curvature jump across cap seams, measured on the mesh, falls with each halving of its edges", async () => {
  const cage = jittered(prism(5));
  const jumps = [];
  for (const vertices of [6000, 24_000, 96_000])
    jumps.push((await fillValue("cage", cage, { vertices })).report!.curvature!);
  expect(jumps[1]).toBeLessThan(0.6 * jumps[0]);
  expect(jumps[2]).toBeLessThan(0.6 * jumps[1]);
}, 60_000);

describe.each([3, 5, 6, 8, 12])("an uneven cap of valence %i", (valence) => {
  const mesh = sharpened(jittered(quadFan(valence)), "sharp");
  const star = starOf(mesh, mesh.fans[0]);
  const [cap, limit] = [capSurface(star), limitSurface(star)];
  const capAt = (place: Place) => cap.at(chartOf(valence)(place));
  const along = subtract(star[0][1][0], star[0][0][0]);
  const jump = (at: typeof capAt, places: Place[]) => {
    const [first, ...others] = places.map((place) => contactOf(at(place), along).form);
    return largest(others.map((form) => distance(form, first)));
  };

  test("has the derivatives of its own points", () => {
    const [u, v, step] = [0.3, 0.6, 1e-4];
    const grid = times(
      9,
      (k) => capAt([1, u + step * ((k % 3) - 1), v + step * (Math.floor(k / 3) - 1)]).point,
    );
    const difference = (weights: number[], order: number): Vec3 =>
      scale(combine(weights, grid), step ** -order);
    const { du, dv, duu, duv, dvv } = capAt([1, u, v]);
    const errors = [
      distance(du, difference([0, 0, 0, -0.5, 0, 0.5], 1)),
      distance(dv, difference([0, -0.5, 0, 0, 0, 0, 0, 0.5], 1)),
      distance(duu, difference([0, 0, 0, 1, -2, 1], 2)),
      distance(duv, difference([0.25, 0, -0.25, 0, 0, 0, -0.25, 0, 0.25], 2)),
      distance(dvv, difference([0, 1, 0, 0, -2, 0, 0, 1], 2)),
    ];
    expect(largest(errors)).toBeLessThan(1e-5);
  });

  test("is G2 across its spokes and rings, and with the limit surface on its rim", () => {
    for (const t of [0.1, 0.5, 0.8]) {
      expect(
        jump(capAt, [
          [0, 0, t],
          [1, t, 0],
        ]),
      ).toBeLessThan(1e-9);
      expect(
        jump(capAt, [
          [0, 0.5 - 1e-9, t / 2],
          [0, 0.5 + 1e-9, t / 2],
        ]),
      ).toBeLessThan(1e-6);
      const [own, theirs] = [capAt, limit].map((at) => contactOf(at([2, 1, t]), along));
      expect(distance(own.point, theirs.point) + angleBetween(own.normal, theirs.normal)).toBeLessThan(1e-12);
      expect(distance(own.form, theirs.form)).toBeLessThan(1e-10);
    }
  });

  test("has one curvature at its middle, from whichever side", () => {
    const ring = (radius: number) => {
      const t = 2 ** -Math.round(Math.log(radius) / Math.log(shrinkage(valence)));
      return times(valence, (sector): Place[] => [
        [sector, t, 0],
        [sector, t, t],
      ]).flat();
    };
    const [far, near] = [ring(1e-2), ring(1e-4)];
    expect(jump(capAt, near)).toBeLessThan(0.2 * jump(capAt, far));
    expect(jump(capAt, near)).toBeLessThan(0.05 * jump(limit, near));
  });
});

test("a cap moves and scales with its cage, and a flat one stays flat", async () => {
  const cage = jittered(quadFan(5));
  const filled = async (place: (point: Vec3) => Vec3) => {
    const moved = { ...cage, points: cage.points.map(place) };
    return verticesOf((await fillValue("cage", moved, { vertices: 300, set: SHARP })).surface!);
  };
  const place = ([x, y, z]: Vec3): Vec3 => [1000 + z / 100, x / 100, y / 100];
  const [plain, placed] = [await filled((point) => point), await filled(place)];
  expect(largest(plain.map((point, i) => distance(place(point), placed[i])))).toBeLessThan(1e-9);
  expect(largest((await filled(([x, y]) => [x, y, 0])).map(([, , z]) => Math.abs(z)))).toBe(0);
});

describe("caps that a scheme fills", () => {
  const capOf = async (set: object, scheme?: string) =>
    (await fillValue("cage", quadFan(5), { scheme, vertices: 500, set: { ...SHARP, ...set } })).surface!
      .patches[0];

  test.each([
    [{ "design.caps": "scheme" }, undefined, "gbs"],
    [{ "center.strength": 0.2 }, undefined, "gbs"],
    [{}, "biharmonic", "biharmonic"],
  ])("come with %j and the scheme %s", async (set, scheme, used) => {
    expect((await capOf(set, scheme)).blend?.scheme).toBe(used);
  });

  test("have the limit surface's own second derivative without fullness", async () => {
    const mesh = sharpened(quadFan(5), "sharp");
    // A ribbon reaches across two spans.
    const expected = scale(limitSurface(starOf(mesh, mesh.fans[0]))([0, 1, 0]).duu, 4);
    const missOf = async (fullness: boolean) =>
      distance(
        ribbonFrame((await capOf({ "design.fullness": fullness })).ribbons.loops[0][0], 0.5).dhh,
        expected,
      );
    expect(await missOf(false)).toBeLessThan(1e-12);
    expect(await missOf(true)).toBeGreaterThan(0.1);
  });
});

test.each([3, 5, 8])("coarse caps of valence %i are not taken for creases", async (valence) => {
  const { points, faces } = prism(valence);
  // A flat prism turns through a right angle within one step of its caps' meshes.
  const cage = { points: points.map(([x, y, z]): Vec3 => [x, y, z / 20]), faces };
  const { report, warnings } = await fillValue("cage", cage, { vertices: 300 });
  expect(report!.tangent).toBeLessThan(1e-6);
  expect(warnings.filter((warning) => warning.includes("seam"))).toEqual([]);
});
