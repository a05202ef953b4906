import { expect, it } from "vitest";
import { angleBetween, cyclic, distance, largest, pointAt, times } from "@ribbonflow/geometry";
import { definePlugin, PATCH_BUILDER, PointScheme, weightedMean } from "../src";
import { bezierNet } from "../../../test-support/plain-schemes";
import { createRegistry } from "../../runtime/src";

async function build(point, request = {}) {
  class Trial extends PointScheme {
    id = "trial";
    help = "A scheme under test.";
    domain = "angular";
    parameterization = "perpendicular";
    point = point;
  }
  const registry = await createRegistry([definePlugin({ id: "trial", api: 1, schemes: [Trial] })]);
  return registry.use(PATCH_BUILDER).build(bezierNet(5, 3), { scheme: "trial", vertices: 500, ...request });
}

const ribbonPoints = (sides) => sides.map(({ s, h, ribbon }) => ribbon(s, h / (2 * h + 1)));
const kato = (sides) =>
  weightedMean(
    ribbonPoints(sides),
    sides.map(({ h }) => h ** -2),
  );

const worst = (a, b, part, measure) =>
  largest(
    times(a.positions.length / 3, (vertex) => measure(pointAt(a[part], vertex), pointAt(b[part], vertex))),
  );

it("gives the points and normals of the built-in scheme with the same formula, corners included", async () => {
  const [mine, builtIn] = [await build(kato), await build(kato, { scheme: "side-based" })];
  expect(worst(mine, builtIn, "positions", distance)).toBeLessThan(1e-12);
  expect(worst(mine, builtIn, "normals", angleBetween)).toBeLessThan(1e-4);
});

it("takes the limit where a formula is 0 / 0", async () => {
  // Kato's weights again, as products of distances that are exactly zero on their sides.
  const singular = (sides) => {
    const d = sides.map(({ h }) => (h < 1e-13 ? 0 : h));
    return weightedMean(
      ribbonPoints(sides),
      d.map((_, i) => times(4, (k) => cyclic(d, i + 1 + k) ** 2).reduce((a, b) => a * b)),
    );
  };
  expect(worst(await build(singular), await build(kato), "positions", distance)).toBeLessThan(1e-9);
});

it.each([
  [(sides) => (sides[0].h > 0.5 ? [0, NaN, 0] : kato(sides)), /the scheme trial gives 0,NaN,0 near \(u, v\)/],
  [() => undefined, /the scheme trial gives undefined/],
])("says where a formula gives no point (%#)", async (point, message) => {
  await expect(build(point)).rejects.toThrow(message);
});
