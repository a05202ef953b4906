// Holes cut from known surfaces, closed again.
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../test-support/shapes";
import { add, distance, dot, largest, norm, pointAt, scale, times } from "../../geometry/src/basics";
import { crossingTriangles } from "../../geometry/src/meshes";
import { notesOf } from "../../registry/src";
import { fillValue, liveGraph } from "../../../test-support/graphs";
import {
  ball,
  blob,
  cut,
  egg,
  facesOf,
  grid,
  HOLES,
  mappedMesh,
  meshOf,
  missOf,
  pointsOf,
  seededScan,
  torus,
  within,
  withNoise,
} from "../../../test-support/scans";
import { meshFacts } from "../../../test-support/welded-mesh";

const fileOf = ({ positions, triangles }, dress = {}) => ({ name: "scan", positions, triangles, dress });
const fill = (mesh, set = {}, request = {}) => fillValue("mesh", fileOf(mesh), { set, ...request });
const added = (mesh, { surface }) => pointsOf(surface).slice(mesh.positions.length / 3);
const said = ({ report, warnings }) => [...notesOf(report), ...warnings].join("\n");
const offSphere = (points) => largest(points.map((point) => Math.abs(norm(point) - 1)));
const both = (a, b) =>
  meshOf(
    [...pointsOf(a), ...pointsOf(b)],
    [...facesOf(a), ...facesOf(b).map((face) => face.map((v) => v + a.positions.length / 3))],
  );

const BALL = ball(3);
const CAP = cut(BALL, ([, , z]) => z > 0.6);
const SHEET = cut(
  grid(24, 24, (u, v) => [u, v, 0.3 * u * u - 0.2 * u * v]),
  within([0.5, 0.5, 0.03], 0.2),
);
const tube = (radiusAt) =>
  grid(
    32,
    6,
    (u, v) => [radiusAt(v) * Math.cos(2 * Math.PI * u), radiusAt(v) * Math.sin(2 * Math.PI * u), v],
    "u",
  );

function expectClosed({ surface, report, warnings }, euler = 2) {
  expect(meshFacts(surface)).toMatchObject({ isValid: true, openEdges: 0, euler });
  expect(crossingTriangles(surface)).toEqual([]);
  expect([report.folds, warnings]).toEqual([0, []]);
}

