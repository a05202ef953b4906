import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it, vi } from "vitest";
import { largest, norm } from "@ribbonflow/geometry";
import { surfaceJet } from "@ribbonflow/geometry/splines";
import { PARTS, stepOf } from "../../../test-support/cad-parts";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { crackCount, fillStep, inspectStep, writtenText } from "../../../test-support/step-files";

const secondReader = await createRequire(import.meta.url)("occt-import-js")();

/** Fills a part, and checks all that is asked of any closed result. */
async function close(text, request, solids = 1) {
  const outcome = await fillStep(text, request);
  const written = await inspectStep(writtenText(outcome), "distance");
  expect(written).toMatchObject({ isValid: true, solids, unpairedEdges: 0 });
  expect(outcome.report.folds).toBe(0);
  expect(crackCount(outcome.surface)).toBe(0);
  const { success, meshes } = secondReader.ReadStepFile(outcome.files[0].bytes, null);
  expect(success).toBe(true);
  const drawn = meshes.flatMap((mesh) => mesh.brep_faces).filter(({ first, last }) => last >= first);
  expect(drawn).toHaveLength(written.faces.length);
  return { ...outcome, written, details: outcome.report.details };
}

function expectTangent({ written, report }, diagonal) {
  expect(largest(written.seams.map(({ angle }) => angle))).toBeLessThan(0.1);
  expect(largest(written.seams.map(({ distance }) => distance))).toBeLessThan(1e-5 * diagonal);
  expect(report.gap).toBeLessThan(1e-5);
  expect(report.tangent).toBeLessThan(0.1);
}

const PATCH = { "openings.exact": false };

