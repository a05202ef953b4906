import {
  addScaled,
  angleBetween,
  distance,
  largest,
  norm,
  scale,
  smallest,
  times,
  toDegrees,
  type Vec3,
} from "@ribbonflow/geometry";
import { joinCurves, type Curves } from "@ribbonflow/geometry/splines";
import { ribbonFrame } from "@ribbonflow/geometry/ribbons";
import type { Surface } from "@ribbonflow/registry";
import { sharedVertices } from "@ribbonflow/registry/drawing";
import { describe, expect, test } from "vitest";
import { prism } from "../../../test-support/cages";
import { fillValue, registry } from "../../../test-support/graphs";
import {
  cubic,
  greatCircles,
  gridOn,
  line,
  meridians,
  quarterArc,
  shuffled,
  torusNetwork,
  wireframe,
} from "../../../test-support/networks";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";
import type { GraphRequest } from "../../runtime/src";

const fill = (curves: Curves, request?: GraphRequest) =>
  fillValue("curves", curves, { vertices: 3000, ...request });
const hill = (i: number, j: number): Vec3 => [i, j, 0.5 * Math.sin(i) * Math.cos(0.8 * j)];
const radiusError = (surface: Surface) =>
  largest(verticesOf(surface).map((vertex) => Math.abs(norm(vertex) - 1)));
const ARCS = greatCircles().curves;
const SPHERE = { isValid: true, euler: 2, openEdges: 0 };
const STEM = quarterArc([0, 0, 1], [Math.SQRT1_2, Math.SQRT1_2, 0]);

/** For each seam, the largest angle in degrees between the tangent planes of its two ribbons. */
const seamAngles = (surface: Surface) =>
  surface.seams!.map((seam) => {
    const angles = sharedVertices(surface, seam).map((pair) => {
      const [a, b] = seam.sides.map(({ patch, side }, k) => {
        const { ribbons, mesh } = surface.patches[patch];
        return ribbonFrame(ribbons.loops[0][side], mesh.loops[0][side].s[pair[k]]).normal;
      });
      return toDegrees(angleBetween(a, b));
    });
    return largest(angles);
  });

test.each([1, 2, 3])(
  "twelve unordered arcs give a sphere within four percent by composite-ribbon (seed %i)",
  async (seed) => {
    const { surface, warnings } = await fill(shuffled(greatCircles(), seed), { scheme: "composite-ribbon" });
    expect(meshFacts(surface!)).toMatchObject(SPHERE);
    expect(meshFacts(surface!).volume).toBeGreaterThan(4);
    expect(radiusError(surface!)).toBeLessThan(0.04);
    expect(warnings).toEqual([]);
  },
);

test.each<[string, Curves, patches: number, euler: number]>([
  ["a torus", shuffled(torusNetwork(6, 4), 1), 24, 0],
  ["an open grid, but not its outside", shuffled(gridOn(hill, 4, 3), 2), 12, 1],
  [
    "a dome, but not its base",
    { curves: ARCS.filter(({ points }) => points.every(([, , z]) => z >= 0)) },
    4,
    1,
  ],
  ["three two-sided faces", meridians(3), 3, 2],
  ["eight two-sided faces", shuffled(meridians(8), 3), 8, 2],
  ["a T-junction", { curves: [...ARCS, STEM] }, 9, 2],
  [
    "three whole circles that cross",
    { curves: [0, 4, 8].map((k) => joinCurves(ARCS.slice(k, k + 4))) },
    8,
    2,
  ],
  ["curves that are given twice", { curves: [...ARCS, ...shuffled(greatCircles(), 4).curves] }, 8, 2],
  [
    "a tiny network far away",
    {
      curves: ARCS.map((arc) => ({
        ...arc,
        points: arc.points.map((p) => addScaled([100, 200, 300], p, 1e-3)),
      })),
    },
    8,
    2,
  ],
])("finds the faces of %s, and joins them with G1", async (_, curves, patches, euler) => {
  const { surface, warnings } = await fill(curves);
  const facts = meshFacts(surface!);
  expect([surface!.patches.length, warnings]).toEqual([patches, []]);
  expect(facts).toMatchObject({ isValid: true, euler });
  expect(facts.openEdges > 0).toBe(euler === 1);
  expect(facts.crease).toBeLessThan(30);
  expect(largest(seamAngles(surface!))).toBeLessThan(1e-5);
});

