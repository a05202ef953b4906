import { deepEqual } from "@ribbonflow/engine";
import { cyclic, leastBy, smallest, times } from "@ribbonflow/geometry/arrays";
import { arcLength, curvePoint, type Curve } from "@ribbonflow/geometry/curve";
import { normalFence, tangentAt, type Fence } from "@ribbonflow/geometry/fence";
import { defaultHandle, fenceRibbon } from "@ribbonflow/geometry/fence-ribbon";
import { joinCurves } from "@ribbonflow/geometry/join-curves";
import type { Ribbon } from "@ribbonflow/geometry/ribbon";
import {
  angleBetween,
  cross,
  distance,
  dot,
  addScaled,
  scale,
  subtract,
  type Vec3,
} from "@ribbonflow/geometry/vectors";
import type { Hole } from "../patchwork/patchwork";
import { nearestParameter } from "./nearness";
import { arriving, curveOf, leaving, rimOf, type Face, type Link } from "./network";

/** Links that meet within this angle, in radians, make one side, as the two arms of a T-junction do. */
const SMOOTH_JOINT = 0.02;
/** How many times the width of its face a ribbon may be long in the middle. Near three, it would fold. */
const LONGEST_REACH = 1.3;

/** The places in a face at which its sides start. A face with fewer than two corners is given smooth ones. */
function sideStarts(links: readonly Link[], face: Face): number[] {
  const places = [...face.keys()];
  const corners = places.filter(
    (place) =>
      angleBetween(arriving(links, cyclic(face, place - 1)), leaving(links, face[place])) > SMOOTH_JOINT,
  );
  if (corners.length >= 2) return corners;
  const first = corners[0] ?? 0;
  const lengths = places.map((k) => arcLength(links[cyclic(face, first + k).edge].curve));
  let passed = 0;
  const shares = lengths.map((length) => (passed += length) - length).map((length) => length / passed);
  const nearest = times(4, (quarter) => leastBy(places, (k) => Math.abs(shares[k] - quarter / 4)));
  return [...new Set(nearest.map((k) => (first + k) % face.length))].sort((a, b) => a - b);
}

interface Side {
  readonly curve: Curve;
  readonly fence: Fence;
  /** Its parameter at the end of each link. */
  readonly joints: readonly number[];
}

/** Each link's fence depends only on its curve and the planes at its ends, so both of its faces get the same. */
function sideOf(curves: readonly Curve[], normals: readonly Vec3[]): Side {
  const fences = curves.map((curve, i) => normalFence(curve, normals[i], normals[i + 1]));
  if (curves.length === 1) return { curve: curves[0], fence: fences[0], joints: [1] };
  const curve = joinCurves(curves);
  const joints = [...curves.slice(1).map(({ points }) => nearestParameter(curve, points[0])), 1];
  const fence: Fence = (s) => {
    const i = joints.findIndex((end) => s <= end);
    const start = joints[i - 1] ?? 0;
    return fences[i]((s - start) / (joints[i] - start));
  };
  return { curve, fence, joints };
}

/** How far it is from the middle of a side across the face, to where the rim next passes through its normal plane. */
function widthAcross({ curve, fence }: Side, rim: readonly Vec3[]): number {
  const [middle, tangent] = [curvePoint(curve, 0.5), tangentAt(curve, 0.5)];
  const inward = cross(fence(0.5), tangent);
  const ahead = rim.map((point) => dot(subtract(point, middle), tangent));
  const across = rim.filter(
    (point, i) => ahead[i] > 0 && cyclic(ahead, i + 1) <= 0 && dot(subtract(point, middle), inward) > 0,
  );
  return smallest(across.map((point) => distance(point, middle)));
}

function ribbonsOf(sides: readonly Side[], rim: readonly Vec3[]): Ribbon[] {
  // With two sides, each ribbon has half of its one neighbour to reach along.
  const reaches = sides.map(({ curve }) => arcLength(curve) / (sides.length === 2 ? 2 : 1));
  return sides.map((side, i) => {
    const { curve, fence } = side;
    const start = scale(tangentAt(cyclic(sides, i - 1).curve, 1), -cyclic(reaches, i - 1));
    const end = scale(tangentAt(cyclic(sides, i + 1).curve, 0), cyclic(reaches, i + 1));
    const handle = defaultHandle(curve, fence, { start, end });
    const inward = cross(fence(0.5), tangentAt(curve, 0.5));
    const excess = Math.max(0, dot(handle, inward) - LONGEST_REACH * widthAcross(side, rim));
    return fenceRibbon(curve, fence, { start, end, handle: addScaled(handle, inward, -excess) });
  });
}

type Bordered = Pick<Hole, "ribbons" | "sides">;

function borderOf(links: readonly Link[], face: Face, normals: readonly Vec3[]): Bordered {
  const starts = sideStarts(links, face);
  const runs = starts.map((start, i) =>
    times((starts[i + 1] ?? starts[0] + face.length) - start, (k) => start + k),
  );
  const sides = runs.map((run) =>
    sideOf(
      run.map((place) => curveOf(links, cyclic(face, place))),
      [...run, run.at(-1)! + 1].map((place) => cyclic(normals, place)),
    ),
  );
  return {
    ribbons: { loops: [ribbonsOf(sides, rimOf(links, face))] },
    sides: runs.map((run, i) => run.map((place, k) => ({ ...cyclic(face, place), end: sides[i].joints[k] }))),
  };
}

/** The latest border of each face, kept by its first curve, so that a drag fits only the ribbons that it changes. */
const latest = new WeakMap<Curve, { given: unknown; border: Bordered }>();

/** A face's ribbons, from its curves and the tangent plane at the start of each. */
export function faceBorder(links: readonly Link[], face: Face, normals: readonly Vec3[]): Bordered {
  const curves = face.map((use) => curveOf(links, use));
  const given = [curves, face, normals];
  if (!deepEqual(latest.get(curves[0])?.given, given))
    latest.set(curves[0], { given, border: borderOf(links, face, normals) });
  return latest.get(curves[0])!.border;
}
