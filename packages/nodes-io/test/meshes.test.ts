// Mesh files are written here from their formats' layouts, and not by the product's writers.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { times } from "../../geometry/src/basics";
import { notesOf, readContent } from "../../registry/src";
import { defaultGraph, evaluateOutcome } from "../../runtime/src";
import { registry } from "../../../test-support/graphs";
import { ball, cut, facesOf, grid, offText, pointsOf } from "../../../test-support/scans";

const bytesOf = (content) =>
  typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
const textOf = (bytes) => new TextDecoder().decode(bytes);

async function read(path, content) {
  const warnings = [];
  const mesh = await readContent(registry, { path, bytes: bytesOf(content) }, "mesh", {
    warn: (one) => warnings.push(one),
  });
  return { ...mesh, warnings };
}

async function fill(path, content, request = {}) {
  const bytes = bytesOf(content);
  return evaluateOutcome(await defaultGraph(registry, { path, bytes }, request), registry, {
    host: { readFile: async () => bytes },
  });
}

const POINTS = [
  [0, 0, 0],
  [1.5, 0, -0.25],
  [1.5, 2, 0],
  [0, 2, 0.125],
];
const FACES = [
  [0, 1, 2],
  [0, 2, 3],
];
const lines = (...rows) => `${rows.flat().join("\n")}\n`;
const rows = (items, before = "", after = "") => items.map((item) => `${before}${item.join(" ")}${after}`);

function binaryStl(points, faces, header = "solid binary", attribute = 0) {
  const bytes = Buffer.alloc(84 + 50 * faces.length);
  bytes.write(header);
  bytes.writeUInt32LE(faces.length, 80);
  faces.forEach((face, i) => {
    face
      .flatMap((vertex) => points[vertex])
      .forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * i + 4 * k));
    bytes.writeUInt16LE(attribute, 132 + 50 * i);
  });
  return bytes;
}

const facet = (face) => [
  "facet normal NaN -1.#IND 0",
  " outer loop",
  ...face.map((v) => `  vertex ${POINTS[v].map((x) => x.toExponential(6)).join(" ")}`),
  " endloop",
  "endfacet",
];
const TEXT_STL = lines("solid my part", FACES.flatMap(facet), "endsolid my part");

const plyHeader = (format, faces = 2) =>
  lines(
    "ply",
    `format ${format} 1.0`,
    "comment by a scanner",
    "element vertex 4",
    "property float x",
    "property double y",
    "property float32 z",
    "property float quality",
    ["red", "green", "blue"].map((name) => `property uchar ${name}`),
    `element face ${faces}`,
    "property list uchar int vertex_index",
    "element edge 1",
    "property short length",
    "end_header",
  );
const TEXT_PLY = plyHeader("ascii") + lines(rows(POINTS, "", " nan 255 51 0"), rows(FACES, "3 "), "7");

function binaryPly(order) {
  const value = (kind, size, number) => {
    const bytes = Buffer.alloc(size);
    bytes[`write${kind}${order}`](number);
    return bytes;
  };
  return Buffer.concat([
    Buffer.from(plyHeader(order === "LE" ? "binary_little_endian" : "binary_big_endian")),
    ...POINTS.flatMap(([x, y, z]) => [
      value("Float", 4, x),
      value("Double", 8, y),
      value("Float", 4, z),
      value("Float", 4, NaN),
      Buffer.of(255, 51, 0),
    ]),
    ...FACES.flatMap((face) => [Buffer.of(3), ...face.map((vertex) => value("Int32", 4, vertex))]),
    value("Int16", 2, 7),
  ]);
}

const OFF = lines("OFF", "4 2 0", rows(POINTS), rows(FACES, "3 "));
const OBJ = lines(rows(POINTS, "v "), "f 1 2 3", "f 1 3 4");

