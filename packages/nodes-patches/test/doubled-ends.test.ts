import { bezierKnots, curvePoint } from "@ribbonflow/geometry/splines";
import { distance, type Vec3 } from "@ribbonflow/geometry";
import { describe, expect, test } from "vitest";
import { fillValue } from "../../../test-support/graphs";
import { soundnessFaults } from "../../../test-support/soundness";

const [a, b, c, d]: Vec3[] = [
  [0, 0, 0],
  [1, 0, 0.2],
  [1, 1, 0],
  [0, 1, 0.3],
];
const loopOf = (...sides: Vec3[][]) => ({
  curves: sides.map((points) => ({ degree: 3, knots: bezierKnots(3), points })),
});

describe.each([
  [
    "straight",
    loopOf([a, a, b, b], [b, b, c, c], [c, c, d, d], [d, d, a, a]),
    ["gbs", "gb", "composite-ribbon"],
  ],
  // These have unbounded curvature at their ends, which the transfinite corner terms cannot take.
  [
    "bent",
    loopOf(
      [a, a, [0.6, -0.2, 0.2], b],
      [b, [1.2, 0.4, 0.2], c, c],
      [c, c, d, d],
      [d, d, [-0.1, 0.3, 0.1], a],
    ),
    ["gbs", "gb"],
  ],
])("%s curves with doubled end points", (_, curves, schemes) => {
  test.each(schemes)("give a sound %s patch", async (scheme) => {
    const { surface, report } = await fillValue("curves", curves, { scheme });
    expect(soundnessFaults(surface!.patches[0].ribbons, surface!)).toEqual([]);
    expect(report!.folds).toBe(0);
  });

  test("keep their shape", async () => {
    const { positions, patches } = (await fillValue("curves", curves, { vertices: 500 })).surface!;
    patches[0].mesh.loops[0].forEach(({ vertices }, side) => {
      for (const vertex of vertices) {
        const point = [...positions.subarray(3 * vertex, 3 * vertex + 3)] as never;
        const gapAt = (t: number) => distance(curvePoint(curves.curves[side], t), point);
        let [low, high] = [0, 1];
        while (high - low > 1e-9) {
          const third = (high - low) / 3;
          if (gapAt(low + third) < gapAt(high - third)) high -= third;
          else low += third;
        }
        expect(gapAt(low)).toBeLessThan(1e-6);
      }
    });
  });
});
