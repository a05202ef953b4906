import {
  dot,
  isInside,
  norm,
  reject,
  subtract,
  sum,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { curvePoint, knotInterval, type Curves } from "@ribbonflow/geometry/splines";
import { holds } from "../shapes/feet";
import { placementAt, within } from "../shapes/placement";
import type { Reading } from "./readings";

const SAMPLES = 12;

/** A file's own curve is a guide only within this fraction of the opening's size from it. */
const HIGHEST = 0.75;

/** The points of each curve, and the loose points each by itself. */
export const samplesOf = ({ curves, points = [] }: Curves): Vec3[][] => [
  ...curves.map((curve) => {
    const [from, to] = knotInterval(curve);
    return times(SAMPLES, (k) => curvePoint(curve, from + ((to - from) * (k + 0.5)) / SAMPLES));
  }),
  ...points.map((point) => [point]),
];

/** Whether a guide floats over an exact face, and not on it. The centre line of a bore, which only pierces it, does not. */
export function isGuided({ rims: [rim], surface }: Reading, guides: readonly (readonly Vec3[])[]): boolean {
  const [frame, axis] = [placementAt(rim.centre, rim.area), unit(rim.area)];
  const flat = (point: Vec3): Vec2 => [within(frame, point)[0], within(frame, point)[1]];
  const outline = rim.paths.flat().map(flat);
  return guides.some((points) => {
    const steps = points.slice(1).map((point, i) => subtract(point, points[i]));
    const isLevel = 2 * sum(steps.map((step) => norm(reject(step, axis)))) >= sum(steps.map(norm));
    const isOver = (point: Vec3): boolean =>
      Math.abs(dot(subtract(point, rim.centre), axis)) < HIGHEST * rim.size && isInside(flat(point), outline);
    return isLevel && points.every(isOver) && !holds(surface, points, rim.tolerance);
  });
}
