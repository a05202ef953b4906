import { distance, scale } from "@ribbonflow/geometry";
import { expect, it } from "vitest";
import { stepOf } from "../../../test-support/cad-parts";
import { JUNCTIONS } from "../../../test-support/junctions";
import { fillStep, inspectStep, writtenText } from "../../../test-support/step-files";
import { assemble, subshapes } from "../src/kernel/shapes";

/** Capped pipes, each a shell of its own. Those that are `turned` face inward. */
const pipesOf = (name: string, turned: readonly number[] = []) =>
  stepOf(({ oc, group, rod, skin }) =>
    group(
      ...JUNCTIONS[name].map(({ centre, axis, radius }, i) => {
        const mouth = scale(centre, 5);
        const shell = skin(rod(mouth, axis, 5 * radius, 10), (at) => distance(at, mouth) < 1e-3);
        const faces = subshapes(oc, shell, "FACE");
        return assemble(oc, "Shell", turned.includes(i) ? faces.map((face) => face.Reversed()) : faces);
      }),
    ),
  );

it(
  "three pipes, of which one faces inward, become one solid with no crease",
  { timeout: 120_000 },
  async () => {
    const set = { "(flag).loops": "1+2+3", "fit.gap": 1e-4, "fit.deviation": 5e-3, "fit.angle": 0.5 };
    const written = await inspectStep(writtenText(await fillStep(await pipesOf("Y", [0]), { set })));
    expect(written).toMatchObject({ isValid: true, solids: 1, unpairedEdges: 0 });
    expect(written.volume).toBeGreaterThan(3 * Math.PI * 25 * 10);
    expect(written.seams.map(({ angle }) => angle < 0.5)).toEqual([true, true, true]);
  },
);

it.each([
  ["Y", "though a ball holds its rims"],
  ["trousers", "though its legs head past each other"],
])("%s is tangent to every pipe, %s", async (name) => {
  const request = { set: { "(flag).loops": "1+2+3" }, outputs: [], vertices: 5000 };
  const { surface, report } = await fillStep(await pipesOf(name), request);
  expect(surface.cad.openings[0].sides.map(({ continuity }) => continuity)).toEqual([1, 1, 1]);
  expect(report).toMatchObject({ folds: 0, intersections: 0 });
});

it("the ball is still there for those who ask for creases", async () => {
  const set = { "(flag).loops": "1+2+3", "(flag).continuity": "G0" };
  const { report } = await fillStep(await pipesOf("Y"), { set, outputs: [] });
  expect(report.details.openings).toMatchObject([{ made: "sphere" }]);
});
