import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  add,
  cross,
  distance,
  dot,
  largest,
  norm,
  pointAt,
  signedArea,
  subtract,
  sum,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { defaultGraph, withSettings } from "@ribbonflow/runtime";
import { describe, expect, it, onTestFinished } from "vitest";
import { straightSides } from "../../../test-support/bare-curves";
import { registry } from "../../../test-support/graphs";
import { greatCircles } from "../../../test-support/networks";
import { scratch } from "../../../test-support/studio";
import { starterGraph } from "../src/host/starters";
import { edgesAt } from "../src/viewport/chosen-edge";
import { gripOn, placesOf, snapped } from "../src/viewport/grip";
import { movedTo, withoutMove } from "../src/viewport/moves";
import { cutsOf, planeOf } from "../src/viewport/section";
import { deletionOf, rowsThrough, sidesThrough } from "../src/viewport/selection";
import { benchOf, indicesOf, placeOf } from "./design-bench";

const SQUARE: Vec3[] = [
  [-40, -40, 0],
  [40, -40, 0],
  [40, 40, 0],
  [-40, 40, 0],
];
const PLAIN = { range: 0, holdsTangents: false };
const by = (step: Vec3) => (point: Vec3) => add(point, step);
const circle = (x: number, y: number, radius: number, count = 6): Vec3[] =>
  times(count, (i) => [
    x + radius * Math.cos((2 * Math.PI * i) / count),
    y + radius * Math.sin((2 * Math.PI * i) / count),
    0,
  ]);

async function drawn(points = SQUARE, smooth = false) {
  const bench = await benchOf();
  await bench.design({ kind: "loop", points, smooth });
  await bench.load(withSettings(registry, bench.document, { "mesh.vertices": 800 }));
  return bench;
}

const started = async (starter, set = {}) =>
  benchOf(withSettings(registry, await starterGraph(starter), set));
const panel = (set = {}) => started("panel", { "mesh.vertices": 1200, ...set });
const opened = async (path: string, request = {}) =>
  benchOf(await defaultGraph(registry, { path, bytes: readFileSync(path) }, { vertices: 800, ...request }));

function openedCurves(curves, request = {}) {
  const place = scratch();
  onTestFinished(place.remove);
  const path = join(place.folder, "given.curves.json");
  writeFileSync(path, JSON.stringify({ format: "ribbonflow.curves", version: 1, curves }));
  return opened(path, request);
}

const areaOf = (bench) => bench.scene.main.continuity.area;
/** The area seen from above. */
function shadowOf(bench) {
  const [vertices, { triangles }] = [bench.vertices(), bench.scene.main];
  return sum(times(triangles.length / 3, (i) => signedArea(times(3, (k) => vertices[triangles[3 * i + k]]))));
}

const sidesOf = (bench) => bench.scene.main.continuity.rows.length;

/** The polygon panel lies on this paraboloid. */
const onDome = ([x, y]: Vec3): Vec3 => [x, y, 15 * (1 - (x * x + y * y) / 2500)];
const domeNormal = ([x, y]: Vec3) => unit([(30 * x) / 2500, (30 * y) / 2500, 1]);
const holeAt = (points: Vec3[]) => ({
  do: "hole",
  points: points.map(onDome),
  normals: points.map(domeNormal),
});

