import { angleBetween, dot, times } from "@ribbonflow/geometry";
import { defaultView, faceOutlines } from "@ribbonflow/registry/drawing";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { bezierPatch, mappedPatch, quintic, run, squareMesh } from "./surfaces";

const opening = (...loops) => ({ loops, replaces: [], made: "plane", note: "", sides: [], creases: [] });

/** A part's surface with no patch. `faceAt` gives each triangle's face from the triangle's index. */
const partOf = ({ positions, normals, triangles }, faceAt, loops = [[]]) => ({
  positions,
  normals,
  triangles,
  patches: [],
  cad: {
    part: { loops, unit: 1 },
    openings: [],
    exact: [opening(1)],
    faceOf: Int32Array.from(times(triangles.length / 3, faceAt)),
  },
});

/** A coarse mesh with true normals, as an exact face has. */
function exactFace(point, normal, cells = 12) {
  const { positions, triangles } = mappedPatch(point, cells);
  return partOf({ positions, triangles, normals: mappedPatch(normal, cells).positions }, () => -1);
}

const onSphere = (u, v) => [Math.cos(u) * Math.cos(v), Math.sin(u) * Math.cos(v), Math.sin(v)];
const ball = exactFace((u, v) => onSphere(u, v).map((x) => 4 * x), onSphere);

/** The unit square, of which only the upper left triangle is new. Both corners of the diagonal are shared. */
const halves = partOf(
  {
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
    normals: Float64Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
    triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
  },
  (triangle) => [1, -1][triangle],
);

async function pixelsOf(surface, settings) {
  const plan = { view: [0, 0, 1], width: 200, height: 200, legend: false, ...settings };
  const { channels, data } = decode((await run("write.png", { surface }, plan)).file.bytes);
  return (x, y) => [...data.subarray(channels * (200 * y + x), channels * (200 * y + x + 1))];
}

const blueness = ([red, , blue]) => blue - red;

describe("a picture of a part", () => {
  it("has an exact face in blue, and the part's own in grey", async () => {
    const at = await pixelsOf(halves);
    expect(blueness(at(50, 50))).toBeGreaterThan(30);
    expect(blueness(at(150, 150))).toBeLessThan(12);
  });

  it("keeps a triangle of the part grey although all of its corners lie in a patch", async () => {
    const patch = bezierPatch(
      quintic(() => 0),
      { cells: 1 },
    );
    const { cad } = partOf(patch, (triangle) => [1, -1][triangle]);
    const surface = {
      ...patch,
      patches: [{ ...patch, vertices: Uint32Array.of(0, 1, 2, 3) }],
      cad: { ...cad, openings: cad.exact, exact: [] },
    };
    const at = await pixelsOf(surface);
    const tints = [at(30, 100), at(170, 100)].map(blueness).sort((a, b) => a - b);
    expect(tints[0]).toBeLessThan(12);
    expect(tints[1]).toBeGreaterThan(30);
  });

  it.each(["wireframe", "mean", "gaussian", "zebra", "isophotes", "contours"])(
    "shows %s with no patch",
    async (show) => {
      const settings = { view: [1, 0.5, 0.5], net: true, seams: true };
      const [plain, shown] = [await pixelsOf(ball, settings), await pixelsOf(ball, { ...settings, show })];
      expect(times(100, (i) => String(plain(100, 50 + i)) !== String(shown(100, 50 + i)))).toContain(true);
    },
  );

  it("turns the first new face to the viewer", () => {
    for (const sign of [1, -1]) {
      const flat = exactFace(
        (u, v) => [0, u, sign * v],
        () => [sign, 0, 0],
      );
      expect(angleBetween(defaultView(flat).towards, [sign, 0, 0])).toBeLessThan(1.1);
    }
    expect(dot(defaultView(ball).towards, onSphere(0.5, 0.5))).toBeGreaterThan(0.9);
  });

  it("outlines each face, and not its triangles", () => {
    const { triangles } = squareMesh(4);
    expect(faceOutlines(triangles, new Int32Array(32).fill(1))).toHaveLength(2 * 16);
    expect(faceOutlines(halves.triangles, halves.cad.faceOf, (face) => face < 0)).toEqual([0, 2, 2, 3, 3, 0]);
  });
});

describe("an exact face", () => {
  it("has the curvature of its sphere", async () => {
    const { field } = await run("ribbonflow.curvature", { surface: ball }, { kind: "gaussian" });
    for (const value of field.values) expect(value).toBeCloseTo(1 / 16, 9);
    const { statistics } = await run("ribbonflow.statistics", { surface: ball });
    expect(statistics.meanCurvature.mean).toBeCloseTo(1 / 4, 9);
    expect(statistics.area / (16 * Math.sin(1))).toBeCloseTo(1, 2);
    expect(statistics.bendingEnergy / (2 * Math.sin(1))).toBeCloseTo(1, 2);
  });

  it("has that of a bore, which is concave and straight", async () => {
    const surface = exactFace(
      (u, v) => [2 * Math.cos(u), 2 * Math.sin(u), -v],
      (u) => [-Math.cos(u), -Math.sin(u), 0],
    );
    for (const [kind, right] of Object.entries({ "min-principal": -1 / 2, "max-principal": 0 })) {
      const { field } = await run("ribbonflow.curvature", { surface }, { kind });
      for (const value of field.values) expect(value).toBeCloseTo(right, 2);
    }
  });

  it("closes its loops, and brings its gap and its intersections into the report", async () => {
    const written = { sides: [], gap: 3e-7, intersections: 4 };
    const { report, warnings } = await run("ribbonflow.report", { surface: { ...ball, written } });
    expect(report).toMatchObject({ patches: 0, exactFaces: 1, gap: 3e-7, tangent: 0, intersections: 4 });
    expect(report.volume).toBeDefined();
    expect(warnings).toEqual([expect.stringMatching(/at 4 triangles\. .*--loops.*--continuity/)]);
    const open = await run("ribbonflow.report", { surface: partOf(ball, () => -1, [[], []]) });
    expect(open.report.volume).toBeUndefined();
  });

  it.each(["ribbonflow.deficiency", "ribbonflow.blend-function", "write.svg"])(
    "is refused by %s, which names the way to a patch",
    (type) =>
      expect(run(type, { surface: ball })).rejects.toMatchObject({
        hint: expect.stringContaining("openings.exact=false"),
      }),
  );
});
