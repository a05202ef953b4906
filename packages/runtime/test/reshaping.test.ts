// A plugin's node may move a surface's vertices. Every output then follows, or the run says why it cannot.
import { describe, expect, test } from "vitest";
import { inspectStep } from "../../../test-support/step-files";
import { angleBetween, distance, largest, mapVectors, norm, pointAt, times } from "../../geometry/src/basics";
import { loopVertices } from "../../geometry/src/domains";
import { meshNormals } from "../../geometry/src/meshes";
import { projectOnSurface, surfaceJet } from "../../geometry/src/splines";
import { defineNode, definePlugin, surfaceType } from "../../registry/src/plugin.entry";
import { open } from "../src/library.entry";

const FIVE = "examples/five-sided.ribbons.json";

/** The results before and after a node that is put last. */
async function reshaped(input: string, change) {
  const port = { surface: { type: surfaceType, help: "A surface." } };
  const compute = ({ inputs }) => ({ surface: change(inputs.surface) });
  const node = defineNode({
    type: "test.move",
    label: "Move",
    category: "Test",
    help: "Moves.",
    inputs: port,
    outputs: port,
    compute,
  });
  const model = await open(input, {
    vertices: 1000,
    plugins: [definePlugin({ id: "test", api: 1, nodes: [node] })],
  });
  const before = model.result;
  const after = await model.edit((graph) => {
    const from = { from: model.graph.nodes.report.inputs.surface, carries: "surface" };
    graph.node("report", "ribbonflow.report", graph.add("move", "test.move", { surface: from }));
  });
  return { model, before, after };
}

const moving = (move) => (surface) => ({ ...surface, positions: mapVectors(surface.positions, move) });

/** Lifts the vertices of the first patch by the square of their distance from its rim. */
function bump(surface) {
  const [{ mesh, positions, vertices }] = surface.patches;
  const rim = mesh.loops.flatMap(loopVertices).map((vertex) => pointAt(positions, vertex));
  const lifted = surface.positions.slice();
  const size = largest(rim.map((point) => distance(point, rim[0])));
  for (let i = 0; 3 * i < positions.length; i++) {
    const depth =
      (rim.reduce((total, point) => total + distance(point, pointAt(positions, i)) ** -4, 0) / rim.length) **
        -0.25 /
      size;
    lifted[3 * (vertices?.[i] ?? i) + 2] += 2 * size * depth ** 4;
  }
  return { ...surface, positions: lifted };
}

function expectAgreement({ mesh, patches }) {
  const [patch] = patches;
  const spline = patch.spline();
  const size = distance(spline.points[0][0], spline.points.at(-1).at(-1));
  const flat = meshNormals(mesh.positions, mesh.triangles);
  for (const vertex of times(30, (i) => Math.floor((i * patch.uv.length) / 60))) {
    const { point, normal } = patch.evaluate(patch.uv[2 * vertex], patch.uv[2 * vertex + 1]);
    const same = times(flat.length / 3, (i) => i).find(
      (i) => distance(pointAt(mesh.positions, i), point) < 1e-9 * size,
    );
    expect(angleBetween(normal, pointAt(flat, same))).toBeLessThan(0.15);
    const { jet } = projectOnSurface(spline, point, spline.uv.subarray(2 * vertex));
    expect(distance(jet.point, point) / size).toBeLessThan(2e-3);
  }
}

