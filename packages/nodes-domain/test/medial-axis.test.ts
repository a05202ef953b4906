import { largest, planeDistance, sum, times } from "@ribbonflow/geometry";
import { harmonicFields } from "@ribbonflow/geometry/solvers";
import { expect, it } from "vitest";
import * as shapes from "../../../test-support/shapes";
import { developDomain } from "../src/development/develop-domain";
import { HarmonicParameterization } from "../src/harmonic/parameterization";
import { branchNames } from "../src/medial-axis/edit-branches";
import { medialAxisOf } from "../src/medial-axis/medial-axis";
import { meshWithVertices } from "../src/triangulation/mesh-domain";

async function axisOf(outline, edits = {}, vertices = 4000) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const mesh = meshWithVertices(
    await developDomain(shapes.ribbonsOver([outline], { height: shapes.flat }), { warn }),
    vertices,
  );
  const [fields] = new HarmonicParameterization({ solve: harmonicFields }).fields(mesh, { ramp: "side" });
  const axis = medialAxisOf(
    mesh,
    fields,
    { shortest: 0.25, longest: 0, simplify: [], refine: [], ...edits },
    warn,
  );
  return { ...axis, mesh, fields, warnings, names: axis.skeleton.map(({ name }) => name).sort() };
}

const HEXAGON = shapes.throughCorners([
  [-2, -1],
  [2, -1],
  [3, 0],
  [2, 1],
  [-2, 1],
  [-3, 0],
]);

it.each([2, 3, 4, 5, 7, 12, 24])("a regular %i-gon has one skeleton vertex, in its middle", async (sides) => {
  const { skeleton, paths } = await axisOf(shapes.regularOutline(sides, sides === 2 ? 0.25 : 0));
  expect(skeleton).toHaveLength(1);
  expect(planeDistance(skeleton[0].uv, [0, 0])).toBeLessThan(0.02);
  expect(largest(paths.map(([{ s }]) => Math.abs(s - 0.5)))).toBeLessThan(0.02);
});

it("a skeleton vertex lies where the three smallest h are equal", async () => {
  const { skeleton, mesh, fields } = await axisOf(
    shapes.throughCorners([
      [0, 0],
      [4, 0],
      [5, 1],
      [3, 2],
      [0, 1.5],
    ]),
    { shortest: 0 },
  );
  expect(skeleton).toHaveLength(3);
  for (const { name, uv } of skeleton) {
    const away = times(mesh.uv.length / 2, (i) => -planeDistance(uv, mesh.uv.subarray(2 * i)));
    const i = away.indexOf(largest(away));
    const heights = fields.map(
      ({ h, gradH }) =>
        h[i] + gradH[2 * i] * (uv[0] - mesh.uv[2 * i]) + gradH[2 * i + 1] * (uv[1] - mesh.uv[2 * i + 1]),
    );
    for (const side of name.split("-")) expect(heights[side]).toBeCloseTo(Math.min(...heights), 2);
  }
});

it("the degrees of T2 add up, on random shapes and after any edit", async () => {
  for (let seed = 0; seed < 24; seed++) {
    const random = shapes.seededRandom(seed);
    const sides = 3 + Math.floor(10 * random());
    const corners = times(sides, (i) => {
      const [radius, angle] = [0.5 + random(), (2 * Math.PI * (i + 0.5 * random())) / sides];
      return [2 * radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const edits = { shortest: (seed % 3) / 4, longest: seed % 2, refine: seed % 4 ? [] : ["0-1"] };
    const { skeleton, paths, names } = await axisOf(shapes.throughCorners(corners), edits, 600);
    expect(sum(paths.map(({ length }) => length))).toBe(sides + 2 * (skeleton.length - 1));
    expect(new Set(names).size).toBe(skeleton.length);
    paths.forEach((path, side) => expect(path.at(-1).vertex).toBe(paths[(side + 1) % sides][0].vertex));
  }
});

it("the topology is that of finer and coarser meshes", async () => {
  for (const outline of [HEXAGON, shapes.armsOutline([2.4, 1.5, 2, 3], 0.7)]) {
    const { names } = await axisOf(outline);
    for (const vertices of [1000, 20000]) expect((await axisOf(outline, {}, vertices)).names).toEqual(names);
  }
});

it("a mirror-symmetric shape has a symmetric skeleton, whatever is merged", async () => {
  const mirrored = (name) =>
    name
      .split("-")
      .map((side) => (6 - side) % 6)
      .sort()
      .join("-");
  const outline = shapes.throughCorners([
    [-2, -1],
    [2, -1],
    [3.5, 0.4],
    [1.2, 1],
    [-1.2, 1],
    [-3.5, 0.4],
  ]);
  const counts = new Set();
  for (const shortest of times(30, (i) => 0.1 + i / 10)) {
    const { names } = await axisOf(outline, { shortest }, 1500);
    expect(names.map(mirrored).sort()).toEqual(names);
    counts.add(names.length);
  }
  expect(counts.size).toBeGreaterThan(1);
});

it("branches are removed and split, by hand and by length", async () => {
  const namesAfter = async (edits) => (await axisOf(HEXAGON, { shortest: 0.8, ...edits })).names;
  expect(await namesAfter({})).toEqual(["0-1-2-3", "0-3-4-5"]);
  expect(await namesAfter({ simplify: branchNames("3-0") })).toEqual(["0-1-2-3-4-5"]);
  expect(await namesAfter({ refine: branchNames("0-3, 0-3 1-2") })).toEqual([
    "0-1-2-3",
    "0-3-4-5",
    "0-3.1of2",
    "0-3.2of2",
    "1-2.1of1",
  ]);
  expect(await namesAfter({ longest: 2.5 })).toEqual(["0-1-2-3", "0-3-4-5", "0-3.1of1"]);
});

it("a branch that does not exist is reported", async () => {
  const { warnings } = await axisOf(HEXAGON, { simplify: ["1-4"] });
  expect(warnings).toEqual([expect.stringContaining("no branch 1-4 to simplify")]);
  expect(() => branchNames("0-3 left")).toThrow('"left" names no branch');
});
