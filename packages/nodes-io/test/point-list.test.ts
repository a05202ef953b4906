import { sum, times } from "@ribbonflow/geometry";
import { arcLength } from "@ribbonflow/geometry/splines";
import { describe, expect, test } from "vitest";
import { read, refusal } from "./formats";
import { endsOf, near, offSphere, onCircle } from "./shapes";

const POINTS = [
  [0.5, -2, 3.25],
  [1234.5, 0, 1],
  [7, 8.125, -0.5],
];
const lines = (format) => POINTS.map(format).join("\n");
const commas = (text) => text.replaceAll(".", ",");
const listOf = (...groups) => groups.map((points) => points.join("\n")).join("\n\n");
const ring = (count, radius = 1) => times(count, (i) => onCircle(i / count, radius));
const lengthOf = (curves) => sum(curves.map((curve) => arcLength(curve)));

describe("the same points come from", () => {
  test.each(
    Object.entries({
      commas: lines((p) => p.join(", ")),
      "aligned columns": lines((p) => `  ${p.join("   ")} `),
      "uneven tabs": lines((p, i) => p.join(i % 2 ? "\t\t" : "\t")),
      "decimal commas and semicolons": `sep=;\nX;Y;Z\n${commas(lines((p) => `${p.join(";")};`))}`,
      "decimal commas and spaces": commas(lines((p) => p.join(" "))),
      "decimal commas in quotes": lines((p) => p.map((x) => `"${commas(`${x}`)}"`).join()),
      thousands: lines((p) => p.join("\t")).replace("1234", "1,234"),
      "German thousands": commas(lines((p) => p.join(";"))).replace("1234", "1.234"),
      "title rows": `Scan 12 of 2024,,\n2024-05-01\n,,\nx,y,z\n${lines(String)}\n,,\n`,
      "a count": `3\n${lines((p) => p.join(" "))}`,
      "named columns": `No,Z,Note,Position X,nx,Y\n${lines(([x, y, z], i) => `${i},${z},"a, ""b""\nc",${x},1,${y}`)}`,
      "a header in a comment": `//Y X Z R\n${lines(([x, y, z]) => `${y} ${x} ${z} 255`)}`,
      "a survey": `Point,Northing,Easting,Elevation\n${lines(([x, y, z], i) => [i, y, x, z].join())}`,
      "an index without a name": `,x,y,z\n${lines((p, i) => [i, ...p].join())}`,
      labels: lines((p, i) => `P${i} ${p.join(" ")} # checked`),
      braces: lines((p, i) => `${i}. {${p.join(", ")}}`),
      "lines in quotes": lines((p) => `"${p}"`),
    }),
  )("%s", (_, text) => {
    expect(read("a.csv", text)).toMatchObject({ points: POINTS, warnings: [] });
  });

  test.each([
    [lines((p, i) => [i + 1, ...p].join()), /took columns 2, 3 and 4/],
    [lines((p) => [...p, 0, 0, 1].join(" ")), /took columns 1, 2 and 3/],
    [`${lines(String)}\nTotal,1,2`, /line 4: ignored "Total,1,2"/],
  ])("a list with more in it, which is told, case %#", (text, warning) => {
    expect(read("a.XYZ", text)).toMatchObject({ points: POINTS, warnings: [expect.stringMatching(warning)] });
  });
});

test("two columns lie in a plane of the axes, and a header may give the unit", () => {
  expect(read("a.csv", "1,2\n3,4").points).toEqual([
    [1, 2, 0],
    [3, 4, 0],
  ]);
  expect(read("a.csv", "z,x\n1,2").points).toEqual([[2, 0, 1]]);
  expect(read("a.xyz", "X (in) Y (in)\n1,5 2,5")).toMatchObject({ points: [[1.5, 2.5, 0]], unit: 25.4 });
});