describe("a drawing", () => {
  it("starts a patch from nothing, and cuts a hole in it", async () => {
    const bench = await drawn();
    expect(areaOf(bench)).toBeCloseTo(6400, 3);
    await bench.draw(bench.scene.context.outline, { do: "loop", points: circle(5, 0, 15, 8), smooth: true });
    bench.expectSound();
    expect(areaOf(bench) / (6400 - Math.PI * 225)).toBeCloseTo(1, 2);
    const { net } = bench.scene.context;
    await bench.draw(net.sheet, { do: "delete", keys: net.keys.filter((key) => key.startsWith("4/")) });
    expect(areaOf(bench)).toBeCloseTo(6400, 3);
  });

  it.each([false, true])(
    "keeps its shape and its moves when a side gains a point (smooth: %s)",
    async (smooth) => {
      const bench = await drawn(SQUARE, smooth);
      const { net } = bench.scene.context;
      await bench.send(movedTo(net, net.keys.indexOf("0/1"), add(placeOf(net, "0/1"), [0, -9, 7]), 0));
      const [before] = bench.scene.context.sides;
      for (const at of [0.03, 0.5, 0.97]) await bench.draw(net.sheet, { do: "insert", curve: 0, at });
      expect(bench.scene.context.net.keys).toHaveLength(net.keys.length + 3);
      const [after] = bench.scene.context.sides;
      expect(largest(after.points.map((value, i) => Math.abs(value - before.points[i])))).toBeLessThan(1e-9);
      await bench.draw(net.sheet, { do: "delete", keys: ["0/2"] });
      expect(bench.scene.context.net.keys).toHaveLength(net.keys.length + 2);
      bench.expectSound();
    },
  );

  it("splits a side, whose halves keep its continuity, and joins two sides when their corner is deleted", async () => {
    const bench = await drawn();
    const { net, edges } = bench.scene.context;
    await bench.design({ kind: "continuity", edges: [edges[1], edges[3]], level: "G0" });
    await bench.draw(net.sheet, { do: "split", curve: 1, at: 0.5 });
    expect(bench.scene.context.edges.map(({ level }) => level)).toEqual(["G1", "G0", "G0", "G1", "G0"]);
    await bench.design(deletionOf(bench.scene.context.net, indicesOf(bench.scene.context.net, "1/3")));
    bench.expectSound();
    expect([sidesOf(bench), Math.round(areaOf(bench))]).toEqual([4, 6400]);
    await bench.draw(net.sheet, { do: "delete", keys: ["0/0"] });
    expect([sidesOf(bench), Math.round(areaOf(bench))]).toEqual([3, 3200]);
  });

  it("refuses steps that are malformed, and names one that has lost its curve", async () => {
    const bench = await drawn();
    const { sheet } = bench.scene.context.net;
    expect(() => bench.draw(sheet, { do: "loop", points: SQUARE.slice(2) })).toThrow(/steps must be steps/);
    const { findings } = await bench.draw(sheet, { do: "split", curve: 9, at: 0.5 });
    expect(findings[0].text).toMatch(/no curve 10/);
  });

  it("adds a second patch, with its own eye and its own pins", async () => {
    const bench = await drawn();
    await bench.draw({ on: "guides", node: "surface" }, { do: "pin", points: [[0, 0, 10]] });
    const { surfaces, subject } = await bench.design({
      kind: "loop",
      points: circle(120, 0, 30, 5),
      smooth: false,
    });
    expect(surfaces.map(({ isMain, pane }) => [isMain, Boolean(pane)])).toEqual([
      [false, true],
      [true, false],
    ]);
    await bench.draw({ on: "guides", node: subject }, { do: "pin", points: [[120, 0, -8]] });
    bench.expectSound();
    expect(bench.distanceTo([120, 0, -8])).toBeLessThan(0.7);
    bench.request = { eyes: { surface: false } };
    expect((await bench.load()).surfaces[0].pane).toBeUndefined();
  });
});

