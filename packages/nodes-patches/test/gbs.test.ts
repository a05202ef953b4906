import { readFileSync } from "node:fs";
import {
  angleBetween,
  distance,
  dot,
  largest,
  pointAt,
  quantile,
  smallest,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { insertKnot } from "@ribbonflow/geometry/splines";
import {
  boundaryDiagonal,
  controlNet,
  layoutOf,
  ribbonFrame,
  rowCurves,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import { laplacianMatrix, massMatrix, weightMatrix } from "../../registry/src/matrices";
import { describe, expect, test } from "vitest";
import { fillFile, fillValue, registry } from "../../../test-support/graphs";
import { largestDifference } from "../../../test-support/grid-mesh";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import {
  dome,
  flat,
  holeOutline,
  mapPoints,
  placed,
  plate,
  regularPatch,
  tube,
} from "../../../test-support/shapes";
import { distancesToMesh, measureSoundness } from "../../../test-support/soundness";

const patchOf = async (ribbons: Ribbons, vertices = 1000, request = {}) =>
  (await fillValue("ribbons", ribbons, { vertices, ...request })).surface!.patches[0];

const task = { signal: new AbortController().signal, warn() {}, progress() {}, use: registry.use };

const withHoles = (lift = {}) =>
  plate([holeOutline([-0.4, 0.1], 0.25), holeOutline([0.45, -0.1], 0.25, { sides: 3 })], lift);

const SHAPES = Object.entries({
  "two sides": regularPatch(2),
  "three sides of three rows": regularPatch(3, { rows: 3, spans: 2 }),
  "five B-spline sides": regularPatch(5, { spans: 4 }),
  "dense knots": regularPatch(3, { spans: 14 }),
  "a periodic and a clamped hole": withHoles(),
  "a tube": tube({ endRadius: 0.6 }),
});

describe.each(SHAPES)("on %s", (_, given) => {
  test("the weights are a convex partition of unity, and give the surface", async () => {
    const { blend, ribbons, positions } = await patchOf(given, 500);
    const weights = weightMatrix(blend!, ribbons).to2DArray();
    const { points } = controlNet(ribbons);
    const combined = (value: (position: Vec3) => number) =>
      weights.map((row) => row.reduce((total, weight, k) => total + weight * value(points[k].position), 0));
    expect(smallest(weights.flat())).toBeGreaterThan(-1e-15);
    expect(
      largestDifference(
        combined(() => 1),
        weights.map(() => 1),
      ),
    ).toBeLessThan(1e-13);
    for (const axis of [0, 1, 2])
      expect(
        largestDifference(
          combined((point) => point[axis]),
          positions.filter((_, i) => i % 3 === axis),
        ),
      ).toBeLessThan(1e-13);
    expect(blend!.weightOf!("0/0/9/0")).toBeUndefined();
  });

  test("the boundary has the ribbons' points and normals, and no weight is missing there", async () => {
    const { blend, ribbons, mesh, positions, normals } = await patchOf(given);
    const deficiency = blend!.deficiency!();
    mesh.loops.flat().forEach(({ vertices, s }, side) =>
      vertices.subarray(0, -1).forEach((vertex, i) => {
        const { point, normal } = ribbonFrame(ribbons.loops.flat()[side], s[i]);
        expect(distance(pointAt(positions, vertex), point)).toBeLessThan(1e-13);
        expect(angleBetween(pointAt(normals, vertex), normal)).toBeLessThan(1e-10);
        expect(Math.abs(deficiency[vertex])).toBeLessThan(1e-13);
      }),
    );
  });

  test("the mesh's own normals converge to the ribbons', and inside to the exact ones", async () => {
    const [coarse, fine] = await Promise.all([1000, 16000].map((vertices) => patchOf(given, vertices)));
    const onRim = (patch: typeof fine) => measureSoundness(given, patch).tangentMedian;
    const inside = ({ positions, triangles, normals }: typeof fine) => {
      const own = meshNormals(positions, triangles);
      return quantile(
        times(own.length / 3, (i) => angleBetween(pointAt(own, i), pointAt(normals, i))),
        0.75,
      );
    };
    // Edges are a quarter as long, so first order means a quarter of the error.
    expect(onRim(coarse) / onRim(fine)).toBeGreaterThan(3);
    expect(inside(coarse) / inside(fine)).toBeGreaterThan(4);
  });
});

test("planar input stays in its plane, with the plane's normal", async () => {
  const { positions, normals } = await patchOf(placed(withHoles({ height: flat }), 3, [5, 6, 7]));
  const normal: Vec3 = [2 / 3, -1 / 3, 2 / 3];
  for (let i = 0; i < positions.length / 3; i++) {
    expect(Math.abs(dot(pointAt(positions, i), normal) - 6)).toBeLessThan(1e-13);
    expect(Math.abs(dot(pointAt(normals, i), normal))).toBeCloseTo(1, 12);
  }
});

test.each([6, 30])(
  "on a fixed domain and mesh, a new knot among %i spans matters only near an end",
  async (spans) => {
    const { blend, ribbons, positions } = await patchOf(regularPatch(5, { spans }));
    const changeBy = async (knot: number) => {
      const loops = ribbons.loops.map((sides) =>
        sides.map((ribbon) => {
          const rows = rowCurves(ribbon).map((row) => insertKnot(row, knot));
          return { ...ribbon, knots: rows[0].knots, rows: rows.map(({ points }) => points) };
        }),
      );
      const refined = await registry
        .scheme("gbs")
        .blend({ ...task, ...blend!, layout: layoutOf({ loops }), settings: {}, inputs: {} });
      return largestDifference(refined.evaluate({ loops }, task).positions, positions);
    };
    expect(await changeBy(0.42)).toBeLessThan(1e-13);
    expect(await changeBy(0.6 / spans)).toBeGreaterThan(1e-9);
  },
);

test.each([2, 3] as const)("dense knots leave no crease along the sides of %i rows", async (rows) => {
  const ribbons = regularPatch(5, { rows, reach: 0.4 });
  const [plain, dense] = [
    await patchOf(ribbons, 3000),
    await patchOf(ribbons, 3000, { set: { "elevation.split": 60 } }),
  ];
  const [before, after] = [plain, dense].map((patch) => measureSoundness(ribbons, patch));
  expect(after.crease).toBeLessThan(1.5 * before.crease);
  expect(after.tangent95).toBeLessThan(1.5 * before.tangent95);
});

test("the mesh's own curvature converges to the ribbons' with three rows, and not with two", async () => {
  /** The ribbons lie on a dome. A vertex at distance d from the boundary leaves it by d² ÷ 2 times the error. */
  async function curvatureError(rows: 2 | 3, vertices: number) {
    const { mesh, positions, triangles } = await patchOf(
      regularPatch(5, { rows, degree: 5, spans: 3 }),
      vertices,
    );
    const rim = new Set(mesh.loops[0].flatMap((side) => [...side.vertices]));
    const errors = [...triangles].flatMap((vertex, corner) => {
      const inner = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
      if (!rim.has(vertex) || rim.has(inner)) return [];
      const [x, y, z] = pointAt(positions, inner);
      return (2 * Math.abs(z - dome(x, y))) / distance([x, y, z], pointAt(positions, vertex)) ** 2;
    });
    return quantile(errors, 0.5);
  }
  expect((await curvatureError(3, 1000)) / (await curvatureError(3, 16000))).toBeGreaterThan(3);
  expect((await curvatureError(2, 1000)) / (await curvatureError(2, 16000))).toBeLessThan(1.5);
});

test("plugins get a Laplacian and a mass for which M⁻¹ L (u² + v²) = 4 and L h = 0", async () => {
  const { mesh, blend } = await patchOf(withHoles());
  const [laplacian, mass] = [laplacianMatrix(mesh), massMatrix(mesh)];
  const rim = new Set(mesh.loops.flat().flatMap((side) => [...side.vertices]));
  const largestError = (f: (vertex: number) => number, wanted: number) => {
    const result = times(laplacian.rows, () => -wanted);
    laplacian.withEachNonZero((i, j, value) => void (result[i] += (value * f(j)) / mass.get(i, i)));
    return largest(result.filter((_, i) => !rim.has(i)).map(Math.abs));
  };
  expect(largestError((i) => mesh.uv[2 * i] ** 2 + mesh.uv[2 * i + 1] ** 2, 4)).toBeLessThan(1e-9);
  expect(largestError((i) => blend!.fields[1][0].h[i], 0)).toBeLessThan(1e-9);
});

describe("cd-gb", () => {
  const ribbons = regularPatch(5, { degree: 4 });
  const cdGb = (set = {}) => patchOf(ribbons, 1000, { scheme: "cd-gb", set });

  test("is gbs with the side ramp", async () => {
    const { positions } = await patchOf(ribbons, 1000, { set: { "parameters.ramp": "side" } });
    expect(largestDifference((await cdGb()).positions, positions)).toBe(0);
  });

  test("keeps the tangent planes at a higher cross degree, and refuses one that is too low", async () => {
    const [own, higher] = [await cdGb(), await cdGb({ "blend.crossDegree": 6 })];
    expect(largestDifference(own.positions, higher.positions)).toBeGreaterThan(1e-3);
    for (const vertex of own.mesh.loops[0].flatMap((side) => [...side.vertices]))
      expect(angleBetween(pointAt(own.normals, vertex), pointAt(higher.normals, vertex))).toBeLessThan(1e-10);
    await expect(cdGb({ "blend.crossDegree": 2 })).rejects.toThrow("too many for a cross degree of 2");
  });
});

describe("the surface node", () => {
  const surfaceOf = async (change: (ribbons: Ribbons) => Ribbons) => {
    const { blend, ribbons } = await patchOf(regularPatch(4), 200);
    const inputs = { blend, ribbons: change(ribbons) };
    return registry.nodes.get("ribbonflow.surface")!.compute({ ...task, inputs, settings: {}, files: {} });
  };

  test("names the place of a point that is not finite", async () => {
    const overflow = (ribbons: Ribbons) => mapPoints(ribbons, ([x, y, z]) => [x, y, x > 0.5 ? Infinity : z]);
    await expect(surfaceOf(overflow)).rejects.toThrow(/gbs gives no finite point on side \d at s = /);
  });

  test("refuses ribbons that the blend was not made for", async () => {
    await expect(surfaceOf(() => regularPatch(5))).rejects.toThrow("for 4 sides, and the ribbons have 5");
    await expect(surfaceOf(() => regularPatch(4, { spans: 2 }))).rejects.toThrow(
      "side 1 has 2 × 5 control points",
    );
  });
});

describe.skipIf(lacksCorpus())("with the side ramp, the authors' own result", () => {
  test.each([
    ["gbs", "Pocket.cgb", 1e-3],
    ["gbs", "Pocket6.gbp", 1e-3],
    ["gbs", "VShape.ngbs", 1e-3],
    ["gbs", "patch-1.mgbs", 1e-3],
    ["gbs", "threeloops.mlp", 5e-3],
    ["cd-gb", "Pocket.cgb", 1e-3],
    ["cd-gb", "Pocket6.gbp", 1e-3],
  ])("of %s for %s lies within %f of the diagonal", async (scheme, file, bound) => {
    const set = scheme === "gbs" ? { "parameters.ramp": "side" } : {};
    const { surface } = await fillFile(corpusPath("ribbons", file), { scheme, set });
    const numbers = readFileSync(corpusPath("reference", file.replace(/\.\w+$/, ".gbs.xyz")), "utf8")
      .replace(/^#.*/gm, "")
      .trim()
      .split(/\s+/)
      .map(Number);
    const points = times(numbers.length / 3, (i) => pointAt(numbers, i));
    expect(points.length).toBeGreaterThan(100);
    expect(
      largest(distancesToMesh(surface!, points)) / boundaryDiagonal(surface!.patches[0].ribbons),
    ).toBeLessThan(bound);
  });
});
