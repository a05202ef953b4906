import {
  add,
  addScaled,
  angleAbout,
  cross,
  cyclic,
  memoize,
  scale,
  subtract,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { endTangents, type Curve } from "@ribbonflow/geometry/splines";
import { fenceTwist } from "@ribbonflow/geometry/ribbons";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import type { EdgeUse } from "../orientation";
import type { Link } from "@ribbonflow/geometry/networks";

/** Turns a vector that is perpendicular to the unit axis. */
const turned = (vector: Vec3, axis: Vec3, angle: number): Vec3 =>
  addScaled(scale(vector, Math.cos(angle)), cross(axis, vector), Math.sin(angle));

/** One rotation-minimizing frame at both ends of a curve. All others differ from it by a constant angle. */
const endFrames = memoize((curve: Curve) => {
  const tangents = endTangents(curve);
  const [start, end] = tangents.map(perpendicularTo);
  const normals = [start, turned(end, tangents[1], -fenceTwist(curve, start, end))];
  return tangents.map((tangent, i) => ({ tangent, normal: normals[i] }));
});

/** What a normal at the start of a link becomes at its end, if it is carried along without twisting. */
export function carry(links: readonly Link[], { edge, reversed }: EdgeUse, normal: Vec3): Vec3 {
  const frames = endFrames(links[edge].curve);
  const [from, to] = reversed ? frames.toReversed() : frames;
  return turned(to.normal, to.tangent, angleAbout(from.tangent, from.normal, normal));
}

/** Newell's normal of a closed polyline, as long as twice the area that it encloses. */
export const areaNormal = (points: readonly Vec3[]): Vec3 =>
  points
    .map((point, i) => cross(subtract(point, points[0]), subtract(cyclic(points, i + 1), points[0])))
    .reduce(add, ZERO);
