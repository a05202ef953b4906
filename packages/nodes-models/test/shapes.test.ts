import {
  angleBetween,
  centroid,
  cross,
  distance,
  dot,
  largest,
  norm,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { ribbonFrame, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { describe, expect, test } from "vitest";
import { runStarter } from "../../../test-support/shape-graphs";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";

type Outcome = Awaited<ReturnType<typeof runStarter>>;

const ofShape = (settings: object) =>
  Object.fromEntries(Object.entries(settings).map(([name, value]) => [`shape.${name}`, value]));

const given = <T>({ snapshot }: Outcome): T => Object.values(snapshot.states.get("shape")!.outputs!)[0] as T;

/** Every combination of these values. */
const corners = <K extends string>(ranges: Record<K, number[]>) =>
  Object.entries<number[]>(ranges).reduce<object[]>(
    (all, [name, values]) => all.flatMap((one) => values.map((value) => ({ ...one, [name]: value }))),
    [{}],
  ) as Record<K, number>[];

test.each(["panel", "branch", "box"] as const)("a new %s is sound and has no warning", async (starter) => {
  const { warnings, report } = await runStarter(starter);
  expect(warnings).toEqual([]);
  expect(report).toMatchObject({ folds: 0, intersections: 0 });
  expect([...report!.sides, ...report!.seams].filter(({ reached }) => !/G[12]/.test(reached))).toEqual([]);
});

describe("a polygon", () => {
  test.each([
    ...corners({ sides: [3, 12], dome: [-0.4, 0.4], holes: [0], holeSize: [0.35], size: [1] }),
    ...corners({ sides: [3, 12], dome: [0.4], holes: [1, 6], holeSize: [0.15, 0.75], size: [1000] }),
    ...[2, 3, 4, 5].map((holes) => ({ sides: holes + 2, dome: 0.15, holes, holeSize: 0.5, size: 100 })),
  ])("lies on its paraboloid: %o", async (settings) => {
    const { sides, dome, holes, size } = settings;
    const outcome = await runStarter("panel", { ...ofShape(settings), "mesh.vertices": 1500 });
    const miss = ([x, y, z]: Vec3) => Math.abs(z / size - dome * (1 - (4 * (x * x + y * y)) / size ** 2));
    const { loops } = given<Ribbons>(outcome);
    expect(loops.map(({ length }) => length)).toEqual([sides, ...times(holes, () => 1)]);
    for (const side of loops[0]) expect(norm(ribbonFrame(side, 0).point) / size).toBeCloseTo(0.5, 12);
    for (const { point, normal } of loops
      .flat()
      .flatMap((side) => times(8, (i) => ribbonFrame(side, i / 7)))) {
      const slope = (8 * dome) / size;
      expect(miss(point)).toBeLessThan(2e-4);
      expect(angleBetween(normal, [slope * point[0], slope * point[1], 1])).toBeLessThan(2e-3);
    }
    // The fairest surface is rounder than a paraboloid, by a share that grows with the dome's square.
    expect(largest(verticesOf(outcome.surface!).map(miss))).toBeLessThan(Math.abs(dome) ** 3 * 2);
    expect(meshFacts(outcome.surface!).euler).toBe(1 - holes);
    expect(outcome.report).toMatchObject({ folds: 0, intersections: 0 });
    expect(outcome.warnings).toEqual([]);
  });

  test.each([3, 4, 7])("of %i sides and no dome has the area of a regular one", async (sides) => {
    const { report } = await runStarter("panel", { ...ofShape({ sides, dome: 0 }), "mesh.vertices": 300 });
    expect(report!.area).toBeCloseTo((sides / 2) * 50 ** 2 * Math.sin((2 * Math.PI) / sides), 6);
  });

  test.each([0, 1, 3])("with %i holes does not fold under gbs either", async (holes) => {
    const set = { "shape.holes": holes, "patch.scheme": "gbs", "mesh.vertices": 1500 };
    expect((await runStarter("panel", set)).report).toMatchObject({ folds: 0, intersections: 0 });
  });
});

test.each([
  ...corners({ angle: [40, 180], taper: [0.6, 1], length: [0.25, 0.75], diameter: [1000] }),
  ...corners({ angle: [65, 135], taper: [0.8], length: [0.5], diameter: [1] }),
])("a branch is a pair of trousers with round rims: %o", async (settings) => {
  const { angle, taper, diameter } = settings;
  const outcome = await runStarter("branch", { ...ofShape(settings), "mesh.vertices": 2000 });
  const axes = given<Ribbons>(outcome).loops.map(([rim], loop) => {
    const frames = times(36, (i) => ribbonFrame(rim, i / 36));
    const centre = centroid(frames.map(({ point }) => point));
    for (const { point, normal } of frames) {
      expect((2 * distance(point, centre)) / diameter).toBeCloseTo(loop > 0 ? taper : 1, 3);
      expect(angleBetween(normal, subtract(point, centre))).toBeLessThan(2e-3);
      expect(dot(unit(subtract(point, centre)), unit(centre))).toBeCloseTo(0, 9);
    }
    return centre;
  });
  expect(angleBetween(axes[1], axes[2])).toBeCloseTo((angle * Math.PI) / 180, 9);
  expect(meshFacts(outcome.surface!).euler).toBe(-1);
  expect(outcome.report).toMatchObject({ folds: 0, intersections: 0 });
});

test.each([
  { width: 1, depth: 1, height: 1, divisions: 1 },
  { width: 1000, depth: 1000, height: 100, divisions: 3 },
  { width: 20, depth: 90, height: 40, divisions: 8 },
])("a box is a closed body within its cage: %o", async (settings) => {
  const { width, depth, height, divisions } = settings;
  const outcome = await runStarter("box", { ...ofShape(settings), "samples.vertices": 3000 });
  const { points, faces } = given<PolygonMesh>(outcome);
  expect([points.length, faces.length]).toEqual([6 * divisions ** 2 + 2, 6 * divisions ** 2]);
  const cones = faces.map(([a, b, c]) => dot(points[a], cross(points[b], points[c])) / 3);
  expect(cones.reduce((a, b) => a + b) / (width * depth * height)).toBeCloseTo(1, 12);
  expect(meshFacts(outcome.surface!).euler).toBe(2);
  expect(outcome.report).toMatchObject({ folds: 0, intersections: 0 });
  // Catmull–Clark's masks put the limit of a cube's corner halfway in, and keep a flat wall of 3 × 3 quads in place.
  const surface = verticesOf(outcome.surface!);
  if (divisions === 1)
    expect(Math.min(...surface.map((point) => distance(point, [0.25, 0.25, 0.25])))).toBeLessThan(0.02);
  else expect(largest(surface.map(([x]) => x)) / width).toBeCloseTo(0.5, 6);
});
