// Decides what continuity each side of an opening can have, and the patch's tangent plane at each corner.
import { add, cross, cyclic, dot, reject, scale, sum, unit, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { arcLengths, degreesBetween, SMOOTH_CREASE, type Run } from "./runs";

/** Unless told otherwise, a side that would have to turn by more degrees than this at a corner is only G0. */
export const STEEPEST_RELEASE = 20;

/** Edges that turn by fewer degrees than this span no reliable plane. */
const LEAST_TURN = 15;

/** Faces whose normals have less than this mean cosine with the opening's lean away from it. */
const TURNED_AWAY = -0.5;

/** Where run i starts. */
export interface Corner {
  readonly point: Vec3;
  /** Of the patch. */
  readonly normal: Vec3;
  /** Between the two neighbouring faces, in degrees. */
  readonly crease: number;
  /** Inside the patch, in radians. */
  readonly angle: number;
}

export interface LoopPlan {
  readonly runs: readonly Run[];
  readonly continuity: readonly (0 | 1 | 2)[];
  readonly corners: readonly Corner[];
}

/** `guides` are the normals that the patch is to follow here, if any; `facing` is the whole opening's. */
function cornerNormal(before: Vec3, after: Vec3, guides: readonly Vec3[], facing: Vec3): Vec3 {
  const guide = unit(guides.reduce(add, ZERO));
  const turn = degreesBetween(before, after);
  const isAgreed = guides.length === 2 && degreesBetween(guides[0], guides[1]) <= SMOOTH_CREASE;
  if (isAgreed || turn < LEAST_TURN || turn > 180 - LEAST_TURN)
    return unit(reject(guides.length > 0 ? guide : facing, after));
  const convex = unit(cross(before, after));
  const leaning = [dot(convex, guide), dot(convex, facing)].find((cosine) => Math.abs(cosine) > 0.2) ?? 1;
  return scale(convex, Math.sign(leaning));
}

function cornersOf(runs: readonly Run[], isTangent: readonly boolean[], facing: Vec3): Corner[] {
  return runs.map(({ samples: [start] }, i) => {
    const end = cyclic(runs, i - 1).samples.at(-1)!;
    const guides = [end.normal, start.normal].filter((_, k) => cyclic(isTangent, i - 1 + k));
    const normal = cornerNormal(end.tangent, start.tangent, guides, facing);
    const turn = Math.atan2(dot(cross(end.tangent, start.tangent), normal), dot(end.tangent, start.tangent));
    return {
      point: start.point,
      normal,
      crease: degreesBetween(end.normal, start.normal),
      angle: Math.PI - turn,
    };
  });
}

/** By how many degrees the patch leaves the face's tangent plane at the start and at the end of run i. */
export function departures(runs: readonly Run[], corners: readonly Corner[], i: number): number[] {
  const { samples } = runs[i];
  return [samples[0], samples.at(-1)!].map(({ normal, tangent }, end) =>
    degreesBetween(normal, reject(cyclic(corners, i + end).normal, tangent)),
  );
}

/** Whether a loop is the outer rim of its faces, like that of a shallow dish. A tangent patch would balloon. */
export function isRim(runs: readonly Run[], facing: Vec3): boolean {
  const steps = runs.flatMap(({ samples }) =>
    arcLengths(samples).map((length, i, all) => ({
      length: length - (all[i - 1] ?? 0),
      cosine: dot(samples[i].normal, facing),
    })),
  );
  return sum(steps.map(({ length, cosine }) => length * (cosine - TURNED_AWAY))) < 0;
}

/** G1 needs each side's tangent plane to hold the next side's direction. Where it does not, something gives. */
export function planLoop(runs: readonly Run[], facing: Vec3, isOuterRim: boolean): LoopPlan {
  const wanted = runs.map(({ asked }) => asked !== "G0" && !(asked === "auto" && isOuterRim));
  const tried = cornersOf(runs, wanted, facing);
  const isTangent = runs.map(
    ({ asked }, i) =>
      wanted[i] && (asked !== "auto" || Math.max(...departures(runs, tried, i)) <= STEEPEST_RELEASE),
  );
  return {
    runs,
    continuity: runs.map(({ asked }, i) => (!isTangent[i] ? 0 : asked === "G2" ? 2 : 1)),
    corners: cornersOf(runs, isTangent, facing),
  };
}

/**
 * A winding wall faces every way, so its corners cannot all be told convex or reflex from one side. Where no face is
 * followed, each takes the side that needs less twist from the one before, and all together turn once to the left.
 */
export function untwisted(plan: LoopPlan): LoopPlan {
  const { runs, continuity } = plan;
  if (runs.length < 2 || continuity.some((order) => order > 0)) return plan;
  const flipped = (corner: Corner): Corner => ({
    ...corner,
    normal: scale(corner.normal, -1),
    angle: 2 * Math.PI - corner.angle,
  });
  const corners = [plan.corners[0]];
  let [turning, carried] = [0, corners[0].normal];
  runs.forEach(({ samples }, i) => {
    carried = corners[i].normal;
    samples.forEach(({ tangent }, k) => {
      if (k > 0) turning += dot(cross(samples[k - 1].tangent, tangent), carried);
      carried = unit(reject(carried, tangent));
    });
    const next = plan.corners[i + 1];
    if (next) corners.push(dot(next.normal, carried) < 0 ? flipped(next) : next);
    turning += Math.PI - corners[i].angle;
  });
  const isClosed = dot(carried, corners[0].normal) > 0 && Math.abs(turning) > Math.PI;
  return isClosed ? { ...plan, corners: turning > 0 ? corners : corners.map(flipped) } : plan;
}