test("the angle between triangles across the seams falls with the edge length", async () => {
  const creases = [];
  for (const vertices of [2000, 32_000])
    creases.push(meshFacts((await fill(gridOn(hill, 3, 2), { vertices })).surface!).crease);
  expect(creases[1]).toBeLessThan(0.4 * creases[0]);
});

test("a flat network stays flat and fills exactly its area, concave and smooth corners included", async () => {
  const corners: Vec3[] = [
    [0, 0, 0],
    [1, 0, 0],
    [2, 0, 0],
    [2, 1, 0],
    [2, 2, 0],
    [0, 2, 0],
  ];
  const notch = [line([1, 0, 0], [1, 1, 0]), line([1, 1, 0], [2, 1, 0])];
  const { surface, report } = await fill({
    curves: [...corners.map((to, i) => line(corners.at(i - 1)!, to)), ...notch],
  });
  expect(surface!.patches.map(({ ribbons }) => ribbons.loops[0].length).sort()).toEqual([4, 6]);
  expect(largest(verticesOf(surface!).map(([, , z]) => Math.abs(z)))).toBeLessThan(1e-12);
  const lifted = { ...surface!, positions: surface!.positions.map((x, i) => (i % 3 === 2 ? 3 : x)) };
  expect(meshFacts(lifted).volume).toBeCloseTo(4, 9);
  expect(report!.folds).toBe(0);
});

test("curves that stand still at their ends, and one that is a mere point, cause no fold", async () => {
  const halting = gridOn((i, j) => [i, j, 0], 2, 2).curves.map(({ points: [a, , , b] }) => cubic(a, a, b, b));
  const { surface, report } = await fill({ curves: [...halting, line([1, 1, 0], [1, 1, 0])] });
  expect([surface!.patches.length, report!.folds, surface!.details!.danglingCurves]).toEqual([4, 0, [13]]);
  expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 1 });
});

test("ends are joined within the tolerance, and dangle beyond it", async () => {
  const gapped = {
    curves: ARCS.with(0, { ...ARCS[0], points: ARCS[0].points.map((point) => scale(point, 1.02)) }),
  };
  expect(meshFacts((await fill(shuffled(greatCircles(), 5, 3e-4))).surface!)).toMatchObject(SPHERE);
  expect((await fill(gapped)).surface!.details).toMatchObject({ danglingCurves: [1], boundingCurves: 11 });
  const { surface } = await fill(gapped, { set: { "network.tolerance": 0.01 } });
  expect([surface!.patches.length, surface!.details!.danglingCurves]).toEqual([8, []]);
});

test("dangling curves and broken faces are listed, and the rest is surfaced", async () => {
  const curves = [...ARCS, line([0, 0, 1], [0, 0, 2]), line([0, 0, 2], [1, 0, 2])];
  const found = await fill({ curves });
  expect(found.warnings).toEqual([expect.stringContaining("dangling, and left out: curves 13 and 14")]);
  expect(meshFacts(found.surface!)).toMatchObject(SPHERE);
  const { surface } = await fill({
    curves,
    faces: [
      [8, 0, 4],
      [0, 1, 2],
      [1, 4, 11],
    ],
  });
  expect(surface!.details).toMatchObject({ brokenFaces: [2], unusedCurves: [3, 4, 6, 7, 8, 10, 11] });
  expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 1 });
});

test("a listed face may use part of a curve, up to a T-junction", async () => {
  const { surface } = await fill({
    curves: [ARCS[0], ARCS[4], ARCS[8], STEM],
    faces: [
      [0, 1, 3],
      [0, 2, 3],
    ],
  });
  expect([surface!.patches.length, surface!.seams!.length, meshFacts(surface!).euler]).toEqual([2, 1, 1]);
});

