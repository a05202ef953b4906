import { readFileSync } from "node:fs";
import type { Task } from "@ribbonflow/engine";
import {
  addScaled,
  distance,
  dot,
  largest,
  norm,
  pointAt,
  scale,
  subtract,
  sum,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { ridgeOf, triangleNormal } from "@ribbonflow/geometry/meshes";
import { joinNetwork } from "@ribbonflow/geometry/networks";
import { joinCurves, type Curve, type Curves } from "@ribbonflow/geometry/splines";
import type { Surface } from "@ribbonflow/registry";
import { describe, expect, test } from "vitest";
import { lathe, prism, torusCage } from "../../../test-support/cages";
import { fillFile, fillValue, registry } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import {
  cubic,
  greatCircles,
  gridOn,
  line,
  quarterArc,
  shuffled,
  wireframe,
} from "../../../test-support/networks";
import { seededRandom } from "../../../test-support/shapes";
import { inspectStep, writtenText } from "../../../test-support/step-files";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";
import type { GraphRequest } from "../../runtime/src";
import { HalfEdges } from "../src/cage/half-edges";
import { faceBorder } from "../src/network/face-ribbons";
import { ironed } from "../src/network/ironing";
import { keyOf } from "../src/network/network";
import { seenFaces } from "../src/network/seen-faces";
import { unfolded } from "../src/network/trials";

const fill = (curves: readonly Curve[], set: GraphRequest["set"] = {}, rest: Partial<Curves> = {}) =>
  fillValue("curves", { curves, ...rest }, { vertices: 1500, set });

const mapped = (curves: readonly Curve[], move: (point: Vec3) => Vec3): Curve[] =>
  curves.map((curve) => ({ ...curve, points: curve.points.map(move) }));

/** The mirror image in an oblique plane. */
const mirrored = (point: Vec3): Vec3 => addScaled(point, unit([1, 2, 3]), -2 * dot(point, unit([1, 2, 3])));

const polygon = (...corners: Vec3[]): Curve[] => corners.map((to, i) => line(corners.at(i - 1)!, to));

const QUARTERS: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [-1, 0, 0],
  [0, -1, 0],
];

const circle = (radius: number, z: number): Curve[] =>
  mapped(
    QUARTERS.map((from, i) => quarterArc(from, QUARTERS[(i + 1) % 4])),
    ([x, y]) => [radius * x, radius * y, z],
  );

const tube = (radius: number, from: number, to: number): Curve[] => [
  ...circle(radius, from),
  ...circle(radius, to),
  ...QUARTERS.map(([x, y]) => line([radius * x, radius * y, from], [radius * x, radius * y, to])),
];

/** Of 2 × 2 × 2, about the origin, with its upright edges on the axes. */
const CUBE = wireframe(prism(4)).curves;
const ARCS = greatCircles().curves;
const DOME = ARCS.filter(({ points }) => points.every(([, , z]) => z >= 0));

const normalNear = ({ positions, triangles }: Surface, point: Vec3): Vec3 => {
  const away = times(triangles.length / 3, (triangle) =>
    distance(pointAt(positions, triangles[3 * triangle]), point),
  );
  return unit(triangleNormal(positions, triangles, away.indexOf(Math.min(...away))));
};

