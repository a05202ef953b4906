import { describe, expect, it } from "vitest";
import { assemblyOf, PARTS, stepOf } from "../../../test-support/cad-parts";
import {
  crackCount,
  fillStep,
  inspectStep,
  withoutFace,
  writtenText,
} from "../../../test-support/step-files";
import { chamfered, perforatedPlate, turned, WHOLE_PARTS } from "../../../test-support/whole-parts";

const { PI } = Math;
const UP = [0, 0, 1];

/** Fills a part, and reads the result with OpenCascade. */
async function mend(make, set = {}) {
  const outcome = await fillStep(typeof make === "string" ? make : await stepOf(make), { set });
  const written = await inspectStep(writtenText(outcome), false);
  expect(written.isValid).toBe(true);
  expect(outcome.report.intersections).toBe(0);
  const { openings, notes } = outcome.report.details;
  return {
    ...outcome,
    written,
    notes: notes.join("\n"),
    made: openings.map(({ made, loops }) => `${made} ${loops.join("+")}`),
  };
}

function expectSolid({ written, report, surface }, volume, solids = 1) {
  expect(written).toMatchObject({ solids, unpairedEdges: 0 });
  expect(written.volume / volume).toBeCloseTo(1, 6);
  expect(report.volume / volume).toBeCloseTo(1, 1);
  expect(crackCount(surface)).toBe(0);
}

const without = (make, isDeleted) => (tools) => tools.skin(make(tools), isDeleted);
const at =
  (height) =>
  ([, , z]) =>
    Math.abs(z - height) < 1e-3;
const shaft = ({ rod }) => rod([0, 0, 0], UP, 5, 20);
const SHAFT = PI * 25 * 20;
const bored = ({ box, rod, cut }) => cut(box([0, 0, 0], [30, 20, 10]), rod([12, 10, -1], UP, 4, 12));
const isBore = ([x, y]) => Math.hypot(x - 12, y - 10) < 1e-3;

