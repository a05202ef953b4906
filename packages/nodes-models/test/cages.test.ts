import { readFileSync } from "node:fs";
import {
  addScaled,
  angleBetween,
  diagonal,
  distance,
  largest,
  pointAt,
  smallest,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { contactOf, isBezier, ribbonContact, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { curvePoint, surfaceDerivatives } from "@ribbonflow/geometry/splines";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import type { Patch, Surface } from "@ribbonflow/registry";
import { sharedVertices } from "@ribbonflow/registry/drawing";
import { describe, expect, test } from "vitest";
import {
  antiprism,
  eulerCharacteristic,
  jittered,
  limitPoints,
  missOf,
  plainSubdivision,
  prism,
  quadFan,
  quadGrid,
  torusCage,
} from "../../../test-support/cages";
import { fillFile, fillValue } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";

const hill = (i: number, j: number): Vec3 => [i, j, 0.5 * Math.sin(i) * Math.cos(j)];

const PILLOW: PolygonMesh = {
  points: [
    [1, 0, 0],
    [0, 1, 0],
    [-1, 0, 0],
    [0, -1, 0],
    [0, 0, 1],
    [0, 0, -1],
  ],
  faces: [
    [4, 0, 1, 2],
    [4, 2, 3, 0],
    [5, 2, 1, 0],
    [5, 0, 3, 2],
  ],
};

const CAGES: [string, PolygonMesh, "closed" | "open"][] = [
  ["a cube", prism(4), "closed"],
  ["a prism with triangles", prism(3), "closed"],
  ["a prism with 12-gons", prism(12), "closed"],
  ["a torus", torusCage(5, 4), "closed"],
  ["a pillow with valence 2", PILLOW, "closed"],
  ["a sheet", quadGrid(4, 3, hill), "open"],
  [
    "one triangle",
    {
      points: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      faces: [[0, 1, 2]],
    },
    "open",
  ],
  ["a concave boundary corner", quadFan(3, 0.75), "open"],
  ["five faces at a boundary vertex", quadFan(5, 0.5), "open"],
];

/** The farthest that any region is from the limit surface, at its knots and halfway between them. */
function limitError(cage: PolygonMesh, { patches, details }: Surface): number {
  const nearest = missOf(limitPoints(cage, Number(details!.levels) + 1));
  const errors = patches.flatMap(({ spline }) => {
    if (!spline) return [];
    const [m, n] = [2 * (spline.points.length - 3), 2 * (spline.points[0].length - 3)];
    return times(m + 1, (i) =>
      times(n + 1, (j) => nearest(surfaceDerivatives(spline, i / m, j / n, 0)[0][0])),
    ).flat();
  });
  return largest(errors, 0) / diagonal(cage.points);
}

/** The same at the cage's own vertices, up to valence 5, for creases that last too long to subdivide the whole. */
function vertexError(cage: PolygonMesh, surface: Surface): number {
  const facesAt = ({ points, faces, creases = [] }: PolygonMesh, vertex: number): PolygonMesh => {
    const near = faces.filter((face) => face.includes(vertex));
    const kept = [...new Set([vertex, ...near.flat()])];
    return {
      points: kept.map((i) => points[i]),
      faces: near.map((face) => face.map((i) => kept.indexOf(i))),
      creases: creases
        .filter(({ from, to }) => kept.includes(from) && kept.includes(to))
        .map(({ from, to, sharpness }) => ({ from: kept.indexOf(from), to: kept.indexOf(to), sharpness })),
    };
  };
  const limitOf = (star: PolygonMesh): Vec3 =>
    star.creases!.length > 0 ? limitOf(facesAt(plainSubdivision(star), 0)) : limitPoints(star, 1)[0];
  const stars = cage.points.map((_, vertex) => facesAt(cage, vertex));
  const limits = stars.filter(({ faces }) => faces.length > 0 && faces.length <= 5).map(limitOf);
  return largest(limits.map(missOf(verticesOf(surface)))) / diagonal(cage.points);
}

/** What a patch is, or is asked to be, at a boundary vertex. */
function contactAt({ spline, ribbons, mesh }: Patch, side: number, index: number) {
  const { vertices, s } = mesh.loops[0][side];
  const frame = ribbonFrame(ribbons.loops[0][side], s[index]);
  if (!spline) return ribbonContact(frame);
  const d = surfaceDerivatives(spline, mesh.uv[2 * vertices[index]], mesh.uv[2 * vertices[index] + 1], 2);
  return contactOf(
    { point: d[0][0], du: d[1][0], dv: d[0][1], duu: d[2][0], duv: d[1][1], dvv: d[0][2] },
    frame.ds,
  );
}

function expectG2Data(surface: Surface) {
  for (const seam of surface.seams!)
    for (const pair of sharedVertices(surface, seam)) {
      const [a, b] = seam.sides.map(({ patch, side }, k) => contactAt(surface.patches[patch], side, pair[k]));
      expect(distance(a.point, b.point)).toBeLessThan(1e-12);
      expect(angleBetween(a.normal, b.normal)).toBeLessThan(1e-10);
      expect(Math.abs(a.form[2] - b.form[2])).toBeLessThan(1e-8);
    }
}

describe.each(CAGES)("%s", (_, plain, kind) => {
  const cage = jittered(plain);

  test("is one oriented mesh of the cage's topology, exact where it is regular and G2 at each seam", async () => {
    const { surface, warnings } = await fillValue("cage", cage, { vertices: 3000 });
    const facts = meshFacts(surface!);
    expect(facts).toMatchObject({ isValid: true, euler: eulerCharacteristic(cage) });
    expect(facts.openEdges === 0).toBe(kind === "closed");
    expect(facts.crease).toBeLessThan(45);
    expect(warnings).toEqual([]);
    expect(limitError(cage, surface!)).toBeLessThan(1e-12);
    expectG2Data(surface!);
  });

  test("gives one patch a face as a control polyhedron", async () => {
    const { surface } = await fillValue("cage", cage, {
      vertices: 3000,
      set: { "design.type": "polyhedron" },
    });
    const facts = meshFacts(surface!);
    expect(surface!.patches).toHaveLength(cage.faces.length);
    expect(facts).toMatchObject({ isValid: true, euler: eulerCharacteristic(cage) });
    expect(facts.crease).toBeLessThan(45);
    expect(surface!.details!.nonPlanarVertices).toEqual([]);
    const vertices = verticesOf(surface!);
    for (const limit of limitPoints(cage, 1).slice(0, cage.points.length))
      expect(smallest(vertices.map((vertex) => distance(vertex, limit)))).toBeLessThan(1e-12);
  });
});

test("the boundary is the closed cubic B-spline of the boundary edges", async () => {
  const cage = jittered(quadFan(3, 0.75));
  const points = [...cage.points, ...cage.points.slice(0, 3)];
  const spline = { degree: 3, knots: times(points.length + 4, (i) => i), points };
  const dense = times(500 * cage.points.length, (i) => curvePoint(spline, 3 + i / 500));
  const { rim } = meshFacts((await fillValue("cage", cage, { vertices: 1000 })).surface!);
  expect(largest(rim.map((vertex) => smallest(dense.map((point) => distance(point, vertex)))))).toBeLessThan(
    2e-3,
  );
});

test("sharp corners lie on the surface, and need no cap", async () => {
  const { surface } = await fillValue("cage", quadGrid(2, 2, hill), {
    vertices: 500,
    set: { "design.corners": "sharp" },
  });
  expect(surface!.details).toMatchObject({ caps: 0, levels: 0 });
  expect(smallest(verticesOf(surface!).map((vertex) => distance(vertex, hill(2, 2))))).toBeLessThan(1e-14);
});

test.each([3, 5, 6, 8, 12])(
  "a gbs cap of valence %i, one step down, passes near the limit point",
  async (valence) => {
    const cage = quadFan(valence);
    const { surface } = await fillValue("cage", cage, {
      vertices: 4000,
      set: { "design.corners": "sharp", "design.levels": 1, "design.caps": "scheme" },
    });
    const [cap, ...others] = surface!.patches.filter(({ blend }) => blend);
    expect([cap.blend!.scheme, cap.ribbons.loops[0].length, others.length]).toEqual(["gbs", valence, 0]);
    const top = largest(verticesOf(cap).map(([, , z]) => z));
    const depth = top - smallest(verticesOf(cap).map(([, , z]) => z));
    expect(Math.abs(top - limitPoints(cage, 1)[0][2])).toBeLessThan(0.1 * depth);
  },
);

test("the curvature jump across the seams of gbs caps, measured on the mesh, falls with its edge length", async () => {
  const [cage, set] = [jittered(prism(5)), { "design.caps": "scheme" }];
  const jumps = [];
  for (const vertices of [6000, 24_000, 96_000])
    jumps.push((await fillValue("cage", cage, { vertices, set })).report!.curvature!);
  // The worst jump lies beside a corner, where the blend is rational; it falls more slowly than the edge length.
  expect(jumps).toEqual(jumps.toSorted((a, b) => b - a));
  expect(jumps[2]).toBeLessThan(0.75 ** 2 * jumps[0]);
}, 60_000);

describe("direct filling", () => {
  /** Only the pentagon at its foot has valence 4 at every corner. */
  function tower(): PolygonMesh {
    const { points, faces } = antiprism(5);
    const copies = points.slice(5).map(([x, y]): Vec3 => [x, y, 1.5]);
    const walls = times(5, (i) => [5 + i, 5 + ((i + 1) % 5), 10 + ((i + 1) % 5), 10 + i]);
    return {
      points: [...points, ...copies],
      faces: [faces[0], ...faces.slice(2), ...walls, times(5, (i) => 10 + i)],
    };
  }

  test.each([
    ["among other such faces", antiprism(6), 14, 2],
    ["among caps and regular regions", tower(), 1, 1],
  ])("gives an n-gon one G2 Bézier patch %s", async (_, plain, holes, blended) => {
    const { surface, warnings } = await fillValue("cage", jittered(plain), {
      vertices: 4000,
      set: { "design.direct": true },
    });
    const direct = surface!.patches.filter(({ blend }) => blend?.scheme === "blending-bezier");
    expect([surface!.details!.directHoles, direct.length, warnings]).toEqual([holes, blended, []]);
    expect(direct.flatMap(({ ribbons }) => ribbons.loops[0]).every(isBezier)).toBe(true);
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 2, openEdges: 0 });
    expectG2Data(surface!);
  });

  test("says so where no face qualifies", async () => {
    const { warnings } = await fillValue("cage", prism(4), { vertices: 500, set: { "design.direct": true } });
    expect(warnings).toEqual([expect.stringContaining("no face can be filled directly")]);
  });
});