describe("reading", () => {
  it.each([
    ["binary STL whose header starts as text does", "a.stl", binaryStl(POINTS, FACES)],
    ["binary STL that was never counted", "a.stl", binaryStl(POINTS, FACES).fill(0, 80, 84)],
    ["text STL", "a.stl", TEXT_STL],
    [
      "two solids in capitals",
      "a.STL",
      lines(FACES.flatMap((face) => ["solid", ...facet(face), "endsolid"])).toUpperCase(),
    ],
    ["STL in UTF-16", "a.stl", Buffer.from(`\ufeff${TEXT_STL}`, "utf16le")],
    ["text PLY with Windows' line ends", "a.ply", TEXT_PLY.replaceAll("\n", "\r\n")],
    ["little-endian PLY", "a.ply", binaryPly("LE")],
    ["big-endian PLY", "a.ply", binaryPly("BE")],
    ["OFF with comments", "a.off", `# made here\n${OFF.replace("4 2 0", "\n4 2 5 # counts")}`],
    ["OFF whose counts touch the keyword", "a.off", OFF.replace("OFF\n", "OFF")],
    [
      "OFF with a quadrilateral and decimal commas",
      "a.off",
      lines("4 1 0", rows(POINTS), "4 0 1 2 3").replaceAll(".", ","),
    ],
    [
      "OBJ that counts backwards",
      "a.obj",
      lines(rows(POINTS, "v "), "vn nan 0 1", "f -4//1 -3//1 \\", "-2//1 -1//1"),
    ],
  ])("%s", async (_, path, content) => {
    const mesh = await read(path, content);
    expect([pointsOf(mesh), facesOf(mesh), mesh.warnings]).toEqual([POINTS, FACES, []]);
    if (path === "a.ply") expect([...mesh.dress.colors.subarray(12)]).toEqual([1, 0.2, 0, 1]);
  });

  it("gives each number exactly, however it is spelled", async () => {
    const number = fc.double({ min: -1e12, max: 1e12, noNaN: true });
    const spelled = fc
      .tuple(number, fc.nat(18), fc.constantFrom("toFixed", "toExponential"))
      .map(([x, digits, form]) => x[form](digits));
    const words = fc.sample(fc.oneof(spelled, number.map(String)), { seed: 1, numRuns: 3000 });
    const { positions } = await read(
      "a.off",
      lines(
        "OFF 1000 1 0",
        times(1000, (i) => words.slice(3 * i, 3 * i + 3).join(" ")),
        "3 0 1 2",
      ),
    );
    expect([...positions]).toEqual(words.map(Number));
  });

  it("keeps within a concave face, and unrolls strips", async () => {
    const dart = await read("a.off", lines("OFF 4 1 0", "0 0 0", "2 1 0", "4 0 0", "2 3 0", "4 0 1 2 3"));
    expect(facesOf(dart).every((face) => face.includes(1) && face.includes(3))).toBe(true);
    const header = lines(
      "ply",
      "format ascii 1.0",
      "element vertex 4",
      [..."xyz"].map((axis) => `property float ${axis}`),
      "element tristrips 1",
      "property list int int vertex_indices",
      "end_header",
    );
    expect(facesOf(await read("a.ply", header + lines(rows(POINTS), "8 1 2 0 3 -1 0 1 2")))).toEqual([
      [1, 2, 0],
      [0, 2, 3],
      [0, 1, 2],
    ]);
  });

  it.each([
    [
      "a.stl",
      binaryStl(POINTS, FACES).subarray(0, 150),
      /byte 80: it claims 2 triangles, and ends at byte 150/,
    ],
    ["a.stl", binaryStl(POINTS, FACES).fill(255, 80, 84), /claims 4294967295 triangles/],
    ["a.stl", binaryStl(POINTS, FACES).fill(255, 150, 154), /byte 150: triangle 2 has a coordinate/],
    ["a.stl", TEXT_STL.replace("endsolid my part\n", ""), /line 15: the file ends before "endsolid"/],
    ["a.stl", TEXT_STL.replace(/ {2}vertex.*\n/, ""), /line 6: a facet needs 3 vertices, and this has 2/],
    [
      "a.ply",
      TEXT_PLY.replace("vertex 4", "vertex 4000000"),
      /line 4: it claims 4000000 of the element "vertex"/,
    ],
    ["a.ply", TEXT_PLY.replace("vertex 4", "vertex 4000000000"), /line 4: 4000000000 is past the limit/],
    ["a.ply", binaryPly("BE").subarray(0, -8), /byte \d+, in face 2 of 2: the file ends/],
    ["a.ply", TEXT_PLY.replace("3 0 2 3", "3 0 2 4"), /line 22: there is no vertex 4/],
    ["a.ply", plyHeader("ascii", 0) + lines(rows(POINTS, "", " 0 0 0 0"), "7"), /it has no faces/],
    ["a.off", OFF.replace("4 2", "4 900"), /line 2: it claims 900 faces/],
    ["a.off", OFF.replace("4 2", "5 1"), /line 7: vertex 5 has 4 numbers/],
    ["a.off", OFF.slice(0, -3), /line 8: a vertex of the face is missing/],
    ["a.obj", OBJ.replace("3 4", "3 5"), /line 6: there is no vertex 5/],
    ["a.obj", OBJ.replace("1.5 2", "1.5 x"), /line 3: expected a finite number/],
  ])("refuses a faulty %s with its place: %#", async (path, content, message) => {
    await expect(read(path, content)).rejects.toThrow(message);
  });

  it("refuses a file that is cut off anywhere before its last line", async () => {
    for (const [path, content] of [
      ["a.stl", TEXT_STL.replace(/ my part\n$/, "")],
      ["a.stl", binaryStl(POINTS, FACES)],
      ["a.ply", TEXT_PLY],
      ["a.ply", binaryPly("LE")],
      ["a.off", OFF],
    ])
      for (let length = 0; length < content.length - 1; length++)
        await expect(
          read(path, bytesOf(content).subarray(0, length)),
          `${path} at ${length}`,
        ).rejects.toMatchObject({ hint: expect.any(String) });
  });
});

