import { angleBetween, times } from "@ribbonflow/geometry";
import { arcLength, curvePoint, endTangents } from "@ribbonflow/geometry/splines";
import { expect, test } from "vitest";
import { read, refusal } from "./formats";
import { endsOf, near, offSphere } from "./shapes";

const SQUARE = "v 1 0 0\nv 0 1 0\nv -1 0 0\nv 0 -1 0\n";
/** The control points of y = x² from 0 to 1. */
const PARABOLA = "v 0 0 0\nv 0.5 0 0\nv 1 1 0\n";
const ARC = `v 1 0 0\nv 1 1 0 ${Math.SQRT1_2}\nv 0 1 0 1\n`;
const at = (curve, ...parameters) => parameters.map((t) => curvePoint(curve, t));
const onParabola = (...xs) => near(xs.map((x) => [x, x * x, 0]));

test.each([
  ["a B-spline", "bspline\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 0 0 1 1 1\nend", [0, 0.5, 1]],
  ["continued lines", "bspline\ndeg 2\ncurv 2 6 -3 \\\n-2 -1\nparm u 2 2 2 \\\r\n6 6 6", [0, 0.5, 1]],
  ["no outer knots", "bspline\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 0 1 1\nend", [0, 0.5, 1]],
  ["part of the range", "bspline\ndeg 2\ncurv 1 3 1 2 3\nparm u 0 0 0 4 4 4\nend", [0.25, 0.5, 0.75]],
  ["a falling range", "bspline\ndeg 2\ncurv 1 0.5 1 2 3\nparm u 0 0 0 1 1 1\nend", [1, 0.75, 0.5]],
  ["a rounded range", "bezier\ndeg 2\ncurv 0 0.3333333 1 2 3\nparm u 0 0.333333333333\nend", [0, 0.5, 1]],
  ["a Bézier curve without parm", "bezier\ndeg 2\ncurv 0 1 1 2 3\nend", [0, 0.5, 1]],
])("the parabola, with %s", (_, body, xs) => {
  const { curves, points, warnings } = read("a.obj", `${PARABOLA}cstype ${body}\n`);
  expect(at(curves[0], 0, 0.5, 1)).toEqual(onParabola(...xs));
  expect([curves.length, points, warnings]).toEqual([1, undefined, []]);
});

test("weights make a circle, and count only in a rational curve", () => {
  const body = "bezier\ndeg 2\ncurv 0 0.5 1 2 3\nparm u 0 1\nend\n";
  const [eighth] = read("a.obj", `${ARC}cstype rat ${body}`).curves;
  expect(offSphere(eighth)).toBeLessThan(1e-7);
  expect(arcLength(eighth)).toBeCloseTo(Math.PI / 4, 6);
  expect(endsOf(read("a.obj", `${ARC}cstype ${body}`).curves[0])[1]).toEqual([0.75, 0.75, 0]);
});

test.each([
  ["0 4", times(11, (i) => i - 3)],
  ["0 4", [-2, ...times(9, (i) => i - 2), 6]],
  ["0 1", times(11, (i) => i / 10)],
])("a periodic cubic over %s closes smoothly, case %#", (range, knots) => {
  const body = `cstype bspline\ndeg 3\ncurv ${range} 1 2 3 4 1 2 3\nparm u ${knots.join(" ")}\nend\n`;
  const [curve] = read("a.obj", SQUARE + body).curves;
  // At a knot, a uniform cubic is at (1, 4, 1) / 6 of its control points.
  expect(at(curve, 0, 0.25, 1)).toEqual(
    near([
      [0, 2 / 3, 0],
      [-2 / 3, 0, 0],
      [0, 2 / 3, 0],
    ]),
  );
  expect(angleBetween(...endTangents(curve))).toBeLessThan(1e-7);
});

