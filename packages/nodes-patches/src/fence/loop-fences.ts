import {
  cross,
  cyclic,
  diagonal,
  dot,
  InputError,
  leastBy,
  norm,
  reject,
  scale,
  sum,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { curvePoint, endTangents, spanSamples, type Curve } from "@ribbonflow/geometry/splines";
import { areaVector, fenceTwist, normalFence, turningAngles, type Fence } from "@ribbonflow/geometry/ribbons";

/** The sine of the least angle at which two tangents are trusted to span a plane. */
const LEAST_SINE = 0.01;
/** A fence that would twist further than this has a concave corner at one end, whose normal points backwards. */
const CONCAVE_TWIST = (2 * Math.PI) / 3;

const samplesOf = (side: Curve): number[] => spanSamples(side, 8).slice(0, -1);

/** At each side's start, the normal of both tangents; where they are in line, the one nearest to the loop's own. */
function cornerNormals(sides: readonly Curve[], points: readonly Vec3[]): Vec3[] {
  const area = scale(areaVector(points), diagonal(points) ** -2);
  return sides.map((side, i) => {
    const [tangent] = endTangents(side);
    const spanned = cross(endTangents(cyclic(sides, i - 1))[1], tangent);
    if (norm(spanned) > LEAST_SINE) return unit(spanned);
    if (norm(reject(area, tangent)) > 1e-9) return unit(reject(area, tangent));
    throw new InputError(
      `the curves have no tangent plane at (${side.points[0].join(", ")}): they run in line there, and enclose no area`,
      "Remove any curve that is given twice, or give ribbons.",
    );
  });
}

/** Turns normals over so that neighbours agree on the front. A loop has an even number of such changes. */
function agreeing(sides: readonly Curve[], normals: readonly Vec3[]): Vec3[] {
  const twists = sides.map((side, i) => Math.abs(fenceTwist(side, normals[i], cyclic(normals, i + 1))));
  const changes = twists.map((twist) => twist > CONCAVE_TWIST);
  if (changes.filter(Boolean).length % 2 === 1) {
    const doubtful = leastBy([...twists.keys()], (i) => Math.abs(twists[i] - CONCAVE_TWIST));
    changes[doubtful] = !changes[doubtful];
  }
  return normals.map((normal, i) => scale(normal, (-1) ** changes.slice(0, i).filter(Boolean).length));
}

/** A fence for each side, with one normal at each corner, and facing so that the loop turns to the left. */
export function loopFences(sides: readonly Curve[]): Fence[] {
  const points = sides.flatMap((side) => samplesOf(side).map((s) => curvePoint(side, s)));
  const normals = agreeing(sides, cornerNormals(sides, points));
  const fences = sides.map((side, i) => normalFence(side, normals[i], cyclic(normals, i + 1)));
  const turning = sum(
    turningAngles(
      points,
      sides.flatMap((side, i) => samplesOf(side).map(fences[i])),
    ),
  );
  const isConvex = normals.every((normal, i) => {
    const spanned = cross(endTangents(cyclic(sides, i - 1))[1], endTangents(sides[i])[0]);
    return norm(spanned) > LEAST_SINE && dot(spanned, normal) > 0;
  });
  // A patch that covers more than half of a sphere turns to the right overall, and only its corners tell.
  return isConvex || turning > 0 ? fences : fences.map((fence) => (s) => scale(fence(s), -1));
}