const CAP = cut(ball(3), ([, , z]) => z > 0.7);
const objOf = (mesh) =>
  lines(
    rows(pointsOf(mesh), "v "),
    rows(
      facesOf(mesh).map((face) => face.map((vertex) => vertex + 1)),
      "f ",
    ),
  );

describe("writing a mesh that was read", () => {
  const COLORED = lines(
    "COFF",
    `${pointsOf(CAP).length} ${facesOf(CAP).length} 0`,
    pointsOf(CAP).map((point, i) => `${point.join(" ")} ${i % 256} 7 200 255`),
    rows(facesOf(CAP), "3 ", " 0.2 0.4 1"),
  );

  it.each([["a.off"], ["a.obj"], ["a.ply"], ["a.ply", { "output.encoding": "text" }]])(
    "keeps every digit, the order and the colours in %s",
    async (path, set) => {
      const [before, { files }] = [
        await read("in.off", COLORED),
        await fill("in.off", COLORED, { outputs: [path], set }),
      ];
      const after = await read(path, files[0].bytes);
      expect(after.positions.subarray(0, CAP.positions.length)).toEqual(CAP.positions);
      expect(after.triangles.subarray(0, CAP.triangles.length)).toEqual(CAP.triangles);
      expect(after.dress.colors.subarray(0, before.dress.colors.length)).toEqual(before.dress.colors);
      expect(after.dress.colors.at(-2)).toBeCloseTo(200 / 255, 5);
      if (path !== "a.obj") expect([...after.dress.faceColors.subarray(-4)]).toEqual([0.2, 0.4, 1, 1]);
    },
  );

  it("keeps the corners and the colours of a binary STL, though it is far from the origin", async () => {
    const given = binaryStl(
      pointsOf(CAP).map(([x, y, z]) => [x + 300, y, z]),
      facesOf(CAP),
      "COLOR=abcd",
      0x7c1f,
    );
    const written = Buffer.from((await fill("in.stl", given, { outputs: ["a.stl"] })).files[0].bytes);
    const facets = (bytes) =>
      times(facesOf(CAP).length, (i) => bytes.toString("hex", 96 + 50 * i, 134 + 50 * i));
    expect(facets(written)).toEqual(facets(given));
    expect([written.toString("latin1", 0, 10), written.readUInt16LE(written.length - 2)]).toEqual([
      "COLOR=abcd",
      0x7c1f,
    ]);
  });

  it("keeps the textures, normals, groups and materials of OBJ", async () => {
    const faces = facesOf(CAP).map(
      (face, t) => `f ${face.map((v) => (t < 500 ? `${v + 1}/${(v % 3) + 1}/1` : `${v + 1}/2`)).join(" ")}`,
    );
    const body = [
      "g low",
      "usemtl é one",
      ...faces.slice(0, 700),
      "s off",
      "usemtl two",
      ...faces.slice(700),
    ];
    const lists = ["vt 0 0.1", "vt 0.5 1", "vt 1 0.123456789", "vn 0 0 1"];
    const { files } = await fill(
      "in.obj",
      lines("mtllib my file.mtl", rows(pointsOf(CAP), "v "), lists, body),
      { outputs: ["a.obj"] },
    );
    const written = textOf(files[0].bytes);
    for (const part of ["\nmtllib my file.mtl\n", lines(lists), `${lines(body)}g hole-1\nusemtl `])
      expect(written).toContain(part);
    expect((await read("a.obj", written)).warnings).toEqual([]);
  });

  it("colours the vertices of GLB in linear light", async () => {
    const bytes = Buffer.from((await fill("in.off", COLORED, { outputs: ["a.glb"] })).files[0].bytes);
    const json = JSON.parse(bytes.toString("utf8", 20, 20 + bytes.readUInt32LE(12)));
    const { byteOffset } =
      json.bufferViews[json.accessors[json.meshes[0].primitives[0].attributes.COLOR_0].bufferView];
    expect(bytes.readFloatLE(28 + bytes.readUInt32LE(12) + byteOffset + 8)).toBeCloseTo(0.5776, 4);
    expect(json.nodes).toHaveLength(1);
  });
});

