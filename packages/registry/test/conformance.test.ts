import { add, type Vec3 } from "@ribbonflow/geometry";
import { PointScheme, weightedMean, type BlendContext, type Scheme, type Side } from "../src";
import { checkConformance } from "../src/conformance";
import { createRegistry } from "../../runtime/src";
import { expect, test } from "vitest";
import { registry } from "../../../test-support/graphs";

test.each([...registry.schemes.keys()])("%s passes every check", async (id) => {
  const results = await checkConformance(registry.scheme(id), registry);
  expect(results.flatMap(({ check, faults }) => faults.map((fault) => `${check}, ${fault}`))).toEqual([]);
  expect(results.map(({ check }) => check)).toContain("G1");
});

const blended = (sides: readonly Side[], power = 2, weight = (_side: number) => 1) =>
  weightedMean(
    sides.map(({ s, h, ribbon }) => ribbon(s, h / (h * h + 1) / 2)),
    sides.map(({ h }, i) => weight(i) * h ** -power),
  );

class Right extends PointScheme {
  id = "trial";
  help = "";
  override accepts = { holes: false, splines: false, minSides: 5, maxSides: 5 };
  point(sides: readonly Side[]): Vec3 {
    return blended(sides);
  }
}

const withPoint = (point: (sides: readonly Side[]) => Vec3, claims: Partial<Scheme> = {}) =>
  class extends Right {
    constructor() {
      super();
      Object.assign(this, { point }, claims);
    }
  };

/** Zero, with its gradient, on the whole boundary. */
const bubble = (sides: readonly Side[]) => sides.reduce((product, { h }) => product * h * h, 1);

const withResult = (
  spoil: (result: { positions: Float64Array; normals: Float64Array }, corner: number) => void,
) =>
  class extends Right {
    override blend(context: BlendContext) {
      const { evaluate } = super.blend(context);
      return {
        evaluate(...args: Parameters<typeof evaluate>) {
          const result = evaluate(...args);
          spoil(result, context.mesh.loops[0][1].vertices[0]);
          return result;
        },
      };
    }
  };

test.each<[string, new () => Scheme, string[]]>([
  ["a right scheme", Right, []],
  ["a right G2 scheme", withPoint((sides) => blended(sides, 3), { continuity: 2 }), []],
  [
    "a scheme that stops short of the boundary",
    withPoint((sides) => blended(sides.map((side) => ({ ...side, h: side.h + 1e-5 })))),
    ["interpolation"],
  ],
  ["weights that fade too slowly for G1", withPoint((sides) => blended(sides, 1)), ["G1"]],
  ["weights that fade too slowly for G2", withPoint((sides) => blended(sides), { continuity: 2 }), ["G2"]],
  [
    "a bulge along z",
    withPoint((sides) => add(blended(sides), [0, 0, bubble(sides)])),
    ["affine invariance"],
  ],
  [
    "a bulge along z, claiming less",
    withPoint((sides) => add(blended(sides), [0, 0, bubble(sides)]), { invariance: "rigid" }),
    ["rigid invariance"],
  ],
  [
    "a favoured first side",
    withPoint((sides) => blended(sides, 2, (side) => (side === 0 ? 3 : 1))),
    ["any first side"],
  ],
  [
    "NaN at a corner",
    withResult(({ positions }, corner) => (positions[3 * corner] = NaN)),
    ["builds, no NaN"],
  ],
  [
    "normals that face backwards",
    withResult(({ normals }) => normals.set(normals.map((x) => -x))),
    ["normals"],
  ],
])("%s fails just the checks that it should", async (_, scheme, expected) => {
  const withTrial = await createRegistry([{ id: "trial", api: 1, schemes: [scheme] }]);
  const results = await checkConformance(withTrial.scheme("trial"), withTrial);
  expect(results.filter(({ faults }) => faults.length > 0).map(({ check }) => check)).toEqual(expected);
});
