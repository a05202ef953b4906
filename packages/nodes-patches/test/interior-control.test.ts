import {
  add,
  angleBetween,
  distance,
  largest,
  lerp,
  pointAt,
  quantile,
  smallest,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { controlNet, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import type { Patch } from "@ribbonflow/registry";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fillValue, liveGraph } from "../../../test-support/graphs";
import { largestDifference } from "../../../test-support/grid-mesh";
import { holeOutline, plate, regularPatch, scrambled, seededRandom } from "../../../test-support/shapes";
import { distancesToMesh } from "../../../test-support/soundness";

const fill = (ribbons: Ribbons, set = {}, vertices = 1200) =>
  fillValue("ribbons", ribbons, { vertices, set });
const patchOf = async (...request: Parameters<typeof fill>) => (await fill(...request)).surface!.patches[0];
const rimOf = ({ mesh }: Patch) => mesh.loops.flat().flatMap((side) => [...side.vertices]);
const pointsOf = ({ ribbons }: Patch) =>
  new Map(controlNet(ribbons).points.map(({ key, position }) => [key, position]));

const PENTAGON = regularPatch(5, { spans: 4 });
const THREE_ROWS = regularPatch(4, { spans: 5, rows: 3 });
const TARGETS: Vec3[] = [
  [0.4, 0.1, 0.1],
  [-0.35, 0.2, 0],
  [0, -0.4, 0.08],
];
const ALL = { "ribbon-points.sides": "all", "center.strength": 0.7, "through.points": TARGETS };

test.each([
  ["five sides", PENTAGON],
  ["three rows", THREE_ROWS],
  ["a hole", plate([holeOutline([0.5, 0.6], 0.15)], { spans: 3 })],
])("on %s, any moves of interior points leave the boundary and its tangent planes", async (_, ribbons) => {
  const plain = await patchOf(ribbons);
  const keys = (await patchOf(ribbons, ALL)).ribbons.interior!.points.map(({ key }) => key);
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const random = seededRandom(seed);
      const moves = keys.map((key) => [
        key,
        { by: times(3, () => 2 * random() - 1), range: Math.floor(3 * random()) },
      ]);
      const edited = await patchOf(ribbons, { ...ALL, "edits.displacements": Object.fromEntries(moves) });
      expect(largestDifference(edited.positions, plain.positions)).toBeGreaterThan(0.05);
      for (const i of rimOf(plain)) {
        expect(distance(pointAt(edited.positions, i), pointAt(plain.positions, i))).toBeLessThan(1e-12);
        expect(angleBetween(pointAt(edited.normals, i), pointAt(plain.normals, i))).toBeLessThan(1e-9);
      }
    }),
    { seed: 4, numRuns: 5 },
  );
});