describe("a patch in a part", () => {
  it("gets its rounded corner back, keeps its faces, edges and unit, and is the same each time", async () => {
    const log = vi.spyOn(console, "log");
    const text = await stepOf(PARTS.filletedCorner, 25.4, "O'Neill's block");
    const closed = await close(text, { set: PATCH });
    const { written, surface } = closed;
    expectTangent(closed, 25.4 * 8 * Math.sqrt(3));
    expect(written.seams.map(({ curve }) => curve)).toEqual(Array(3).fill("GeomAbs_Circle"));
    expect(written.faces.filter((type) => type !== "GeomAbs_BSplineSurface").sort()).toEqual(
      (await inspectStep(text)).faces.sort(),
    );
    const withSphere = 40 * 30 * 24 - (1 - Math.PI / 4) * 64 * (32 + 22 + 16) - (1 - Math.PI / 6) * 512;
    expect(Math.abs(written.volume / 25.4 ** 3 - withSphere)).toBeLessThan(0.03 * (Math.PI / 6) * 512);
    expect(Math.min(...surface.positions)).toBeCloseTo(-40, 9);
    expect(writtenText(closed)).toMatch(/CONVERSION_BASED_UNIT\('INCH'/);
    expect(writtenText(closed)).toContain("PRODUCT('O''Neill''s block'");
    expect(writtenText(closed)).not.toMatch(/\d\d:\d\d:\d\d/);
    expect(writtenText(await fillStep(text, { set: PATCH }))).toBe(writtenText(closed));
    expect(log).not.toHaveBeenCalled();
  });

  it("closes a six-sided setback blend with G1", async () => {
    const closed = await close(await stepOf(PARTS.setback));
    expect(closed.written.seams).toHaveLength(6);
    expectTangent(closed, 14 * Math.sqrt(3));
    expect(closed.warnings).toEqual([]);
  });

  it("continues a sphere with G2", async () => {
    const closed = await close(await stepOf(PARTS.piercedBall), {
      set: { ...PATCH, "openings.continuity": "G2" },
    });
    expect(closed.report.sides.map(({ reached }) => reached)).toEqual(Array(4).fill("G2"));
    const { spline, mesh } = closed.surface.patches[0];
    for (let i = 0; i < mesh.uv.length; i += 50)
      expect(norm(surfaceJet(spline, mesh.uv[i], mesh.uv[i + 1]).point)).toSatisfy(
        (radius) => Math.abs(radius - 10) < 0.1,
      );
  });

  // Two known failures: a kept file gets no trimming curves, and those that OpenCascade makes for it stray.
  describe.each([
    ["a corner in inches", PARTS.filletedCorner, 25.4, "fair", 3, 25.4 * 8, it],
    ["a setback", PARTS.setback, undefined, "fair", 6, 14, it.fails],
    ["a corner by gb", PARTS.filletedCorner, undefined, "gb", 3, 8, it.fails],
  ])("the trimming curves of %s are as near as its edges", (_, part, unit, scheme, seams, side, whenKept) => {
    const areNear = (set) => async () => {
      const { written } = await close(await stepOf(part, unit), { scheme, set: { ...PATCH, ...set } });
      expect(written.seams).toHaveLength(seams);
      expect(largest(written.seams.map(({ gap }) => gap))).toBeLessThan(1e-5 * side * Math.sqrt(3));
    };
    it("where the kernel rebuilds the part", areNear({ "sewing.keep": false }));
    whenKept("where its file is kept", areNear({}));
  });

  it("names the creases that rule out G1, and closes a box with a plane", async () => {
    const { written, details, warnings, report } = await close(await stepOf(PARTS.openBox), {
      set: { "sewing.keep": false },
    });
    expect(written.volume).toBeCloseTo(6000, 6);
    expect(details.fits).toMatchObject([{ degree: 1, net: [2, 2] }]);
    expect(details.creases.map(({ angle }) => Math.round(angle))).toEqual([90, 90, 90, 90]);
    expect(warnings.join()).toMatch(/90° in the corner of edges \d and \d, at \(30, 20, 10\).*only G0/);
    expect(report.sides.map(({ reached }) => reached)).toEqual(Array(4).fill("G0"));
  });

  it("makes one loop the hole of another's patch, with a continuity for one edge", async () => {
    const set = { ...PATCH, "openings.loops": "1+2", "openings.edges": "5:G0" };
    const { written, surface } = await close(await stepOf(PARTS.boredBox), { set });
    expect(surface.patches).toHaveLength(1);
    expect(written.volume / (6000 - Math.PI * 160)).toBeCloseTo(1, 5);
  });

  it("fills only the chosen loop, and says which stay open", async () => {
    const outcome = await fillStep(await stepOf(PARTS.twoCups), { set: { "openings.loops": "2" } });
    expect(outcome.report.details.openLoops).toEqual([1]);
    expect(await inspectStep(writtenText(outcome))).toMatchObject({
      isValid: true,
      solids: 1,
      unpairedEdges: 1,
    });
  });

  it("is made when a setting shapes it, though an exact face fits", async () => {
    const text = await stepOf(PARTS.filletedCorner);
    const [plain, full] = await Promise.all(
      [{}, { "blend.fullness": 1.2 }].map((set) => fillStep(text, { set, outputs: [] })),
    );
    expect([plain.report.patches, full.report.patches]).toEqual([0, 1]);
  });

  it("takes other schemes", async () => {
    expectTangent(await close(await stepOf(PARTS.filletedCorner), { scheme: "gb" }), 8 * Math.sqrt(3));
  });
});

describe("input that cannot be filled", async () => {
  const closedBox = await stepOf(PARTS.closedBox);
  it.each([
    [closedBox, /already closed/],
    [closedBox.slice(0, 3000), /part.step: the file is truncated/],
    ["solid cube\nendsolid", /part.step: this is not a STEP file/],
    ["PK\x03\x04\0\0", /not a STEP file/],
    ["ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;", /STEP data/],
  ])("gets a message and a next step (%#)", async (text, message) => {
    await expect(fillStep(text)).rejects.toMatchObject({
      message: expect.stringMatching(message),
      hint: expect.stringMatching(/\w/),
    });
  });
});

describe.skipIf(lacksCorpus())("the corpus's parts", () => {
  const read = (name) => readFileSync(corpusPath("cad", name), "utf8");

  it("sews and closes open_cylinder, in centimetres", async () => {
    const closed = await close(read("open_cylinder.step"));
    expect(closed.written.faces).toHaveLength(5);
    expect(closed.details.millimetresPerUnit).toBe(10);
    expect(writtenText(closed)).toContain("SI_UNIT(.CENTI.,.METRE.)");
  });

  it("closes both ends of the nacelle", async () => {
    const { written, report, warnings, details } = await close(read("nacelle.stp"), {
      set: { ...PATCH, "openings.continuity": "G1" },
    });
    expect(written.faces).toHaveLength(8);
    expect(report.gap).toBeLessThan(1e-5);
    expect(details.edges.filter(({ loop }) => loop === 1).every(({ tangent }) => tangent < 0.1)).toBe(true);
    // Along loop 2 the normals of its faces turn by a third of a degree within a thousandth of its length.
    expect(warnings.join()).toMatch(/loop 2: the faces change abruptly near/);
    expect(report.tangent).toBeLessThan(0.11);
  });

  it("closes boxed_sphere with a face deleted, and keeps its other solid", async () => {
    const text = read("boxed_sphere.step").replace(/(#15=CLOSED_SHELL\('',\()#\d+,/, "$1");
    const { written } = await close(text, { set: { "sewing.deflection": 0.003 } }, 2);
    expect(written.faces).toHaveLength(192);
  });
});
