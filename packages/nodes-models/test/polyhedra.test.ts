import { distance, largest, times, type Vec3 } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { projectOnSurface } from "@ribbonflow/geometry/splines";
import { sharedVertices } from "@ribbonflow/registry/drawing";
import { describe, expect, test } from "vitest";
import { antiprism, jittered, lathe, limitPoints, prism, torusCage } from "../../../test-support/cages";
import { curvatureSpread } from "../../../test-support/fairness";
import { fillValue } from "../../../test-support/graphs";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";

const POLYHEDRON = { "design.type": "polyhedron" };

const designed = async (cage: PolygonMesh, vertices: number, set = {}) =>
  (await fillValue("cage", cage, { vertices, set: { ...POLYHEDRON, ...set } })).surface!;

describe("polyhedral design", () => {
  test("rounds a cube as evenly as subdivision does", async () => {
    expect(curvatureSpread(await designed(prism(4), 6000)).spread).toBeLessThan(0.35);
  });

  test("does not swell where short edges meet long ones", async () => {
    const can = lathe(6, [
      [0.7, 0],
      [1, 0.1],
      [1, 4],
      [0.7, 4.1],
    ]);
    const widest = (points: Vec3[]) => largest(points.map(([x, y]) => Math.hypot(x, y)));
    const swelling = async (curves: string) =>
      widest(verticesOf(await designed(can, 4000, { "design.curves": curves }))) /
      widest(limitPoints(can, 3));
    expect(await swelling("limit")).toBeCloseTo(1, 2);
    expect(await swelling("arcs")).toBeGreaterThan(1.01);
  });

  test("is the limit surface where the cage is regular", async () => {
    const cage = jittered(torusCage(5, 4));
    const { surface } = await fillValue("cage", cage, { vertices: 500 });
    (await designed(cage, 2000)).patches.forEach((patch, face) => {
      const misses = verticesOf(patch).map((point) =>
        distance(projectOnSurface(surface!.patches[face].spline!, point, [0.5, 0.5]).jet.point, point),
      );
      expect(largest(misses)).toBeLessThan(1e-6);
    });
  });

  test("has one tangent plane along each curve", async () => {
    const surface = await designed(jittered(antiprism(5)), 1500);
    for (const seam of surface.seams!)
      for (const pair of sharedVertices(surface, seam)) {
        const [a, b] = seam.sides.map(({ patch, side }, k) => {
          const { ribbons, mesh } = surface.patches[patch];
          return ribbonFrame(ribbons.loops[0][side], mesh.loops[0][side].s[pair[k]]).normal;
        });
        expect(distance(a, b)).toBeLessThan(1e-10);
      }
  });

  test("says what it makes of tags that a cubic cannot follow", async () => {
    const cage = { ...prism(4), corners: [{ vertex: 0, sharpness: 5 }] };
    const { surface, warnings } = await fillValue("cage", cage, { vertices: 1000, set: POLYHEDRON });
    expect(warnings[0]).toContain("above 2 as fully sharp");
    expect(surface!.details!.nonPlanarVertices).toMatchObject([{ point: cage.points[0] }]);
  });
});

describe("the number of vertices", () => {
  const { points, faces } = torusCage(8, 4);
  const triangles = {
    points,
    faces: faces.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]),
  };

  test.each([
    ["subdivision", 300],
    ["subdivision", 700],
    ["subdivision", 3000],
    ["polyhedron", 200],
    ["polyhedron", 2000],
  ])("under %s is within a factor of two of %i", async (type, vertices) => {
    const { surface, report } = await fillValue("cage", triangles, {
      vertices,
      set: { "design.type": type },
    });
    expect(Math.abs(Math.log2(report!.vertices / vertices))).toBeLessThan(1);
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 0, openEdges: 0 });
  });

  test("says so where the patches need more", async () => {
    const creases = times(4, (i) => ({ from: i, to: i + 1, sharpness: 3 }));
    const { surface, warnings } = await fillValue("cage", { ...prism(5), creases }, { vertices: 20 });
    expect(warnings[0]).toMatch(/patches need about \d+ vertices, more than the 20/);
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 2, openEdges: 0 });
  });
});
