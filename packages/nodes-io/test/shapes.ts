import { distance, largest, times } from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { expect } from "vitest";

export const onCircle = (turns, radius = 1) => [
  radius * Math.cos(2 * Math.PI * turns),
  radius * Math.sin(2 * Math.PI * turns),
  0,
];

export const samples = (curve) => times(101, (i) => curvePoint(curve, i / 100));

export const offSphere = (curve, radius = 1, centre = [0, 0, 0]) =>
  largest(samples(curve).map((point) => Math.abs(distance(point, centre) - radius)));

export const endsOf = ({ points }) => [points[0], points.at(-1)];

export const near = (points) => points.map((point) => point.map((x) => expect.closeTo(x, 7)));
