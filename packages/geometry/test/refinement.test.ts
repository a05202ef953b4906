import { describe, expect, it } from "vitest";
import { approximateCurve, curveDeviation } from "../src/splines/approximate-curve";
import { times } from "../src/basics/arrays";
import { bezierKnots } from "../src/splines/basis";
import { curveDerivatives, curvePoint, normalizeCurve } from "../src/splines/curve";
import { joinCurves } from "../src/splines/join-curves";
import { subcurve } from "../src/splines/knot-insertion";
import { elevateCurve, refineCurve, withDegree, withKnots } from "../src/splines/refinement";
import { distance } from "../src/basics/vectors";

const wavy = (degree, knots) => ({
  degree,
  knots,
  points: times(knots.length - degree - 1, (j) => [j, Math.sin(2 * j), Math.cos(j * j)]),
});
const CURVES = {
  line: wavy(1, [0, 0, 1, 1]),
  bezier: wavy(4, bezierKnots(4)),
  "double knot": wavy(3, [2, 2, 2, 2, 2.5, 3, 3, 4.2, 5, 5, 5, 5]),
  unclamped: wavy(2, [0, 1, 2, 3, 5, 6, 7, 9]),
};

describe.each(Object.entries(CURVES))("%s", (_, curve) => {
  it("is unchanged by degree elevation and knot insertion", () => {
    const [from, to] = [curve.knots[curve.degree], curve.knots.at(-curve.degree - 1)];
    for (const rise of [0, 1, 4]) {
      const space = withKnots(withDegree(curve, curve.degree + rise), [
        0.9 * from + 0.1 * to,
        0.3 * from + 0.7 * to,
      ]);
      expect(curveDeviation(curve, refineCurve(curve, space))).toBeLessThan(1e-13);
    }
  });

  it("comes back when an elevated copy is reduced", () => {
    const reduced = approximateCurve(elevateCurve(curve, curve.degree + 3), withDegree(curve, curve.degree));
    expect(curveDeviation(curve, reduced)).toBeLessThan(1e-11);
  });

  it("comes back, knots and all, when its pieces are joined", () => {
    const whole = normalizeCurve(subcurve(curve));
    const cuts = [0, 0.13, 0.6, 1];
    const joined = joinCurves(times(3, (i) => normalizeCurve(subcurve(whole, [cuts[i], cuts[i + 1]]))));
    expect(joined.knots).toEqual(whole.knots.map((knot) => expect.closeTo(knot, 10)));
    expect(curveDeviation(whole, joined)).toBeLessThan(1e-9);
  });
});

it("reduces t³ to the parabola that calculus gives", () => {
  // With both ends held, ∫ (t³ − p)² is least for p = (3t² − t) / 2.
  const cubed = { degree: 3, knots: bezierKnots(3), points: [0, 0, 0, 1].map((x) => [x, 0, 0]) };
  const reduced = approximateCurve(cubed, { degree: 2, knots: bezierKnots(2) });
  for (const t of [0, 0.2, 0.7, 1]) expect(curvePoint(reduced, t)[0]).toBeCloseTo((3 * t * t - t) / 2, 10);
});

it("keeps the end derivatives that it is asked to", () => {
  const curve = CURVES["double knot"];
  const bezier = approximateCurve(curve, { degree: 6, knots: bezierKnots(6).map((t) => 2 + 3 * t) }, 2);
  for (const t of [2, 5])
    curveDerivatives(curve, t, 2).forEach((derivative, order) =>
      expect(distance(derivative, curveDerivatives(bezier, t, 2)[order])).toBeLessThan(1e-11),
    );
});