describe("repair", () => {
  const { points, faces } = prism(4);
  const fill = (cage: PolygonMesh) => fillValue("cage", cage, { vertices: 500 });

  test.each<[string, PolygonMesh, string]>([
    [
      "turned faces",
      { points, faces: faces.map((face, i) => (i % 3 ? face : face.toReversed())) },
      "turned over faces 1 and 4",
    ],
    ["a repeated face", { points, faces: [...faces, faces[2].toReversed()] }, "left out face 7"],
    ["a face with no area", { points, faces: [...faces, [0, 1, 1]] }, "left out face 7"],
    [
      "a repeated vertex",
      { points, faces: faces.with(1, [faces[1][0], ...faces[1]]) },
      "repeated vertex in face 2",
    ],
    [
      "loose faces",
      { points: faces.flat().map((i) => points[i]), faces: times(6, (f) => times(4, (k) => 4 * f + k)) },
      "closed open seams",
    ],
  ])("mends %s", async (_, cage, warning) => {
    const [{ surface, warnings }, sound] = [await fill(cage), await fill({ points, faces })];
    expect(warnings).toEqual([expect.stringContaining(warning)]);
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 2, openEdges: 0 });
    expect(meshFacts(surface!).volume).toBeCloseTo(meshFacts(sound.surface!).volume, 3);
  });

  test("parts two shells that touch at a vertex", async () => {
    const moved = points.map((point) => addScaled(point, points[6], 2));
    const { surface, warnings } = await fill({
      points: [...points, ...moved],
      faces: [...faces, ...faces.map((face) => face.map((i) => (i === 0 ? 6 : i + 8)))],
    });
    expect(warnings).toEqual([expect.stringContaining("split vertex 7")]);
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 4, openEdges: 0 });
  });

  test.each<[number[][], RegExp]>([
    [
      [...faces.map((face) => [...face]), [0, 1, 6]],
      /edge between vertices 1 and 2 lies in faces 1, 2 and 7/,
    ],
    [
      [
        [0, 1, 5, 4],
        [1, 2, 6, 5],
        [2, 4, 0, 6],
      ],
      /one-sided.*edge between vertices \d and \d/,
    ],
    [[[0, 1, 2, 0, 3, 4]], /face 1 passes through vertex 1 twice/],
    [[[0, 1, 8]], /face 1 uses vertex 9/],
    [[[0, 1]], /no face with three/],
  ])("names what it cannot mend in %j", (broken, message) =>
    expect(fill({ points, faces: broken })).rejects.toThrow(message),
  );
});