describe("a panel of ribbons", () => {
  it("takes a hole that lies in its surface, with the image of one beside the mirror", async () => {
    const bench = await panel();
    const whole = shadowOf(bench);
    await bench.draw(bench.scene.context.outline, holeAt(circle(16, 0, 8)));
    bench.expectSound();
    expect(largest(bench.vertices().map((vertex) => distance(vertex, onDome(vertex))))).toBeLessThan(0.5);
    const one = whole - shadowOf(bench);
    expect(one / (Math.PI * 64)).toBeCloseTo(1, 1);
    await bench.design({
      kind: "mirror",
      surface: "surface",
      plane: { axis: "x", offset: 0, keep: "positive" },
    });
    expect((whole - shadowOf(bench)) / one).toBeCloseTo(2, 1);
    await bench.draw(bench.scene.context.outline, holeAt(circle(1, 22, 6, 5)));
    bench.expectSound();
    const { net } = bench.scene.context;
    const rim = net.keys.filter((key) => key.startsWith("3/0/0/")).map((key) => placeOf(net, key)[0]);
    expect(Math.min(...rim) + Math.max(...rim)).toBeCloseTo(0, 6);
    await bench.draw(net.sheet, { do: "delete", keys: net.keys.filter((key) => key.startsWith("1/0/0/")) });
    expect(sidesOf(bench)).toBe(6);
  });

  it("keeps its moves through new points and corners, and gives a point back", async () => {
    const bench = await panel();
    const { net } = bench.scene.context;
    await bench.send(movedTo(net, net.keys.indexOf("0/2/0/1"), add(placeOf(net, "0/2/0/1"), [0, -3, 0]), 0));
    const [area, moved] = [areaOf(bench), bench.scene.context.net];
    await bench.draw(net.sheet, { do: "insert", curve: 2, at: 0.4 });
    expect(bench.scene.context.net.keys).toHaveLength(net.keys.length + 2);
    await bench.draw(net.sheet, { do: "delete", keys: ["0/2/1/2"] });
    expect(
      largest(bench.scene.context.net.positions.map((value, i) => Math.abs(value - moved.positions[i]))),
    ).toBeLessThan(1e-9);
    await bench.draw(net.sheet, { do: "split", curve: 0, at: 0.5 });
    expect(sidesOf(bench)).toBe(6);
    expect(areaOf(bench) / area).toBeCloseTo(1, 2);
    const { findings } = await bench.draw(net.sheet, { do: "delete", keys: ["0/3/0/0"] });
    expect(findings[0].text).toMatch(/side 4 is not deleted/);
  });

  it("changes to a scheme that follows a pin and a guide", async () => {
    const bench = await panel({ "patch.scheme": "gbs" });
    const guides = { on: "guides", node: "surface" };
    await bench.draw(guides, { do: "pin", points: [[0, 15, 18]] });
    const { pins, net } = await bench.draw(guides, {
      do: "line",
      points: [
        [-12, -12, 15],
        [0, -10, 16],
        [12, -12, 15],
      ],
      smooth: true,
    });
    expect([bench.scene.main.scheme, net.moves.node]).toEqual(["fair", "edits"]);
    await bench.send(movedTo(pins, pins.keys.indexOf("pin/0"), [0, 15, 20], 0));
    bench.expectSound();
    for (const point of [
      [0, 15, 20],
      [0, -10, 16],
    ] as Vec3[])
      expect(bench.distanceTo(point)).toBeLessThan(1.5);
  });
});

