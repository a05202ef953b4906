import { applyEdits } from "@ribbonflow/engine";
import { distance, largest, pointAt, times, type Vec3 } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { bezierKnots, type Curve, type Curves } from "@ribbonflow/geometry/splines";
import type { Content, Surface } from "@ribbonflow/registry";
import { describe, expect, test } from "vitest";
import { registry } from "../../../test-support/graphs";
import { runStarter, withMirror } from "../../../test-support/shape-graphs";
import { verticesOf } from "../../../test-support/welded-mesh";
import { evaluateOutcome, graphInMemory, withSettings } from "../../runtime/src";

async function mirrored<K extends "cage" | "curves">(
  kind: K,
  value: Content<K>,
  set: Record<string, unknown> = {},
  asked = {},
) {
  const { document, catalog } = await graphInMemory(registry, kind, value, { vertices: 2000, set: asked });
  const outcome = await evaluateOutcome(
    withSettings(registry, withMirror(document, `input.${kind}`), set),
    catalog,
  );
  return { ...outcome, whole: outcome.snapshot.states.get("mirror")!.outputs![kind] as Content<K> };
}

/** How far the image in x = 0 of some vertices lies from the tangent plane of the nearest one. */
function asymmetry(surface: Surface): number {
  const points = verticesOf(surface);
  const gaps = times(150, (k) => {
    const [x, y, z] = points[Math.floor((k * points.length) / 150)];
    const away = points.map((point) => distance(point, [-x, y, z]));
    const nearest = away.indexOf(Math.min(...away));
    const [[a, b, c], [u, v, w]] = [points[nearest], pointAt(surface.normals, nearest)];
    return Math.abs((-x - a) * u + (y - b) * v + (z - c) * w);
  });
  return largest(gaps);
}

/** The largest part of a normal across the plane x = 0, among the vertices on it. It is 0 on a smooth surface. */
function kink({ patches }: Surface): number {
  const tilts = patches.flatMap(({ positions, normals }) =>
    times(positions.length / 3, (i) =>
      Math.abs(positions[3 * i]) < 1e-9 ? [Math.abs(normals[3 * i])] : [],
    ).flat(),
  );
  expect(tilts.length).toBeGreaterThan(10);
  return largest(tilts);
}

const bezier = (...points: Vec3[]): Curve => ({
  degree: points.length - 1,
  knots: bezierKnots(points.length - 1),
  points,
});

const block = (from: number, to: number): PolygonMesh => ({
  points: times(8, (i) => [i & 1 ? to : from, i & 2 ? 1 : -1, i & 4 ? 1 : -1]),
  faces: [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
  ],
});

/** Half a roof: a ridge in the plane, an eave, and two rafters that meet the ridge 27° from square. */
const ROOF: Curves = {
  curves: [
    bezier([0, 0, 1], [0, 1, 1.2], [0, 2, 1.2], [0, 3, 1]),
    bezier([0, 0, 1], [2, 0, 0]),
    bezier([2, 3, 0], [1.4, 3, 0.4], [0.6, 3, 0.7], [0, 3, 1]),
    bezier([2, 0, 0], [2, 3, 0]),
  ],
  faces: [[0, 1, 2, 3]],
};
const AS_NETWORK = { "network.tolerance": 1e-3 };

