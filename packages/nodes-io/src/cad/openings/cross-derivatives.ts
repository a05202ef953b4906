// The faces fix only the plane of the derivative across a side. Its length and lean are ours, and shape the patch.
import { clamp, cyclic, quantile } from "@ribbonflow/geometry/arrays";
import { addScaled, cross, dot, scale, subtract, type Vec3 } from "@ribbonflow/geometry/vectors";
import type { LoopPlan } from "./corners";
import { arcLengths } from "./runs";

const PROBES = 24;

/** The diameter of the largest ball that touches the boundary from this direction and holds none of it. */
function clearance(point: Vec3, inward: Vec3, outline: readonly Vec3[], cap: number): number {
  let least = cap;
  for (const other of outline) {
    const chord = subtract(other, point);
    const ahead = dot(chord, inward);
    if (ahead > 1e-6 * cap) least = Math.min(least, dot(chord, chord) / ahead);
  }
  return least;
}

/** How far the opening reaches across from a run, where it is about widest. */
function widthOf(
  { samples }: LoopPlan["runs"][number],
  normals: readonly Vec3[],
  outline: readonly Vec3[],
  cap: number,
): number {
  const lengths = arcLengths(samples);
  const widths = Array.from({ length: PROBES }, (_, probe) => {
    const k = lengths.findIndex((length) => length >= ((probe + 0.5) / PROBES) * lengths.at(-1)!);
    return clearance(samples[k].point, cross(normals[k], samples[k].tangent), outline, cap);
  });
  return quantile(widths, 0.85);
}

/** 1 where a corner is sharp enough for the derivative to run along the next side, and 0 where it is flat or reflex. */
const sharpness = (angle: number): number => clamp((Math.PI - angle) / (Math.PI / 3), 0, 1);

const ease = (t: number): number => t * t * (3 - 2 * t);

/**
 * `[run][sample]`. In a four-sided patch the derivative across a side is, at each end, that of the next side.
 * These do the same at sharp corners, and elsewhere stand square to the side and span the opening.
 */
export function crossDerivatives(
  { runs, corners }: LoopPlan,
  normals: readonly (readonly Vec3[])[],
  outline: readonly Vec3[],
  cap: number,
): Vec3[][] {
  const lengths = runs.map(({ samples }) => arcLengths(samples));
  const widths = runs.map((run, i) => widthOf(run, normals[i], outline, cap));
  return runs.map(({ samples }, i) => {
    const [start, end] = [0, 1].map((k) => {
      const { angle } = cyclic(corners, i + k);
      const next = i + 2 * k - 1;
      const alongNext = Math.min(cyclic(lengths, next).at(-1)!, 1.25 * widths[i]);
      const shared = Math.min(widths[i], cyclic(widths, next));
      const lean = Math.PI / 2 + sharpness(angle) * (Math.max(angle, Math.PI / 8) - Math.PI / 2);
      const width = shared + sharpness(angle) * (alongNext - shared);
      return { along: (k === 0 ? 1 : -1) * width * Math.cos(lean), across: width * Math.sin(lean) };
    });
    return samples.map(({ tangent }, k) => {
      const s = lengths[i][k] / lengths[i].at(-1)!;
      const swell = 4 * s * (1 - s) * Math.max(0, widths[i] - (start.across + end.across) / 2);
      const across = start.across + ease(s) * (end.across - start.across) + swell;
      const along = start.along + s * (end.along - start.along);
      return addScaled(scale(tangent, along), cross(normals[i][k], tangent), across);
    });
  });
}
