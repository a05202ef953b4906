import { combine, distance, largest, pointAt, times } from "@ribbonflow/geometry";
import { boundaryDiagonal } from "@ribbonflow/geometry/ribbons";
import { openGraph } from "../../runtime/src";
import { describe, expect, it } from "vitest";
import { fillFile, fillValue, registry } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { OUTLINES } from "../../../test-support/outlines";
import * as shapes from "../../../test-support/shapes";
import { distancesToMesh, measureSoundness, SOUND, soundnessFaults } from "../../../test-support/soundness";

const scheme = "cd-gb-template";

function drawn(kind, seed, reach = Infinity) {
  const random = shapes.seededRandom(seed);
  const outlines = OUTLINES[kind]((low, high) => low + (high - low) * random());
  return shapes.ribbonsOver(outlines, { height: shapes.saddle, reach });
}

const ELBOW = drawn("elbow", 13);

async function fill(ribbons, request) {
  const { surface, warnings } = await fillValue("ribbons", ribbons, { scheme, vertices: 500, ...request });
  return { ...surface.patches[0], warnings };
}

const placed = (ribbons, depth, placement, vertices = 500) =>
  fill(ribbons, { vertices, set: { "template.depth": depth, "template.placement": placement } });

const apart = (a, b) =>
  largest(times(a.positions.length / 3, (i) => distance(pointAt(a.positions, i), pointAt(b.positions, i)))) /
  boundaryDiagonal(a.ribbons);

it("a template of depth 3 is cd-gb, though its ribbons are short beside their neighbours", async () => {
  const ribbons = shapes.regularPatch(5, { reach: 0.15 });
  const [template, plain] = [await fill(ribbons, {}), await fill(ribbons, { scheme: "cd-gb" })];
  expect(apart(template, plain)).toBeLessThan(1e-12);
  expect(apart(await fill(ribbons, { set: { "parameters.ramp": "auto" } }), plain)).toBeGreaterThan(1e-2);
});

it("elevated points follow Eqs. 8 and 9 at every corner, and continued ones at the convex corners only", async () => {
  const misses = async (placement) => {
    const [coarse, fine] = [await placed(ELBOW, 4, placement), await placed(ELBOW, 5, placement)];
    const [sides] = coarse.ribbons.loops;
    const pointOf = ({ ribbons }, isKey) => ribbons.interior.points.find(({ key }) => isKey(key)).position;
    return sides.map((own, side) => {
      const other = (side + 5) % 6;
      const round = (key) => key.slice(3).split("-").map(Number);
      const inner = pointOf(coarse, (key) => round(key).includes(side) && round(key).includes(other));
      // Each side sees the corner's quadrangle with its own row 1, and the neighbour's across it.
      const seen = (row, across, degree) => {
        const [a, b] = [2 / (degree + 1), 2 / 5];
        return combine(
          [a * b, (1 - a) * b, a * (1 - b), (1 - a) * (1 - b)],
          [row[1], row[2], across[2], inner],
        );
      };
      const [forth, back] = [own.rows[1], sides[other].rows[1].toReversed()];
      const mean = combine(
        [0.5, 0.5],
        [seen(forth, back, own.degree), seen(back, forth, sides[other].degree)],
      );
      return distance(
        pointOf(fine, (key) => key === `T5/${side}/2/2`),
        mean,
      );
    });
  };
  expect(largest(await misses("elevated"))).toBeLessThan(1e-12);
  expect((await misses("continued")).map((miss) => miss > 1e-12)).toEqual(times(6, (side) => side === 3));
});

it("a graph of version 1 keeps its ramp and its continued points", async () => {
  const { nodes } = await openGraph(registry, "test/fixtures/cd-gb-template.graph.json");
  expect([nodes.parameters.settings.ramp, nodes.template.settings.placement]).toEqual(["auto", "continued"]);
});

it("the default is the paper's rule where all corners are convex", async () => {
  const arms = shapes.ribbonsOver([shapes.armsOutline([2, 1.6, 2.4], 0.9)], { reach: Infinity });
  expect((await placed(arms, 7, "auto")).positions).toEqual((await placed(arms, 7, "elevated")).positions);
});

it("fitted points keep the surface near cd-gb, and do not depend on the mesh", async () => {
  const plain = await fill(ELBOW, { scheme: "cd-gb" });
  const fitted = await placed(ELBOW, 10, "fitted");
  expect(apart(fitted, plain)).toBeLessThan(apart(await placed(ELBOW, 10, "elevated"), plain) / 4);
  // Most of what is left is a slide within the surface.
  const points = times(fitted.positions.length / 3, (i) => pointAt(fitted.positions, i));
  expect(largest(distancesToMesh(plain, points)) / boundaryDiagonal(ELBOW)).toBeLessThan(5e-3);
  expect((await placed(ELBOW, 10, "fitted", 100)).ribbons.interior).toEqual(fitted.ribbons.interior);
});

async function creaseOf(kind, seed, depth) {
  const ribbons = drawn(kind, seed);
  return measureSoundness(ribbons, await placed(ribbons, depth, "auto", 10_000)).crease;
}

it.each([
  ["elbow", 11, 4],
  ["elbow", 14, 9],
  ["elbow", 13, 32],
  ["star", 11, 6],
  ["star", 12, 16],
])("%s %i has no crease at depth %i", async (kind, seed, depth) => {
  expect(await creaseOf(kind, seed, depth)).toBeLessThan(SOUND.crease);
});

it.each([
  ["star", 13],
  ["strip", 11],
])("%s %i, whose short ribbons need the auto ramp, has its points placed for that", async (kind, seed) => {
  const ribbons = drawn(kind, seed, 0.1);
  const set = { "template.depth": 10, "parameters.ramp": "auto" };
  expect(measureSoundness(ribbons, await fill(ribbons, { vertices: 3000, set })).crease).toBeLessThan(
    SOUND.crease,
  );
});

// Its ribbons are several times as long as its arms are wide, and cd-gb folds too.
it.fails("elbow 12 has no crease at depth 9", async () => {
  expect(await creaseOf("elbow", 12, 9)).toBeLessThan(SOUND.crease);
});

it("a convex strip that the paper's rule would crease is fitted, and says so", async () => {
  const strip = shapes.ribbonsOver([shapes.rectangleOutline(2, 0.03)], { reach: Infinity });
  const [chosen, elevated] = [
    await placed(strip, 16, "auto", 2500),
    await placed(strip, 16, "elevated", 2500),
  ];
  expect(measureSoundness(strip, elevated).crease).toBeGreaterThan(SOUND.crease);
  expect(measureSoundness(strip, chosen).crease).toBeLessThan(5);
  expect(chosen.warnings).toEqual([expect.stringContaining("start fitted to cd-gb")]);
});

describe.skipIf(lacksCorpus())("L.cgb", () => {
  it.each([12, 24])("is sound at depth %i", async (depth) => {
    const { surface } = await fillFile(corpusPath("ribbons", "L.cgb"), {
      scheme,
      set: { "template.depth": depth },
    });
    expect(soundnessFaults(surface.patches[0].ribbons, surface)).toEqual([]);
  });
});
