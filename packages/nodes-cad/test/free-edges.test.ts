import { expect, it } from "vitest";
import { assemblyOf, stepOf } from "../../../test-support/cad-parts";
import { fillStep, inspectStep, writtenText } from "../../../test-support/step-files";
import { splineEdge } from "../../../test-support/whole-parts";

/** 10 × 10, level, from this corner. */
const sheet = ({ box, skin }, [x, y, z]) =>
  skin(box([x, y, z - 1], [x + 10, y + 10, z]), (centre) => centre[2] < z - 0.1);

/** The numbers of the open edges that lie in these planes of constant x. */
async function edgesAt(text, ...xs) {
  const { snapshot } = await fillStep(text, { set: { "openings.loops": "1" }, outputs: [], vertices: 200 });
  const edges = snapshot.states.get("sewing").outputs.part.loops.flat();
  return String(
    edges
      .filter(({ pieces }) =>
        xs.some((x) => pieces.flat().every(({ point }) => Math.abs(point[0] - x) < 1e-9)),
      )
      .map(({ number }) => number),
  );
}

it.each([
  ["the same way", (shape) => shape],
  ["opposite ways", (shape) => shape.Reversed()],
])("bridges two sheets that face %s, with G1 and no twist", async (_, turn) => {
  const text = await assemblyOf((tools) =>
    tools.group(sheet(tools, [0, 0, 0]), tools.moved(turn(sheet(tools, [0, 0, 0])), [20, 0, 4])),
  );
  const set = { "sewing.edges": await edgesAt(text, 10, 20) };
  await expect(fillStep(text, { set })).rejects.toMatchObject({ hint: expect.stringMatching(/--close/) });
  const outcome = await fillStep(text, { set: { ...set, "sewing.close": true } });
  const written = await inspectStep(writtenText(outcome));
  expect(written).toMatchObject({ isValid: true, solids: 0, unpairedEdges: 8 });
  expect(written.seams.map(({ angle }) => angle < 0.1)).toEqual([true, true]);
  // An S between the two is a little longer than their distance.
  expect((written.area - 200) / (10 * Math.hypot(10, 4))).toSatisfy((ratio) => ratio > 1 && ratio < 1.05);
  const { normals, positions } = outcome.surface;
  expect(new Set(normals.filter((_, i) => i % 3 === 2).map(Math.sign)).size).toBe(1);
  expect(Math.max(...positions)).toBeCloseTo(30, 9);
  expect(outcome.report).toMatchObject({ folds: 0, intersections: 0 });
});

it("closes a notch with the free curve across it", async () => {
  const notched = (tools) => tools.cut(sheet(tools, [0, 0, 0]), tools.box([3, -1, -1], [7, 4, 1]));
  const arch = [
    [3, 0, 0],
    [4, -0.75, 0],
    [5, -1, 0],
    [6, -0.75, 0],
    [7, 0, 0],
  ];
  const outcome = await fillStep(
    await stepOf((tools) => tools.group(notched(tools), splineEdge(tools, arch))),
  );
  const written = await inspectStep(writtenText(outcome));
  expect(written).toMatchObject({ isValid: true, faces: ["GeomAbs_Plane", "GeomAbs_Plane"] });
  // Archimedes: a parabola's segment is two thirds of its rectangle.
  expect(written.area).toBeCloseTo(100 + 8 / 3, 1);
  expect(outcome.report.details.notes[0]).toMatch(/with 1 free edge/);
});

it("takes no centre line of a hole, and no curve on a face, for a guide", async () => {
  const text = await stepOf((tools) => {
    const line = (from, to) =>
      new tools.oc.BRepBuilderAPI_MakeEdge(tools.point(from), tools.point(to)).Edge();
    const pierced = tools.cut(sheet(tools, [0, 0, 0]), tools.rod([5, 5, -1], [0, 0, 1], 3, 2));
    return tools.group(pierced, line([5, 5, -2], [5, 5, 2]), line([3, 5, 0], [7, 5, 0]));
  });
  const { report } = await fillStep(text, { outputs: [] });
  expect(report.details.openings).toMatchObject([{ made: "plane" }]);
});
