import { NodeIO } from "@gltf-transform/core";
import { distance, largest, times } from "@ribbonflow/geometry";
import { ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import validator from "gltf-validator";
import { describe, expect, test } from "vitest";
import { SAMPLES } from "../../../test-support/sample-files";
import { read, write } from "./formats";

function fan(size, offset) {
  const rim = times(12, (i) => [Math.cos(i / 2), Math.sin(i / 2), i / 37]);
  const shape = Float64Array.from([[0, 0, 0.3], ...rim].flat());
  const triangles = Uint32Array.from(times(11, (i) => [0, i + 1, i + 2]).flat());
  return {
    positions: shape.map((x) => x * size + offset),
    normals: meshNormals(shape, triangles),
    triangles,
  };
}

const linesOf = (bytes, keyword) =>
  String(bytes)
    .split("\n")
    .filter((line) => line.startsWith(`${keyword} `))
    .map((line) => line.slice(keyword.length + 1).split(" "));
const cornersOf = ({ positions, triangles }) =>
  [...triangles].flatMap((v) => [...positions.slice(3 * v, 3 * v + 3)]);
const farthest = (a, b) =>
  a.length === b.length ? largest([...a].map((x, i) => Math.abs(x - b[i]))) : Infinity;

const PARSERS = {
  obj: (bytes) => ({
    positions: linesOf(bytes, "v").flat().map(Number),
    normals: linesOf(bytes, "vn").flat().map(Number),
    triangles: linesOf(bytes, "f")
      .flat()
      .map((word) => Number(/^(\d+)\/\/\1$/.exec(word)[1]) - 1),
  }),
  stl(bytes) {
    const positions = String(bytes).startsWith("solid")
      ? linesOf(bytes, "vertex").flat().map(Number)
      : times(9 * bytes.readUInt32LE(80), (i) =>
          bytes.readFloatLE(96 + 50 * Math.floor(i / 9) + 4 * (i % 9)),
        );
    return { positions, triangles: times(positions.length / 3, (i) => i) };
  },
  ply(bytes) {
    const [count, faces] = linesOf(bytes, "element").map(([, number]) => Number(number));
    const body = bytes.subarray(bytes.indexOf("end_header\n") + 11);
    const rows = bytes.includes("format ascii")
      ? String(body)
          .trim()
          .split("\n")
          .map((line) => line.split(" ").map(Number))
      : [
          ...times(count, (v) =>
            times(6, (k) =>
              k < 3 ? body.readDoubleLE(36 * v + 8 * k) : body.readFloatLE(36 * v + 12 + 4 * k),
            ),
          ),
          ...times(faces, (f) =>
            times(4, (k) => body[k ? "readInt32LE" : "readUInt8"](36 * count + 13 * f + (k && 4 * k - 3))),
          ),
        ];
    return {
      positions: rows.slice(0, count).flatMap((row) => row.slice(0, 3)),
      normals: rows.slice(0, count).flatMap((row) => row.slice(3)),
      triangles: rows.slice(count).flatMap(([sides, ...corners]) => corners.slice(0, sides)),
    };
  },
  async glb(bytes) {
    const { issues } = await validator.validateBytes(new Uint8Array(bytes));
    expect(issues.messages).toEqual([]);
    const [node] = (await new NodeIO().readBinary(new Uint8Array(bytes))).getRoot().listNodes();
    const [primitive] = node.getMesh().listPrimitives();
    const local = [...primitive.getAttribute("POSITION").getArray()];
    return {
      positions: local.map((x, i) => x * node.getScale()[i % 3] + node.getTranslation()[i % 3]),
      normals: primitive.getAttribute("NORMAL").getArray(),
      triangles: primitive.getIndices().getArray(),
    };
  },
};

describe.each([
  ["obj", 1e-12],
  ["stl", 1e-6],
  ["ply", 1e-15],
  ["ply", 1e-12, { encoding: "text" }],
  ["glb", 1e-6],
])("%s keeps a part within %d of its size", (format, tolerance, settings?) => {
  test.each([
    [1, 0],
    [250, 900],
    [1e-3, 1e6],
    [1e-9, 0],
    [1e12, -1e13],
    [1e-35, 0],
  ])("size %d at %d", async (size, offset) => {
    const mesh = fan(size, offset);
    const parsed = await PARSERS[format](write(`a.${format}`, mesh, settings).bytes);
    expect(farthest(cornersOf(parsed), cornersOf(mesh)) / size).toBeLessThanOrEqual(tolerance);
    if (format !== "stl")
      expect(farthest(parsed.normals, mesh.normals)).toBeLessThan(format === "obj" ? 1e-12 : 1e-7);
  });
});

test("STL is binary unless that would spoil the part, and says when it is not", () => {
  expect(write("a.stl", fan(1, 0))).toMatchObject({ bytes: { length: 84 + 50 * 11 }, warnings: [] });
  expect(write("a.stl", fan(1, 1e5)).warnings).toEqual([expect.stringMatching(/written as text/)]);
  expect(write("a.stl", fan(1, 1e5), { encoding: "binary" }).warnings).toEqual([
    expect.stringMatching(/too few/),
  ]);
});

test("a zero normal leaves a GLB valid", async () => {
  const mesh = fan(1, 0);
  mesh.normals.fill(0, 0, 3);
  expect((await PARSERS.glb(write("a.glb", mesh).bytes)).normals.slice(0, 3)).toEqual(
    Float32Array.of(0, 0, 1),
  );
});

describe("a GLB of a known unit", () => {
  const inInches = (mesh) => ({ ...mesh, cad: { part: { unit: 25.4 } } });
  const turned = ([x, y, z]) => [x, z, -y];

  /** Where a viewer shows the second vertex. */
  async function shown(bytes) {
    const local = (await PARSERS.glb(bytes)).positions.slice(3, 6);
    const [node] = (await new NodeIO().readBinary(new Uint8Array(bytes))).getRoot().listNodes();
    const matrix = node.getParentNode().getWorldMatrix();
    return times(3, (row) => local.reduce((total, x, column) => total + x * matrix[4 * column + row], 0));
  }

  test.each([
    [{}, 0.0254, turned],
    [{ up: "y" }, 0.0254, (point) => point],
    [{ unit: "cm", up: "z" }, 0.01, turned],
  ])("with %j is in metres with +Y up, also far from the origin", async (settings, metres, turn) => {
    for (const mesh of [fan(1, 0), fan(1, 1e6)]) {
      const wanted = turn([...mesh.positions.slice(3, 6)]).map((x) => x * metres);
      const found = await shown(write("a.glb", inInches(mesh), settings).bytes);
      expect(farthest(found, wanted)).toBeLessThan(1e-6 * metres);
    }
  });

  test("says which axis it took for up, unless it was told", () => {
    const warnings = (settings) => write("a.glb", inInches(fan(1, 0)), settings).warnings;
    expect(warnings({})).toEqual([expect.stringMatching(/scaled by 0.0254 .*\+Z up.*up=y.*convert=false/)]);
    expect([warnings({ up: "z" }), warnings({ convert: false })]).toEqual([[], []]);
    expect(write("a.glb", fan(1, 0), { up: "z" }).warnings).toEqual([
      expect.stringMatching(/unit is not known/),
    ]);
  });
});

describe("ribbon files", () => {
  const [sides] = read("a.gbs", SAMPLES["hole.gbs"]).loops;
  const ring = (radius) =>
    times(7, (i) => [17 + radius * Math.cos(0.9 * i), 14 + radius * Math.sin(0.9 * i), i / 3]);
  const hole = {
    degree: 3,
    knots: times(8, (i) => i / 7),
    rows: [ring(2), ring(3)],
    crossDegree: 4,
    periodic: true,
  };
  const surface = (ribbons) => ({ patches: [{ ribbons }] });

  test("the native format gives back exactly what was written", () => {
    const ribbons = {
      loops: [sides.with(0, { ...sides[0], ribbonPoints: [[1, 2, 3]] }), [hole]],
      center: [0.1, 1 / 3, 2],
    };
    expect(read("a.ribbons.json", write("a.ribbons.json", surface(ribbons)).bytes)).toEqual({
      ...ribbons,
      warnings: [],
    });
  });

  test(".mgbs keeps clamped sides exactly, and a periodic ribbon's shape", () => {
    const { bytes, warnings } = write("a.mgbs", surface({ loops: [sides, [hole]] }));
    const { loops } = read("a.mgbs", bytes);
    expect(loops[0]).toEqual(sides);
    expect(warnings).toEqual([expect.stringMatching(/no periodic ribbons/)]);
    const cuts = [0, 2, 4, 5, 7];
    expect(loops[1]).toHaveLength(4);
    loops[1].forEach((side, i) => {
      const [part, whole] = [
        ribbonFrame(side, 0.3),
        ribbonFrame(hole, (0.7 * cuts[i] + 0.3 * cuts[i + 1]) / 7),
      ];
      expect(distance(part.point, whole.point) + distance(part.dh, whole.dh)).toBeLessThan(1e-12);
    });
  });
});
