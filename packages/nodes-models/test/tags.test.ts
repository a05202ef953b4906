import { largest, times, type Vec3 } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { breakpoints, surfaceJet } from "@ribbonflow/geometry/splines";
import type { Surface } from "@ribbonflow/registry";
import { describe, expect, test } from "vitest";
import {
  eulerCharacteristic,
  jittered,
  limitPoints,
  missOf,
  prism,
  quadGrid,
  torusCage,
  trapezohedron,
} from "../../../test-support/cages";
import { fillFile, fillValue, registry } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";
import { defaultGraph, evaluateOutcome, type GraphRequest } from "../../runtime/src";

const chain = (vertices: number[], sharpness: number) =>
  vertices.slice(1).map((to, i) => ({ from: vertices[i], to, sharpness }));

const TOP = [4, 5, 6, 7, 4];
const cube = jittered(prism(4));
const sheet = quadGrid(3, 3, (i, j) => [i, j, Math.sin(i) * Math.cos(j)]);

/** The points of all splines at their knots, and if asked, halfway between those. */
function knotPoints({ patches }: Surface, withMiddles: boolean): Vec3[] {
  const stations = (knots: readonly number[]) =>
    breakpoints({ degree: 3, knots }).flatMap((t, i, all) =>
      withMiddles && i > 0 ? [(all[i - 1] + t) / 2, t] : [t],
    );
  return patches.flatMap(({ spline }) =>
    spline
      ? stations(spline.knotsU).flatMap((u) =>
          stations(spline.knotsV).map((v) => surfaceJet(spline, u, v).point),
        )
      : [],
  );
}

test.each<[string, PolygonMesh, number]>([
  ["a sharp loop", { ...cube, creases: chain(TOP, 10) }, 3],
  ["a semi-sharp loop", { ...cube, creases: chain(TOP, 2.6) }, 5],
  ["a loop under one step sharp", { ...jittered(prism(5)), creases: chain([5, 6, 7, 8, 9, 5], 0.4) }, 3],
  [
    "a crease that changes and branches",
    { ...cube, creases: [...chain([4, 5, 6], 1.5), ...chain([6, 7], 3), ...chain([0, 1, 5], 2)] },
    5,
  ],
  ["a semi-sharp corner", { ...cube, corners: [{ vertex: 2, sharpness: 2.3 }] }, 5],
  [
    "creases that cross",
    { ...torusCage(4, 3), creases: [...chain([0, 1, 2, 0], 1.7), ...chain([0, 3, 6, 9, 0], 10)] },
    4,
  ],
  ["a crease from boundary to boundary", { ...sheet, creases: chain([4, 5, 6, 7], 2) }, 4],
  [
    "a cone and a crease that ends",
    { ...cube, corners: [{ vertex: 0, sharpness: 10 }], creases: chain([5, 6], 10) },
    6,
  ],
])("%s gives the limit surface in one sound mesh", async (_, cage, steps) => {
  const { surface, report } = await fillValue("cage", cage, { vertices: 4000 });
  expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: eulerCharacteristic(cage) });
  expect(report!.folds).toBe(0);
  expect(report!.gap).toBeLessThan(1e-12);
  // Six steps down lie the tips, which are exact only at their corners.
  const points = knotPoints(surface!, steps < 6);
  expect(points.length).toBeGreaterThan(30);
  expect(largest(points.map(missOf(limitPoints(cage, steps))))).toBeLessThan(1e-12);
  const exact = report!.seams.filter(
    ({ continuity, sides }) => continuity > 0 && sides.every(({ patch }) => surface!.patches[patch].spline),
  );
  expect(
    largest(
      exact.map(({ tangent }) => tangent),
      0,
    ),
  ).toBeLessThan(1e-6);
});

describe.each(["subdivision", "polyhedron"])("under %s", (type) => {
  const request = { vertices: 2000, set: { "design.type": type } };

  test("a box with all edges sharp is the box", async () => {
    const box = prism(4);
    const creases = box.faces.flatMap((face) => chain([...face, face[0]], 10));
    const { surface, warnings } = await fillValue("cage", { ...box, creases }, request);
    expect(meshFacts(surface!).volume).toBeCloseTo(8, 10);
    expect([surface!.seams!.map(({ continuity }) => continuity), warnings]).toEqual([times(12, () => 0), []]);
  });

  test("a sharp loop keeps the face within it flat", async () => {
    const { surface, warnings } = await fillValue("cage", { ...prism(4), creases: chain(TOP, 10) }, request);
    const flat = surface!.patches.filter((patch) =>
      verticesOf(patch).every(([, , z]) => Math.abs(z - 1) < 1e-12),
    );
    expect([flat.length, warnings]).toEqual([type === "polyhedron" ? 1 : 4, []]);
    expect(meshFacts(surface!).crease).toBeGreaterThan(80);
  });
});

test.each(["subdivision", "polyhedron"])(
  "a tag where only two faces meet leaves a manifold, under %s",
  async (type) => {
    const cage = { ...jittered(trapezohedron(2)), corners: [{ vertex: 4, sharpness: 10 }] };
    const { surface } = await fillValue("cage", cage, { vertices: 1500, set: { "design.type": type } });
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 2 });
  },
);

