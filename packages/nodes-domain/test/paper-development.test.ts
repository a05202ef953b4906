// The curved domain with each departure from section 4.1 of the Generalized B-spline paper turned off.
import {
  add,
  angleBetween,
  centroid,
  cross,
  cyclic,
  distance,
  dot,
  largest,
  leastBy,
  planeDistance,
  pointAt,
  subtract,
  sum,
  times,
  toDegrees,
  unit,
} from "@ribbonflow/geometry";
import { cornerTurn } from "@ribbonflow/geometry/domains";
import { sampleLoop, turningAngles } from "@ribbonflow/geometry/ribbons";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { describe, expect, it } from "vitest";
import { fillValue } from "../../../test-support/graphs";
import * as shapes from "../../../test-support/shapes";
import { developLoop } from "../src/development/develop-loop";
import { OSCULATING_NORMALS } from "../src/development/osculating-normals";
import { USUAL_RULES } from "../src/development/settings";

const domainOf = async (ribbons, set = {}) =>
  (await fillValue("ribbons", ribbons, { vertices: 400, set })).surface.patches[0].mesh.domain;

/** Eqs. 5 and 6, for an anticlockwise loop. */
function plainDevelopment(lengths, turns) {
  const angles = turns.map((turn) => Math.PI - turn);
  const scaled = angles.map((angle) => (angle * (angles.length - 2) * Math.PI) / sum(angles));
  const walk = [[0, 0]];
  lengths.forEach((length, i) => {
    const heading = sum(scaled.slice(0, i + 1).map((angle) => Math.PI - angle));
    walk.push([walk[i][0] + length * Math.cos(heading), walk[i][1] + length * Math.sin(heading)]);
  });
  return lengths.map((_, i) =>
    walk[i].map((x, axis) => x - (walk.at(-1)[axis] * sum(lengths.slice(0, i))) / sum(lengths)),
  );
}

const farthest = (a, b) => largest(a.map((point, i) => planeDistance(point, b[i])));

it("closing=angles is Eqs. 5 and 6", () => {
  const [loop] = shapes.ribbonsOver([shapes.armsOutline([1, 1.3, 0.9])]).loops;
  const samples = sampleLoop(loop, 24);
  const plain = plainDevelopment(samples.lengths, turningAngles(samples.points, samples.normals));
  const miss = (closing) =>
    farthest(developLoop(loop, samples, 1, { ...USUAL_RULES, closing }).polygon, plain);
  expect(miss("angles")).toBeLessThan(1e-10);
  expect(miss("length")).toBeGreaterThan(1e-3);
});

describe("osculating=smoothest", () => {
  // A wavy rim, with ribbons that stand upright.
  const rim = shapes.periodicRibbon((k, t) => {
    const angle = 2 * Math.PI * t;
    return [Math.cos(angle), 0.7 * Math.sin(angle), 0.25 * Math.sin(2 * angle) + 0.2 * k];
  });
  const samples = sampleLoop([rim], 6);
  const { points, lengths } = samples;
  const tangents = points.map((point, i) =>
    unit(add(unit(subtract(point, cyclic(points, i - 1))), unit(subtract(cyclic(points, i + 1), point)))),
  );
  const energy = (field) =>
    sum(field.map((normal, i) => distance(normal, cyclic(field, i + 1)) ** 2 / lengths[i]));

  it("gives normals of the loop that no turn about its tangents makes smoother", () => {
    const normals = OSCULATING_NORMALS.smoothest(samples);
    expect(largest(normals.map((normal, i) => Math.abs(dot(normal, tangents[i]))))).toBeLessThan(1e-12);
    for (const waves of [0, 1, 2, 3, 7])
      for (const phase of [0, 1, 2, 3].map((quarter) => (quarter * Math.PI) / 2 + 0.3)) {
        const turned = normals.map((normal, i) => {
          const turn = 1e-3 * Math.cos((2 * Math.PI * waves * i) / points.length + phase);
          return unit(
            add(
              normal,
              cross(tangents[i], normal).map((x) => turn * x),
            ),
          );
        });
        expect(energy(turned)).toBeGreaterThan(energy(normals));
      }
    const binormals = OSCULATING_NORMALS.binormals(samples);
    expect(
      toDegrees(largest(normals.map((normal, i) => angleBetween(normal, binormals[i])))),
    ).toBeGreaterThan(5);
  });

  it("is what the loop is developed in", () => {
    const plain = plainDevelopment(lengths, turningAngles(points, OSCULATING_NORMALS.smoothest(samples)));
    const miss = (osculating) =>
      farthest(
        developLoop([rim], samples, 1, { ...USUAL_RULES, closing: "angles", osculating }).polygon,
        plain,
      );
    expect(miss("smoothest")).toBeLessThan(1e-10);
    expect(miss("binormals")).toBeGreaterThan(1e-3);
  });
});

