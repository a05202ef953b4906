/** Rims that one patch joins as pipes are joined: none of them is a perimeter round the others. */
import { cyclic, sum } from "../basics/arrays";
import {
  addScaled,
  centroid,
  combine,
  cross,
  distance,
  dot,
  norm,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "../basics/vectors";
import { areaVector, turningAngles, type LoopSamples } from "./loop-samples";

/** A closed polyline, taken for the end of a pipe. */
export interface Mouth {
  readonly centre: Vec3;
  /** The unit vector round which it runs anticlockwise. */
  readonly axis: Vec3;
  /** That of a circle of its length. */
  readonly radius: number;
}

export interface Junction {
  /** The point inside from which the rims are seen. */
  readonly hub: Vec3;
  readonly mouths: readonly Mouth[];
}

/** A rim that turns further than this towards the patch leans in by over 30°, as a perimeter does. */
const ENCLOSING = Math.PI;
/** The cosine to the hub below which a rim's surface leads away from it. */
const AWAY = -0.25;

const stepAt = (points: readonly Vec3[], i: number): Vec3 =>
  scale(subtract(cyclic(points, i + 1), cyclic(points, i - 1)), 0.5);

export function mouthOf(points: readonly Vec3[]): Mouth {
  const shares = points.map(
    (point, i) => (distance(cyclic(points, i - 1), point) + distance(point, cyclic(points, i + 1))) / 2,
  );
  const girth = sum(shares);
  return {
    centre: scale(combine(shares, points), 1 / girth),
    axis: unit(areaVector(points)),
    radius: girth / (2 * Math.PI),
  };
}

/** Whether a rim runs anticlockwise as seen from the hub. The rims of one surface all agree in that. */
export const facesHub = ({ centre, axis }: Mouth, hub: Vec3): boolean => dot(axis, subtract(hub, centre)) > 0;

/** A vector turned by the least rotation that takes one unit vector to another, which must not be its opposite. */
export function swung(vector: Vec3, from: Vec3, to: Vec3): Vec3 {
  const between = unit(addScaled(from, to, 1));
  const mirrored = addScaled(vector, from, -2 * dot(vector, from));
  return addScaled(mirrored, between, -2 * dot(mirrored, between));
}

/** Nothing if the loops are rather a perimeter and its holes. It does not depend on the way that each runs. */
export function junctionOf(loops: readonly Pick<LoopSamples, "points" | "normals">[]): Junction | undefined {
  const enclosing = loops.filter(({ points, normals }) => sum(turningAngles(points, normals)) > ENCLOSING);
  if (loops.length < 2 || enclosing.length === 1) return undefined;
  const mouths = loops.map(({ points }) => mouthOf(points));
  // The mean direction in which the patch leaves each rim: of length 1 for a pipe, and 0 for a hole in a plane.
  const headings = loops.map(({ normals, points }, loop) =>
    scale(
      centroid(normals.map((normal, i) => cross(normal, stepAt(points, i)))),
      points.length / (2 * Math.PI * mouths[loop].radius),
    ),
  );
  const hub = centroid(mouths.map(({ centre, radius }, i) => addScaled(centre, headings[i], radius)));
  const leadsAway = ({ centre }: Mouth, i: number): boolean =>
    dot(headings[i], unit(subtract(hub, centre))) < AWAY;
  // As the wall of a pocket stands within that of its part.
  const holdsAnother = ({ centre, axis, radius }: Mouth, i: number): boolean =>
    mouths.some(
      (other, j) =>
        j !== i &&
        dot(headings[i], headings[j]) > -AWAY &&
        norm(reject(subtract(other.centre, centre), axis)) < radius - other.radius / 2,
    );
  return mouths.some(leadsAway) || mouths.some(holdsAnother) ? undefined : { hub, mouths };
}