test("a third face at a curve is left unjoined there", async () => {
  const wings = times(3, (i) =>
    cubic([0, 0, 0], [Math.cos(2 * i), Math.sin(2 * i), 0], [Math.cos(2 * i), Math.sin(2 * i), 1], [0, 0, 1]),
  );
  const { surface, warnings } = await fill({
    curves: [line([0, 0, 0], [0, 0, 1]), ...wings],
    faces: [
      [0, 1],
      [0, 2],
      [0, 3],
    ],
  });
  expect(warnings).toContainEqual(expect.stringContaining("more than two faces meet at curve 1"));
  expect([surface!.patches.length, surface!.seams!.length, meshFacts(surface!).isValid]).toEqual([
    3,
    1,
    true,
  ]);
});

test("curves that enclose nothing are refused", () =>
  expect(fill({ curves: times(3, (i) => line([0, 0, 0], [1, i, 0])) })).rejects.toThrow("enclose no face"));

describe("vertices with no tangent plane", () => {
  const cube = wireframe(prism(4));

  test("are named, with the angle by which their curves miss it", async () => {
    const { surface, warnings } = await fill(cube, { set: { "fence.creaseAngle": 180 } });
    const vertices = surface!.details!.nonPlanarVertices as { degrees: number }[];
    expect(vertices.map(({ degrees }) => degrees)).toEqual(
      times(8, () => expect.closeTo(toDegrees(Math.asin(1 / Math.sqrt(3))), 6)),
    );
    expect(warnings[0]).toMatch(/no tangent plane at 8 .* 35\.3° at \(.*\), between curves \d/);
  });

  test.each<[string, Curves, GraphRequest["set"]]>([
    ["by their angle", cube, {}],
    ["by a setting", cube, { "fence.creaseAngle": 180, "fence.creases": times(12, (i) => i + 1) }],
    [
      "in the file",
      { curves: cube.curves.map((curve) => ({ ...curve, crease: true })) },
      { "fence.creaseAngle": 180 },
    ],
  ])("leave a cube a cube when creases are marked %s", async (_, curves, set) => {
    const { surface } = await fill(curves, { set });
    expect(meshFacts(surface!)).toMatchObject({ ...SPHERE, volume: expect.closeTo(8, 9) });
    expect(surface!.seams!.map(({ continuity }) => continuity)).toEqual(times(12, () => 0));
  });

  test("get one when their tangents may be turned", async () => {
    const bent = { curves: ARCS.with(0, { ...ARCS[0], points: ARCS[0].points.with(1, [1.05, 0.55, 0]) }) };
    expect((await fill(bent)).surface!.details!.nonPlanarVertices).toHaveLength(1);
    const { surface, warnings } = await fill(bent, { set: { "fence.alignAngle": 10 } });
    expect(warnings).toEqual([]);
    expect(smallest(verticesOf(surface!).map((vertex) => distance(vertex, [1, 0, 0])))).toBeLessThan(1e-12);
  });
});

describe("schemes", () => {
  test.each([...registry.schemes.keys()])("%s fills a network", async (scheme) => {
    const { surface } = await fill(gridOn(hill, 2, 2), { scheme, vertices: 1000 });
    expect(surface!.patches.map(({ blend }) => blend!.scheme)).toEqual(times(4, () => scheme));
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 1 });
    expect(meshFacts(surface!).crease).toBeLessThan(15);
  });

  test("are chosen face by face", async () => {
    const { surface } = await fill(greatCircles(), {
      set: { "gb.faces": [7, 2], "side-based.faces": "[3]" },
    });
    expect(surface!.patches.map(({ blend }) => blend!.scheme).join()).toBe(
      "fair,gb,side-based,fair,fair,fair,gb,fair",
    );
    expect(meshFacts(surface!)).toMatchObject(SPHERE);
  });

  test("leave to gbs the faces that they cannot take", async () => {
    const { surface, warnings } = await fill(meridians(4), { scheme: "composite-ribbon" });
    expect(warnings).toEqual([expect.stringContaining("composite-ribbon needs at least 3 sides")]);
    expect(meshFacts(surface!)).toMatchObject(SPHERE);
  });

  test("that fail on a face leave it open, and named", async () => {
    const { surface } = await fill(greatCircles(), { set: { "blending-bezier.faces": [1] } });
    expect(surface!.details!.unsurfaced).toEqual([
      { name: "face 1, of curves 1, 5 and 9", reason: expect.stringContaining("sides") },
    ]);
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 1 });
  });
});
