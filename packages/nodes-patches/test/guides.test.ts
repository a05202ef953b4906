import { distance, largest, pointAt, sum, times } from "@ribbonflow/geometry";
import { describe, expect, it } from "vitest";
import { curveAlong, straightSides } from "../../../test-support/bare-curves";
import { fillValue, liveGraph } from "../../../test-support/graphs";
import { greatCircles, line } from "../../../test-support/networks";
import { ribbonsOn } from "../../../test-support/outlines";
import * as shapes from "../../../test-support/shapes";
import { distancesToMesh, soundnessFaults } from "../../../test-support/soundness";

const SQUARE = straightSides([
  [-1, -1, 0],
  [1, -1, 0],
  [1, 1, 0],
  [-1, 1, 0],
]);
const fill = (curves, points?, set = {}) => fillValue("curves", { curves, points }, { vertices: 3000, set });
const marked = (curve) => ({ ...curve, guide: true });
const pointsOf = ({ surface: { positions } }) => times(positions.length / 3, (i) => pointAt(positions, i));
const along = (path) => times(21, (i) => path(i / 20));
const missOf = ({ surface }, points) => largest(distancesToMesh(surface, points));
const rms = (values) => Math.sqrt(sum(values.map((value) => value ** 2)) / values.length);
const arch =
  (reach, top, end = 0) =>
  (t) => [reach * (2 * t - 1), 0, end + 4 * (top - end) * t * (1 - t)];
const across = (path) => (t) => [path(t)[1], path(t)[0], path(t)[2]];

const onSphere = (u, v) => [2 * u, 2 * v, 1 - u * u - v * v].map((x) => x / (1 + u * u + v * v));
const circle = (radius) => shapes.reversedOutline(shapes.holeOutline([0, 0], radius));

