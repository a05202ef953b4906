import { describe, expect, test } from "vitest";
import { fillFile } from "../../../test-support/graphs";
import {
  add,
  angleBetween,
  boundingBox,
  centroid,
  distance,
  largest,
  mapVectors,
  norm,
  pointAt,
  scale,
  thinned,
  times,
  unit,
} from "../../geometry/src/basics";
import { curvePoint, surfaceJet } from "../../geometry/src/splines";
import { PatchFunction } from "../../nodes-analysis/src/evaluation";
import { fill } from "../src/library.entry";

const uvAt = (uv: Float64Array, vertex: number) => [uv[2 * vertex], uv[2 * vertex + 1], 0];

/** The middle of some of the triangles. */
const middles = ({ uv, triangles }, most = 400) =>
  thinned(
    times(triangles.length / 3, (t) => t),
    most,
  ).map((t) => centroid(pointAt(triangles, t).map((vertex) => uvAt(uv, vertex))));

describe("a torus over a curved domain with holes", () => {
  const [MAJOR, MINOR] = [3, 1];

  async function torus(vertices: number) {
    const [patch] = (await fillFile("examples/two-holes.ribbons.json", { vertices })).surface.patches;
    const k = 1 / largest(patch.mesh.uv.map(Math.abs));
    const exact = ([u, v]) => {
      const [a, b] = [k * u, 2 * k * v];
      const reach = MAJOR + MINOR * Math.cos(b);
      return {
        point: [reach * Math.cos(a), reach * Math.sin(a), MINOR * Math.sin(b)],
        normal: [Math.cos(b) * Math.cos(a), Math.cos(b) * Math.sin(a), Math.sin(b)],
        mean: (1 / MINOR + Math.cos(b) / reach) / 2,
        gaussian: Math.cos(b) / (MINOR * reach),
      };
    };
    const [positions, normals] = ["point", "normal"].map((part) =>
      mapVectors(patch.positions, (_, i) => exact(uvAt(patch.mesh.uv, i))[part]),
    );
    return { mesh: patch.mesh, exact, surface: new PatchFunction({ ...patch, positions, normals }) };
  }

  async function errorsAt(vertices: number) {
    const { mesh, exact, surface } = await torus(vertices);
    const pairs = middles(mesh, 2000).map((uv) => [surface.at(uv[0], uv[1]), exact(uv)]);
    const worst = (miss) => largest(pairs.map(([found, wanted]) => miss(found, wanted)));
    return {
      point: worst((a, b) => distance(a.point, b.point)),
      normal: worst((a, b) => angleBetween(a.normal, b.normal)),
      curvature: worst((a, b) => Math.max(Math.abs(a.mean - b.mean), Math.abs(a.gaussian - b.gaussian))),
    };
  }

  test("points converge with the third order, and normals with the second", async () => {
    const [coarse, fine] = [await errorsAt(1000), await errorsAt(16_000)];
    expect(coarse.point / fine.point).toBeGreaterThan(4 ** 2.6);
    expect(coarse.normal / fine.normal).toBeGreaterThan(4 ** 1.6);
    expect(fine.curvature).toBeLessThan(0.01);
  });

  test("the domain ends at its curved sides, those of holes too", async () => {
    const { mesh, exact, surface } = await torus(2000);
    for (const { curve } of mesh.domain.loops.flat())
      for (const s of times(40, (i) => (i + 0.37) / 40)) {
        const [here, ahead] = [curvePoint(curve, s), curvePoint(curve, s + 1e-3)];
        expect(distance(surface.at(here[0], here[1]).point, exact(here).point)).toBeLessThan(1e-4);
        const [du, dv] = [ahead[0] - here[0], ahead[1] - here[1]];
        expect(surface.at(here[0] + 10 * dv, here[1] - 10 * du)).toBeUndefined();
      }
    expect(surface.at(1e300, 0)).toBeUndefined();
  });

  test("the nearest point is the foot of the normal, or else on the boundary", async () => {
    const { mesh, exact, surface } = await torus(4000);
    for (const uv of middles(mesh, 60))
      for (const height of [-0.3, 0, 2]) {
        const { point, normal } = exact(uv);
        const foot = surface.nearest(add(point, scale(normal, height)));
        expect(Math.abs(foot.distance - Math.abs(height))).toBeLessThan(1e-5);
        expect(distance(foot.point, point)).toBeLessThan(1e-3);
        expect(distance(surface.at(foot.u, foot.v).point, foot.point)).toBeLessThan(1e-12);
      }
    const rim = mesh.domain.loops
      .flat()
      .flatMap(({ curve }) => times(4001, (i) => exact(curvePoint(curve, i / 4000)).point));
    const all = [...rim, ...middles(mesh, Infinity).map((uv) => exact(uv).point)];
    for (const target of times(60, (i) => [
      2 + 4 * Math.sin(1.7 * i),
      5 * Math.sin(2.9 * i),
      3 * Math.sin(4.3 * i),
    ]))
      expect(surface.nearest(target).distance).toBeLessThan(
        -largest(all.map((point) => -distance(point, target))) + 2e-5,
      );
  });
});