it("openCorners=false keeps a sharp corner's angle, with holes placed in that same domain", async () => {
  const outline = shapes.throughCorners([
    [0, 0],
    [4, 0],
    [4, 1],
  ]);
  const loopOf = (sides, reach) => shapes.ribbonsOver([sides], { height: shapes.flat, reach }).loops[0];
  const ribbons = { loops: [loopOf(outline, Infinity), loopOf(shapes.holeOutline([3.2, 0.4], 0.1), 0.05)] };
  const [kept, opened] = [await domainOf(ribbons, { "domain.openCorners": false }), await domainOf(ribbons)];
  const tip = ({ loops }) => Math.PI - cornerTurn(loops[0], 0);
  expect(tip(kept)).toBeCloseTo(Math.atan(1 / 4), 6);
  expect(tip(opened)).toBeGreaterThan(1.5 * tip(kept));

  const set = { "domain.openCorners": false, "domain.holes": "projected", "parameters.ramp": "span" };
  const [{ curve }] = (await domainOf(ribbons, set)).loops[1];
  const middle = centroid(times(8, (i) => curvePoint(curve, i / 8)));
  const { surface } = await fillValue("ribbons", { loops: [ribbons.loops[0]] }, { set });
  const [{ mesh, positions }] = surface.patches;
  const under = leastBy(
    times(positions.length / 3, (i) => i),
    (i) => planeDistance([mesh.uv[2 * i], mesh.uv[2 * i + 1]], middle),
  );
  expect(distance(pointAt(positions, under), [3.2, 0.4, 0])).toBeLessThan(0.03);
});

it("untangle=false refuses a loop that crosses itself when laid flat", async () => {
  const [sides] = shapes.ribbonsOver([shapes.bandOutline(8, 0.4)], {
    height: shapes.flat,
    spans: 12,
    reach: 0.1,
  }).loops;
  const rises = [(t) => t, () => 1, (t) => 1 - t, () => 0];
  const ramp = sides.map((side, i) => ({
    ...side,
    rows: side.rows.map((row) => row.map((point, j) => add(point, [0, 0, rises[i](j / (row.length - 1))]))),
  }));
  await expect(domainOf({ loops: [ramp] }, { "domain.untangle": false })).rejects.toMatchObject({
    message: expect.stringContaining("crosses itself when laid flat"),
    hint: expect.stringContaining("domain.untangle=true"),
  });
});

/** The mean radius of a hole ÷ the perimeter's farthest point, which is 1. */
function radiusOf([{ curve }]) {
  const points = times(24, (i) => curvePoint(curve, i / 24));
  return sum(points.map((point, i) => distance(point, cyclic(points, i + 12)))) / 48;
}

describe("holes=projected", () => {
  const plateWith = (x) => {
    const { loops } = shapes.plate([], { height: shapes.flat, reach: Infinity });
    const raised = shapes.periodicRibbon((k, t) => [
      x + 0.5 * Math.cos(2 * Math.PI * t),
      -0.5 * Math.sin(2 * Math.PI * t),
      1 - 0.2 * k,
    ]);
    return { loops: [...loops, [raised]] };
  };

  it("leaves a hole near the perimeter its place and size", async () => {
    const ribbons = plateWith(0.4);
    const [kept, spaced] = [
      await domainOf(ribbons, { "domain.holes": "projected" }),
      await domainOf(ribbons),
    ];
    const inSpace = sampleLoop(ribbons.loops[1], 6).points[0];
    expect(
      distance(curvePoint(kept.loops[1][0].curve, 0), [inSpace[0] / Math.SQRT2, inSpace[1] / Math.SQRT2, 0]),
    ).toBeLessThan(1e-3);
    expect(radiusOf(spaced.loops[1])).toBeLessThan(0.95 * radiusOf(kept.loops[1]));
  });

  it("refuses one that lands across it", async () => {
    await expect(domainOf(plateWith(0.8), { "domain.holes": "projected" })).rejects.toThrow(
      "loop 2 does not lie clear",
    );
  });
});

it("tubes=false develops the lesser end of a tube as a hole, at its own size", async () => {
  const ribbons = shapes.tube({ length: 2, endRadius: 0.8 });
  const set = { "domain.tubes": false, "domain.holes": "projected" };
  expect(radiusOf((await domainOf(ribbons, set)).loops[1])).toBeCloseTo(0.8, 2);
  expect(radiusOf((await domainOf(ribbons)).loops[1])).toBeCloseTo(0.4, 2);
});
