import { pointAt, times } from "@ribbonflow/geometry";
import { crossingTriangles, trianglesCross } from "@ribbonflow/geometry/meshes";
import { describe, expect, it } from "vitest";
import { intersectionsOf } from "../src/continuity/whole";
import { bezierPatch, mappedPatch, quintic, run, surfaceOf, welded } from "./surfaces";

describe("two triangles", () => {
  const base = [
    [0, 0, 0],
    [2, 0, 0],
    [0, 2, 0],
  ];

  it.each([
    [
      "one through the other",
      [
        [0.5, 0.5, -1],
        [0.5, 0.5, 1],
        [0.6, 0.7, 1],
      ],
      true,
    ],
    [
      "linked like a chain",
      [
        [1, 0.5, -1],
        [1, 0.5, 1],
        [1, -2, 0.1],
      ],
      true,
    ],
    [
      "overlapping in a plane",
      [
        [0.5, 0.5, 0],
        [3, 0.5, 0],
        [0.5, 3, 0],
      ],
      true,
    ],
    [
      "apart in a plane",
      [
        [1.1, 1.1, 0],
        [3, 1, 0],
        [1, 3, 0],
      ],
      false,
    ],
    [
      "through its plane, beside it",
      [
        [1.5, 1.5, -1],
        [1.5, 1.5, 1],
        [3, 3, 0],
      ],
      false,
    ],
    [
      "standing on it",
      [
        [0.5, 0.5, 0],
        [1, 0.5, 0],
        [0.5, 0.5, 1],
      ],
      false,
    ],
  ])("%s", (_, other, isCrossing) => {
    expect([trianglesCross(base, other, 1e-9), trianglesCross(other, base, 1e-9)]).toEqual([
      isCrossing,
      isCrossing,
    ]);
  });
});

const ramp = (height) => (u, v) => [
  Math.exp(2 * v) * Math.cos(7.5 * u),
  Math.exp(2 * v) * Math.sin(7.5 * u),
  height(u, v),
];

it.each([
  [
    "a wall along a curve that loops",
    (u, v) => [(4 * u - 2) ** 2, (4 * u - 2) ** 3 - (4 * u - 2), 3 * v],
    true,
  ],
  ["a flat ring that laps itself", ramp(() => 0), true],
  ["a ramp that just clears itself", ramp((u) => u / 100), false],
  ["a ramp that dips through itself", ramp((u, v) => u * (v - 0.4)), true],
])("in %s, the search finds what trying all pairs does", (_, map, isCrossing) => {
  const patch = mappedPatch(map, 18);
  const { positions, triangles } = patch;
  const corners = times(triangles.length / 3, (t) => [...triangles.subarray(3 * t, 3 * t + 3)]);
  const points = corners.map((three) => three.map((vertex) => pointAt(positions, vertex)));
  const crossing = [...corners.keys()].filter((a) =>
    corners.some(
      (other, b) =>
        !other.some((vertex) => corners[a].includes(vertex)) && trianglesCross(points[a], points[b], 2e-6),
    ),
  );
  expect(crossing.length > 0).toBe(isCrossing);
  expect(crossingTriangles({ positions, triangles })).toEqual(crossing);
  expect(intersectionsOf(surfaceOf(patch))).toEqual(crossing);
});

it("an open surface has an area and no volume", async () => {
  const { report } = await run("ribbonflow.report", {
    surface: surfaceOf(bezierPatch(quintic((i) => i / 5))),
  });
  expect(report.area).toBeCloseTo(Math.SQRT2, 12);
  expect(report.intersections).toBe(0);
  expect(report).not.toHaveProperty("volume");
});

describe("a seam that is meant to be smooth", () => {
  const flat = bezierPatch(quintic(() => 0));

  it("is not called G1 where it all but doubles back, and warns", async () => {
    const { points, ...rest } = quintic(() => 0);
    const back = { ...rest, points: points.map((row) => row.map(([x, y]) => [1 - x, y, 0.05 * x])) };
    const { report, warnings } = await run("ribbonflow.report", {
      surface: welded(flat, bezierPatch(back), 1),
    });
    expect(report.seams[0].tangent).toBeCloseTo(180 - (Math.atan(0.05) * 180) / Math.PI, 3);
    expect(report.seams[0].reached).toBe("G0");
    expect(warnings).toEqual([
      expect.stringMatching(/^the seam between .* misses its tangent planes by up to 177/),
    ]);
  });

  it("gets no level where the mesh is too coarse to tell", async () => {
    const steep = quintic((i, j) => (i > 1 ? 3 * Math.sin(2 * i + j) : 0), 1);
    const seamAt = async (cells) => {
      const surface = welded(
        bezierPatch(
          quintic(() => 0),
          { cells },
        ),
        bezierPatch(steep, { cells }),
        1,
      );
      const { report, warnings } = await run("ribbonflow.report", { surface });
      return [report.seams[0].reached, warnings.filter((warning) => warning.includes("the seam"))];
    };
    expect(await seamAt(6)).toEqual(["unknown", [expect.stringContaining("too coarse to tell")]]);
    expect(await seamAt(120)).toEqual(["G1", []]);
  });
});