test("Bézier segments and cardinal splines pass through their joints, and the state carries on", () => {
  const { curves } = read(
    "a.obj",
    `${SQUARE}cstype bezier\ndeg 2\ncurv 0 4 1 2 3 4 1\nparm u 0 1 4\nend\ncurv 0 1 2 3 4\nend
     cstype cardinal\ncurv 0 2 4 1 2 3 4\nparm u 0 1 2\nend\n`,
  );
  expect(at(curves[0], 0.25)).toEqual(near([[-1, 0, 0]]));
  expect(at(curves[1], 0.5)).toEqual(near([[-0.5, 0, 0]]));
  // Halfway, Catmull and Rom weigh four points by (−1, 9, 9, −1) / 16.
  expect(at(curves[2], 0, 0.25, 1)).toEqual(
    near([
      [1, 0, 0],
      [0.625, 0.625, 0],
      [-1, 0, 0],
    ]),
  );
});

test("curves, polylines and points mix, and a surface is told of", () => {
  const { curves, points, warnings } = read(
    "a.obj",
    `${SQUARE}cstype bspline\ndeg 1\ncurv 0 1 1 2\nparm u 0 0 1 1\nl 2 3\np 4\nvp 0 0\nvp 1 1\ncurv2 1 2\nparm u 0 0 1 1\nend
     deg 1 1\nsurf 0 1 0 1 1 2 4 3\nparm u 0 0 1 1\nparm v 0 0 1 1\ntrim 0 1 1\nend\n`,
  );
  expect(curves).toHaveLength(2);
  expect(points).toEqual([[0, -1, 0]]);
  expect(warnings).toEqual([expect.stringMatching(/line 17: ignored the free-form surfaces/)]);
});

test("vertices alone are points; beside polylines they are not, and beside faces a curve is left out", () => {
  expect(read("a.obj", SQUARE)).toMatchObject({ curves: [], points: { length: 4 } });
  expect(read("a.obj", `${SQUARE}p 1 -1\n`).points).toEqual([
    [1, 0, 0],
    [0, -1, 0],
  ]);
  const lines = read("a.obj", `${SQUARE}l 1 2 3\np 99\n`);
  expect([lines.points, lines.warnings]).toEqual([undefined, [expect.stringMatching(/ignored the points/)]]);
  const cage = read("a.obj", `${SQUARE}f 1 2 3 4\ncstype bezier\ndeg 1\ncurv 0 1 1 2\nend\n`);
  expect(cage).toMatchObject({
    faces: [[0, 1, 2, 3]],
    warnings: [expect.stringMatching(/free-form curves/)],
  });
});

test.each([
  ["deg 2\ncurv 0 1 1 2 3", /line 5: the curve has no cstype/],
  ["cstype bspline\ncurv 0 1 1 2 3", /line 5: the curve has no deg/],
  ["cstype taylor\ndeg 2\ncurv 0 1 1 2 3", /line 6: .*"taylor" cannot be read/],
  ["cstype bspline\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 0 0 1 1", /line 6: .* need 6 knots .* not 5/],
  [
    "cstype bspline\ndeg 2\ncurv 2 3 1 2 3\nparm u 0 0 0 1 1 1",
    /line 6: the range from 2 to 3 holds nothing/,
  ],
  ["cstype bezier\ndeg 2\ncurv 0 1 1 2 3 1", /line 6: .* needs 3, 5, … vertices, not 4/],
  ["cstype bezier\ndeg 2\ncurv 0 1 1 2 4", /line 6: there is no vertex 4/],
  ["v 1 1 1 0\ncstype rat bezier\ndeg 2\ncurv 0 1 1 4 3", /line 7: control point 2 has the weight 0/],
  ["v 1 1 1 w\ncstype rat bezier\ndeg 2\ncurv 0 1 1 4 3", /line 4: .* a weight, but found "w"/],
  ["cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 1\nend", /only surfaces.*STEP/],
])("a faulty curve is refused, case %#", (body, message) => {
  expect(refusal("a.obj", `${PARABOLA}${body}\n`)).toMatch(message);
});
