import {
  addScaled,
  distance,
  largest,
  norm,
  pointAt,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Curve } from "@ribbonflow/geometry/splines";
import { expect, test } from "vitest";
import { prism } from "../../../test-support/cages";
import { fillValue } from "../../../test-support/graphs";
import { greatCircles, line, wireframe } from "../../../test-support/networks";
import { meshFacts, verticesOf } from "../../../test-support/welded-mesh";

const moved = (curves: readonly Curve[], direction: Vec3, length: number): Curve[] =>
  curves.map((curve) => ({
    ...curve,
    points: curve.points.map((point) => addScaled(point, unit(direction), length)),
  }));

const polygon = (...corners: Vec3[]): Curve[] => corners.map((to, i) => line(corners.at(i - 1)!, to));

const fill = (curves: readonly Curve[], set = {}, faces?: number[][]) =>
  fillValue("curves", { curves, faces }, { vertices: 4000, set });

test("faces that bulge through each other are parted by a small dent, which keeps their seams", async () => {
  const ball = greatCircles().curves;
  const balls = [...ball, ...moved(ball, [1, 1, 1], 1.96)];
  const plain = await fill(balls, { "iron.parting": false });
  expect(plain.report!.intersections).toBeGreaterThan(0);

  const { surface, report, warnings } = await fill(balls);
  expect([report!.intersections, report!.folds, meshFacts(surface!).isValid]).toEqual([0, 0, true]);
  expect(warnings).toEqual([expect.stringMatching(/^bent patch \d+ aside/)]);
  expect(report!.seams.map(({ reached }) => reached)).toEqual(times(24, () => "G1"));
  const shifts = verticesOf(surface!).map((point, i) =>
    distance(point, pointAt(plain.surface!.positions, i)),
  );
  // The balls overlap by 0.04.
  expect(largest(shifts)).toBeLessThan(0.08);
  const patchShifts = surface!.patches.flatMap((patch) =>
    verticesOf(patch).map((point, i) =>
      norm(subtract(point, pointAt(surface!.positions, patch.vertices![i]))),
    ),
  );
  expect(largest(patchShifts)).toBeLessThan(1e-12);
});

test("faces on linked loops are left, and the warning says that the curves force it", async () => {
  const chain = [
    ...polygon([0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0]),
    ...polygon([1.03, 1.01, -1], [3, 1.01, -1], [3, 1.01, 1.07], [1.03, 1.01, 1.07]),
  ];
  const { report, warnings } = await fill(chain, { "network.holes": "none" }, [
    [0, 1, 2, 3],
    [4, 5, 6, 7],
  ]);
  expect(report!.intersections).toBeGreaterThan(0);
  expect(warnings[0]).toMatch(/^face 1, of curves 1, 2, 3 and 4, and face 2, .* cut each other .* linked/);
});

test("bodies that are drawn through each other are not dented", async () => {
  const cube = wireframe(prism(4)).curves;
  const { surface, warnings } = await fill([...cube, ...moved(cube, [1, 0.13, 0.71], 1.5)]);
  expect(meshFacts(surface!).volume).toBeCloseTo(16, 9);
  expect(warnings).toContainEqual(expect.stringContaining("cut each other"));
});