describe("curves and points", () => {
  it("passes through curves that float over a loop, and says so", async () => {
    const paths = [arch(0.7, 0.5, 0.2), across(arch(0.6, 0.5, 0.3))];
    const outcome = await fill([curveAlong(paths[0]), ...SQUARE, curveAlong(paths[1])]);
    expect(missOf(outcome, paths.flatMap(along))).toBeLessThan(2e-3);
    expect(outcome.warnings).toEqual([]);
    expect(outcome.report.guides.map(({ name }) => name)).toEqual(["curve 1", "curve 6"]);
    expect(outcome.report.details.notes[0]).toMatch(/^curve 1: taken as a guide, since it floats/);
    const measured = missOf(
      outcome,
      times(257, (i) => paths[0](i / 256)),
    );
    expect(outcome.report.guides[0].distance / measured).toBeCloseTo(1, 1);
  });

  it("takes a marked curve from side to side, even at a right angle", async () => {
    const rim = times(4, (k) =>
      curveAlong((t) => [Math.cos((Math.PI * (k + t)) / 2), Math.sin((Math.PI * (k + t)) / 2), 0]),
    );
    const half = (t) => [Math.cos(Math.PI * t), 0, Math.sin(Math.PI * t)];
    const outcome = await fill([...rim, marked(curveAlong(half, 12))]);
    expect(missOf(outcome, along(half))).toBeLessThan(2e-3);
    expect(outcome.report).toMatchObject({ patches: 1, folds: 0, intersections: 0 });
  });

  it("takes no points for guides that the boundary was drawn through", async () => {
    const { report } = await fill(
      SQUARE,
      SQUARE.map(({ points }) => points[0]),
    );
    expect(report.guides).toBeUndefined();
  });

  it("deflects a clamped disc as a point load does", async () => {
    const ribbons = ribbonsOn((u, v) => [u, v, 0], [circle(1)]);
    const outcome = await fillValue("ribbons", ribbons, {
      vertices: 4000,
      set: { "guides.points": [[0, 0, 0.05]] },
    });
    const height = (r) => 0.05 * (1 - r * r + 2 * r * r * Math.log(r || 1));
    expect(
      largest(pointsOf(outcome).map(([x, y, z]) => Math.abs(z - height(Math.hypot(x, y))))),
    ).toBeLessThan(5e-4);
  });

  it.each([2, 3])("keeps what ribbons of %i rows ask for", async (rows) => {
    const ribbons = shapes.regularPatch(5, { height: shapes.saddle, rows });
    const point = [0.1, 0, 0.1];
    const outcome = await fillValue("ribbons", ribbons, { set: { "guides.points": [point] } });
    expect(missOf(outcome, [point])).toBeLessThan(1e-4);
    expect(soundnessFaults(ribbons, outcome.surface)).toEqual([]);
    expect(new Set(outcome.report.sides.map(({ reached }) => reached))).toEqual(new Set([`G${rows - 1}`]));
  });

  it("keeps the tangent planes that a curve meets at an angle, and warns", async () => {
    const outcome = await fill([...SQUARE, marked(curveAlong(arch(1, 0.4)))], [], {
      "blend.continuity": "G1",
      "mesh.vertices": 10_000,
    });
    expect(outcome.warnings).toEqual([expect.stringMatching(/curve 5 meets the boundary at an angle/)]);
    expect(missOf(outcome, along(arch(1, 0.4)).slice(4, -4))).toBeLessThan(2e-3);
    expect(outcome.report.sides.every(({ reached }) => reached === "G1")).toBe(true);
  });

  it("bulges a tube, which has no side from which it is all seen", async () => {
    const plain = await fillValue("ribbons", shapes.tube(), { scheme: "fair", vertices: 3000 });
    const middle = pointsOf(plain).reduce((total, [, , z]) => total + z, 0) / pointsOf(plain).length;
    const points = times(6, (k) => [1.2 * Math.cos(k), 1.2 * Math.sin(k), middle]);
    const outcome = await fillValue("ribbons", shapes.tube(), {
      vertices: 3000,
      set: { "guides.points": points },
    });
    expect(missOf(outcome, points)).toBeLessThan(1e-4);
    expect(outcome.report).toMatchObject({ folds: 0, intersections: 0 });
  });

  it("gives each face of a network the points over it, and leaves the others alone", async () => {
    const points = [
      [0.62, 0.62, 0.62],
      [-0.55, 0.55, -0.55],
    ];
    const request = { vertices: 8000 };
    const plain = await fillValue("curves", greatCircles(), request);
    const outcome = await fillValue("curves", { ...greatCircles(), points }, request);
    expect(missOf(outcome, points)).toBeLessThan(1e-4);
    const isMoved = outcome.surface.patches.map(
      ({ positions }, i) => String(positions) !== String(plain.surface.patches[i].positions),
    );
    expect(isMoved.filter(Boolean)).toHaveLength(2);
  });

  it("solves only the surface again when a guide's point is moved", async () => {
    const evaluator = await liveGraph(
      "curves",
      { curves: SQUARE, points: [[0, 0, 0.2]] },
      { vertices: 1000 },
    );
    const before = (await evaluator.settled()).states;
    evaluator.transact([
      { kind: "set", node: "guides", setting: "displacements", value: { "0/0": { by: [0.2, 0, 0.1] } } },
    ]);
    const { states } = await evaluator.settled();
    expect(missOf(states.get("surface").outputs, [[0.2, 0, 0.3]])).toBeLessThan(1e-3);
    expect(states.get("blend").outputs.blend).toBe(before.get("blend").outputs.blend);
    evaluator.dispose();
  });
});

describe("a guide that already lies on the surface changes nothing", () => {
  const ribbons = ribbonsOn(onSphere, [circle(0.6)]);
  const request = { scheme: "fair", vertices: 3000 };
  const farthest = (a, b) =>
    largest(pointsOf(a).map((point, i) => distance(point, pointAt(b.surface.positions, i))));

  it.each([7, 700])("%i of its own points", async (count) => {
    const plain = await fillValue("ribbons", ribbons, request);
    const points = pointsOf(plain).filter((_, i) => i % Math.floor(3000 / count) === 0);
    const guided = await fillValue("ribbons", ribbons, { ...request, set: { "guides.points": points } });
    expect(farthest(plain, guided)).toBeLessThan(1e-9);
  });

  it("a curve in its plane", async () => {
    const rim = times(4, (k) =>
      curveAlong((t) =>
        onSphere(0.5 * Math.cos((Math.PI * (k + t)) / 2), 0.5 * Math.sin((Math.PI * (k + t)) / 2)),
      ),
    );
    const lifted = (path) => (t) => [path(t)[0], path(t)[1], 0.8 * path(t)[0] + 1];
    const tilted = rim.map((curve) => ({
      ...curve,
      points: curve.points.map(([x, y]) => [x, y, 0.8 * x + 1]),
    }));
    const guided = await fill([...tilted, curveAlong(lifted((t) => [t - 0.5, 0.3 * t * t]))]);
    expect(guided.report.guides).toHaveLength(1);
    expect(farthest(await fill(tilted), guided)).toBeLessThan(1e-9);
  });
});