describe("half a cage", () => {
  test.each([
    ["with a wall in the plane", block(0, 2)],
    ["open at the plane", { ...block(0, 2), faces: block(0, 2).faces.slice(1) }],
    ["a hair off the plane", block(1e-4, 2)],
    ["on the negative side", block(-2, 0)],
  ])("%s becomes one smooth body", async (_, half) => {
    const { whole, surface, report, warnings } = await mirrored("cage", half);
    expect([whole.points.length, whole.faces.length]).toEqual([12, 10]);
    expect(warnings).toEqual([]);
    expect(report!.volume).toBeGreaterThan(0);
    expect(kink(surface!)).toBeLessThan(1e-6);
    expect(asymmetry(surface!)).toBeLessThan(5e-3);
  });

  test("has a crease on the plane if it is not to be smooth, and both halves have its tags", async () => {
    const half = {
      ...block(0, 2),
      creases: [{ from: 1, to: 3, sharpness: 2 }],
      corners: [{ vertex: 7, sharpness: 10 }],
    };
    const { whole } = await mirrored("cage", half, { "mirror.smooth": false });
    const xs = whole.creases!.map(({ from, to }) => whole.points[from][0] + whole.points[to][0]);
    expect(xs).toEqual([4, -4, 0, 0, 0, 0]);
    expect(whole.corners!.map(({ vertex }) => whole.points[vertex])).toEqual([
      [2, 1, 1],
      [-2, 1, 1],
    ]);
  });

  test("that crosses the plane is cut there, and the run says which side it kept", async () => {
    const guessed = await mirrored("cage", block(0, 3), { "mirror.offset": 1 });
    expect(new Set(guessed.whole.points.map(([x]) => x))).toEqual(new Set([-1, 1, 3]));
    expect(guessed.warnings).toEqual([expect.stringContaining("mirror.keep=negative")]);
    const told = await mirrored("cage", block(0, 3), { "mirror.offset": 1, "mirror.keep": "negative" });
    expect(new Set(told.whole.points.map(([x]) => x))).toEqual(new Set([0, 1, 2]));
    expect(told.warnings).toEqual([]);
    await expect(mirrored("cage", block(0, 3), { "mirror.keep": "negative" })).rejects.toThrow(
      "no face lies on",
    );
  });

  test("that only touches the plane along an edge is not joined there", async () => {
    const { points, faces } = block(0, 2);
    const wedge = { faces, points: points.map(([x, y, z]): Vec3 => [x + y + 1, y, z]) };
    const { whole, report } = await mirrored("cage", wedge);
    expect([whole.points.length, whole.faces.length]).toEqual([16, 12]);
    expect(report).toMatchObject({ folds: 0, intersections: 0 });
  });

  test("is not needed: a symmetric cage stays as it is", async () => {
    expect((await mirrored("cage", block(0, 3), { "mirror.axis": "z" })).whole).toMatchObject(block(0, 3));
  });
});

describe("half a network", () => {
  test("is completed, and smooth across the plane", async () => {
    const { whole, surface, report, warnings } = await mirrored("curves", ROOF, {}, AS_NETWORK);
    expect([whole.curves.length, report!.patches]).toEqual([7, 2]);
    expect(warnings).toEqual([]);
    expect(kink(surface!)).toBeLessThan(0.01);
    expect(asymmetry(surface!)).toBeLessThan(2e-3);
  });

  test("keeps its ridge if it is not to be smooth", async () => {
    const { surface } = await mirrored("curves", ROOF, { "mirror.smooth": false }, AS_NETWORK);
    expect(kink(surface!)).toBeGreaterThan(0.4);
  });
});

test("an outline that crosses the plane is cut there, and keeps a corner that is sharp", async () => {
  const corners: Vec3[] = [
    [-1, 0, 0],
    [2, 0, 0],
    [-1, 3, 0],
  ];
  const curves = corners.map((corner, i) => bezier(corner, corners[(i + 1) % 3]));
  const { report } = await mirrored("curves", { curves }, { "mirror.keep": "positive" });
  expect(report!.area).toBeCloseTo(4, 6);
});

