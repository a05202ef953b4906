import { expect, it } from "vitest";
import { times } from "../src/basics/arrays";
import { clampedKnots } from "../src/splines/basis";
import { projectOnSurface, surfaceDerivatives, surfaceJet } from "../src/splines/spline-surface";
import { addScaled, cross, distance, unit } from "../src/basics/vectors";

const surface = {
  degreeU: 3,
  degreeV: 4,
  knotsU: clampedKnots(3, [0, 0.4, 1]),
  knotsV: clampedKnots(4, [0, 0.7, 1.1, 2]),
  points: times(5, (i) => times(7, (j) => [i, j + 0.1 * i * i, 0.4 * Math.sin(i + 0.7 * j)])),
};

it("gives the same jet as the plain derivatives", () => {
  const { point, du, dv, duu, duv, dvv } = surfaceJet(surface, 0.55, 0.9);
  const d = surfaceDerivatives(surface, 0.55, 0.9, 2);
  const plain = [d[0][0], d[1][0], d[0][1], d[2][0], d[1][1], d[0][2]];
  [point, du, dv, duu, duv, dvv].forEach((vector, i) =>
    expect(distance(vector, plain[i])).toBeLessThan(1e-12),
  );
});

it("projects a point back along the normal", () => {
  const { point, du, dv } = surfaceJet(surface, 0.3, 1.4);
  const { uv } = projectOnSurface(surface, addScaled(point, unit(cross(du, dv)), 0.05), [0.45, 1.1]);
  expect(uv[0]).toBeCloseTo(0.3, 7);
  expect(uv[1]).toBeCloseTo(1.4, 7);
});
