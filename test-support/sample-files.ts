// One four-sided hole in every text format, written here from the layouts and not by the product's writers.
import { times } from "../packages/geometry/src/basics";

const gridPoint = (i: number, j: number) => [10.5 * i - 4, 7.25 * j, ((i - 1) * (j - 2) + i * i) / 4];

/** The first rows along each side of a square net of points, anticlockwise. */
export const gridSides = (size: number, rowCount = 2) =>
  times(4, (side) =>
    times(rowCount, (k) =>
      times(size, (j) => {
        let [u, v] = [j, k];
        for (let turn = 0; turn < side; turn++) [u, v] = [size - 1 - v, u];
        return gridPoint(u, v);
      }),
    ),
  );

export const KNOTS = [0, 0, 0, 0, 0.5, 1, 1, 1, 1];
export const SPLINE_SIDES = gridSides(5);
export const BEZIER_SIDES = gridSides(4);

type Line = number | string | readonly number[];
const text = (...lines: Line[]) => `${lines.map((line) => [line].flat().join(" ")).join("\n")}\n`;
const json = (value: object) => JSON.stringify(value, null, 1);
const HEADER = [1, 3, 0, 0, 4, [0, 0, 0]];

export function spiderweb(degree: number) {
  const sides = gridSides(degree + 1, Math.floor((degree + 1) / 2));
  const rings = sides[0].flatMap((_, k) => sides.flatMap((rows) => rows[k].slice(k, degree - k)));
  return text([4, degree], gridPoint(degree / 2, degree / 2), ...rings);
}

const ngbsSide = (rows: number[][][]) => [
  ...[[3, 3, 2], KNOTS, [0, 0], ...rows.flat()],
  ...[[0, 1, 3], 1, [0, 0, 1, 1], [1, 0, 0], [1, 0, 0], 0],
];

const vertices = (points: number[][]) => points.map((point) => `v ${point.join(" ")}`);

export const SAMPLES: Record<string, string> = {
  "hole.gbs": text(...HEADER, ...SPLINE_SIDES.flatMap((rows) => [[3, 3, 2], KNOTS, ...rows.flat()])),
  "hole.cgb": text(...HEADER, ...BEZIER_SIDES.flatMap((rows) => [[3, 2], ...rows.flat()])),
  "hole.mgbs": text(1, 4, ...SPLINE_SIDES.flatMap((rows) => [[3, 3, 2, 0], KNOTS, ...rows.flat()]), [40, 20]),
  "hole.ngbs": text("# hole", 3, 75, 40, [0, 30, 2], 0, 3, 1, 4, ...SPLINE_SIDES.flatMap(ngbsSide), 0),
  "hole.mlp": text(
    1,
    4,
    ...BEZIER_SIDES.flatMap(([outer, inner]) => [4, ...outer.map((p, j) => [0, 0, ...p, ...inner[j]])]),
  ),
  "hole.gbp": spiderweb(3),
  "hole.ribbons.json": json({
    format: "ribbonflow.ribbons",
    version: 1,
    loops: [SPLINE_SIDES.map((rows) => ({ degree: 3, knots: KNOTS, rows }))],
  }),
  "hole.lop": text(4, ...SPLINE_SIDES.flatMap(([outer]) => [3, [9, ...KNOTS], [5, ...outer.flat()]])),
  "hole.curves.json": json({
    format: "ribbonflow.curves",
    version: 1,
    curves: SPLINE_SIDES.map(([points]) => ({ degree: 3, knots: KNOTS, points })),
  }),
  "lines.obj": text(
    ...vertices(SPLINE_SIDES.flatMap(([outer]) => outer.slice(0, -1))),
    ...times(4, (side) => `l ${times(5, (j) => ((4 * side + j) % 16) + 1).join(" ")}`),
  ),
  "cage.obj": text(
    ...vertices(times(8, (i) => [(i & 1) * 1.5, (i & 2) * 0.75, (i & 4) * -0.25])),
    ...["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"].map((face) => `f ${face}`),
  ),
};

const utf8 = (content: string) => new TextEncoder().encode(content);
const utf16 = (content: string) => Buffer.from(content, "utf16le");
const DECIMAL = /(?<![\w."])-?\d+\.\d+(?![\w."])/g;

/** Ways in which people's tools save the same file. */
export const SAVINGS: Record<string, (content: string) => Uint8Array> = {
  "a byte-order mark": (content) => utf8(`\ufeff${content}`),
  "UTF-16 LE": (content) => utf16(`\ufeff${content.replaceAll("\n", "\r\n")}`),
  "UTF-16 BE": (content) => utf16(`\ufeff${content}`).swap16(),
  "UTF-16 without a mark": utf16,
  CRLF: (content) => utf8(content.replaceAll("\n", "\r\n")),
  CR: (content) => utf8(content.replaceAll("\n", "\r")),
  tabs: (content) => utf8(content.replace(/^ +|(?<=[\d:]) (?=[-\d])/gm, "\t")),
  "blank lines": (content) => utf8(`\n${content.replaceAll("\n", "\n \n\n")}`),
  comments: (content) => utf8(`# 2 "Größen"\n${content.replaceAll("\n", " # 1 2 3\n# 4\n")}`),
  "a Latin-1 comment": (content) => Buffer.from(`# Größe\n${content}`, "latin1"),
  "no last line break": (content) => utf8(content.trimEnd()),
  "Fortran exponents": (content) =>
    utf8(content.replace(DECIMAL, (number) => Number(number).toExponential().replace("e", "D"))),
};

export const withDecimalCommas = (content: string) =>
  content.replace(DECIMAL, (number) => number.replace(".", ","));
