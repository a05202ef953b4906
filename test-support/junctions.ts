// Rims of bands and branches, as bare circles.
import { addScaled, combine, cross, scale, times, unit, type Vec3 } from "../packages/geometry/src/basics";
import type { Curves } from "../packages/geometry/src/splines";
import { curveAlong } from "./bare-curves";

/** A round rim, and the direction in which its pipe leads away from the junction. */
export interface Pipe {
  readonly centre: Vec3;
  readonly axis: Vec3;
  readonly radius: number;
}

const radial = (direction: Vec3, reach: number, radius = 1): Pipe => ({
  centre: scale(unit(direction), reach),
  axis: unit(direction),
  radius,
});

const star = (count: number, reach: number): Pipe[] =>
  times(count, (i) =>
    radial([Math.sin((2 * Math.PI * i) / count), 0, -Math.cos((2 * Math.PI * i) / count)], reach),
  );

const upright = (x: number, z: number, radius: number): Pipe => ({
  centre: [x, 0, z],
  axis: [0, 0, Math.sign(z)],
  radius,
});

export const JUNCTIONS: Record<string, readonly Pipe[]> = {
  Y: star(3, 1.6),
  "long Y": star(3, 4),
  "narrow Y": [radial([0, 0, -1], 1.5, 1.2), radial([1, 0, 1.7], 3, 0.9), radial([-1, 0, 1.7], 3, 0.9)],
  T: [radial([1, 0, 0], 2), radial([-1, 0, 0], 2), radial([0, 0, 1], 2)],
  "T with a thin branch": [radial([0, 0, 1], 1.6, 0.3), radial([1, 0, 0], 2), radial([-1, 0, 0], 2)],
  trousers: [upright(0, -1.5, 1.5), upright(1.3, 1.5, 0.9), upright(-1.3, 1.5, 0.9)],
  manifold: [upright(0, -1.5, 1.5), upright(2.4, 1.5, 0.8), upright(0, 1.5, 0.8), upright(-2.4, 1.5, 0.8)],
  "six ways": times(6, (i) => radial([0, 0, 0].with(i % 3, i < 3 ? 1 : -1) as unknown as Vec3, 2)),
};

/** The point at t ∈ [0, 1] of a rim, moved into the junction by `depth`. Each `variant` starts and runs differently. */
export function onRim({ centre, axis, radius }: Pipe, t: number, variant = 0, depth = 0): Vec3 {
  const across = unit(cross(axis, [0.3, 1, 0.1]));
  const angle = (-1) ** variant * 2 * Math.PI * t + 2 * variant;
  const spoke = combine([Math.cos(angle), Math.sin(angle)], [across, cross(axis, across)]);
  return addScaled(addScaled(centre, spoke, radius), axis, -depth);
}

export const circlesOf = (pipes: readonly Pipe[]): Curves => ({
  curves: pipes.map((pipe, i) => curveAlong((t) => onRim(pipe, t, i), 16)),
});