describe("faces", () => {
  const vase = lathe(6, [
    [1, 0],
    [2, 1],
    [1.2, 2.5],
    [0.6, 3.2],
    [1.1, 4],
  ]);

  test.each([
    ["a vase", vase],
    ["a ring", torusCage(8, 4)],
  ])("of %s are found from shaky strokes, some of which are missing", (_, cage) => {
    const random = seededRandom(3);
    const halves = new HalfEdges(cage);
    const leads = [...halves.origin.keys()].filter((h) => halves.edgeOf(h) === h);
    const stroke = (h: number): Curve => {
      const [a, b] = [cage.points[halves.origin[h]], cage.points[halves.target(h)]];
      const handle = (t: number) =>
        addScaled(
          addScaled(a, subtract(b, a), t),
          [random() - 0.5, random() - 0.5, random() - 0.5],
          0.15 * distance(a, b),
        );
      return cubic(a, handle(1 / 3), handle(2 / 3), b);
    };
    const faces = cage.faces.map((_, face) => halves.around(face).map((h) => halves.edgeOf(h)));
    const missing = faces.filter(({ length }) => length === 4)[9][0];
    const drawn = leads.filter((h) => h !== missing);
    const merged = faces
      .filter((face) => face.includes(missing))
      .flat()
      .filter((h) => h !== missing);
    const wanted = [merged, ...faces.filter((face) => !face.includes(missing))].map((face) =>
      keyOf(face.map((h) => ({ edge: drawn.indexOf(h), reversed: false }))),
    );
    const seen = seenFaces(joinNetwork({ curves: drawn.map(stroke) }, 1e-3).links);
    expect([...seen.faces, ...seen.fins].map(keyOf).sort()).toEqual(wanted.sort());
  });

  test("are found on both sides of a curve from whose middle a wire leaves", async () => {
    const middles = [ARCS[0], ARCS[6]].map(({ points: [a, b, c, d] }) =>
      scale(
        [a, b, b, b, c, c, c, d].reduce((p, q) => addScaled(p, q, 1)),
        1 / 8,
      ),
    );
    const [from, to] = middles;
    const { surface } = await fill([
      ...ARCS,
      cubic(from, addScaled(scale(from, 3), [0, 0, -3], 1), addScaled(scale(to, 3), [3, 0, 0], 1), to),
    ]);
    const onBall = surface!.patches.filter((patch) =>
      verticesOf(patch).every((vertex) => Math.abs(norm(vertex) - 1) < 0.02),
    );
    expect(onBall).toHaveLength(8);
  });

  test("of two boxes that touch along an edge are all found, and all face outward", async () => {
    const { surface, warnings } = await fill([
      ...CUBE,
      ...mapped(CUBE, ([x, y, z]) => [x + 2 * Math.SQRT2, y, z]),
    ]);
    expect([surface!.patches.length, meshFacts(surface!).volume]).toEqual([12, expect.closeTo(16, 6)]);
    expect(warnings).toContainEqual(expect.stringContaining("more than two faces meet"));
  });

  test("leave the ends of a tube open, and offer them", async () => {
    const { surface } = await fill(tube(1, 0, 2));
    expect([surface!.patches.length, surface!.details!.openLoops]).toEqual([4, ["1+2+3+4", "5+6+7+8"]]);
  });
});

describe("holes", () => {
  test.each<[string, Curve[], number]>([
    ["a round bore", tube(0.5, -1, 1), Math.PI / 4],
    ["a square bore", mapped(CUBE, ([x, y, z]) => [0.4 * x, 0.4 * y, z]), 0.64],
  ])("let %s pass through a block", async (_, bore, section) => {
    const { surface, report } = await fill([...CUBE, ...bore]);
    expect(meshFacts(surface!)).toMatchObject({
      isValid: true,
      euler: 0,
      openEdges: 0,
      volume: expect.closeTo(8 - 2 * section, 1),
    });
    expect([report!.folds, report!.intersections, report!.gap]).toEqual([0, 0, expect.closeTo(0, 9)]);
  });

  test("go each to the nearer side of a thin plate", async () => {
    const { surface } = await fill([
      ...mapped(CUBE, ([x, y, z]) => [x, y, z / 20]),
      ...circle(0.4, 0.05),
      ...circle(0.4, -0.05),
    ]);
    expect(surface!.patches.map(({ ribbons }) => ribbons.loops.length).sort()).toEqual([1, 1, 1, 1, 2, 2]);
  });

  test("take in a panel that is drawn within a face", async () => {
    const spokes = QUARTERS.map(([x, y]) => line([0, 0, 1], [x / 2, y / 2, 1]));
    const { surface, report } = await fill([...CUBE, ...circle(0.5, 1), ...spokes]);
    expect(meshFacts(surface!)).toMatchObject({ isValid: true, euler: 2, openEdges: 0 });
    expect([report!.patches, report!.area]).toEqual([10, expect.closeTo(24, 6)]);
  });

  test("are not cut for a box that hovers over a face", async () => {
    const { surface } = await fill([...CUBE, ...mapped(CUBE, ([x, y, z]) => [x / 5, y / 5, 1.3 + z / 5])]);
    expect(meshFacts(surface!)).toMatchObject({ euler: 4, openEdges: 0 });
  });

  test("may be listed with their face, and filled by a setting", async () => {
    const curves = [
      ...polygon([-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]),
      ...circle(0.5, 0),
      line([1, 1, 0], [2, 2, 0]),
    ];
    const faces = [[0, 1, 2, 3, 4, 5, 6, 7]];
    expect((await fill(curves, { "network.holes": "auto" }, { faces })).report!.area).toBeCloseTo(
      4 - Math.PI / 4,
      1,
    );
    const { surface, report } = await fill(curves, { "network.add": "5+6+7+8" }, { faces });
    expect([report!.area, meshFacts(surface!).euler]).toEqual([expect.closeTo(4, 9), 1]);
  });
});

