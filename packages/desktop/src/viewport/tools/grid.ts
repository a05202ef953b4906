// The plane on which points are drawn where there is no surface.
import { addScaled, dot, leastBy, times, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { rgb, roundStep } from "@ribbonflow/registry/drawing";
import { snapped } from "../grip";
import { AXES, type Options } from "../options";
import type { Stroke } from "../stage/ink-layer";
import type { Orbit } from "../stage/orbit";

export interface Grid {
  readonly normal: Vec3;
  readonly middle: Vec3;
  readonly step: number;
}

/** The ground is left for an upright plane only when it is seen this nearly edge on. */
const EDGE_ON = 0.25;
const CELLS = 16;

export const gridStepOf = ({ gridStep }: Options, orbit: Orbit): number =>
  gridStep ?? roundStep(orbit.size / 40);

/** It passes through the origin, unless the model is far from there. */
export function gridFor(orbit: Orbit, step: number): Grid {
  const facing = (axis: Vec3): number => Math.abs(dot(axis, orbit.frame[2]));
  const normal = facing(AXES.z) > EDGE_ON ? AXES.z : leastBy([AXES.x, AXES.y], (axis) => -facing(axis));
  const middle = snapped(orbit.centre, step);
  const height = dot(middle, normal);
  return {
    normal,
    step,
    middle: Math.abs(height) < orbit.size ? addScaled(middle, normal, -height) : middle,
  };
}

export function pointOnGrid({ normal, middle }: Grid, orbit: Orbit, place: Vec2): Vec3 {
  const [start, out] = [orbit.pointAt(place), orbit.frame[2]];
  const point = addScaled(start, out, (dot(middle, normal) - dot(start, normal)) / dot(out, normal));
  return point.map((value, k) => (normal[k] ? middle[k] : value)) as unknown as Vec3;
}

export function gridStrokes({ normal, middle, step }: Grid, isDark: boolean): Stroke[] {
  const axes = Object.values(AXES).filter((axis) => dot(axis, normal) === 0);
  const color = rgb(isDark ? "#46505e" : "#c3c7cd");
  return axes.flatMap((along, k) =>
    times(2 * CELLS + 1, (i) => {
      const through = addScaled(middle, axes[1 - k], (i - CELLS) * step);
      const [from, to] = [-1, 1].map((sign) => addScaled(through, along, sign * CELLS * step));
      return { from, to, color, width: Math.abs(dot(through, axes[1 - k])) < step / 2 ? 2 : 0.6 };
    }),
  );
}
