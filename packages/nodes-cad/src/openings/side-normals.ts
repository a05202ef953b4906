import {
  add,
  addScaled,
  cross,
  cyclic,
  dot,
  norm,
  reject,
  scale,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { departures, type LoopPlan } from "./corners";
import { arcLengths, SMOOTH_CREASE } from "./runs";

/** The fraction of a side over which its tangent plane turns from the face's into a creased corner's. */
export const RELEASE = 0.2;

/** Loops that lie more steeply than this sine above each other are joined like a tube, not like a plate. */
const TUBE_SINE = 0.3;

export interface SideNormals {
  readonly continuity: 0 | 1 | 2;
  /** The fractions of the run, at its start and at its end, on which a crease leaves only G0. */
  readonly released: readonly [start: number, end: number];
  /** The patch's normal at each sample. */
  readonly normals: readonly Vec3[];
}

const rolled = (normal: Vec3, tangent: Vec3, angle: number): Vec3 =>
  addScaled(scale(normal, Math.cos(angle)), cross(tangent, normal), Math.sin(angle));

const rollBetween = (from: Vec3, to: Vec3, tangent: Vec3): number =>
  Math.atan2(dot(cross(from, to), tangent), dot(from, to));

/** For a smooth loop that is only G0: aimed at the other loops of a tube, or else facing as the opening does. */
function closedNormals({ runs: [{ samples }] }: LoopPlan, facing: Vec3, others: readonly Vec3[]): Vec3[] {
  const aims = samples.map(({ point }) =>
    unit(
      others
        .map((other) => subtract(other, point))
        .reduce((aim, to) => add(aim, scale(to, norm(to) ** -4)), ZERO),
    ),
  );
  const isTube = aims.every((aim) => Math.abs(dot(aim, facing)) > TUBE_SINE);
  return samples.map(({ tangent }, k) => unit(isTube ? cross(tangent, aims[k]) : reject(facing, tangent)));
}

/** `others` are points on the other loops of the opening. */
export function sideNormals(plan: LoopPlan, i: number, facing: Vec3, others: readonly Vec3[]): SideNormals {
  const { samples, isClosed } = plan.runs[i];
  const continuity = plan.continuity[i];
  if (isClosed && continuity === 0)
    return { continuity, released: [0, 0], normals: closedNormals(plan, facing, others) };
  const lengths = arcLengths(samples);
  const s = lengths.map((length) => length / lengths.at(-1)!);
  const [start, end] = [plan.corners[i].normal, cyclic(plan.corners, i + 1).normal];
  const [first, last] = [samples[0], samples.at(-1)!];

  if (continuity === 0) {
    // Carried along without twisting, and then twisted evenly to arrive in the other corner's plane.
    let carried = start;
    const normals = samples.map(({ tangent }) => (carried = unit(reject(carried, tangent))));
    const twist = rollBetween(carried, end, last.tangent);
    return {
      continuity,
      released: [0, 0],
      normals: normals.map((normal, k) => rolled(normal, samples[k].tangent, twist * s[k])),
    };
  }

  const [atStart, atEnd] = departures(plan.runs, plan.corners, i).map((angle) =>
    angle > SMOOTH_CREASE ? RELEASE : 0,
  );
  const fade = (t: number, reach: number): number => (t < reach ? (1 - t / reach) ** 3 : 0);
  const rolls = [
    rollBetween(first.normal, start, first.tangent),
    rollBetween(last.normal, end, last.tangent),
  ];
  return {
    continuity,
    released: [atStart, atEnd],
    normals: samples.map(({ normal, tangent }, k) =>
      rolled(normal, tangent, rolls[0] * fade(s[k], atStart) + rolls[1] * fade(1 - s[k], atEnd)),
    ),
  };
}
