import {
  cyclic,
  largest,
  orientation,
  planeDistance,
  signedArea,
  smallest,
  sum,
  times,
  turnAt,
} from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { boundaryCurve } from "@ribbonflow/geometry/ribbons";
import { describe, expect, it } from "vitest";
import * as shapes from "../../../test-support/shapes";
import { meshWithSamples, meshWithVertices } from "../src/triangulation/mesh-domain";

const domainOf = (outlines, spans = 4) => ({
  loops: shapes
    .ribbonsOver(outlines, { height: shapes.flat, spans })
    .loops.map((loop) => loop.map((side) => ({ curve: boundaryCurve(side), periodic: side.periodic }))),
});

const polygonDomain = (corners) => ({
  loops: [
    corners.map((corner, i) => ({
      curve: {
        degree: 1,
        knots: [0, 0, 1, 1],
        points: [corner, cyclic(corners, i + 1)].map((p) => [...p, 0]),
      },
    })),
  ],
  polygon: corners,
});

const SQUARE = polygonDomain([
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]);

const DOMAINS = {
  square: SQUARE,
  triangle: polygonDomain([
    [0, 0],
    [1, 0],
    [0.5, Math.sqrt(3) / 2],
  ]),
  "slanted sliver": polygonDomain([
    [0, 0],
    [1, 1],
    [0.99, 1.01],
    [-0.01, 0.01],
  ]),
  lens: domainOf([shapes.regularOutline(2, 0.2)]),
  "twenty sides": domainOf([shapes.regularOutline(20, -0.1)], 1),
  band: domainOf([shapes.bandOutline(5, 0.2)], 8),
  holes: domainOf([
    shapes.rectangleOutline(2, 2),
    shapes.holeOutline([-0.4, 0], 0.3, { lobes: 3 }),
    shapes.holeOutline([0.5, 0.5], 0.01, { sides: 2 }),
  ]),
};

/** Checks all that `DomainMesh` promises, and returns the smallest angle in degrees. */
function validate({ domain, uv, triangles, loops }) {
  const at = (vertex) => [uv[2 * vertex], uv[2 * vertex + 1]];
  const count = uv.length / 2;
  const facing = new Map();
  const areas = times(triangles.length / 3, (t) => {
    const corners = [...triangles.subarray(3 * t, 3 * t + 3)];
    corners.forEach((apex, k) => {
      const [from, to] = [cyclic(corners, k + 1), cyclic(corners, k + 2)];
      facing.set(from * count + to, Math.PI - turnAt(at(to), at(apex), at(from)));
    });
    return orientation(...corners.map(at)) / 2;
  });
  expect(facing.size).toBe(triangles.length);
  expect(smallest(areas)).toBeGreaterThan(0);
  expect(new Set(triangles).size).toBe(count);

  const twinOf = (key) => (key % count) * count + Math.floor(key / count);
  const cycles = loops.map((sides) => sides.flatMap(({ vertices }) => [...vertices.slice(0, -1)]));
  const border = cycles.flatMap((cycle) => cycle.map((from, i) => from * count + cyclic(cycle, i + 1)));
  expect(new Set([...facing.keys()].filter((key) => !facing.has(twinOf(key))))).toEqual(new Set(border));
  expect(sum(areas)).toBeCloseTo(sum(cycles.map((cycle) => signedArea(cycle.map(at)))), 10);
  const opposite = [...facing].map(([key, angle]) => angle + (facing.get(twinOf(key)) ?? 0));
  expect(largest(opposite)).toBeLessThan(Math.PI + 1e-6);

  const misses = loops.flatMap((sides, loop) =>
    sides.flatMap(({ vertices, s }, side) =>
      [...s].map((t, i) => planeDistance(at(vertices[i]), curvePoint(domain.loops[loop][side].curve, t))),
    ),
  );
  expect(largest(misses)).toBeLessThan(1e-12);
  return (smallest(facing.values()) * 180) / Math.PI;
}

describe.each(Object.entries(DOMAINS))("the mesh of %s", (_, domain) => {
  it.each([150, 1000, 6000])("is a Delaunay triangulation of about %i vertices", (target) => {
    const mesh = meshWithVertices(domain, target);
    expect(validate(mesh)).toBeGreaterThan(target > 1000 ? 15 : 5);
    expect(Math.abs(mesh.uv.length / 2 / target - 1)).toBeLessThan(0.25);
  });

  it("is valid at the lowest target", () => {
    expect(validate(meshWithVertices(domain, 10))).toBeGreaterThan(0);
  });
});

it("meshes random star-shaped polygons", () => {
  const random = shapes.seededRandom(1);
  for (let run = 0; run < 60; run++) {
    const sides = 4 + Math.floor(12 * random());
    const corners = times(sides, (i) => {
      const [radius, angle] = [0.1 + random(), (2 * Math.PI * (i + 0.8 * random())) / sides];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    expect(validate(meshWithVertices(polygonDomain(corners), 20 + 600 * random()))).toBeGreaterThan(0);
  }
});

it("puts more vertices round a small hole than its length alone deserves", () => {
  const { loops } = meshWithVertices(DOMAINS.holes, 6000);
  expect(sum(loops[2].map(({ s }) => s.length - 1))).toBeGreaterThan(30);
});

describe("with given samples", () => {
  const even = (edges) => times(edges + 1, (i) => i / edges);

  it("has exactly those boundary vertices", () => {
    const samples = [[even(40), [0, 0.1, 0.5, 1], even(1), even(9)]];
    const mesh = meshWithSamples(SQUARE, samples);
    validate(mesh);
    expect(mesh.loops.map((sides) => sides.map(({ s }) => [...s]))).toEqual(samples);
  });

  it.each([4, 16, 64])("is as dense inside as its %i edges a side", (edges) => {
    const mesh = meshWithSamples(SQUARE, [times(4, () => even(edges))]);
    expect(validate(mesh)).toBeGreaterThan(20);
    const equilateral = (4 * edges ** 2) / Math.sqrt(3);
    expect(Math.abs(mesh.triangles.length / 3 / equilateral - 1)).toBeLessThan(0.25);
  });

  it("names samples that do not fit", () => {
    expect(() => meshWithSamples(SQUARE, [[even(2)]])).toThrow("different sides");
    expect(() => meshWithSamples(SQUARE, [[even(2), [0, 0.5, 0.5, 1], even(2), even(2)]])).toThrow("side 2");
  });
});

it("names the sides of a domain that crosses itself", () => {
  const bowTie = polygonDomain([
    [0, 0],
    [3, 0],
    [0.9, 1],
    [2, 1.1],
  ]);
  expect(() => meshWithVertices(bowTie, 100)).toThrow(/side [24] meets side [24]/);
});
