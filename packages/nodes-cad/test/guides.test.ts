import { largest } from "@ribbonflow/geometry";
import { expect, it } from "vitest";
import { assemblyOf, PARTS, stepOf } from "../../../test-support/cad-parts";
import { distancesToMesh } from "../../../test-support/soundness";
import { fillStep, inspectStep, writtenText } from "../../../test-support/step-files";
import { splineEdge } from "../../../test-support/whole-parts";

/** Two boxes of 30 × 20 × 10 with no lids, 10 apart. */
const boxes = (tools) => [PARTS.openBox(tools), tools.moved(PARTS.openBox(tools), [40, 0, 0])];
const TOP = [15, 10, 13];
const arch = (tools, x = 0) =>
  splineEdge(tools, [
    [8 + x, 10, 12],
    [11.5 + x, 10, 12.75],
    [15 + x, 10, 13],
    [18.5 + x, 10, 12.75],
    [22 + x, 10, 12],
  ]);

it("takes a free curve for the opening under it, notes one over none, and keeps it in the STEP face", async () => {
  const text = await assemblyOf((tools) =>
    tools.group(
      PARTS.openBox(tools),
      tools.skin(tools.box([40, 0, 0], [60, 20, 10]), ([, , z]) => z > 9),
      arch(tools),
      arch(tools, 100),
    ),
  );
  const outcome = await fillStep(text, { vertices: 4000 });
  const { report, surface } = outcome;
  expect(report).toMatchObject({ patches: 1, exactFaces: 1, guides: [{ name: "free curve 1" }] });
  expect(report.details.notes.join()).toMatch(/free curve 2: not taken as a guide/);
  expect(largest(distancesToMesh(surface, [TOP]))).toBeLessThan(0.01);
  expect(report.guides[0].distance).toBeLessThan(1e-4 * Math.hypot(30, 20));
  expect(await inspectStep(writtenText(outcome), false)).toMatchObject({ isValid: true, solids: 2 });
});

it("follows a curve from rim to rim where the opening's sides are creases", async () => {
  const path = [0, 7.5, 15, 22.5, 30].map((x) => [x, 10, 10 + (x * (30 - x)) / 45]);
  const text = await assemblyOf((tools) => tools.group(PARTS.openBox(tools), splineEdge(tools, path)));
  const { surface, warnings } = await fillStep(text, { vertices: 4000, outputs: [] });
  expect(largest(distancesToMesh(surface, path))).toBeLessThan(0.01);
  expect(warnings.filter((warning) => warning.includes("at an angle"))).toEqual([]);
});

it("gives each opening the points over it", async () => {
  const points = [TOP, [50, 8, 8]];
  const text = await stepOf((tools) => tools.group(...boxes(tools)));
  const { surface } = await fillStep(text, { set: { "guides.points": points }, outputs: [] });
  expect(surface.patches.map(({ guides }) => guides[0].points.length)).toEqual([1, 1]);
  expect(largest(distancesToMesh(surface, points))).toBeLessThan(1e-3);
});

it("refuses a point that was asked for and lies over no opening", async () => {
  const set = { "guides.points": [[100, 10, 12]] };
  await expect(fillStep(await stepOf(PARTS.openBox), { set, outputs: [] })).rejects.toThrow(
    /outside every patch/,
  );
});

it("keeps an exact face on which a guide lies", async () => {
  const set = { "guides.points": [[15, 10, 10]] };
  const { report } = await fillStep(await stepOf(PARTS.openBox), { set, outputs: [] });
  expect(report).toMatchObject({ exactFaces: 1, patches: 0 });
  expect(report.details.notes).toContain("guides.points: on the surface already.");
});
