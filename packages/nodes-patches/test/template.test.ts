import {
  angleBetween,
  combine,
  cross,
  distance,
  largest,
  norm,
  pointAt,
  smallest,
  subtract,
  sum,
  times,
} from "@ribbonflow/geometry";
import { bernstein } from "@ribbonflow/geometry/splines";
import { controlNet, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import { describe, expect, it } from "vitest";
import { fillFile, fillValue, liveGraph } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import * as shapes from "../../../test-support/shapes";
import { measureSoundness, soundnessFaults } from "../../../test-support/soundness";

const scheme = "cd-gb-template";
const COMPATIBLE = { reach: Infinity };
const ARMS = shapes.ribbonsOver([shapes.armsOutline([2.4, 2.4, 2.4], 0.9)], COMPATIBLE);
const LONG = shapes.ribbonsOver(
  [
    shapes.throughCorners([
      [-2, 0],
      [-1, -0.6],
      [1.2, -0.5],
      [2, 0.1],
      [1, 0.7],
      [-1.1, 0.6],
    ]),
  ],
  COMPATIBLE,
);

async function fill(ribbons, set = {}, vertices = 1500) {
  const { surface, warnings, snapshot } = await fillValue("ribbons", ribbons, { scheme, vertices, set });
  return { ...surface.patches[0], warnings, axis: snapshot.states.get("axis").outputs.axis };
}

const farthest = (a, b) => largest(a.map((value, i) => Math.abs(value - b[i])));
const lift = (z, range) => ({ by: [0, 0, z], ...(range && { range }) });
const interiorOf = ({ ribbons }) => new Map(ribbons.interior.points.map((point) => [point.key, point]));
const liftsBetween = (before, after) =>
  new Map(
    after.ribbons.interior.points.map(({ key, position }) => [
      key,
      position[2] - interiorOf(before).get(key).position[2],
    ]),
  );

describe("the control structure", () => {
  it.each([3, 5, 8].flatMap((sides) => [4, 5, 6].map((depth) => [sides, depth])))(
    "of a regular %i-gon at depth %i is the spiderweb",
    async (sides, depth) => {
      const { ribbons } = await fill(
        shapes.regularPatch(sides, COMPATIBLE),
        { "template.depth": depth },
        100,
      );
      expect(ribbons.loops[0].map(({ degree }) => degree)).toEqual(Array(sides).fill(depth));
      const perSide = sum(times(Math.ceil(depth / 2) - 2, (k) => depth - 2 * (k + 2)));
      expect(ribbons.interior.points).toHaveLength(sides * perSide + 1 - (depth % 2));
    },
  );

  it.each([4, 5, 6, 7])(
    "at depth %i is a disc of quadrilaterals, and polygons for the skeleton",
    async (depth) => {
      const { ribbons, axis } = await fill(LONG, { "template.depth": depth }, 100);
      const { points, edges } = ribbons.interior;
      const valences = points.map(({ key }) => edges.filter((edge) => edge.includes(key)).length);
      const skeletal = axis.skeleton.map((_, vertex) => {
        const sides = axis.paths.filter((path) => path.some((stop) => stop.vertex === vertex));
        const corners = sides.filter((path) => path[0].vertex === vertex);
        return 2 * sides.length - corners.length;
      });
      const irregular = (values) => values.filter((valence) => valence !== 4).sort();
      expect(irregular(valences)).toEqual(depth % 2 ? [] : irregular(skeletal));
      expect(axis.skeleton.length).toBeGreaterThan(1);
    },
  );

  it("of a tensor-product patch is its degree-elevated net, with the same surface", async () => {
    const net = times(4, (i) => times(4, (j) => [i, j, 0.1 * (i - 1.5) * (j - 1) + 0.2 * i]));
    const turn = (rows) => rows[0].map((_, j) => rows.map((row) => row[3 - j]));
    const side = (rows) => ({
      degree: 3,
      knots: [0, 0, 0, 0, 1, 1, 1, 1],
      rows: rows.slice(0, 2),
      crossDegree: 3,
      periodic: false,
    });
    const ribbons = { loops: [[net, turn(net), turn(turn(net)), turn(turn(turn(net)))].map(side)] };
    for (const depth of [3, 4, 5, 6]) {
      const { positions } = await fill(ribbons, { "template.depth": depth });
      const misses = times(positions.length / 3, (vertex) => {
        const [x, y, z] = pointAt(positions, vertex);
        const [along, across] = [bernstein(3, x / 3), bernstein(3, y / 3)];
        return Math.abs(
          z -
            combine(
              along,
              net.map((row) => combine(across, row)),
            )[2],
        );
      });
      expect(largest(misses)).toBeLessThan(1e-3);
    }
  });

  it("has the least depth that holds the ribbons, and says what to do about a lower one", async () => {
    const quintic = shapes.regularPatch(5, { degree: 5 });
    expect((await fill(quintic)).ribbons.loops[0][0].crossDegree).toBe(5);
    await expect(fill(quintic, { "template.depth": 4 })).rejects.toMatchObject({
      message: expect.stringContaining("side 1 has degree 5, and a template of depth 4 gives it degree 4"),
      hint: expect.stringContaining("template.depth to 5"),
    });
  });

  it("can approximate the ribbons instead, and reports a bound on the error", async () => {
    const wavy = shapes.regularPatch(5, { degree: 7, height: (x, y) => 0.1 * Math.sin(4 * x + 3 * y) });
    const patch = await fill(wavy, { "template.depth": 4, "template.approximate": true });
    const reported = Number(/by up to (\S+) of the diagonal/.exec(patch.warnings.join())[1]);
    const { gap } = measureSoundness(wavy, patch);
    expect(gap).toBeGreaterThan(reported / 2);
    expect(gap).toBeLessThan(reported * 1.01);
  });

  it("with mixed degrees has no duplicates at compatible corners, and the same tangent planes", async () => {
    const [sides] = shapes.mapPoints(LONG, ([x, y]) => [x, y, 0.2 * x]).loops;
    const withTwist = ({ rows }, side) => [rows[0], rows[1].with(1, sides.at(side - 1).rows[1][2])];
    const flat = { loops: [sides.map((ribbon, side) => ({ ...ribbon, rows: withTwist(ribbon, side) }))] };
    const duplicates = async (mixed) => {
      const { ribbons } = await fill(flat, { "template.depth": 5, "template.mixedDegrees": mixed }, 100);
      const at = (side, column) =>
        controlNet(ribbons).points.find(({ key }) => key.startsWith(`0/${side}/1/${column}@`)).position;
      return largest(
        ribbons.loops[0].map(({ degree }, side) => distance(at(side, degree - 1), at((side + 1) % 6, 1))),
      );
    };
    expect(await duplicates(false)).toBeGreaterThan(0.01);
    expect(await duplicates(true)).toBeLessThan(1e-6);
    expect(
      soundnessFaults(LONG, await fill(LONG, { "template.depth": 5, "template.mixedDegrees": true }, 10000)),
    ).toEqual([]);
  });

  it.each([
    ["holes", shapes.plate([shapes.holeOutline([0, 0], 0.3, { sides: 4 })]), "gbs"],
    ["Bézier sides only", shapes.regularPatch(5, { spans: 2 }), "elevation.form=bezier"],
  ])("is refused with the way out: %s", async (cause, ribbons, way) => {
    await expect(fill(ribbons)).rejects.toMatchObject({
      message: expect.stringContaining(cause),
      hint: expect.stringContaining(way),
    });
  });
});

describe.each([
  [4, false],
  [7, false],
  [6, true],
])("at depth %i, with mixed degrees %s", (depth, mixed) => {
  const set = { "template.depth": depth, "template.mixedDegrees": mixed };

  it("all weights sum to 1, and the interior ones to the deficiency, as Eqs. 6 and 7 share it", async () => {
    const { blend, ribbons, positions } = await fill(LONG, set, 300);
    const { points } = controlNet(ribbons);
    const weights = points.map(({ key }) => blend.weightOf(key));
    const total = (factor) =>
      weights[0].map((_, vertex) => sum(points.map((point, i) => factor(point) * weights[i][vertex])));
    expect(
      farthest(
        total(() => 1),
        weights[0].map(() => 1),
      ),
    ).toBeLessThan(1e-12);
    expect(
      farthest(
        total(({ layer }) => Number(layer > 1)),
        blend.deficiency(),
      ),
    ).toBeLessThan(1e-12);
    expect(largest(blend.deficiency())).toBeGreaterThan(0.1);
    expect(
      farthest(
        total(({ position }) => position[2]),
        positions.filter((_, i) => i % 3 === 2),
      ),
    ).toBeLessThan(1e-12);
  });

  it("no displacement of interior points moves the boundary or its tangent planes", async () => {
    const before = await fill(LONG, set);
    for (let seed = 0; seed < 5; seed++) {
      const random = shapes.seededRandom(seed);
      const moves = [...interiorOf(before).keys()].map((key) => [
        key,
        { by: times(3, () => 20 * random() - 10), range: Math.floor(3 * random()) },
      ]);
      const node = seed % 2 ? "template" : "edits";
      const after = await fill(LONG, { ...set, [`${node}.displacements`]: Object.fromEntries(moves) });
      expect(farthest(before.positions, after.positions)).toBeGreaterThan(0.1);
      const errors = after.mesh.loops[0].flatMap(({ vertices, s }, side) =>
        [...vertices.slice(0, -1)].map((vertex, i) => {
          const { point, normal } = ribbonFrame(LONG.loops[0][side], s[i]);
          return (
            distance(point, pointAt(after.positions, vertex)) +
            norm(cross(normal, pointAt(after.normals, vertex)))
          );
        }),
      );
      expect(largest(errors)).toBeLessThan(1e-9);
    }
  });

  it("the mesh's own normals converge to the surface's, edits included", async () => {
    const [key] = interiorOf(await fill(LONG, set, 100)).keys();
    const errorAt = async (vertices) => {
      const { positions, normals, triangles } = await fill(
        LONG,
        { ...set, "edits.displacements": { [key]: lift(1, 2) } },
        vertices,
      );
      const own = meshNormals(positions, triangles);
      return (
        sum(times(own.length / 3, (i) => angleBetween(pointAt(own, i), pointAt(normals, i)))) /
        (own.length / 3)
      );
    };
    expect(await errorAt(8000)).toBeLessThan((await errorAt(500)) / 4);
  });
});

it("a skeleton point's weight is the mean of its sides' Bernstein products", async () => {
  const { blend, axis } = await fill(LONG, { "template.depth": 4 }, 300);
  const vertex = blend.deficiency().indexOf(largest(blend.deficiency()));
  const omegas = axis.skeleton.map((_, point) => {
    const products = axis.paths.flatMap((path, side) => {
      const [{ s, h }, stop] = [blend.fields[0][side], path.findIndex((other) => other.vertex === point)];
      return stop < 0 ? [] : bernstein(path.length + 3, s[vertex])[stop + 2] * bernstein(4, h[vertex])[2];
    });
    return sum(products) / products.length;
  });
  axis.skeleton.forEach(({ name }, point) =>
    expect(blend.weightOf(`T4/${name}`)[vertex]).toBeCloseTo(
      (blend.deficiency()[vertex] * omegas[point]) / sum(omegas),
      12,
    ),
  );
});

describe("editing", () => {
  const set = { "template.depth": 6 };

  it("one point moves the surface by its weight, at any resolution", async () => {
    const key = [...interiorOf(await fill(LONG, set, 100)).keys()][3];
    for (const vertices of [300, 3000]) {
      const [before, after] = [
        await fill(LONG, set, vertices),
        await fill(LONG, { ...set, "edits.displacements": { [key]: lift(1) } }, vertices),
      ];
      const rises = after.positions
        .map((value, i) => value - before.positions[i])
        .filter((_, i) => i % 3 === 2);
      expect(farthest(rises, before.blend.weightOf(key))).toBeLessThan(1e-12);
      // The coarse mesh cannot follow so high a spike.
      const coarse = [/^the mesh is too coarse to tell whether side 2 /];
      expect(after.warnings).toEqual(vertices === 300 ? coarse.map((one) => expect.stringMatching(one)) : []);
    }
  });

  it("gives the surface of the moved points, however many edits led to them", async () => {
    const keys = [...interiorOf(await fill(LONG, set, 100)).keys()];
    for (const count of [1, 7]) {
      const moves = Object.fromEntries(
        keys.slice(0, count).map((key, i) => [key, { by: [0.1 * i, 0.1, 0.3], range: i % 3 }]),
      );
      const { blend, ribbons, positions, normals } = await fill(
        LONG,
        { ...set, "edits.displacements": moves, "template.displacements": { "T5/0/2/2": lift(1, 1) } },
        300,
      );
      const { points, edges } = ribbons.interior;
      const plain = blend.evaluate({ ...ribbons, interior: { points, edges } });
      expect(farthest(plain.positions, positions) + farthest(plain.normals, normals)).toBeLessThan(1e-10);
    }
  });

  it("a point of a coarser template moves the finer ones by Eqs. 8 and 10", async () => {
    const pentagon = shapes.regularPatch(5, COMPATIBLE);
    const moved = await fill(pentagon, { ...set, "template.displacements": { "T4/0-1-2-3-4": lift(1) } });
    const lifts = liftsBetween(await fill(pentagon, set), moved);
    // Each corner point of T5 takes (3/5)² of the move.
    const atFive = (3 / 5) ** 2;
    expect(lifts.get("T6/0-1-2-3-4")).toBeCloseTo((1 + atFive) / 2, 12);
    expect(lifts.get("T6/1/2/2")).toBeCloseTo((4 / 6) ** 2 * atFive, 12);
    expect(lifts.get("T6/1/2/3")).toBeCloseTo((4 / 6) * atFive, 12);
  });

  it("proportionally gives a falloff that is harmonic on the net, and 0 beyond its range", async () => {
    const before = await fill(ARMS, { "template.depth": 8 }, 100);
    const { key } = before.ribbons.interior.points.at(-1);
    const lifts = liftsBetween(
      before,
      await fill(ARMS, { "template.depth": 8, "edits.displacements": { [key]: lift(1, 2) } }, 100),
    );
    const around = (point) =>
      before.ribbons.interior.edges.flatMap(([a, b]) => (a === point ? b : b === point ? a : []));
    const inRange = new Set([...around(key), ...around(key).flatMap(around)]);
    expect(lifts.get(key)).toBeCloseTo(1, 12);
    expect(lifts.size).toBeGreaterThan(inRange.size);
    lifts.delete(key);
    for (const [point, share] of lifts) {
      const mean =
        sum(around(point).map((other) => (other === key ? 1 : (lifts.get(other) ?? 0)))) /
        around(point).length;
      expect(share).toBeCloseTo(inRange.has(point) ? mean : 0, 10);
    }
    expect(smallest([...inRange].map((point) => lifts.get(point) ?? 1))).toBeGreaterThan(0);
  });

  it("keeps and reports edits whose points a change of the axis removes, and moves nothing for them", async () => {
    const before = await fill(LONG, set, 100);
    const changed = { ...set, "axis.shortest": 10 };
    const after = await fill(LONG, changed, 100);
    const lost = controlNet(before.ribbons).points.filter(
      ({ key }) => !controlNet(after.ribbons).points.some((point) => point.key === key),
    );
    const edited = await fill(
      LONG,
      { ...changed, "edits.displacements": Object.fromEntries(lost.map(({ key }) => [key, lift(1)])) },
      100,
    );
    expect(edited.warnings).toEqual([
      expect.stringContaining(`${lost.length} edits name no control point`),
      ...after.warnings,
    ]);
    for (const warning of after.warnings) expect(warning).toMatch(/^the mesh is too coarse/);
    expect(edited.positions).toEqual(after.positions);

    // What keeps its key is a corner point, or lies along a side whose degree is as it was.
    const degreeOf = ({ ribbons }, key) => ribbons.loops[0][key.split("/")[1]].degree;
    for (const { key } of controlNet(before.ribbons).points.filter(
      (point) => !lost.some((other) => other.key === point.key),
    ))
      if (!/^T6\/\d\/2\/2$/.test(key)) expect(degreeOf(after, key)).toBe(degreeOf(before, key));
  });

  it.each([
    ["edits", ["edits", "report", "surface"]],
    ["template", ["edits", "report", "surface", "template"]],
  ])("the interior at the node %s runs no development, meshing or solve", async (node, expected) => {
    const graph = await liveGraph("ribbons", shapes.regularPatch(5), {
      scheme,
      vertices: 300,
      set: { "template.depth": 4 },
    });
    graph.transact([
      { kind: "set", node, setting: "displacements", value: { "T4/0-1-2-3-4": lift(0.3, 2) } },
    ]);
    const ran = [...(await graph.settled()).states.values()].filter(({ runs }) => runs > 0);
    expect(ran.map(({ node }) => node).sort()).toEqual(expected);
  });
});

describe.skipIf(lacksCorpus()).each(["L.cgb", "Pocket.cgb"])("%s", (name) => {
  it.each([5, 6, 7])("is sound at depth %i, before and after interior edits", async (depth) => {
    const run = (set) =>
      fillFile(corpusPath("ribbons", name), { scheme, set: { "template.depth": depth, ...set } });
    const { surface, snapshot } = await run({});
    const { ribbons: given } = snapshot.states.get("input").outputs;
    expect(soundnessFaults(given, surface)).toEqual([]);

    const { points } = surface.patches[0].ribbons.interior;
    const size = largest(points.map(({ position }) => norm(subtract(position, points[0].position))));
    const by = ribbonFrame(given.loops[0][0], 0.5).normal.map((x) => 0.1 * size * x);
    const edited = await run({
      "edits.displacements": { [points[1].key]: { by }, [points.at(-1).key]: { by, range: 2 } },
    });
    expect(farthest(edited.surface.positions, surface.positions)).toBeGreaterThan(0.005 * size);
    expect(soundnessFaults(given, edited.surface)).toEqual([]);
  });
});