test("the patches of three great circles are a sphere between their vertices too", async () => {
  const { patches } = await fill("examples/three-circles.curves.json", { vertices: 4000 });
  for (const patch of patches)
    for (const [u, v] of middles(patch, 50)) {
      const { point, normal, mean, gaussian } = patch.evaluate(u, v);
      expect(Math.abs(norm(point) - 1)).toBeLessThan(1e-3);
      expect(angleBetween(normal, unit(point))).toBeLessThan(0.01);
      expect([mean, gaussian]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 0.7)]);
    }
});

const rimChords = ({ mesh, positions }) =>
  mesh.loops
    .flat()
    .flatMap(({ vertices }) =>
      times(vertices.length - 1, (i) =>
        distance(pointAt(positions, vertices[i]), pointAt(positions, vertices[i + 1])),
      ),
    );

test.each([
  "five-sided.ribbons.json",
  "two-holes.ribbons.json",
  "y-branch.curves.json",
  "gourd.obj",
  "open-corner.step",
  "broken-egg.ply",
])("each patch of %s passes through its vertices, and has a spline near it", async (name) => {
  const options = { vertices: 1500, set: name.startsWith("y-") ? { "(flag).loops": "1+2+3" } : {} };
  const { mesh, patches } = await fill(`examples/${name}`, options);
  const inner = (await fillFile(`examples/${name}`, options)).surface.patches;
  for (const index of new Set([0, patches.length - 1])) {
    const [patch, { positions }] = [patches[index], inner[index]];
    const size = distance(...Object.values(boundingBox(name === "gourd.obj" ? mesh.positions : positions)));
    for (let vertex = 0; vertex < patch.uv.length / 2; vertex++)
      expect(
        distance(patch.evaluate(...uvAt(patch.uv, vertex)).point, pointAt(positions, vertex)) / size,
      ).toBeLessThan(1e-9);

    const spline = patch.spline();
    expect([spline.knotsU.length - spline.degreeU, spline.knotsV.length - spline.degreeV]).toEqual([
      spline.points.length + 1,
      spline.points[0].length + 1,
    ]);
    const onTrims = spline.trims
      .flat()
      .flatMap((trim) =>
        times(7, (i) => curvePoint({ ...trim, points: trim.points.map(([u, v]) => [u, v, 0]) }, i / 6)),
      );
    const misses = [...onTrims, ...middles({ ...patch, uv: spline.uv }, 100)].map(
      ([u, v]) => patch.nearest(surfaceJet(spline, u, v).point).distance / size,
    );
    // Twice the tolerance at the vertices, which is a thousandth of the diagonal, or in a scan a twentieth of a chord.
    const chord = largest(rimChords(inner[index]));
    expect(spline.warnings).toEqual([]);
    expect(largest(misses)).toBeLessThan(name.endsWith(".ply") ? (2 * 0.05 * chord) / size : 2e-3);
  }
});
