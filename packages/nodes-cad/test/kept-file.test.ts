import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { assemblyOf, PARTS, stepOf } from "../../../test-support/cad-parts";
import {
  fillStep,
  inspectStep,
  statementsOf,
  withoutFace,
  writtenText,
} from "../../../test-support/step-files";
import { turned } from "../../../test-support/whole-parts";

const secondReader = await createRequire(import.meta.url)("occt-import-js")();

/** The tree, and the colours of each mesh and of its faces. */
function seenBySecondReader(text) {
  const { root, meshes } = secondReader.ReadStepFile(new TextEncoder().encode(text), null);
  const rounded = (color) => color?.map(Math.round).join("") ?? "";
  return {
    root,
    meshes: meshes.map(({ name, color, brep_faces }) => [
      name,
      rounded(color),
      brep_faces.map((face) => rounded(face.color)).sort(),
    ]),
  };
}

const idsOf = (text, type) =>
  [...statementsOf(text)].filter(([, body]) => body.startsWith(`${type}(`)).map(([id]) => id);

/** The text with colours on some entities, a layer of them, and an annotation of the last. */
function dressed(text, colours) {
  const [context] = [...statementsOf(text)].find(([, body]) =>
    body.includes("GEOMETRIC_REPRESENTATION_CONTEXT(3)"),
  );
  const styles = colours.map(([item, rgb], i) => {
    const id = (k) => `#${90000 + 10 * i + k}`;
    return `${id(0)}=STYLED_ITEM('',(${id(1)}),${item});
${id(1)}=PRESENTATION_STYLE_ASSIGNMENT((${id(2)}));
${id(2)}=SURFACE_STYLE_USAGE(.BOTH.,${id(3)});
${id(3)}=SURFACE_SIDE_STYLE('',(${id(4)}));
${id(4)}=SURFACE_STYLE_FILL_AREA(${id(5)});
${id(5)}=FILL_AREA_STYLE('',(${id(6)}));
${id(6)}=FILL_AREA_STYLE_COLOUR('',${id(7)});
${id(7)}=COLOUR_RGB('',${[...rgb].map((digit) => `${digit}.`)});`;
  });
  const more = `${styles.join("\n")}
#99000=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${colours.map((_, i) => `#${90000 + 10 * i}`)}),${context});
#99001=PRESENTATION_LAYER_ASSIGNMENT('walls; #1','',(${colours.map(([item]) => item)}));
#99002=SHAPE_ASPECT('datum A','',${idsOf(text, "PRODUCT_DEFINITION_SHAPE")[0]},.T.);
#99003=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#99002,${idsOf(text, "ADVANCED_BREP_SHAPE_REPRESENTATION")[0]},${colours.at(-1)[0]});
`;
  return text.replace(/ENDSEC;\s*END-ISO/, `${more}$&`);
}

/** The types of the entities that are not the same, or not there, in the result. */
function changedTypes(before, after) {
  const written = statementsOf(after);
  return [...statementsOf(before)]
    .filter(([id, body]) => written.get(id) !== body)
    .map(([, body]) => /\w+/.exec(body)[0]);
}

describe("the file", () => {
  it("keeps its assembly and colours, and a part that stands three times is mended once", async () => {
    const plain = await assemblyOf(({ box, rod, group, moved }) => {
      const pin = rod([0, 0, 0], [0, 0, 1], 2, 10);
      return group(
        moved(box([0, 0, 0], [30, 20, 5]), [0, 0, -5]),
        ...[0, 1, 2].map((i) => moved(pin, [5 + 10 * i, 10, 20], i)),
      );
    });
    const whole = dressed(
      plain,
      idsOf(plain, "MANIFOLD_SOLID_BREP").map((id, i) => [id, ["100", "001"][i]]),
    );
    const open = withoutFace(whole, 7);
    const outcome = await fillStep(open);
    const text = writtenText(outcome);
    expect(outcome.report.details.openings).toEqual([{ loops: [1, 2], made: "cylinder", replaces: [] }]);
    expect(changedTypes(open, text)).toEqual(["CLOSED_SHELL"]);
    expect(seenBySecondReader(text)).toEqual(seenBySecondReader(whole));
    expect(seenBySecondReader(text).meshes.map(([, colour]) => colour)).toEqual(["100", "001", "001", "001"]);
    expect((await inspectStep(text)).volume).toBeCloseTo(3000 + 3 * Math.PI * 40, 6);
    expect(outcome.report.volume / (3000 + 3 * Math.PI * 40)).toBeCloseTo(1, 3);
    const highest = Math.max(...outcome.surface.positions.filter((_, i) => i % 3 === 2));
    expect(highest).toBeCloseTo(30, 9);
    expect(Math.min(...outcome.surface.positions.filter((_, i) => i % 3 === 1))).toBeCloseTo(0, 9);
  });

  const box = stepOf(PARTS.closedBox);

  it("gives a new face the colour and the layer of most of its neighbours", async () => {
    const faces = idsOf(await box, "ADVANCED_FACE");
    const open = withoutFace(
      dressed(await box, [
        [faces[0], "100"],
        [faces[2], "010"],
        [faces[3], "010"],
        [faces[4], "001"],
      ]),
      6,
    );
    const text = writtenText(await fillStep(open));
    expect(seenBySecondReader(text).meshes[0][2]).toEqual(["", "001", "010", "010", "010", "100"]);
    expect(statementsOf(text).get("#99001")).toContain(idsOf(text, "ADVANCED_FACE").at(-1));
    expect(changedTypes(open, text).sort()).toEqual([
      "CLOSED_SHELL",
      "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION",
      "PRESENTATION_LAYER_ASSIGNMENT",
    ]);
  });

  it("passes the colour and the annotations of removed faces on, and leaves nothing of them", async () => {
    const plain = await stepOf(({ box: block, rod, cut }) =>
      cut(block([0, 0, 0], [30, 20, 10]), rod([12, 10, 4], [0, 0, 1], 4, 12)),
    );
    const faces = idsOf(plain, "ADVANCED_FACE");
    const whole = dressed(plain, [
      [faces[6], "100"],
      [faces[7], "010"],
    ]);
    const outcome = await fillStep(whole, { set: { "sewing.remove": "7,8" } });
    const text = writtenText(outcome);
    expect(await inspectStep(text)).toMatchObject({
      isValid: true,
      solids: 1,
      volume: expect.closeTo(6000, 6),
    });
    expect(outcome.report.details.openings).toEqual([{ loops: [1], made: "plane", replaces: [7, 8] }]);
    expect(seenBySecondReader(text).meshes[0][2].filter(Boolean)).toEqual(["100"]);
    const written = statementsOf(text);
    expect(written.get("#99003")).toContain(`${faces[6]})`);
    expect(idsOf(text, "ADVANCED_FACE")).toHaveLength(7);
    expect(
      [...written.values()]
        .flatMap((body) => body.replace(/'[^']*'/g, "").match(/#\d+/g) ?? [])
        .filter((id) => !written.has(id)),
    ).toEqual([]);
  });

  it.each(["latin1", "utf8"])(
    "writes names from %s with escapes, and keeps its line breaks",
    async (encoding) => {
      const text = (await stepOf(PARTS.openBox, 1, "NAME"))
        .replaceAll("NAME'", "Tür'")
        .replaceAll("\n", "\r\n");
      const outcome = await fillStep(Buffer.from(text, encoding));
      expect(writtenText(outcome)).toContain("PRODUCT('T\\X2\\00FC\\X0\\r'");
      expect(writtenText(outcome)).not.toMatch(/[^\0-\x7f]|[^\r]\n/);
      expect(outcome.surface.cad.part.name).toBe("Tür");
    },
  );

  it("writes a cone in its own units of length and angle", async () => {
    const whole = await stepOf(
      (tools) =>
        turned(tools, [
          [0, 0],
          [4, 0],
          [1, 6],
          [0, 6],
        ]),
      25.4,
    );
    const cone = 1 + (await inspectStep(whole)).faces.indexOf("GeomAbs_Cone");
    const inDegrees = withoutFace(whole, cone).replace(
      /= \( NAMED_UNIT\(\*\) PLANE_ANGLE_UNIT[^;]*;/,
      (radians) => `= ( CONVERSION_BASED_UNIT('DEGREE',#90001) NAMED_UNIT(#90003) PLANE_ANGLE_UNIT() );
#90001 = PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(${Math.PI / 180}),#90002);
#90002 ${radians}
#90003 = DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);`,
    );
    const text = writtenText(await fillStep(inDegrees));
    expect(text).toMatch(/CONICAL_SURFACE\(.*,26\.56505\d*\);/);
    expect((await inspectStep(text)).volume / 25.4 ** 3).toBeCloseTo(42 * Math.PI, 6);
  });

  it("takes a surface that has bounds and no faces", async () => {
    const plain = await box;
    const [axes] = idsOf(plain, "AXIS2_PLACEMENT_3D");
    const text = plain.replace("ADVANCED_BREP_", "GEOMETRICALLY_BOUNDED_SURFACE_").replace(
      /MANIFOLD_SOLID_BREP[^;]*;/,
      `GEOMETRIC_SET('',(#90001));
#90001=RECTANGULAR_TRIMMED_SURFACE('',#90002,0.,${2 * Math.PI},0.,7.,.T.,.T.);
#90002=CYLINDRICAL_SURFACE('',${axes},3.);`,
    );
    const written = writtenText(await fillStep(text));
    expect(await inspectStep(written)).toMatchObject({
      isValid: true,
      solids: 1,
      volume: expect.closeTo(Math.PI * 63, 6),
    });
    expect(idsOf(written, "PRODUCT")).toEqual(idsOf(plain, "PRODUCT"));
  });
});

