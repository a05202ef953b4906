import { expect, it } from "vitest";
import { cyclic, planeDistance, times, turnAt } from "@ribbonflow/geometry";
import { fillValue, registry } from "../../../test-support/graphs";
import {
  flat,
  holeOutline,
  plate,
  regularOutline,
  regularPatch,
  ribbonsOver,
  seededRandom,
  throughCorners,
} from "../../../test-support/shapes";

const polygonOf = (ribbons, shape) =>
  registry.nodes
    .get("ribbonflow.polygon")
    .compute({ inputs: { ribbons }, settings: { shape }, warn() {}, use: (service) => registry.use(service) })
    .domain.polygon;

const over = (corners) => ribbonsOver([throughCorners(corners)], { height: flat });
const lengthsOf = (polygon) => polygon.map((corner, i) => planeDistance(corner, cyclic(polygon, i + 1)));
const turnsOf = (polygon) =>
  polygon.map((corner, i) => turnAt(cyclic(polygon, i - 1), corner, cyclic(polygon, i + 1)));
const near = (values) => values.map((value) => expect.closeTo(value, 6));

const WEDGE = [
  [0, 0],
  [5, 0],
  [6, 1],
  [1, 2],
  [0, 1.5],
];

it.each(["angular", "auto"])("%s gives a flat convex polygon its own shape", (shape) => {
  const polygon = polygonOf(over(WEDGE), shape);
  expect(turnsOf(polygon)).toEqual(near(turnsOf(WEDGE)));
  expect(lengthsOf(polygon).map((length, _, [first]) => (5 * length) / first)).toEqual(
    near(lengthsOf(WEDGE)),
  );
});

it("circular gives each side an arc in proportion to its length", () => {
  const arcs = lengthsOf(polygonOf(over(WEDGE), "circular")).map((chord) => 2 * Math.asin(chord / 2));
  const perimeter = lengthsOf(WEDGE).reduce((a, b) => a + b);
  expect(arcs).toEqual(near(lengthsOf(WEDGE).map((length) => (2 * Math.PI * length) / perimeter)));
});

it("auto stays regular while that distorts little", () => {
  const nearlySquare = over([
    [0, 0],
    [1.2, 0],
    [1.1, 1],
    [0, 1],
  ]);
  expect(lengthsOf(polygonOf(nearlySquare, "auto"))).toEqual(near(times(4, () => Math.SQRT2)));
});

it("is convex for any loop, concave and smooth corners included", () => {
  const random = seededRandom(3);
  const loops = times(30, (trial) => {
    const sides = 3 + (trial % 8);
    return over(
      times(sides, (i) => {
        const [angle, radius] = [(2 * Math.PI * (i + 0.45 * random())) / sides, 0.2 + random()];
        return [radius * Math.cos(angle), radius * Math.sin(angle)];
      }),
    );
  });
  for (const ribbons of [
    ...loops,
    over([
      [0, 0],
      [1, 0],
      [2, 0],
      [1, 1],
    ]),
  ])
    for (const shape of ["auto", "angular", "circular"]) {
      const turns = turnsOf(polygonOf(ribbons, shape));
      expect(Math.min(...turns)).toBeGreaterThan(0);
      expect(turns.reduce((a, b) => a + b)).toBeCloseTo(2 * Math.PI, 10);
    }
});

it.each([
  [plate([holeOutline([0, 0], 0.3)]), "generalized-coons", /cannot take holes/],
  [regularPatch(2), "side-based", /at least 3 sides/],
  [regularPatch(3), "blending-bezier", /at least 4 sides/],
  [ribbonsOver([regularOutline(5)], { spans: 2 }), "gb", /Bézier sides only/],
])("names the schemes that take what another cannot (%#)", async (ribbons, scheme, message) => {
  await expect(fillValue("ribbons", ribbons, { scheme, vertices: 200 })).rejects.toMatchObject({
    message: expect.stringMatching(message),
    hint: expect.stringMatching(/take this input: .*gbs/),
  });
});