describe("the shape of a patch", () => {
  it.each([0.8, 0.4, 0])(
    "is the sphere's own above z = %s, at the density of its neighbours",
    async (height) => {
      const scan = cut(BALL, ([, , z]) => z > height);
      const outcome = await fill(scan);
      expectClosed(outcome);
      expect(offSphere(added(scan, outcome))).toBeLessThan(2e-3);
      const share =
        (outcome.surface.triangles.length - scan.triangles.length) /
        (BALL.triangles.length - scan.triangles.length);
      expect(share).toBeGreaterThan(0.8);
      expect(share).toBeLessThan(1.25);
    },
  );

  it("follows a torus inside and out, to a tenth of an edge", async () => {
    const scan = cut(
      torus(32),
      (point) => within([1.4, 0, 0], 0.4)(point) || within([-0.6, 0, 0], 0.35)(point),
    );
    const outcome = await fill(scan);
    expectClosed(outcome, 0);
    const off = added(scan, outcome).map(([x, y, z]) => Math.abs(Math.hypot(Math.hypot(x, y) - 1, z) - 0.4));
    expect(largest(off)).toBeLessThan(0.008);
  });

  it("takes the curvature of a clean mesh, and only the tangent planes of a noisy one", async () => {
    const [clean, noisy] = [0, 0.005].map((noise) =>
      cut(withNoise(egg(4), noise), within([0.8, 0, 0], 0.55), egg(4)),
    );
    const [smooth, rough] = [await fill(clean), await fill(noisy)];
    expect([smooth, rough].map(({ report }) => report.sides[0].continuity)).toEqual([2, 1]);
    expect(missOf(clean, smooth.surface)).toBeLessThan(
      missOf(clean, (await fill(clean, { "openings.continuity": "G1" })).surface) / 2,
    );
    expect(missOf(noisy, rough.surface)).toBeLessThan(0.02);
  });

  it("does not depend on the mesh's size or place", async () => {
    const place = (point) => add(scale(point, 1e-3), [500, -200, 90]);
    const far = mappedMesh(CAP, place);
    const outcome = await fill(far);
    expectClosed(outcome);
    expect(
      largest(added(far, outcome).map((point) => Math.abs(distance(point, [500, -200, 90]) - 1e-3))),
    ).toBeLessThan(2e-6);
  });

  it("has the vertices that are asked for", async () => {
    const count = added(CAP, await fill(CAP, {}, { vertices: 2000 })).length;
    expect(Math.abs(count / 2000 - 1)).toBeLessThan(0.25);
  });

  it("is a flat lid with G0", async () => {
    const dome = grid(
      32,
      12,
      (u, v) => [
        Math.cos(v) * Math.cos(2 * Math.PI * u),
        Math.cos(v) * Math.sin(2 * Math.PI * u),
        Math.sin(v),
      ],
      "u",
    );
    const heights = async (continuity) =>
      added(dome, await fill(dome, { "openings.loops": "2", "openings.continuity": continuity })).map(
        ([, , z]) => z,
      );
    expect(largest((await heights("G0")).map((z) => Math.abs(z - Math.sin(1))))).toBeLessThan(1e-9);
    expect(largest(await heights("auto"))).toBeCloseTo(1, 2);
  });

  it.each([
    ["a cylinder", () => 1, 1],
    ["a cone", (v) => 1 - 0.5 * v, 7 / 12],
  ])("is flat at the ends of %s, and says so", async (_, radiusAt, share) => {
    const outcome = await fill(tube(radiusAt));
    expectClosed(outcome);
    expect(outcome.report.volume).toBeCloseTo(share * 16 * Math.sin(Math.PI / 16), 9);
    expect(said(outcome)).toMatch(/loops 1 and 2: a lid.*--continuity G1/);
  });

  it.each([
    ["a tube with a wavy end", 0, (u, v) => [1, 3 * v + 0.2 * v * Math.sin(4 * Math.PI * u)]],
    ["a flared neck", 0.01, (u, v) => [0.6 + 0.5 * v ** 3, 3 * v + 0.1 * v * Math.sin(4 * Math.PI * u)]],
  ])("is no balloon on %s", async (_, noise, profile) => {
    const at = (u, v) => [
      profile(u, v)[0] * Math.cos(2 * Math.PI * u),
      profile(u, v)[0] * Math.sin(2 * Math.PI * u),
      profile(u, v)[1],
    ];
    const mesh = withNoise(grid(32, 16, at, "u"), noise);
    const outcome = await fill(mesh);
    expectClosed(outcome);
    expect(largest(added(mesh, outcome).map(([, , z]) => z))).toBeLessThan(3.2);
  });

  it.each([1, 0.8])(
    "stays within the concave outline of a printed part whose walls taper to %s",
    async (taper) => {
      const radiusAt = (u) => 1 + 0.6 * Math.cos(10 * Math.PI * u);
      const prism = grid(
        200,
        2,
        (u, v) => [
          ...scale(
            [Math.cos(2 * Math.PI * u), Math.sin(2 * Math.PI * u), 0],
            radiusAt(u) * (1 + (taper - 1) * v),
          ).slice(0, 2),
          v,
        ],
        "u",
      );
      const outcome = await fill(prism);
      expectClosed(outcome);
      expect(outcome.report.volume / (1.18 * Math.PI)).toBeCloseTo((1 + taper + taper ** 2) / 3, 2);
    },
  );

  it("passes through a guide, in the hole that it lies over", async () => {
    const scan = cut(BALL, ([, , z]) => Math.abs(z) > 0.7);
    const outcome = await fill(scan, { "guides.points": [[0, 0, 1.1]] });
    expect(missOf({ lost: Float64Array.of(0, 0, 1.1) }, outcome.surface)).toBeLessThan(2e-3);
    expect(offSphere(added(scan, outcome).filter(([, , z]) => z < 0))).toBeLessThan(2e-3);
  });
});

describe("seeded holes", () => {
  it.each([...times(15 * HOLES.length, (seed) => seed), 396, 1173])(
    "close into an oriented manifold that does not cut itself: seed %s",
    async (seed) => {
      const { scan, euler } = seededScan(seed);
      const outcome = await fill(scan);
      expectClosed(outcome, euler);
      expect(outcome.surface.positions.subarray(0, scan.positions.length)).toEqual(scan.positions);
      expect(outcome.surface.triangles.subarray(0, scan.triangles.length)).toEqual(scan.triangles);
    },
  );
});

