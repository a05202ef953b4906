import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sum, times } from "../src/basics/arrays";
import { basisAt, bernstein, binomial, clampedKnots, grevillePoints } from "../src/splines/basis";
import { arcLength, curveDerivatives, curvePoint, reverseCurve } from "../src/splines/curve";
import { fitCurve } from "../src/splines/fit-curve";
import { reverseRibbon, ribbonFrame } from "../src/ribbons/ribbon";
import { distance } from "../src/basics/vectors";

const fraction = fc.integer({ min: 0, max: 1000 }).map((i) => i / 1000);
const knotted = fc
  .tuple(fc.integer({ min: 1, max: 7 }), fc.uniqueArray(fc.integer({ min: 1, max: 19 }), { maxLength: 6 }))
  .map(([degree, inner]) => ({
    degree,
    knots: clampedKnots(degree, [0, ...inner.sort((a, b) => a - b).map((i) => i / 20), 1]),
  }));

describe("B-spline bases", () => {
  it("sum to 1 and reproduce linear functions, with their derivatives", () =>
    fc.assert(
      fc.property(knotted, fraction, ({ degree, knots }, t) => {
        const { first, values } = basisAt(degree, knots, t, 2);
        const nodes = grevillePoints(degree, knots);
        [1, 0, 0].forEach((expected, r) => expect(sum(values[r])).toBeCloseTo(expected, 8));
        [t, 1, 0].forEach((expected, r) =>
          expect(sum(values[r].map((w, i) => w * nodes[first + i]))).toBeCloseTo(expected, 8),
        );
      }),
      { seed: 1 },
    ));

  it("are the Bernstein polynomials on one span", () =>
    bernstein(5, 0.3).forEach((b, k) =>
      expect(b).toBeCloseTo(binomial(5, k) * 0.3 ** k * 0.7 ** (5 - k), 14),
    ));
});

describe("curves", () => {
  const parameters = times(41, (i) => 2 + i / 40);
  const cubic = (t) => [t - 2, (t - 2) ** 2, (t - 2) ** 3];
  const knots = clampedKnots(3, [2, 2.3, 2.5, 3]);
  const twisted = fitCurve({ degree: 3, knots, parameters, targets: parameters.map(cubic) });

  it("fit a polynomial of their degree exactly", () => {
    const [point, first, second] = curveDerivatives(twisted, 2.4, 2);
    expect(distance(point, cubic(2.4))).toBeLessThan(1e-13);
    expect(distance(first, [1, 0.8, 0.48])).toBeLessThan(1e-12);
    expect(distance(second, [0, 2, 2.4])).toBeLessThan(1e-10);
  });

  it("keep pinned points, and refuse a fit with too few samples", () => {
    const fit = { degree: 3, knots, parameters, targets: parameters.map(cubic) };
    const pinned = fitCurve({ ...fit, pinned: new Map([[5, [1, 1, 1]]]) });
    expect(distance(curvePoint(pinned, 2.9), cubic(2.9))).toBeLessThan(1e-13);
    expect(() => fitCurve({ ...fit, parameters: parameters.slice(0, 9) })).toThrow(/too few samples/);
  });

  it("run backwards over [0, 1] when reversed", () =>
    expect(distance(curvePoint(reverseCurve(twisted), 0.2), cubic(2.8))).toBeLessThan(1e-13));

  it("have the arc length of a parabola", () => {
    const points = [0, 0.5, 1].map((x) => [x, Math.floor(x), 0]);
    const exact = Math.sqrt(5) / 2 + Math.asinh(2) / 4;
    expect(arcLength({ degree: 2, knots: [0, 0, 0, 1, 1, 1], points })).toBeCloseTo(exact, 7);
  });
});

it.each([1, 2, 3, 4])("a periodic ribbon of degree %i closes, and reverses onto itself", (degree) => {
  const ring = (radius) => times(6, (j) => [radius * Math.cos(j), radius * Math.sin(j), j % 2]);
  const knots = [0, 0.1, 0.3, 0.45, 0.6, 0.9, 1];
  const ribbon = { degree, knots, rows: [ring(2), ring(1)], crossDegree: 3, periodic: true };
  expect(distance(ribbonFrame(ribbon, 0).point, ribbonFrame(ribbon, 1).point)).toBeLessThan(1e-14);
  for (const s of [0.05, 0.5, 0.77])
    expect(distance(ribbonFrame(ribbon, s).dh, ribbonFrame(reverseRibbon(ribbon), 1 - s).dh)).toBeLessThan(
      1e-13,
    );
});