describe("the face that is missing", () => {
  it("is a flat end, or a hemisphere if G1 is asked for", async () => {
    const text = await stepOf(without(shaft, at(20)));
    const flat = await mend(text);
    expectSolid(flat, SHAFT);
    expect(flat.notes).toMatch(/loop 1: a plane, since the rim is flat.*--continuity G1/);
    expectSolid(await mend(text, { "openings.continuity": "G1" }), SHAFT + (2 / 3) * PI * 125);
  });

  it("is a neighbour's own sphere, or a flat lid if G0 is asked for", async () => {
    const text = await stepOf(PARTS.piercedBall);
    const ball = await mend(text);
    expectSolid(ball, (4 / 3) * PI * 1000);
    expect(ball.notes).toMatch(/the sphere \(radius 10\) of face 1.*--continuity G0 gives a flat lid/);
    const height = 10 - Math.sqrt(75);
    expectSolid(
      await mend(text, { "openings.continuity": "G0" }),
      (4 / 3) * PI * 1000 - (PI * height ** 2 * (30 - height)) / 3,
    );
  });

  it("is the eighth of a ball between three fillets", async () => {
    const closed = await mend(PARTS.filletedCorner);
    expectSolid(closed, 40 * 30 * 24 - (1 - PI / 4) * 64 * (32 + 22 + 16) - (1 - PI / 6) * 512);
    expect(closed.made).toEqual(["sphere 1"]);
  });

  it("is one plane round all its holes", async () => {
    const closed = await mend(without((tools) => perforatedPlate(tools, 28), at(3)));
    expectSolid(closed, 3 * (900 - 5 * PI * 9 - 4 * 36));
    expect(closed.made).toEqual(["plane 1+2+3+4+5+6+7+8+9+10"]);
  });

  it("is a lid on each loop if so asked, with a warning that they cover each other", async () => {
    const { report, warnings } = await fillStep(await stepOf(PARTS.boredBox), {
      set: { "openings.loops": "all" },
    });
    expect(report.intersections).toBeGreaterThan(0);
    expect(warnings.join()).toMatch(/the plane in loop 2 cuts through the part or covers another face/);
  });

  it("is a ring fillet, and the run names the flag for a chamfer", async () => {
    const text = await stepOf(without((tools) => tools.rounded(shaft(tools), 2, at(20)), at(19)));
    const fillet = await mend(text);
    // Pappus: the spandrel's centroid lies (10 − 3π) / (12 − 3π) of the radius from its corner.
    expectSolid(fillet, SHAFT - 2 * PI * (5 - (2 * (10 - 3 * PI)) / (12 - 3 * PI)) * (4 - PI));
    expect(fillet.warnings).toEqual([expect.stringMatching(/--continuity G0 gives a chamfer/)]);
    expectSolid(await mend(text, { "openings.continuity": "G0" }), SHAFT - 2 * PI * (5 - 2 / 3) * 2);
  });

  it("is a chamfer, where the part has another", async () => {
    const closed = await mend(
      without((tools) => chamfered(tools, shaft(tools), 1, ([, , z]) => Math.abs(z - 10) > 9), at(19.5)),
    );
    expectSolid(closed, SHAFT - 2 * PI * (5 - 1 / 3));
    expect(closed.warnings).toEqual([expect.stringMatching(/--continuity G1 gives a fillet/)]);
  });

  it("is a countersink, though two lids would fit too", async () => {
    const profile = [
      [2, 0],
      [10, 0],
      [10, 6],
      [5, 6],
      [2, 4],
    ];
    const closed = await mend(without((tools) => turned(tools, profile), at(5)));
    expectSolid(closed, PI * (600 - 16 - (2 * (25 + 10 + 4)) / 3));
    expect(closed.notes).toMatch(/loops 1\+2: a cone.*--loops 1,2 gives a lid on each/);
  });

  it("is the flat back of a shallow cone with a bore, which is no sheet", async () => {
    const closed = await mend(
      without(
        (tools) =>
          turned(tools, [
            [2, 0],
            [10, 0],
            [2, 2],
          ]),
        at(0),
      ),
    );
    expectSolid(closed, 2 * PI * (2 + 8 / 3) * 8);
  });

  it("is the wall between two discs", async () => {
    expectSolid(await mend(without(shaft, at(10))), SHAFT);
  });

  it("is the bend of an elbow", async () => {
    const whole = await stepOf(WHOLE_PARTS.elbow);
    const closed = await mend(
      withoutFace(whole, 1 + (await inspectStep(whole)).faces.indexOf("GeomAbs_Torus")),
    );
    expectSolid(closed, PI * 25 * (30 + 10 * PI));
    expect(closed.made).toEqual(["torus 1+2"]);
  });

  it("is two lids on a bore, and the flag that the run names gives the bore", async () => {
    const text = await stepOf(without(bored, isBore));
    const lids = await mend(text);
    expectSolid(lids, 6000);
    const [, loops] = /--loops (\S+) gives one cylinder/.exec(lids.warnings.join());
    expectSolid(await mend(text, { "openings.loops": loops }), 6000 - PI * 160);
  });

  it("is the bore, where lids would cut the pin in it", async () => {
    const closed = await mend((tools) =>
      tools.group(without(bored, isBore)(tools), tools.rod([12, 10, -5], UP, 4, 20)),
    );
    expectSolid(closed, 6000 + PI * 160, 2);
  });

  it("is no flat lid, where that would cut a bore that reaches past it", async () => {
    const closed = await mend(
      without(
        (tools) =>
          turned(tools, [
            [3, 0],
            [10, 0],
            [10, 8],
            [4, 14],
            [0, 14],
            [0, 12],
            [3, 12],
          ]),
        ([, , z]) => z > 10.9 && Math.abs(z - 12) > 0.1,
      ),
    );
    expectSolid(closed, PI * 800 + (2 / 3) * PI * 1000 - PI * 9 * 12);
    expect(closed.notes).toMatch(/a sphere.*a plane would cut through the part/);
  });

  it("is a wall along a spline, and a patch that does not fold if asked for", async () => {
    const text = await stepOf(
      without(WHOLE_PARTS["winding wall"], ([, y, z]) => y > 5 && Math.abs(z - 2) < 1),
    );
    const exact = await mend(text);
    expect(exact.made).toEqual(["extrusion 1"]);
    expectSolid(exact, (await inspectStep(await stepOf(WHOLE_PARTS["winding wall"]))).volume);
    const { report } = await fillStep(text, { set: { "openings.exact": false }, outputs: [] });
    expect(report).toMatchObject({ patches: 1, folds: 0, intersections: 0 });
  });

  it("is a patch with a hole, in a free-form top with a bore", async () => {
    const post = (tools) =>
      tools.cut(WHOLE_PARTS["twisted post"](tools), tools.rod([0, -20, 15], [0, 1, 0], 3, 40));
    const whole = await stepOf(post);
    const { faces, volume } = await inspectStep(whole, false);
    const closed = await mend(withoutFace(whole, 1 + faces.indexOf("GeomAbs_BSplineSurface")));
    expect(closed.made).toEqual(["patch 1+2"]);
    expect(closed.written).toMatchObject({ solids: 1, unpairedEdges: 0 });
    expect(closed.written.volume / volume).toBeCloseTo(1, 2);
  });
});