test.each([1, 2])("the crown of a hat faces outward, however wide its brim (seed %i)", async (seed) => {
  // The brim curls up like a bowl, which encloses far more than the crown does, and on the other side.
  const brim = QUARTERS.map((out) => line(out, addScaled([0, 0, 0.7], out, 4)));
  const hat = [...mapped(DOME, ([x, y, z]) => [x, y, 2 * z]), ...brim, ...circle(4, 0.7)];
  const place = seed === 1 ? (point: Vec3) => point : mirrored;
  const { surface } = await fill(mapped(shuffled({ curves: hat }, seed).curves, place));
  expect(surface!.patches).toHaveLength(8);
  expect(dot(normalNear(surface!, place([0, 0, 2])), place([0, 0, 1]))).toBeGreaterThan(0.9);
});

describe("the settings add and remove", () => {
  const WHOLE_CIRCLES = [0, 4, 8].map((k) => joinCurves(ARCS.slice(k, k + 4)));

  test("close a dome with a flat base and a crease, which is said", async () => {
    const { surface, warnings } = await fill(DOME, { "network.add": "1+2+3+4" });
    expect(meshFacts(surface!)).toMatchObject({ openEdges: 0, volume: expect.closeTo((2 * Math.PI) / 3, 1) });
    expect(warnings).toEqual([expect.stringContaining("made a crease of curves 1, 2, 3 and 4")]);
  });

  test("name pieces where whole curves cross", async () => {
    const { surface } = await fill(WHOLE_CIRCLES, { "network.remove": "1.1+2.1+3.1" });
    expect([surface!.patches.length, surface!.details!.openLoops]).toEqual([7, ["1.1+2.1+3.1"]]);
  });

  test.each([
    ["1+2+3", "do not form one closed loop"],
    ["1+9", "there is no curve 9"],
    ["1.5+2", "curve 1 has no piece 5"],
    ["1;2", '"1;2" in network.add is not the number of a curve'],
  ])("refuse %s", (text, message) =>
    expect(fill(WHOLE_CIRCLES, { "network.add": text })).rejects.toThrow(message),
  );

  test("say when there is no such face to remove", async () =>
    expect((await fill(DOME, { "network.remove": "1+2+3+4" })).warnings).toEqual([
      expect.stringContaining("no face of curves 1+2+3+4"),
    ]));
});

describe("tangent planes", () => {
  test("chosen for the whole model come nearer to the surface that the curves were drawn on", async () => {
    const height = (x: number, y: number) => 0.5 * Math.sin(x) * Math.cos(0.8 * y);
    const { curves } = gridOn((i, j) => [1.4 * i, 1.6 * j, height(1.4 * i, 1.6 * j)], 3, 2);
    const missBy = async (fairing: string) =>
      sum(
        verticesOf((await fill(curves, { "fence.fairing": fairing })).surface!).map(
          ([x, y, z]) => (z - height(x, y)) ** 2,
        ),
      );
    expect(Math.sqrt((await missBy("model")) / (await missBy("curves")))).toBeLessThan(0.75);
  });

  test("are not turned on edge by a slight kink between two faces", async () => {
    // The two tangents at the kink span an upright plane.
    const ridge = [line([0, 0, 0], [0, 1, 0.2]), line([0, 1, 0.2], [0, 2, 0])];
    const wings = [1, -1].flatMap((x) => polygon([0, 0, 0], [x, 0, 0], [x, 2, 0], [0, 2, 0]).slice(1));
    const { surface, report } = await fill([...ridge, ...wings]);
    expect([surface!.patches.length, report!.folds]).toEqual([2, 0]);
    expect(largest(verticesOf(surface!).map(([, , z]) => Math.abs(z)))).toBeLessThan(0.21);
  });

  test("give way to a crease that fades out, where only one end of a curve has none", async () => {
    const { curves } = gridOn((i, j) => [i, j, 0], 2, 2);
    // The cross at (1, 0) is lifted into a gable, while the row at y = 1 stays straight.
    const gable = curves.map(({ points: [a, , , b] }) => {
      const lifted = ([x, y]: Vec3): Vec3 => [x, y, x === 1 && y === 0 ? 0.8 : 0];
      const [from, to] = [lifted(a), lifted(b)];
      return a[0] === 1 && b[0] === 1 && a[1] === 0
        ? cubic(from, [1, 0.3, 0.6], [1, 0.6, 0], to)
        : line(from, to);
    });
    const { surface, warnings } = await fill(gable);
    expect([surface!.details!.creases, surface!.details!.nonPlanarVertices]).toEqual([[9], []]);
    expect(warnings[0]).toContain("made a crease of curve 9");
    const rounded = await fill(gable, { "fence.smooth": [9] });
    expect([rounded.surface!.details!.creases, rounded.surface!.details!.nonPlanarVertices]).toEqual([
      undefined,
      [expect.objectContaining({ point: [1, 0, 0.8] })],
    ]);
  });
});