describe("an OBJ file", () => {
  const kindOf = async (content, request?) =>
    (await defaultGraph(registry, { path: "a.obj", bytes: bytesOf(content) }, request)).nodes.input.type;
  const sheet = (columns) => objOf(grid(columns, 20, (u, v) => [u, v, 0]));

  it("is a mesh only if it is open, of triangles, and has over 1,000", async () => {
    const kinds = [sheet(26), sheet(25), objOf(ball(3)), `${sheet(26)}f 1 2 29 28\n`].map((content) =>
      kindOf(content),
    );
    expect(await Promise.all(kinds)).toEqual(["read.mesh", "read.cage", "read.cage", "read.cage"]);
  });

  it("stays a cage with a cage's settings, and is what it is asked to be", async () => {
    for (const request of [
      { set: { "design.levels": 1 } },
      { scheme: "gbs" },
      { set: { "input.type": "cage" } },
    ])
      expect(await kindOf(sheet(26), request)).toBe("read.cage");
    expect(await kindOf(sheet(2), { set: { "input.type": "mesh" } })).toBe("read.mesh");
    await expect(kindOf(sheet(26), { set: { "openings.lops": "1" } })).rejects.toThrow(/lops/);
    await expect(fill("a.off", offText(CAP), { set: { "input.type": "cage" } })).rejects.toThrow(
      /no format of cage/,
    );
  });

  it("names the other reading, unless one was asked for", async () => {
    const said = async (content, kind?) => {
      const { report, warnings } = await fill("a.obj", content, {
        vertices: 100,
        set: kind && { "input.type": kind },
      });
      return [...notesOf(report), ...warnings].join();
    };
    expect(await said(objOf(CAP))).toContain("--as cage");
    expect(await said(OBJ)).toContain("--as mesh");
    expect((await said(objOf(CAP), "mesh")) + (await said(OBJ, "cage"))).not.toContain("--as");
  });
});