describe("bodies", () => {
  it("keep their cavities, whichever shell is open", async () => {
    const whole = await stepOf(({ box, cut }) =>
      cut(box([0, 0, 0], [10, 10, 10]), box([2, 2, 2], [6, 6, 6])),
    );
    for (const face of [1, 7]) expectSolid(await mend(withoutFace(whole, face)), 1000 - 64);
  });

  it("stay apart where they touch", async () => {
    const closed = await mend(({ box, skin, group }) =>
      group(skin(box([0, 0, 0], [10, 10, 10]), at(10)), skin(box([0, 0, 10], [10, 10, 15]), at(10))),
    );
    expect(closed.written).toMatchObject({ solids: 2, unpairedEdges: 0 });
    expect(closed.written.volume).toBeCloseTo(1500, 6);
  });

  it("do not come out inside out", async () => {
    const closed = await mend((tools) => PARTS.openBox(tools).Reversed());
    expectSolid(closed, 6000);
    // OpenCascade would turn it right by itself, so the file is read again here.
    const { report } = await fillStep(writtenText(closed), { set: { "sewing.remove": "1" }, outputs: [] });
    expect(report.volume).toBeCloseTo(6000, 6);
  });

  it("are sewn from loose faces, across T-junctions and placements", async () => {
    const text = await assemblyOf((tools) => {
      const { box, faces, group, skin, moved } = tools;
      const halves = [box([0, 0, 0], [10, 20, 10]), box([10, 0, 0], [30, 20, 10])].flatMap((half) =>
        faces(skin(half, ([, y]) => y > 1)),
      );
      const others = faces(skin(box([0, 0, 7], [30, 20, 17]), ([, y, z]) => y < 1 || z > 16)).map((face) =>
        moved(face, [0, 0, -7]),
      );
      return group(...halves, ...others);
    });
    expectSolid(await mend(text), 6000);
  });

  it("keep the outer rim of a sheet open, unless it is named", async () => {
    const text = await stepOf((tools) => tools.skin(bored(tools), ([, , z]) => z < 9));
    const sheet = await mend(text);
    expect(sheet.written).toMatchObject({ solids: 0, unpairedEdges: 4 });
    expect(sheet.written.area).toBeCloseTo(600, 6);
    expect(sheet.notes).toMatch(/loop 1: left open, as the outer rim of a sheet/);
    await expect(fillStep(writtenText(sheet))).rejects.toMatchObject({
      hint: expect.stringMatching(/--loops 1/),
    });
  });
});