describe("the choice of loops", () => {
  const ISLAND = cut(BALL, ([, , z]) => z > 0.4 && z < 0.93);

  it("joins an island to its hole", async () => {
    const outcome = await fill(ISLAND);
    expectClosed(outcome);
    expect(offSphere(added(ISLAND, outcome))).toBeLessThan(2e-3);
    expect(said(outcome)).toMatch(/loop 1\+2: one patch.*--loops 1,2,auto/);
    expectClosed(await fill(ISLAND, { "openings.loops": "1" }));
  });

  it("joins dozens of islands to one hole", async () => {
    const scan = cut(ball(5), ([x, y, z]) => z > 0.6 && Math.sin(20 * x) * Math.sin(20 * y) < 0.7);
    const outcome = await fill(scan);
    expectClosed(outcome);
    expect(outcome.report.details.holes[0].loops.length).toBeGreaterThan(24);
    expect(offSphere(added(scan, outcome))).toBeLessThan(1e-3);
  });

  it("joins the ends of a missing band", async () => {
    const outcome = await fill(cut(torus(24), ([x, y]) => x > 0 && Math.abs(y) < 0.2));
    expectClosed(outcome, 0);
  });

  it("takes no stray sheet below a hole for an island", async () => {
    const outcome = await fill(
      both(
        CAP,
        grid(3, 3, (u, v) => [0.3 * u, 0, 0.3 * v - 0.2]),
      ),
    );
    expect(outcome.report.details.holes.map(({ loops }) => loops)).toEqual([[1]]);
  });

  it("fills holes that touch at a vertex one by one, and a triangle that hangs by a vertex with its hole", async () => {
    const fan = facesOf(BALL).filter((face) => face.includes(10));
    const apart = fan.filter((face) => face.filter((vertex) => fan[0].includes(vertex)).length === 1)[0];
    const touching = await fill(
      meshOf(
        pointsOf(BALL),
        facesOf(BALL).filter((face) => ![fan[0], apart].map(String).includes(String(face))),
      ),
    );
    expectClosed(touching);
    expect(touching.report.patches).toBe(2);

    const [points, rim] = [pointsOf(CAP), (await fill(CAP)).surface.cad.part.loops[0][0].vertices];
    const tip = points[rim[0]];
    const [side, up] = [
      [-tip[1], tip[0], 0],
      [-tip[0] * tip[2], -tip[1] * tip[2], 1 - tip[2] ** 2],
    ];
    const hanging = [1, -1]
      .map((sign) => add(tip, add(scale(up, 0.3), scale(side, 0.07 * sign))))
      .map((point) => scale(point, 1 / norm(point)));
    const outcome = await fill(
      meshOf([...points, ...hanging], [...facesOf(CAP), [rim[0], points.length, points.length + 1]]),
    );
    expectClosed(outcome);
    expect(outcome.report.patches).toBe(1);
  });

  it("leaves the outer rim of a sheet open, and names the way to fill it", async () => {
    const outcome = await fill(SHEET);
    expect(meshFacts(outcome.surface)).toMatchObject({ openEdges: 96, euler: 1 });
    expect(
      largest(added(SHEET, outcome).map(([u, v, z]) => Math.abs(z - 0.3 * u * u + 0.2 * u * v))),
    ).toBeLessThan(2e-4);
    expect(outcome.report.volume).toBeUndefined();
    expect(said(outcome)).toMatch(/loop 1: left open.*--loops 1,auto/);

    const bowl = cut(BALL, ([, , z]) => z > -0.5);
    expect(said(await fill(bowl))).toMatch(/no hole is filled/);
    expectClosed(await fill(bowl, { "openings.loops": "1", "openings.continuity": "G0" }));
  });

  it("leaves holes open that are wider than the largest, unless they are named", async () => {
    const scan = cut(BALL, ([, , z]) => z > 0.6 || z < -0.9);
    const outcome = await fill(scan, { "openings.largest": 1.5 });
    expect(added(scan, outcome).every(([, , z]) => z < 0)).toBe(true);
    expect(said(outcome)).toMatch(/loop 1: left open, as wider than openings.largest/);
    expectClosed(await fill(scan, { "openings.largest": 1.5, "openings.loops": "1,auto" }));
  });

  it("passes a closed mesh on, with a warning", async () => {
    const { surface, warnings } = await fill(BALL);
    expect([surface.triangles, warnings]).toEqual([
      BALL.triangles,
      ["the mesh has no holes, so it stays as it is"],
    ]);
  });

  it("fills only the new hole when another loop is chosen", async () => {
    const live = await liveGraph("mesh", fileOf(cut(BALL, ([, , z]) => z > 0.6 || z < -0.9)), {
      set: { "openings.loops": "1" },
    });
    live.transact([{ kind: "set", node: "openings", setting: "loops", value: "1,2" }]);
    const { states } = await live.settled();
    expect(["rims", "mesh", "surface"].map((node) => states.get(node).runs)).toEqual([0, 1, 1]);
  });
});

