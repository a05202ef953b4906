import { expect, it } from "vitest";
import { holdsOnlyCurves, parseStepFile } from "../src/step/step-file";

const step = (unit) => `ISO-10303-21;
/* ADVANCED_FACE( in a comment; */
DATA;
#1 = PRODUCT('Tür; ADVANCED_FACE(','','',());
#2 = ( GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#3)) GLOBAL_UNIT_ASSIGNED_CONTEXT
((#4,#5)) );
#3 = UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.E-03),#5,'','');
#4 = ( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) );
#5 = ( ${unit} );
#6 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#7);
#7 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.) );
#8 = GEOMETRIC_CURVE_SET('',());
ENDSEC;
END-ISO-10303-21;
`;

const parse = (bytes) => parseStepFile(bytes, (message) => expect.unreachable(message));
const MILLIMETRES = step("SI_UNIT(.MILLI.,.METRE.)");

it.each([
  ["SI_UNIT($,.METRE.)", 1000],
  ["SI_UNIT( .MICRO. , .METRE. )", 0.001],
  ["CONVERSION_BASED_UNIT('inch',#6) LENGTH_UNIT()", 25.4],
])("finds the unit %s", (unit, millimetres) => {
  const file = parse(Buffer.from(step(unit)));
  expect(file.unit).toBeCloseTo(millimetres, 12);
  expect(file.uncertainty).toBeCloseTo(0.002, 12);
});

it("takes no name or comment for an entity", () => {
  expect(parse(Buffer.from(MILLIMETRES))).toMatchObject({ name: "Tür; ADVANCED_FACE(", faces: 0 });
  expect(holdsOnlyCurves(Buffer.from(MILLIMETRES))).toBe(true);
});

it("reads a file as Windows saves it", () => {
  const saved = Buffer.from(`\uFEFF${MILLIMETRES.replaceAll("\n", "\r\n")}`, "utf16le");
  expect(parse(saved)).toEqual(parse(Buffer.from(MILLIMETRES)));
});

it("warns of a missing entity", () => {
  const warnings = [];
  parseStepFile(Buffer.from(MILLIMETRES.replace(/#7 = .*/, "")), (message) => warnings.push(message));
  expect(warnings.join()).toMatch(/#6 refers to #7/);
});