test("a panel that is not its own image is refused, with the place", async () => {
  await expect(runStarter("panel", { "mirror.axis": "y" }, true)).rejects.toThrow(
    /mirror image in y = 0: .* at \(/,
  );
});

describe("a move by hand", () => {
  const by = [3, 2, 6];
  const PANEL = { "shape.holes": 1, "mesh.vertices": 2000 };

  test.each([
    { "edits.displacements": { "0/1/0/1": { by } } },
    { "ribbons.displacements": { "0/3/0/0": { by, range: 2 }, "0/0/0/0": { by } } },
    { "edits.displacements": { "1/0/1/0": { by: [0, 0, 3], range: 1 } }, "patch.scheme": "gbs" },
    { "edits.displacements": { "0/1/0/1": { by } }, "patch.scheme": "cd-gb", "shape.holes": 0 },
    { "guides.points": [[25, 5, 17]] },
  ])("keeps a panel symmetric: %j", async (set) => {
    const [free, held] = [
      await runStarter("panel", { ...PANEL, ...set }),
      await runStarter("panel", { ...PANEL, ...set }, true),
    ];
    expect(asymmetry(free.surface!)).toBeGreaterThan(1);
    expect(asymmetry(held.surface!)).toBeLessThan(0.15);
    expect(held.warnings.join()).not.toContain("twin");
  });

  test("moves the twin of a cage's point, and a point on the plane only within it", async () => {
    const { snapshot } = await mirrored("cage", block(0, 2), {
      "cage.displacements": { 0: { by }, 11: { by } },
    });
    const { points } = snapshot.states.get("cage")!.outputs!.cage as PolygonMesh;
    expect([points[0], points[11], points[7]]).toEqual([
      [0, 1, 5],
      [1, 3, 7],
      [-1, 3, 7],
    ]);
  });

  test("keeps a network symmetric and smooth", async () => {
    const moves = {
      "2/2": { by: [0, 0.1, 0.4] },
      "0/1": { by: [0.5, 0, 0.2] },
      "3/0": { by: [0.3, 0, 0.3] },
    };
    const { surface } = await mirrored("curves", ROOF, { "edits.displacements": moves }, AS_NETWORK);
    expect(largest(verticesOf(surface!).map(([x]) => -x))).toBeCloseTo(2.3, 9);
    expect(kink(surface!)).toBeLessThan(0.01);
    expect(asymmetry(surface!)).toBeLessThan(3e-3);
  });

  test("keeps the patch of half an outline symmetric", async () => {
    const half = { curves: ROOF.curves.slice(1) };
    const { document, catalog } = await graphInMemory(registry, "curves", half, { vertices: 1500 });
    const set = { "edits.displacements": { "0/0/0/0": { by: [0, 0, 0.3] } } };
    const { surface } = await evaluateOutcome(
      withSettings(registry, withMirror(document, "input.curves"), set),
      catalog,
    );
    expect(asymmetry(surface!)).toBeLessThan(5e-3);
  });
});

describe("a transform after the mirror", () => {
  async function moved(settings: Record<string, unknown>) {
    const { document, catalog } = await graphInMemory(registry, "cage", block(-1, 1), { vertices: 300 });
    const placed = applyEdits(
      withMirror(document, "input.cage"),
      [
        {
          kind: "add",
          node: "place",
          type: "ribbonflow.transform-cage",
          settings,
          inputs: { cage: "mirror.cage" },
        },
        { kind: "connect", node: "cage", input: "cage", from: "place.cage" },
        { kind: "set", node: "cage", setting: "displacements", value: { 7: { by: [0, 1, 0] } } },
      ],
      registry,
    );
    const { snapshot, warnings } = await evaluateOutcome(placed, catalog);
    return { warnings, points: (snapshot.states.get("cage")!.outputs!.cage as PolygonMesh).points };
  }

  test("takes its plane along", async () => {
    const { points, warnings } = await moved({ rotate: [0, 0, 90], move: [0, 5, 0] });
    expect([points[6][1], points[7][1], warnings]).toEqual([expect.closeTo(3), expect.closeTo(7), []]);
  });

  test("warns if that leaves the axes", async () => {
    expect((await moved({ rotate: [0, 0, 30] })).warnings).toEqual([expect.stringContaining("not mirrored")]);
  });
});