describe("a faulty mesh", () => {
  it("is filled all the same, keeps its faults, and has them counted", async () => {
    const [points, faces] = [pointsOf(CAP), facesOf(CAP)];
    const heightOf = (face) => largest(face.map((vertex) => points[vertex][2]));
    const [low, high] = [
      faces.filter((face) => heightOf(face) < -0.5),
      faces.toSorted((a, b) => heightOf(b) - heightOf(a)),
    ];
    const flipped = [high[0], high[5], low[0]];
    const faulty = meshOf(
      [...points, scale(points[low[40][0]], 1.3)],
      [
        ...faces.map((face) => (flipped.includes(face) ? face.toReversed() : face)),
        low[20],
        low[20].toReversed(),
        [low[30][0], low[30][0], low[30][1]],
        [low[40][0], low[40][1], points.length],
      ],
    );
    const outcome = await fill(faulty);
    expect(outcome.report.details).toMatchObject({
      flippedTriangles: 3,
      repeatedTriangles: 2,
      degenerateTriangles: 1,
      nonManifoldEdges: 1,
      looseEdges: 2,
      openLoops: 0,
    });
    expect(outcome.surface.triangles.subarray(0, faulty.triangles.length)).toEqual(faulty.triangles);
    expect(offSphere(added(faulty, outcome))).toBeLessThan(2e-3);
    const { positions, normals } = outcome.surface.patches[0];
    expect(dot(pointAt(positions, 50), pointAt(normals, 50))).toBeGreaterThan(0.99);
  });

  it("has one hole, though each triangle has vertices of its own that differ in their last digits", async () => {
    const soup = withNoise(
      meshOf(
        facesOf(CAP).flatMap((face) => face.map((vertex) => pointAt(CAP.positions, vertex))),
        facesOf(CAP).map((_, t) => [3 * t, 3 * t + 1, 3 * t + 2]),
      ),
      1e-8,
    );
    const outcome = await fill(soup);
    expect([outcome.report.patches, outcome.report.details.openLoops]).toEqual([1, 0]);
    expect(offSphere(added(soup, outcome))).toBeLessThan(2e-3);
  });

  it("gets plain triangles, with a warning, where a fair patch would cut it", async () => {
    const outcome = await fill(
      both(
        CAP,
        mappedMesh(ball(2), (point) => add(scale(point, 0.15), [0, 0, 1])),
      ),
    );
    expect(outcome.warnings).toEqual([expect.stringMatching(/^loop 1: filled with plain triangles/)]);
    expect(meshFacts(outcome.surface)).toMatchObject({ isValid: true, openEdges: 0, euler: 4 });
    expect(crossingTriangles(outcome.surface)).toEqual([]);
  });

  it("comes through whole, though it is a heap of random triangles", async () => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = seededRandom(seed);
      const below = (count) => Math.floor(count * random());
      const points = times(4 + below(12), () => times(3, () => below(seed % 2 ? 3 : 1e6)));
      const heap = meshOf(
        points,
        times(1 + below(16), () => times(3, () => below(points.length))),
      );
      const { surface } = await fill(heap, { "openings.loops": seed % 3 ? "auto" : "all" });
      expect(surface.triangles.subarray(0, heap.triangles.length)).toEqual(heap.triangles);
      expect(surface.positions.every(Number.isFinite)).toBe(true);
    }
  });

  it("is refused a scheme of ribbons, and STEP", async () => {
    await expect(fill(CAP, {}, { scheme: "gbs" })).rejects.toThrow(/gbs cannot fill the holes of a mesh/);
    await expect(fill(CAP, {}, { outputs: ["a.step"] })).rejects.toThrow(/cannot become STEP/);
  });
});

it("spreads the rim's colours over a patch", async () => {
  const scan = cut(blob(3), within([0, 0, 1], 0.6));
  const colors = Float64Array.from(pointsOf(scan).flatMap(([x]) => [0.5 + 0.4 * x, 0.2, 0.7, 1]));
  const { surface } = await fillValue("mesh", fileOf(scan, { colors }));
  expect(surface.dress.colors.subarray(0, colors.length)).toEqual(colors);
  pointsOf(surface).forEach(([x], vertex) => {
    const [red, ...rest] = surface.dress.colors.subarray(4 * vertex, 4 * vertex + 4);
    expect(rest).toEqual([0.2, 0.7, 1]);
    expect(Math.abs(red - 0.5 - 0.4 * x)).toBeLessThan(0.05);
  });
});

it("a patch that doubles back against a lip at its rim is warned of", async () => {
  const lipped = grid(
    32,
    6,
    (u, v) => {
      const [radius, z] = v < 1 ? [3 - 2 * v, 0] : [1.6, 0.01];
      return [radius * Math.cos(2 * Math.PI * u), radius * Math.sin(2 * Math.PI * u), z];
    },
    "u",
  );
  const { report, warnings } = await fill(lipped, { "openings.loops": "2" });
  expect(report.sides).toMatchObject([{ reached: "G0", tangent: expect.toSatisfy((angle) => angle > 150) }]);
  expect(warnings.join()).toContain("doubles back over the mesh");
});