describe("a damaged file, or a wrong number", async () => {
  const text = await stepOf(PARTS.openBox);
  const [[edge], [loop], [shell]] = ["ORIENTED_EDGE", "EDGE_LOOP", "OPEN_SHELL"].map((type) =>
    idsOf(text, type),
  );
  const rewritten = (id, body) => text.replace(new RegExp(`^${id} =[^;]*`, "m"), `${id} = ${body}`);
  const cut = text.slice(0, text.indexOf(`\n${loop} =`) + 20);
  const nested = await assemblyOf((tools) => tools.group(tools.moved(PARTS.openBox(tools), [1, 0, 0])));
  it.each([
    ["", {}, /it is empty/],
    [cut, {}, new RegExp(`truncated.* at ${loop},`)],
    [rewritten(shell, `OPEN_SHELL('',(${shell}))`), {}, new RegExp(`${shell} refers to itself`)],
    [
      rewritten(edge, `ORIENTED_EDGE('',*,*,${loop},.T.)`),
      {},
      new RegExp(`${loop} refers to itself, by way of ${edge}`),
    ],
    [
      rewritten(loop, "EDGE_LOOP('',(#1))"),
      {},
      new RegExp(`${loop} refers to #1, which is .* where it needs ORIENTED_EDGE`),
    ],
    [rewritten(loop, "EDGE_LOOP('',(#1)"), {}, new RegExp(`${loop} has brackets`)],
    [
      nested.replace(/(REPRESENTATION_RELATIONSHIP\('','',)#\d+,(#\d+)/, "$1$2,$2"),
      {},
      /#\d+ makes the assembly contain itself/,
    ],
    [text, { "sewing.remove": "2,6" }, /there is no face 6: the part has 5/],
    [text, { "sewing.remove": "1,2,3,4,5" }, /nothing is left of a body/],
    [text, { "sewing.edges": "9" }, /there is no open edge 9: the part has 4/],
  ])("gets a message that names the place (%#)", async (input, set, message) => {
    await expect(fillStep(input, { set })).rejects.toMatchObject({
      message: expect.stringMatching(message),
      hint: expect.stringMatching(/\w/),
    });
  });

  it("takes edges that share no vertices", async () => {
    const statements = statementsOf(text);
    let next = 90000;
    const apart = text.replace(
      /^(#\d+ = EDGE_CURVE\('',)(#\d+)([^;]*;)/gm,
      (_, head, vertex, rest) => `${head}#${++next}${rest}\n#${next}=${statements.get(vertex)};`,
    );
    const outcome = await fillStep(apart);
    expect(outcome.warnings).toEqual([]);
    expect(outcome.report.volume).toBeCloseTo(6000, 6);
  });

  it("takes a face that the file lacks for an opening", async () => {
    const whole = await stepOf(PARTS.closedBox);
    const outcome = await fillStep(whole.replace(/^#\d+ = ADVANCED_FACE[^;]*;/m, ""));
    expect(outcome.warnings.join()).toMatch(/which the file lacks/);
    expect((await inspectStep(writtenText(outcome))).volume).toBeCloseTo(6, 9);
  });
});