test.each([
  ["x,y,z\n1,2,3\n4,five,6\n7,8,9", /line 3: .* for y, but found "five"/],
  ["x,y,z\n1,,\n4,5,6\n7,8,9", /line 2: .* for y, but found nothing/],
  ["x,y,z\n#N/A,#N/A,3\n4,5,6\n7,8,9", /line 2: .* for x, but found "#N\/A"/],
  ["one,2,3\n4,5,6\n7,8,9", /line 1: .* for x, but found "one"/],
  ["1 2 3\n4 5 6\n7 8", /line 3: it has 2 values, "7 8", and other lines have 3/],
  ["1;2;3\n4,5,6\n7,8,9", /line 1: .*"1;2;3"/],
  ["1,250;2;3\n4;5;6", /line 1: "1,250" could be 1.25 or 1250 \| Write 1,2500/],
  ["1,5;2;3\n4.5;5;6", /line 2: the file mixes .*"4.5"/],
  ["x,y,z\n1,5,2,5,0", /line 2: it has 5 values.* semicolons/],
  ["1,5,2,5,0,0\n-3,5,2,0,1,25", /line 1: .* could be decimal/],
  ["1 0.5 0 0\n1 1.5 0 0\n2 0.5 1 0", /line 1: .*"1" could be x, or the number .* header/],
  ["0,1,2\n0.5,1.5,0.0", /line 1: .* a point or a header/],
  ["x1,y1,x2,y2\n1,2,3,4", /line 1: both "x1" and "x2" could be x/],
  ["x [mm],y [mm],z [m]\n1,2,3", /line 1: .* different units, mm and m/],
  ["x,y\n1,2\ny,x\n3,4", /line 3: the header "y,x" differs/],
  ["x,y,z\n", /line 1: neither "x,y,z" nor any other line holds a point/],
])("a faulty or doubtful list is refused, case %#", (text, message) => {
  expect(refusal("a.csv", text)).toMatch(message);
});

describe("curves", () => {
  test.each(
    Object.entries({
      "as they are": listOf(ring(24)),
      "with the first again": listOf(times(25, (i) => onCircle(i / 24))),
      "with a blank line after each": listOf(...ring(24).map((point) => [point])),
      "with stray blank lines": listOf(ring(24).slice(0, 3), ring(24).slice(3, 22), ring(24).slice(22)),
    }),
  )("points round a circle, %s, give that circle", (_, text) => {
    const { curves } = read("a.csv", text);
    expect(curves).toHaveLength(1);
    expect(offSphere(curves[0])).toBeLessThan(4e-4);
    expect(lengthOf(curves)).toBeCloseTo(2 * Math.PI, 2);
  });

  test("corners give a polygon, and an arc stays open", () => {
    expect(lengthOf(read("a.csv", "0,0\n3,0\n3,4").curves)).toBeCloseTo(12, 9);
    const arc = ring(24).slice(0, 13);
    expect(read("a.csv", listOf(arc)).curves.map(endsOf)).toEqual([near([arc[0], arc[12]])]);
  });

  test("blank lines or a column part loops, sides and separate edges", () => {
    const named = [3, 1].flatMap((radius) => ring(24, radius).map((point) => `r${radius},${point}`));
    for (const text of [listOf(ring(24, 3), ring(24)), `curve,x,y,z\n${named.join("\n")}`])
      expect(read("a.csv", text).curves.map((curve) => arcLength(curve) / Math.PI)).toEqual(
        [6, 2].map((turns) => expect.closeTo(turns, 2)),
      );
    const lens = "0,0\n1,2\n2,0\n\n2,0\n1,-2\n0,0";
    expect(lengthOf(read("a.csv", lens).curves)).toBeCloseTo(4 * Math.sqrt(5), 9);
    expect(lengthOf(read("a.csv", "0,0\n5,0\n\n5,5\n0,5").curves)).toBeCloseTo(10, 9);
  });

  test("a star is a loop, and its points out of order are none", () => {
    const star = times(10, (i) => onCircle(i / 10, i % 2 ? 1 : 3));
    expect(read("a.csv", listOf(star)).curves).toHaveLength(10);
    expect(read("a.csv", listOf(times(10, (i) => star[(3 * i) % 10]))).curves).toEqual([]);
  });

  test.each([
    ["scattered", (i) => [(i * 0.754877666) % 1, (i * 0.569840291) % 1, 0]],
    ["in rows", (i) => [i % 100, Math.floor(i / 100), 0]],
  ])("a cloud, %s, gives its points and no curve", (_, pointAt) => {
    const cloud = times(10_000, pointAt);
    const { curves, points } = read("a.xyz", listOf(cloud));
    expect([curves, points.length, points.at(-1)]).toEqual([[], cloud.length, cloud.at(-1)]);
  });
});