test("tags follow their vertices through a repair", async () => {
  const { points, faces } = prism(4);
  const loose = {
    points: faces.flat().map((i) => points[i]),
    faces: times(6, (f) => times(4, (k) => 4 * f + k)),
  };
  const volumeOf = async (cage: PolygonMesh) =>
    meshFacts((await fillValue("cage", cage, { vertices: 1000 })).surface!).volume;
  expect(await volumeOf({ ...loose, creases: chain([20, 21, 22, 23, 20], 2) })).toBeCloseTo(
    await volumeOf({ points, faces, creases: chain(TOP, 2) }),
    3,
  );
});

test("a tag on no edge is named", async () => {
  const { warnings } = await fillValue("cage", { ...cube, creases: chain([0, 6], 3) }, { vertices: 1000 });
  expect(warnings).toEqual([expect.stringContaining("crease tags of 0–6")]);
});

describe("in a file", () => {
  const objOf = ({ points, faces }: PolygonMesh) =>
    [
      ...points.map((point) => `v ${point.join(" ")}`),
      ...faces.map((face) => `f ${face.map((i) => i + 1).join(" ")}`),
      "",
    ].join("\n");

  async function fillText(text: string, request: GraphRequest = {}) {
    const bytes = new TextEncoder().encode(text);
    const document = await defaultGraph(
      registry,
      { path: "cage.obj", bytes },
      { vertices: 1000, ...request },
    );
    return evaluateOutcome(document, registry, { host: { readFile: async () => bytes } });
  }
  const read = async (text: string, request?: GraphRequest) =>
    (await fillText(text, request)).snapshot.states.get("input")!.outputs!.cage;
  const BOX = objOf(prism(4));

  test("creases come in pairs or chains, and corners in lists", async () => {
    const tags = "t crease 4/2/0 0 1 2 3 1 2\nt crease 3/1/0 4 5 6 0.5\nt corner 2/1/0 0 7 1\n";
    expect(await read(BOX + tags)).toMatchObject({
      creases: [...chain([0, 1], 1), ...chain([2, 3], 2), ...chain([4, 5, 6], 0.5)],
      corners: [0, 7].map((vertex) => ({ vertex, sharpness: 1 })),
    });
    expect(await read(BOX + tags, { set: { "input.tags": false } })).toEqual(await read(BOX));
  });

  test.each([
    ["t crease 2/1/0 0 1", /line 15: the counts of this crease/],
    ["t crease 2/1/0 0 8 1", /line 15: there is no vertex 8/],
    ["t crease 2/1/0 0 1.5 1", /line 15: 1.5 names no vertex/],
    ["t corner 1/1/0 0 -1", /line 15: a sharpness is negative/],
    ["t corner 3/2/0 0 1 2 1 1", /line 15: .* needs 1 or 3/],
    ["#h 1", /line 15: fewer faces follow/],
    ["#h 1\nf 1 2 3\n#h 1\nf 1 2 4", /line 17: #h follows no face/],
    ["#h 1\nf 1 2 3 4", /the holes of face 6 do not lie apart and within it/],
  ])("%j is refused", (lines, message) => expect(fillText(BOX + lines)).rejects.toThrow(message));

  /** A plate whose holes are listed in either direction. */
  function plate(outlines: number[][][]): string {
    const points = outlines.flat().flatMap(([x, y]) => [`v ${x} ${y} 0`, `v ${x} ${y} 1`]);
    let next = -1;
    const loops = outlines.map((outline) => outline.map(() => (next += 2)));
    const walls = loops.flatMap((loop, hole) =>
      (hole > 0 ? loop.toReversed() : loop).map(
        (a, i, all) => `f ${all.at(i - 1)} ${a} ${a + 1} ${all.at(i - 1)! + 1}`,
      ),
    );
    const lid = (faces: number[][]) =>
      faces.map((face) => `f ${face.join(" ")}`).toSpliced(1, 0, `#h ${faces.length - 1}`);
    return [
      ...points,
      ...walls,
      ...lid(loops.map((loop) => loop.map((a) => a + 1))),
      ...lid(loops.map((loop) => loop.toReversed())),
    ].join("\n");
  }
  const ring = (n: number, radius: number, x = 0) =>
    times(n, (i) => [x + radius * Math.cos((2 * Math.PI * i) / n), radius * Math.sin((2 * Math.PI * i) / n)]);

  test.each([
    ["a hexagon in a hexagon", [ring(6, 3), ring(6, 1.5)], "6"],
    ["a triangle and a pentagon in a square", [ring(4, 6), ring(3, 1, -2), ring(5, 1, 2)], "\\d+"],
  ])("#h makes holes: %s", async (_, outlines, pieces) => {
    for (const type of ["subdivision", "polyhedron"]) {
      const { surface, report, warnings } = await fillText(plate(outlines), {
        vertices: 5000,
        set: { "design.type": type },
      });
      expect(meshFacts(surface!)).toMatchObject({
        isValid: true,
        openEdges: 0,
        euler: 4 - 2 * outlines.length,
      });
      expect(meshFacts(surface!).volume).toBeGreaterThan(0);
      expect(report).toMatchObject({ folds: 0, intersections: 0 });
      expect(warnings[0]).toMatch(new RegExp(`divided face \\d+, .* into ${pieces} convex faces`));
    }
  });
});

test.skipIf(lacksCorpus())("the corpus's helmet is sound with its creases", async () => {
  const { surface, report } = await fillFile(corpusPath("cages", "catmark_helmet.obj"));
  expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 1 });
  expect([surface!.details!.unsurfaced, report!.folds, report!.intersections]).toEqual([[], 0, 0]);
});