const stepPoints = (bytes: Uint8Array) =>
  [...new TextDecoder().decode(bytes).matchAll(/CARTESIAN_POINT\('',\(([^,()]+),([^,()]+),([^,()]+)\)/g)].map(
    (found) => found.slice(1).map(Number),
  );

describe.each([FIVE, "examples/gourd.obj"])("%s", (input) => {
  test("an affine map takes everything along", async () => {
    const { before, after } = await reshaped(
      input,
      moving(([x, y, z]) => [2 * y, 2 * z, 2 * x + 1000]),
    );
    expect(after.warnings).toEqual(before.warnings);
    expect(after.report.area / before.report.area).toBeCloseTo(4, 9);
    expect(after.report.gap).toBeLessThan(1e-9);
    expectAgreement(after);
  });

  test("a boundary that no curves can follow is warned of, and STEP is refused", async () => {
    const { model, after } = await reshaped(
      input,
      moving(([x, y, z], i) => [x, y, z + 0.01 * Math.sin(i * i)]),
    );
    expect(after.warnings[0]).toMatch(/^test.move moved the boundary/);
    await expect(model.export("step")).rejects.toThrow("test.move moved the boundary");
    expect((await model.export("obj")).length).toBeGreaterThan(0);
  });
});

test("the STEP file of a moved surface is where its mesh is", async () => {
  const { model } = await reshaped(
    FIVE,
    moving(([x, y, z]) => [x, y, z + 1000]),
  );
  const heights = stepPoints(await model.export("step")).flatMap(([x, y, z]) => (x || y || z ? z : []));
  expect(Math.min(...heights)).toBeGreaterThan(800);
});

test.each([FIVE, "examples/open-corner.step"])("a bump inside %s is in its spline too", async (input) => {
  const { model, before, after } = await reshaped(input, bump);
  expect(Math.abs(after.report.area / before.report.area - 1)).toBeGreaterThan(1e-4);
  expect(after.warnings).toEqual([]);
  expectAgreement(after);
  await model.export("ribbons.json");
  expect(model.result.warnings).toEqual([expect.stringContaining("does not hold what test.move moved")]);
});

test("a node that moves only the patches moves the mesh", async () => {
  const lift = ([x, y, z]) => [x, y, z + 5];
  const { before, after } = await reshaped(FIVE, (surface) => ({
    ...surface,
    patches: surface.patches.map(moving(lift)),
  }));
  expect(after.mesh.positions).toEqual(mapVectors(before.mesh.positions, lift));
});

test("the report finds a fold that a node has made", async () => {
  const last = (surface) => surface.patches[0].mesh.loops.flatMap(loopVertices).length + 200;
  const { after } = await reshaped(FIVE, (surface) =>
    moving(([x, y, z], i) => [i === last(surface) ? x + 15 : x, y, z])(surface),
  );
  expect(after.report.folds).toBeGreaterThan(0);
});

test("a part's own faces cannot move in STEP, while a scan's may", async () => {
  const shift = moving(([x, y, z]) => [x + 1, y, z]);
  const part = await reshaped("examples/open-corner.step", shift);
  expect(part.after.warnings[0]).toContain("the part's own faces");
  await expect(part.model.export("step")).rejects.toThrow("the part's own faces");
  const scan = await reshaped("examples/broken-egg.ply", shift);
  expect(scan.after.warnings).toEqual([]);
  const [, x] = /^v (\S+)/m.exec(new TextDecoder().decode(await scan.model.export("obj")));
  expect(Number(x)).toBeCloseTo(scan.before.mesh.positions[0] + 1, 4);
});

test("other triangles leave no patches, and the run says what is lost", async () => {
  const { model, after } = await reshaped(FIVE, (surface) => ({
    ...surface,
    triangles: surface.triangles.slice(30),
  }));
  expect(after).toMatchObject({
    patches: [],
    warnings: [expect.stringContaining("test.move made a mesh with no patches")],
  });
  expect(after.report.volume).toBeUndefined();
  await expect(model.export("step")).rejects.toThrow("no splines for STEP");
  for (const format of ["glb", "obj", "png"]) expect((await model.export(format)).length).toBeGreaterThan(0);
});

test("an offset of a sphere is a larger sphere in the report, in each spline and in STEP", async () => {
  const { model, after } = await reshaped("examples/three-circles.curves.json", (surface) => ({
    ...surface,
    positions: surface.positions.map((x, i) => x + 0.5 * surface.normals[i]),
  }));
  expect([after.warnings, after.report.area / (4 * Math.PI * 1.5 ** 2)]).toEqual([[], expect.closeTo(1, 1)]);
  const spline = after.patches[0].spline();
  for (const [u, v] of spline.trims[0].map(({ points }) => points[0]))
    expect(norm(surfaceJet(spline, u, v).point)).toBeCloseTo(1.5, 3);
  const text = new TextDecoder().decode(await model.export("step"));
  expect(await inspectStep(text, false)).toMatchObject({
    isValid: true,
    volume: expect.closeTo(4.5 * Math.PI, 1),
  });
});

test.each([FIVE, "examples/two-holes.ribbons.json"])("the curves of %s follow a bend", async (input) => {
  const bend = ([x, y, z]) => [x, y, z + (x * x) / 200];
  const { model, before, after } = await reshaped(input, moving(bend));
  expect(after.report.gap).toBeLessThan(1e-5);
  expectAgreement(after);
  await model.export("step");
  // At this density one hole's tangent planes are warned of even without the bend.
  const withoutFigures = ({ warnings }) => warnings.map((warning) => warning.replace(/[\d.]+°/, ""));
  expect(withoutFigures(model.result)).toEqual(withoutFigures(before));
});
