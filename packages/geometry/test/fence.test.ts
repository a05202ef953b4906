import { expect, it } from "vitest";
import { curveDeviation } from "../src/splines/approximate-curve";
import { largest, times } from "../src/basics/arrays";
import { clampedKnots } from "../src/splines/basis";
import { reverseCurve } from "../src/splines/curve";
import { fenceTwist, normalFence } from "../src/ribbons/fence";
import { crossDerivative, fenceRibbon } from "../src/ribbons/fence-ribbon";
import { fitCurve } from "../src/splines/fit-curve";
import { boundaryCurve, ribbonFrame } from "../src/ribbons/ribbon";
import { angleBetween, combine, cross, distance, scale, toDegrees, unit } from "../src/basics/vectors";

const ALONG = times(101, (i) => i / 100);
const fitted = (f) =>
  fitCurve({
    degree: 5,
    knots: clampedKnots(
      5,
      times(13, (i) => i / 12),
    ),
    parameters: ALONG,
    targets: ALONG.map(f),
  });

// A helix of radius 1 and pitch ½, whose rotation-minimizing frame lags its Frenet frame by torsion × length.
const [TURN, PITCH] = [3, 0.5];
const helix = fitted((s) => [Math.cos(TURN * s), Math.sin(TURN * s), PITCH * TURN * s]);
function helixNormal(s, twist = 0) {
  const t = TURN * s;
  const principal = [-Math.cos(t), -Math.sin(t), 0];
  const binormal = cross(unit([-Math.sin(t), Math.cos(t), PITCH]), principal);
  const angle = twist * s - (PITCH * t) / Math.hypot(1, PITCH);
  return combine([Math.cos(angle), Math.sin(angle)], [principal, binormal]);
}

it.each([0, 1.1])("is the helix's rotation-minimizing frame, twisted evenly by %f", (twist) => {
  const ends = [helixNormal(0), helixNormal(1, twist)];
  const fence = normalFence(helix, ...ends);
  expect(fenceTwist(helix, ...ends)).toBeCloseTo(twist, 5);
  expect(largest(ALONG.map((s) => angleBetween(fence(s), helixNormal(s, twist))))).toBeLessThan(1e-5);
});

it("gives two faces ribbons that share their curve and their tangent planes", () => {
  const fence = normalFence(helix, helixNormal(0), helixNormal(1, 0.6));
  const across = (s, sign) => scale(cross(fence(s), ribbonTangent(s)), sign);
  const ribbonTangent = (s) => [-Math.sin(TURN * s), Math.cos(TURN * s), PITCH];
  const handle = across(0.5, 1.5);
  const ribbonIn = (curve, normals, wanted) =>
    fenceRibbon(curve, normals, crossDerivative(curve, normals, wanted));
  const left = ribbonIn(helix, fence, { start: across(0, 1), end: across(1, 2), handle });
  const right = ribbonIn(reverseCurve(helix), (s) => fence(1 - s), {
    start: across(1, -3),
    end: across(0, -1),
  });
  expect(curveDeviation(boundaryCurve(left), helix)).toBeLessThan(1e-13);
  expect(distance(ribbonFrame(left, 0.5).dh, handle)).toBeLessThan(5e-3);
  const angles = ALONG.map((s) =>
    angleBetween(ribbonFrame(left, s).normal, ribbonFrame(right, 1 - s).normal),
  );
  expect(toDegrees(largest(angles))).toBeLessThan(0.04);
});
