// The guides as points in the rim's own place and scale, each with its foot on the surface.
import {
  addScaled,
  distance,
  dot,
  InputError,
  lerp,
  norm,
  placeName,
  pointAt,
  reject,
  scale,
  subtract,
  times,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { atFeet, flatPoints, nearestPoints, type Feet } from "@ribbonflow/geometry/meshes";
import type { Guide } from "@ribbonflow/registry";
import type { Pose } from "../pose";
import type { Rim } from "../rim";

/** The surface before it is steered. */
export interface Base {
  readonly pose: Pose;
  readonly rim: Rim;
  readonly triangles: Uint32Array;
  /** The length of a typical edge. */
  readonly edge: number;
}

export interface Sample {
  readonly guide: Guide;
  readonly point: Vec3;
}

export interface Placed {
  /** Those that lie over the surface, each with the points that do. */
  readonly guides: readonly Guide[];
  readonly samples: readonly Sample[];
  readonly feet: Feet;
}

/** The cosine of the steepest slope at which a surface is still taken as a height field. */
const STEEPEST = 0.3;
/** That of a slope beyond which a guide may stand out sideways, past the outline. */
const FLANK = 0.7;
/** In reaches of the rim: how far beside the surface a point may lie, and how far above it. */
const [BESIDE, ABOVE] = [2e-3, 2];

export const placeOf = (point: Vec3, { origin, size }: Rim): string =>
  placeName(addScaled(origin, point, size), 4);

/** A polyline's points at equal steps of about this length. */
function evenly(points: readonly Vec3[], step: number): Vec3[] {
  const runs = [0];
  for (let i = 1; i < points.length; i++) runs.push(runs[i - 1] + distance(points[i - 1], points[i]));
  // A curve in the wrong unit is far too long to sample, and is about to be refused.
  const count = Math.min(Math.ceil(runs.at(-1)! / step), 100 * points.length) || 1;
  let i = 1;
  return times(count + 1, (k) => {
    const run = (runs.at(-1)! * k) / count;
    while (i < runs.length - 1 && runs[i] < run) i++;
    return lerp(points[i - 1], points[i], (run - runs[i - 1]) / (runs[i] - runs[i - 1]) || 0);
  });
}

/** The direction from which all of the surface is seen, if its mean normal is one. */
function upOf({ normals, mass }: Pose, steepest: number): Vec3 | undefined {
  const up = unit(mass.reduce((total, area, i) => addScaled(total, pointAt(normals, i), area), ZERO));
  return mass.every((_, i) => dot(pointAt(normals, i), up) > steepest) ? up : undefined;
}

function flattened(points: Float64Array, up: Vec3): Float64Array {
  const flat = points.slice();
  for (let i = 0; i < flat.length; i += 3) {
    const height = flat[i] * up[0] + flat[i + 1] * up[1] + flat[i + 2] * up[2];
    for (let axis = 0; axis < 3; axis++) flat[i + axis] -= height * up[axis];
  }
  return flat;
}

/** Straight below, where there is such a direction: the nearest points of a valley would jump from bank to bank. */
function firstFeet(
  { pose, rim, triangles, edge }: Base,
  samples: readonly Sample[],
  steepest: number,
): [Feet, boolean[]] {
  const [points, up] = [flatPoints(samples.map(({ point }) => point)), upOf(pose, steepest)];
  const feet = up
    ? nearestPoints({ positions: flattened(pose.x, up), triangles }, flattened(points, up))
    : nearestPoints({ positions: pose.x, triangles }, points);
  const places = atFeet(feet, triangles, pose.x);
  const onRim = new Float64Array(pose.mass.length);
  for (const { vertex } of rim.vertices) onRim[vertex] = 1;
  const rimShares = atFeet(feet, triangles, onRim, 1);
  const isOver = samples.map(({ point }, i) => {
    const offset = subtract(point, pointAt(places, i));
    const aside =
      rimShares[i] > 1 - 1e-9 ? reject(offset, up ?? pointAt(pose.facing, feet.triangles[i])) : ZERO;
    return norm(aside) < BESIDE + 2 * edge ** 2 && norm(offset) < ABOVE;
  });
  return [feet, isOver];
}

/** A cloud may reach beyond the patch, and a curve that was only found is left out if it does. */
export function placed(base: Base, guides: readonly Guide[]): Placed {
  const { origin, size } = base.rim;
  const all = guides.flatMap((guide) => {
    const points = guide.points.map((point) => scale(subtract(point, origin), 1 / size));
    return (guide.curve ? evenly(points, base.edge / 2) : points).map((point) => ({ guide, point }));
  });
  const straight = firstFeet(base, all, STEEPEST);
  const isAllOver = all.every(({ guide }, i) => straight[1][i] || guide.cloud);
  const [feet, isOver] = isAllOver ? straight : firstFeet(base, all, FLANK);
  const taken = new Map<Guide, Guide>();
  for (const guide of guides) {
    const first = all.findIndex((sample) => sample.guide === guide);
    const stray = all.find((sample, i) => sample.guide === guide && !isOver[i]);
    const inside = stray && guide.cloud ? guide.points.filter((_, i) => isOver[first + i]) : [];
    if (!stray) taken.set(guide, guide);
    else if (inside.length > 0) taken.set(guide, { ...guide, points: inside });
    else if (!guide.isFound && !guide.isTentative)
      throw new InputError(
        `a guide lies outside the patch: ${guide.name}, as at ${placeOf(stray.point, base.rim)}`,
        "Trim it to the boundary, and check that both have the same units and coordinates.",
      );
  }
  return narrowed(
    { guides: [...taken.values()], samples: all, feet },
    (i) => isOver[i] && taken.has(all[i].guide),
  );
}

export function narrowed({ guides, samples, feet }: Placed, keeps: (index: number) => boolean): Placed {
  const kept = [...samples.keys()].filter(keeps);
  if (kept.length === samples.length) return { guides, samples, feet };
  return {
    guides,
    samples: kept.map((i) => samples[i]),
    feet: {
      triangles: new Uint32Array(kept.map((i) => feet.triangles[i])),
      weights: flatPoints(kept.map((i) => pointAt(feet.weights, i))),
      distances: new Float64Array(kept.map((i) => feet.distances[i])),
    },
  };
}