describe("clouds", () => {
  const bump = (x, y) => 0.3 * Math.exp(-(x * x + y * y) / 0.2) * (1 - x * x) * (1 - y * y);
  /** Its noise is even between ± this. */
  function cloud(count, noise, reach = 1) {
    const random = shapes.seededRandom(count);
    return times(count, () => {
      const [x, y, off] = times(3, () => 2 * random() - 1);
      return [reach * x, reach * y, bump(reach * x, reach * y) + noise * off];
    });
  }
  const errorsOf = (outcome) => pointsOf(outcome).map(([x, y, z]) => Math.abs(z - bump(x, y)));

  it.each([
    [1000, 0.02],
    [5000, 0.002],
    [20_000, 0.02],
  ])("%i points of a bump, with noise of %f, give it back within the noise", async (count, noise) => {
    const outcome = await fill(SQUARE, cloud(count, noise));
    expect(largest(errorsOf(outcome))).toBeLessThan(noise);
    expect(rms(errorsOf(outcome))).toBeLessThan(noise / 4);
    expect(outcome.report.guides[0].rms / (noise / Math.sqrt(3))).toSatisfy(
      (share) => share > 0.8 && share < 1.05,
    );
  });

  it("trades closeness for smoothness", async () => {
    const outcomes = [];
    for (const smoothing of [0.3, 1, 5])
      outcomes.push(await fill(SQUARE, cloud(1000, 0.02), { "guides.smoothing": smoothing }));
    const [misses, areas] = [
      outcomes.map(({ report }) => report.guides[0].rms),
      outcomes.map(({ report }) => report.area),
    ];
    expect(misses[0] < misses[1] && misses[1] < misses[2]).toBe(true);
    expect(areas[0] > areas[1] && areas[1] > areas[2]).toBe(true);
  });

  it("leaves out the points beyond the boundary, and counts them", async () => {
    const points = cloud(2000, 0.002, 1.3);
    const { report } = await fill(SQUARE, points);
    const within = (reach) => points.filter(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) < reach).length;
    expect(report.guides[0].points).toSatisfy((count) => count >= within(1) && count <= within(1.01));
    expect(report.details.notes[0]).toContain(`without ${2000 - report.guides[0].points} outside`);
  });
});

describe("refusals", () => {
  const hole = straightSides(SQUARE.map(({ points: [[x, y]] }) => [0.3 * x, 0.3 * y, 0]));
  it.each([
    ["a point beside the patch", [], [[1.2, 0, 0.1]], /outside the patch/],
    ["a point over a hole", hole, [[0, 0, 0.1]], /outside the patch/],
    ["a cloud elsewhere", [], times(60, (i) => [5 + i, i % 7, 0]), /outside the patch/],
    ["a curve that overshoots", [marked(curveAlong(arch(1.3, 0.3)))], [], /outside the patch: curve 5/],
    [
      "a curve above the boundary",
      [marked(line([-1, 0, 0.2], [1, 0, 0.2]))],
      [],
      /contradicts the boundary: curve 5/,
    ],
    ["a curve on end", [marked(line([0.3, 0, 0.1], [0.3, 0, 0.6]))], [], /contradict each other: in curve 5/],
    [
      "points one over the other",
      [],
      [
        [0.5, 0, 0.3],
        [0.5, 0, 0.35],
      ],
      /contradict each other/,
    ],
    [
      "curves that cross at two heights",
      [arch(0.7, 0.5, 0.2), across(arch(0.7, 0.53, 0.2))].map((path) => marked(curveAlong(path))),
      [],
      /contradict each other: in curve 5 and curve 6/,
    ],
  ])("%s", async (_, curves, points, message) => {
    await expect(fill([...SQUARE, ...curves], points)).rejects.toThrow(message);
  });

  it("a point far off a tangent plane that is held", async () => {
    await expect(fill(SQUARE, [[0.95, 0, 0.2]], { "blend.continuity": "G1" })).rejects.toThrow(
      /tangent plane/,
    );
  });

  it("guides that contradict each other on a face of a network", async () => {
    const points = [0.6, 0.63].map((x) => [x, x, x]);
    await expect(fillValue("curves", { ...greatCircles(), points }, { vertices: 3000 })).rejects.toThrow(
      /contradict each other/,
    );
  });

  it("a scheme that takes no guides, with those that do", async () => {
    const input = { curves: [...SQUARE, curveAlong(arch(0.5, 0.3, 0.2))] };
    await expect(fillValue("curves", input, { scheme: "gbs", vertices: 500 })).rejects.toMatchObject({
      message: expect.stringMatching(/gbs cannot take guides/),
      hint: expect.stringMatching(/These schemes can: fair\./),
    });
  });
});
