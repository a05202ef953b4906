import { clamp, pathLength, planeDistance, planeLerp, times, type Vec2 } from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import type { DomainLine, MedialAxis } from "@ribbonflow/registry";

const STEPS_PER_CELL = 8;

/** The axis, its footpoints, and a template drawn as T2 with its cells subdivided. */
export const drawTemplate = (axis: MedialAxis, depth: number): DomainLine[] => [
  ...axis.paths.flatMap((_, side) => drawRegion(axis, side, depth)),
  ...[...axis.borders.flat(), ...axis.skeleton.map(({ uv }) => [uv])].map((points): DomainLine => ({
    role: "axis",
    points,
  })),
];

/**
 * Between a side and the axis, x runs from 0 at the corner through 1, 2, … at the footpoints, and y from 0 on
 * the side to 1 on the skeleton. The branches into the corners are the diagonals of the first and last cells.
 */
function drawRegion({ domain, paths, borders }: MedialAxis, side: number, depth: number): DomainLine[] {
  const feet = [0, ...paths[side].map(({ s }) => s).sort((a, b) => a - b), 1];
  const width = feet.length - 1;
  const heightAt = (x: number): number => Math.min(1, x, width - x);
  const at = (x: number, y: number): Vec2 => {
    const cell = clamp(Math.floor(x), 0, width - 1);
    const [u, v] = curvePoint(
      domain.loops[0][side].curve,
      feet[cell] + (x - cell) * (feet[cell + 1] - feet[cell]),
    );
    return planeLerp([u, v], pointAlong(borders[side][cell], x - cell), y / heightAt(x));
  };
  const rung = (x: number): Vec2[] => [at(x, 0), at(x, heightAt(x))];

  const step = 2 / depth;
  const layers = times(Math.ceil(depth / 2) - 1, (k) => (k + 1) * step);
  const rows = layers.map((y) =>
    times(STEPS_PER_CELL * width + 1, (i) => at(y + ((width - 2 * y) * i) / (STEPS_PER_CELL * width), y)),
  );
  const inCorners = layers.flatMap((x) => [x, width - x]);
  const between = times(width - 1 - (depth % 2), (i) => i + 1 + (depth % 2) / 2);
  return [
    ...[...rows, ...[...inCorners, ...between].map(rung)].map((points): DomainLine => ({
      role: "template",
      points,
    })),
    ...paths[side].map((_, i): DomainLine => ({ role: "footpoint", points: rung(i + 1) })),
  ];
}

function pointAlong(points: readonly Vec2[], fraction: number): Vec2 {
  let left = fraction * pathLength(points);
  for (let i = 1; i < points.length; i++) {
    const length = planeDistance(points[i - 1], points[i]);
    if (left < length) return planeLerp(points[i - 1], points[i], left / length);
    left -= length;
  }
  return points[points.length - 1];
}
