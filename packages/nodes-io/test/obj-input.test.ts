import { angleBetween, largest, norm, times, toDegrees } from "@ribbonflow/geometry";
import { curveDerivatives, curvePoint } from "@ribbonflow/geometry/splines";
import { expect, test } from "vitest";
import { read } from "./formats";

const vertices = (points) => points.map((point) => `v ${point.join(" ")}\n`).join("");
const polyline = (points) => `${vertices(points)}l ${points.map((_, i) => i - points.length).join(" ")}\n`;
const onCircle = (turns) => [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns), 0];
const radiusError = (curve) => largest(times(101, (i) => Math.abs(norm(curvePoint(curve, i / 100)) - 1)));
const tangent = (curve, t) => curveDerivatives(curve, t, 1)[1];
const ends = ({ points }) => [points[0], points.at(-1)];

test("faces may have relative indices, v/vt/vn, continued lines, groups and colours", () => {
  const { points, faces, warnings } = read(
    "a.obj",
    `mtllib my file.mtl\no one\nv 0 0 0 1\nv 1 0 0 0.5 0.5 0.5\nv 1 \\\n 1 0\nvt 0 0\nvn 0 0 1\ng a b\ns off
     f -3/1/1 -2//1 \\\r\n-1/1\nv 0 1 0\nusemtl red\nf 1 3 -1\n`,
  );
  expect(points).toEqual([
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
  ]);
  expect(faces).toEqual([
    [0, 1, 2],
    [0, 2, 3],
  ]);
  expect(warnings).toEqual([]);
});

test.each([9, 33, 2000])("an arc of %i points becomes one small spline on the circle", (count) => {
  const points = times(count, (i) => onCircle((i / (count - 1)) ** 1.2 / 4));
  const { curves } = read("a.obj", polyline(points));
  expect(curves.map(ends)).toEqual([[points[0], points.at(-1)]]);
  expect(curves[0].points.length).toBeLessThanOrEqual(10);
  expect(radiusError(curves[0])).toBeLessThan(2e-4);
});

test("a closed polyline without corners closes smoothly", () => {
  const { curves } = read("a.obj", polyline(times(25, (i) => onCircle((i % 24) / 24))));
  expect(curves).toHaveLength(1);
  expect(radiusError(curves[0])).toBeLessThan(4e-4);
  expect(toDegrees(angleBetween(tangent(curves[0], 0), tangent(curves[0], 1)))).toBeLessThan(1e-9);
});

test("a polyline is parted at its corners, wherever it starts and in spite of repeated points", () => {
  const arc = times(9, (i) => onCircle(i / 32));
  const { curves } = read("a.obj", polyline([...arc.slice(3), [0, 0, 0], [0, 0, 0], ...arc.slice(0, 4)]));
  expect(curves.map(ends)).toEqual([
    [arc[8], [0, 0, 0]],
    [[0, 0, 0], arc[0]],
    [arc[0], arc[8]],
  ]);
});

test("polylines are cut where they share a point, and stay smooth there", () => {
  const arc = times(13, (i) => onCircle(i / 24));
  const { curves } = read("a.obj", polyline(arc) + polyline([arc[5], [0, 0, 1]]));
  expect(curves.map(ends)).toEqual([
    [arc[0], arc[5]],
    [arc[5], arc[12]],
    [arc[5], [0, 0, 1]],
  ]);
  expect(toDegrees(angleBetween(tangent(curves[0], 1), tangent(curves[1], 0)))).toBeLessThan(1e-9);
});

test("separate segments in any order and direction are joined", () => {
  const order = times(12, (i) => (5 * i + 3) % 12);
  const segments = order.map((i) => (i % 3 ? `l ${i + 1} ${i + 2}\n` : `l ${i + 2} ${i + 1}\n`));
  const { curves } = read("a.obj", vertices(times(13, (i) => onCircle(i / 48))) + segments.join(""));
  expect(curves).toHaveLength(1);
  expect(radiusError(curves[0])).toBeLessThan(2e-4);
});