test.each([
  ["ribbon points of two rows", PENTAGON, { "ribbon-points.sides": "all" }, 2],
  ["ribbon points of three rows", THREE_ROWS, { "ribbon-points.sides": "all" }, 3],
  ["a G1 center", THREE_ROWS, { "center.continuity": "G1", "center.offset": [0, 0, 1] }, 2],
  ["a center among three rows", THREE_ROWS, { "center.offset": [0, 0, 1] }, 3],
  ["G2 targets", PENTAGON, { "through.points": TARGETS, "through.continuity": "G2" }, 3],
])("the change made by %s fades towards the boundary at its order", async (_, ribbons, set, order) => {
  const [coarse, fine] = await Promise.all(
    [2500, 10000].map(async (vertices) => {
      const [plain, shaped] = [await patchOf(ribbons, {}, vertices), await patchOf(ribbons, set, vertices)];
      const rim = new Set(rimOf(plain));
      const beside = [...plain.triangles].filter((_, k) =>
        rim.has(plain.triangles[k % 3 === 2 ? k - 2 : k + 1]),
      );
      return (
        sum(beside.map((i) => distance(pointAt(shaped.positions, i), pointAt(plain.positions, i)))) /
        beside.length
      );
    }),
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(order, 0);
});

test("with all three nodes, the weights still sum to 1", async () => {
  const patch = await patchOf(PENTAGON, ALL);
  const weights = [...pointsOf(patch).keys()].map((key) => patch.blend!.weightOf!(key)!);
  const totals = weights[0].map((_, i) => sum(weights.map((weight) => weight[i])));
  expect(largest(totals.map((total) => Math.abs(total - 1)))).toBeLessThan(1e-11);
});

test("with all three nodes, the mesh's own normals converge to the exact ones at second order", async () => {
  const errorAt = async (vertices: number) => {
    const { positions, triangles, normals } = await patchOf(PENTAGON, ALL, vertices);
    const own = meshNormals(positions, triangles);
    return quantile(
      times(own.length / 3, (i) => angleBetween(pointAt(own, i), pointAt(normals, i))),
      0.5,
    );
  };
  expect(Math.log2((await errorAt(2500)) / (await errorAt(10000)))).toBeGreaterThan(1.8);
});

describe("ribbon control points", () => {
  test("start one step beyond the last row, on the columns that μ leaves alone", async () => {
    const patch = await patchOf(PENTAGON, { "ribbon-points.sides": "1" });
    const { rows } = patch.ribbons.loops[0][1];
    expect(patch.ribbons.interior!.points).toEqual(
      [2, 3, 4].map((j) => ({ key: `0/1/2/${j}`, layer: 2, position: lerp(rows[0][j], rows[1][j], 2) })),
    );
  });

  const stored = (ribbons: Ribbons, from: number, to?: number): Ribbons => ({
    loops: ribbons.loops.map((sides) =>
      sides.map((ribbon) => ({
        ...ribbon,
        ribbonPoints: ribbon.rows[0]
          .map((point, j) => add(lerp(point, ribbon.rows[1][j], 2), [0, 0, 0.1]))
          .slice(from, to),
      })),
    ),
  });

  test("that a file stores are used with no node, as if the defaults had been moved there", async () => {
    const keys = (await patchOf(PENTAGON, { "ribbon-points.sides": "all" })).ribbons.interior!.points;
    const moves = Object.fromEntries(keys.map(({ key }) => [key, { by: [0, 0, 0.1] }]));
    const { positions } = await patchOf(PENTAGON, {
      "ribbon-points.sides": "all",
      "edits.displacements": moves,
    });
    for (const set of [{}, { "ribbon-points.sides": "stored" }])
      for (const ribbons of [stored(PENTAGON, 2, -2), stored(PENTAGON, 0)])
        expect(largestDifference((await patchOf(ribbons, set)).positions, positions)).toBeLessThan(1e-12);
    const without = await patchOf(stored(PENTAGON, 2, -2), { "ribbon-points.sides": "none" });
    expect(largestDifference(without.positions, (await patchOf(PENTAGON)).positions)).toBe(0);
  });

  test("stay with their columns when a periodic ribbon is given backwards", async () => {
    const ribbons = stored(plate([holeOutline([0.1, 0], 0.3)], { spans: 3 }), 0);
    for (const seed of [1, 2, 3, 4]) {
      const patch = await patchOf(scrambled(ribbons, seed), { "ribbon-points.sides": "stored" }, 300);
      const [{ rows }] = patch.ribbons.loops[1];
      const wanted = add(lerp(rows[0][0], rows[1][0], 2), [0, 0, 0.1]);
      expect(distance(pointsOf(patch).get("1/0/2/0")!, wanted)).toBeLessThan(1e-12);
    }
  });

  test("that do not fit are reported", async () => {
    expect((await fill(stored(PENTAGON, 1))).warnings[0]).toMatch(
      "has 6 ribbon control points and room for 3",
    );
    expect((await fill(regularPatch(5), { "ribbon-points.sides": "all" })).warnings[0]).toMatch(
      "no side has room",
    );
    await expect(fill(regularPatch(5), { "ribbon-points.sides": "2" })).rejects.toThrow('"2" has no room');
    await expect(fill(PENTAGON, { "ribbon-points.sides": "0,9" })).rejects.toThrow('no side "9"');
  });
});

test("the central point has the weight of Eq. 16, among the others as in Eq. 13", async () => {
  const { blend } = await patchOf(PENTAGON, { "center.strength": 2 });
  const deficiency = blend!.deficiency!();
  const products = deficiency.map((_, i) =>
    blend!.fields[0].reduce((product, { h }) => product * h[i] ** 2, 1),
  );
  const zeta = 2 / largest(products);
  const wanted = products.map((product, i) => (zeta * product) / (1 - deficiency[i] + zeta * product));
  expect(largestDifference(blend!.weightOf!("center")!, wanted)).toBeLessThan(1e-13);
});

describe("passing through points", () => {
  test("one point in the middle acts as a central control point does", async () => {
    const through = await patchOf(PENTAGON, { "through.points": [[0.05, 0, 0.3]], "through.strength": 1 });
    expect(distancesToMesh(through, [[0.05, 0, 0.3]])[0]).toBeLessThan(1e-12);
    const { blend } = await patchOf(PENTAGON, { "center.strength": 1 });
    const weight = through.blend!.weightOf!("through/0")!;
    // Each is b ÷ (Σ w + b) times a constant, so the reciprocal of one is linear in that of the other.
    const inner = [...blend!.weightOf!("center")!.entries()].filter(([, value]) => value > 0.01);
    const pairs = inner.map(([i, value]) => [1 / value, 1 / weight[i]]).sort((a, b) => a[0] - b[0]);
    const [[x0, y0], [x1, y1]] = [pairs[0], pairs.at(-1)!];
    expect(
      largest(pairs.map(([x, y]) => Math.abs(y0 + ((x - x0) * (y1 - y0)) / (x1 - x0) - y))),
    ).toBeLessThan(1e-9);
  });

  test("one point near a side moves nothing farther than itself", async () => {
    const { blend } = await patchOf(PENTAGON, { "through.points": [[0, -0.6, 0]] });
    expect(largest(blend!.weightOf!("through/0")!)).toBeCloseTo(1, 9);
  });

  test("a radius bounds a point's influence, and `at` chooses its place", async () => {
    const { blend, mesh } = await patchOf(PENTAGON, {
      "through.points": [{ point: [0, 0, 1], at: [0.3, 0.1], radius: 0.25 }],
    });
    const away = (i: number) => Math.hypot(mesh.uv[2 * i] - 0.3, mesh.uv[2 * i + 1] - 0.1);
    const weight = blend!.weightOf!("through/0")!;
    expect(largest(weight.filter((_, i) => away(i) > 0.3))).toBeLessThan(1e-14);
    expect(smallest(weight.map((value, i) => (value > 0.999 ? away(i) : 1)))).toBeLessThan(0.05);
  });

  test("several stay on the surface through edits, which solve no domain again", async () => {
    const evaluator = await liveGraph("ribbons", PENTAGON, { vertices: 1200, set: ALL });
    const value = {
      "through/1": { by: [0, 0, 0.2] },
      center: { by: [0.1, 0, 0.3] },
      "0/2/1/3": { by: [0, 0, -0.1] },
    };
    evaluator.transact([{ kind: "set", node: "edits", setting: "displacements", value }]);
    const { states } = await evaluator.settled();
    expect([...states.values()].filter(({ runs }) => runs > 0).map(({ node }) => node)).toEqual([
      "edits",
      "surface",
      "report",
    ]);
    const moved = TARGETS.with(1, add(TARGETS[1], [0, 0, 0.2]));
    expect(largest(distancesToMesh(states.get("surface")!.outputs!.surface as Patch, moved))).toBeLessThan(
      1e-12,
    );
  });

  test("points that cannot be met are named", async () => {
    const through = (points: unknown) => fill(PENTAGON, { "through.points": points });
    await expect(
      through([
        [0, 0, 0.1],
        [9, 0, -3],
      ]),
    ).rejects.toThrow("point 2 lies nearest to the boundary");
    await expect(
      through([
        [0, 0, 0.1],
        [0, 0, 0.1],
      ]),
    ).rejects.toThrow("points 1 and 2 fall on one vertex");
    await expect(through([{ point: [0, 0, 1], radios: 2 }])).rejects.toThrow("must be up to 200 points");
  });
});