test("a face that folds on trial is hinged on the side that twists it, and on no other", async () => {
  const { links } = joinNetwork({ curves: polygon([0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]) }, 1e-3);
  const face = times(4, (edge) => ({ edge, reversed: false }));
  const rolledBy = (angle: number) =>
    faceBorder(
      links,
      face,
      times(4, () => [0, 0, 1]),
      [[], [], [0, angle], []],
    );
  const freedom = { isFree: () => false, isSpared: () => false, alone: () => rolledBy(0) };
  const task = { use: registry.use.bind(registry), signal: new AbortController().signal } as Task;
  expect((await unfolded(rolledBy(0.5), freedom, task)).creases).toEqual([]);
  const { border, creases } = await unfolded(rolledBy(3), freedom, task);
  expect([creases, border.ribbons.loops[0].map(({ continuity }) => continuity)]).toEqual([
    [2],
    [undefined, undefined, 0, undefined],
  ]);
  expect(
    (await unfolded(rolledBy(3), { ...freedom, isSpared: (edge) => edge === 2 }, task)).creases,
  ).not.toContain(2);
});

test("ironing undoes a small fold, and keeps the rim and all that is far from it", async () => {
  const [patch] = (await fill(gridOn((i, j) => [i, j, 0], 2, 1).curves)).surface!.patches;
  const rim = new Set(patch.mesh.loops.flat().flatMap(({ vertices }) => [...vertices]));
  const points = verticesOf(patch);
  const pulled = points.findIndex((point) => distance(point, [0.5, 0.5, 0]) < 0.04);
  const positions = patch.positions.slice();
  positions.set(addScaled(points[pulled], [0.08, 0.03, 0.005], 1), 3 * pulled);
  expect(ironed(patch)).toBeUndefined();
  expect(ridgeOf({ ...patch, positions }).angle).toBeGreaterThan(2);
  const smooth = ironed({ ...patch, positions })!;
  expect(ridgeOf(smooth).angle).toBeLessThan(0.3);
  const moved = [...points.keys()].filter((i) => distance(points[i], pointAt(smooth.positions, i)) > 0);
  expect(moved.filter((i) => rim.has(i) || distance(points[i], points[pulled]) > 0.25)).toEqual([]);
});

describe.skipIf(lacksCorpus())("real sketches", () => {
  test.each([
    ["computer-mouse", false],
    ["hat", false],
    ["vacuum", true],
  ])(
    "%s has no fold, cut or undeclared crease, and the same faces when it is mirrored and shuffled",
    { timeout: 60_000 },
    async (name, isClosed) => {
      const { curves } = JSON.parse(readFileSync(corpusPath("networks", `${name}.curves.json`), "utf8"));
      const { surface, report } = await fillValue("curves", { curves });
      const facts = meshFacts(surface!);
      expect([facts.isValid, facts.openEdges === 0, report!.folds, surface!.details!.unsurfaced]).toEqual([
        true,
        isClosed,
        0,
        [],
      ]);
      expect(report!.intersections).toBe(0);
      // A seam that is not called a crease has no error that the mesh can prove.
      const smooth = report!.seams.filter(({ continuity }) => continuity > 0);
      expect(smooth.length).toBeGreaterThan(report!.seams.length / 3);
      expect(smooth.filter(({ reached }) => reached === "G0" || reached === "open")).toEqual([]);
      expect(Number(surface!.details!.boundingCurves) / curves.length).toBeGreaterThan(0.95);
      const sizesOf = (sketch: readonly Curve[]) =>
        seenFaces(joinNetwork({ curves: sketch }, 1e-3).links)
          .faces.map(({ length }) => length)
          .sort();
      expect(sizesOf(mapped(shuffled({ curves }, 1).curves, ([x, y, z]) => [y, x, z]))).toEqual(
        sizesOf(curves),
      );
    },
  );

  // `npm run bench -- sketches` does all three, and reads them with a native build.
  test("the mouse becomes valid STEP, whose smooth seams are G1", { timeout: 180_000 }, async () => {
    const outcome = await fillFile(corpusPath("networks", "computer-mouse.curves.json"), {
      outputs: ["mouse.step"],
    });
    const { patches, seams, gap } = outcome.report!;
    const written = await inspectStep(writtenText(outcome), false);
    expect([written.isValid, written.faces.length]).toEqual([true, patches]);
    expect(gap).toBeLessThan(1e-4);
    expect(seams.filter(({ continuity, reached }) => continuity > 0 && reached !== "G1")).toEqual([]);
  });
});