describe("a selection", () => {
  it("grows to rows and sides, and to a cage's edge loops", async () => {
    const { net } = (await panel()).scene.context;
    expect(rowsThrough(net, indicesOf(net, "0/1/1/2")).map((point) => net.keys[point])).toEqual(
      times(4, (j) => `0/1/1/${j}`),
    );
    expect(sidesThrough(net, indicesOf(net, "0/1/1/2"))).toHaveLength(8);
    const grid = {
      keys: times(25, String),
      edges: Uint32Array.from(
        times(25, (i) => [...(i % 5 < 4 ? [i, i + 1] : []), ...(i < 20 ? [i, i + 5] : [])]).flat(),
      ),
    };
    expect(rowsThrough(grid, [11, 12]).sort()).toEqual([10, 11, 12, 13, 14]);
  });

  it("moves as the page shows it, with a falloff that never overshoots, over earlier falloffs", async () => {
    const bench = await opened("examples/two-holes.ribbons.json");
    const first = bench.scene.context.net;
    const row = rowsThrough(first, indicesOf(first, "0/0/0/1"));
    await bench.send(movedTo(first, row[1], add(pointAt(first.positions, row[1]), [0, 0, 0.5]), 2));
    const { net } = bench.scene.context;
    const shown = gripOn(net, row, { ...PLAIN, range: 2 })(by([0, 0, 1]));
    const after = (await bench.send(shown)).net;
    expect(largest(after.positions.map((value, i) => Math.abs(value - shown.positions[i])))).toBeLessThan(
      1e-9,
    );
    const rises = net.keys.map((key) => placeOf(after, key)[2] - placeOf(net, key)[2]);
    expect(largest(rises)).toBeCloseTo(1, 9);
    expect(rises.some((rise) => rise > 0.1 && rise < 0.9)).toBe(true);
    expect((await bench.send(withoutMove(after, ...after.keys.keys()))).net).toEqual(first);
  });

  it("keeps G1 at a ribbon's corner only while tangents are held", async () => {
    const warningsAfter = async (key: string, holdsTangents: boolean) => {
      const bench = await panel({ "shape.holes": 1, "mesh.vertices": 600 });
      const { net } = bench.scene.context;
      const moved = gripOn(net, indicesOf(net, key), { range: 0, holdsTangents })(by([1, 0, 2]));
      expect(distance(placeOf(moved, key), placeOf(net, key))).toBeGreaterThan(0.3);
      return (await bench.send(moved)).findings.filter(({ text }) => text.includes("rules out G1"));
    };
    for (const key of ["0/0/1/0", "0/0/0/1", "0/0/0/0"]) {
      expect(await warningsAfter(key, false)).not.toEqual([]);
      expect(await warningsAfter(key, true)).toEqual([]);
    }
  });

  it("keeps the tangents at a network's vertex in one plane", async () => {
    const { net } = (await openedCurves(greatCircles().curves)).scene.context;
    const moved = gripOn(net, indicesOf(net, "0/1"), { range: 0, holdsTangents: true })(by([0.2, 0.1, 0.15]));
    const step = subtract(placeOf(moved, "0/1"), placeOf(net, "0/1"));
    expect(norm(step)).toBeGreaterThan(0.1);
    expect(dot(step, placeOf(net, "0/0"))).toBeCloseTo(0, 9);
  });

  it.each([
    ["ribbons", () => panel()],
    ["a cage", () => started("box", { "samples.vertices": 600 })],
    ["a drawing", () => drawn()],
  ])("moves %s under a mirror as the page shows, once and on both sides", async (_, open) => {
    const bench = await open();
    const plain = bench.document;
    const { subject } = bench.scene.context;
    const { net } = await bench.design({
      kind: "mirror",
      surface: subject,
      plane: { axis: "x", offset: 0, keep: "positive" },
    });
    const south = placesOf(net, [...net.keys.keys()]).filter(
      (point) => pointAt(net.positions, point)[1] < -10,
    );
    const lead = south.toSorted((a, b) => net.positions[3 * b] - net.positions[3 * a]);
    const shown = gripOn(net, lead, PLAIN)(by([3, 0, 2]));
    const after = (await bench.send(shown)).net;
    expect(largest(after.positions.map((value, i) => Math.abs(value - shown.positions[i])))).toBeLessThan(
      1e-9,
    );
    expect(
      subtract(pointAt(after.positions, lead[0]), pointAt(net.positions, lead[0])).map(Math.round),
    ).toEqual([3, 0, 2]);
    const xs = bench.vertices().map(([x]) => x);
    expect(Math.min(...xs) + Math.max(...xs)).toBeCloseTo(0, 1);
    await bench.design({ kind: "mirror", surface: subject });
    expect(Object.keys(bench.document.nodes)).toEqual(Object.keys(plain.nodes));
  });

  it("snaps only the coordinates that change", () => {
    expect(snapped([1.3, 2.2, 7.7], 0.5, [1, 2.2, 3])).toEqual([1.5, 2.2, 7.5]);
  });
});

