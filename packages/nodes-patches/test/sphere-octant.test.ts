import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadGraph } from "@ribbonflow/engine";
import { angleBetween, largest, leastBy, norm, pointAt, times } from "@ribbonflow/geometry";
import { host, registry } from "../../../test-support/graphs";
import { evaluateOutcome, withSettings } from "../../runtime/src";

const graph = loadGraph(JSON.parse(readFileSync("examples/sphere-octant.graph.json", "utf8")), registry);

/** The rows of the table in the docs: a scheme, its fullness, and its errors in per cent. */
const TABLE = [
  ...readFileSync("docs/choosing-a-scheme.md", "utf8").matchAll(
    /^\| `([a-z-]+)` +\|((?: +[−\d.]+ +\|){5})$/gm,
  ),
].map(([, scheme, cells]) => [scheme, ...cells.replaceAll("−", "-").split("|").slice(0, 5).map(Number)]);

async function octant(scheme, fullness) {
  const document = withSettings(registry, graph, { "blend.type": scheme, "fence.fullness": fullness });
  const options = { host: { readFile: (path) => host.readFile(`examples/${path}`) }, demanded: ["radius"] };
  const { positions, details } = (await evaluateOutcome(document, registry, options)).surface;
  return {
    points: times(positions.length / 3, (vertex) => pointAt(positions, vertex)),
    ...details.radiusError,
  };
}

it("lists the four transfinite schemes, of which composite-ribbon is nearest, as in the paper", () => {
  expect(TABLE).toHaveLength(4);
  expect(leastBy(TABLE, ([, , , least, most]) => Math.max(-least, most))[0]).toBe("composite-ribbon");
});

it.each(TABLE)(
  "%s has the radius errors that the docs give",
  async (scheme, untuned, fullness, least, most, spread) => {
    const { points, minimum, maximum, deviation } = await octant(scheme, fullness);
    const middle = leastBy(points, (point) => angleBetween(point, [1, 1, 1]));
    expect(Math.abs(norm(middle) - 1)).toBeLessThan(2e-4);
    expect(maximum).toBeCloseTo(100 * (largest(points.map(norm)) - 1), 10);
    expect([minimum, maximum, deviation]).toEqual(
      [least, most, spread].map((value) => expect.closeTo(value, 1.7)),
    );
    const plain = await octant(scheme, 1);
    expect(Math.max(-plain.minimum, plain.maximum)).toBeCloseTo(untuned, 1.7);
  },
);