describe.skipIf(lacksCorpus())("the corpus", () => {
  test.each([
    ["spot_control_mesh", true],
    ["catmark_toroidal_tet", true],
    ["catmark_helmet", false],
    ["catmark_xord_interior", false],
    ["catmark_car", false],
    ["catmark_helmet", false, "with its creases"],
    ["catmark_car", false, "with its creases"],
  ])("%s surfaces (%#)", { timeout: 120_000 }, async (name, isClosed, tags) => {
    const path = corpusPath("cages", `${name}.obj`);
    const lines = readFileSync(path, "utf8")
      .split("\n")
      .map((line) => line.trim().split(/\s+/));
    const entries = (kind: string) =>
      lines.filter(([first]) => first === kind).map((words) => words.slice(1).map(parseFloat));
    const cage = {
      points: entries("v").map((xyz) => pointAt(xyz, 0)),
      faces: entries("f").map((face) => face.map((i) => i - 1)),
      creases: lines
        .filter(([first, name]) => tags && first === "t" && name === "crease")
        .map((words) => words.slice(3).map(Number))
        .map(([from, to, sharpness]) => ({ from, to, sharpness })),
    };
    // Creases make thousands of small patches, so a cage that has them gets the default density.
    const { surface, report } = await fillFile(
      path,
      tags ? {} : { vertices: isClosed ? 60_000 : 10_000, set: { "input.tags": false } },
    );
    const facts = meshFacts(surface!);
    expect(facts).toMatchObject({ isValid: true, euler: eulerCharacteristic(cage) });
    expect([surface!.details!.unsurfaced, report!.folds]).toEqual([[], 0]);
    if (cage.creases.length > 0)
      expect(report!.seams.filter(({ reached }) => reached !== "G1" && reached !== "G2")).toEqual([]);
    expect((cage.creases.length > 0 ? vertexError : limitError)(cage, surface!)).toBeLessThan(1e-12);
    if (!isClosed) return;
    expect(facts.openEdges).toBe(0);
    expect(facts.crease).toBeLessThan(45);
    expect(Math.abs(report!.vertices / 60_000 - 1)).toBeLessThan(0.25);
  });

  // Its 6,080 patches then have one or two steps a side, and tight bends turn by over a right angle in one.
  test.fails("the car with its creases has no fold at 10,000 vertices", async () => {
    const { report } = await fillFile(corpusPath("cages", "catmark_car.obj"), { vertices: 10_000 });
    expect(report!.folds).toBe(0);
  });
});