describe("pointing", () => {
  it("creases an edge of a cage and of a network", async () => {
    const cage = await started("box", { "samples.vertices": 600 });
    const [edge] = cage.scene.context.edges;
    expect(cage.scene.main.joints.reached).not.toContain("G0");
    const { edges } = await cage.design({
      kind: "continuity",
      edges: edgesAt(cage.scene.context, pointAt(edge.points, 0)),
      level: "G0",
    });
    expect(edges.filter(({ level }) => level === "G0")).toHaveLength(1);
    expect(cage.scene.main.joints.reached).toContain("G0");

    const network = await openedCurves(greatCircles().curves);
    const curve = network.scene.context.edges[2];
    expect(
      (await network.design({ kind: "continuity", edges: [curve], level: "G0" })).sketch.creases,
    ).toEqual([3]);
    expect((await network.design({ kind: "continuity", edges: [curve] })).sketch.creases).toEqual([]);
  });

  it("gives a fold its marks, its place and a remedy that mends it", async () => {
    const corners: Vec3[] = [
      [0, 0, 0],
      [100, 0, 0],
      [100, 100, 0],
      [60, 100, 0],
      [50, 10, 0],
      [40, 100, 0],
      [0, 100, 0],
    ];
    const bench = await openedCurves(straightSides(corners), {
      scheme: "gbs",
      vertices: 2000,
      set: { "fence.room": false },
    });
    const { faults, continuity } = bench.scene.main;
    expect(continuity.folds).toBeGreaterThan(0);
    expect([faults.folds.length / 2, faults.cuts.length]).toEqual([
      continuity.folds,
      continuity.intersections,
    ]);
    const { place, remedies } = bench.scene.context.findings.find(({ text }) => text.includes("folds over"));
    const vertices = bench.vertices();
    expect(
      Math.min(...Array.from(faults.folds, (vertex) => distance(vertices[vertex], pointAt(place, 0)))),
    ).toBeLessThan(0.01);
    expect(remedies.map(({ label }) => label)).toEqual(["Use the scheme fair"]);
    await bench.design({ kind: "set", set: remedies[0].set });
    bench.expectSound();
    expect(bench.scene.main.faults).toBeUndefined();
  });

  it("joins two picked edges by their error's remedy", async () => {
    const bench = await opened("examples/two-sheets.step", { vertices: 500, set: { "sewing.edges": "2,6" } });
    const remedies = bench.scene.context.findings.flatMap((finding) => finding.remedies);
    await bench.design({ kind: "set", set: remedies.find(({ label }) => label.startsWith("Close")).set });
    bench.expectSound();
  });

  it("offers the remedy of another node's warning, and of an error", async () => {
    const bench = await drawn([
      [-20, -40, 0],
      [50, -40, 0],
      [30, 40, 0],
      [-30, 30, 0],
    ]);
    const mirror = (keep: string, offset = 0) =>
      bench.design({ kind: "mirror", surface: "surface", plane: { axis: "x", offset, keep } });
    const labels = ({ findings }) => findings.flatMap(({ remedies }) => remedies.map(({ label }) => label));
    expect(labels(await mirror("auto"))).toEqual([
      "Set mirror keep to negative",
      "Set mirror keep to positive",
    ]);
    expect(labels(await mirror("positive", 60))).toEqual(["Set mirror keep to auto"]);
  });
});

it("a section of a sphere has the curvature of its small circle", async () => {
  const { main } = (await opened("examples/sphere-octant.curves.json", { vertices: 3000 })).scene;
  const [{ teeth }, ...others] = cutsOf(main, planeOf([main], { axis: "z", at: 0.6 }));
  expect(others).toEqual([]);
  expect(teeth.length).toBeGreaterThan(30);
  for (const { point, normal, curvature } of teeth) {
    const radial = unit([point[0], point[1], 0]);
    expect(norm(cross(normal, radial))).toBeLessThan(0.01);
    expect(curvature * dot(normal, radial)).toBeCloseTo(1 / 0.8, 1);
  }
});
