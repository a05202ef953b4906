// The faces fix only the plane of the derivative across a side. Its length and lean are ours, and shape the patch.
import {
  addScaled,
  clamp,
  combine,
  cross,
  cyclic,
  dot,
  lerp,
  quantile,
  scale,
  subtract,
  sum,
  type Vec3,
} from "@ribbonflow/geometry";
import type { LoopPlan } from "./corners";
import { arcLengths, type Run } from "./runs";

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
function widthOf({ samples }: Run, normals: readonly Vec3[], outline: readonly Vec3[], cap: number): number {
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

/** How widely derivatives are averaged, in widths; and the least share of its length that one keeps across. */
const BLUR = 0.3;
const LEAST_ACROSS = 0.4;

/** Round a tight bend the derivatives cross each other, and the patch would fold. Averaged, they fan out. */
function fannedOut(
  { samples, isClosed }: Run,
  normals: readonly Vec3[],
  derivatives: Vec3[],
  width: number,
): Vec3[] {
  const inner = samples.map(({ point }, k) => addScaled(point, derivatives[k], 0.4));
  if (inner.every((point, k) => k === 0 || dot(subtract(point, inner[k - 1]), samples[k].tangent) > 0))
    return derivatives;
  const lengths = arcLengths(samples);
  const [total, sigma] = [lengths.at(-1)!, BLUR * width];
  return samples.map(({ tangent }, k) => {
    const weights = lengths.map((length, j) => {
      const direct = Math.abs(length - lengths[k]);
      const apart = isClosed ? Math.min(direct, total - direct) : direct;
      return (
        Math.exp(-((apart / sigma) ** 2) / 2) * ((lengths[j + 1] ?? length) - (lengths[j - 1] ?? length))
      );
    });
    const mean = scale(combine(weights, derivatives), 1 / sum(weights));
    const share = isClosed
      ? 1
      : ease(Math.min(1, lengths[k] / sigma)) * ease(Math.min(1, (total - lengths[k]) / sigma));
    const blurred = lerp(derivatives[k], mean, share);
    const inward = cross(normals[k], tangent);
    const across = Math.max(dot(blurred, inward), LEAST_ACROSS * dot(derivatives[k], inward));
    return addScaled(scale(tangent, dot(blurred, tangent)), inward, across);
  });
}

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
    const derivatives = samples.map(({ tangent }, k) => {
      const s = lengths[i][k] / lengths[i].at(-1)!;
      const swell = 4 * s * (1 - s) * Math.max(0, widths[i] - (start.across + end.across) / 2);
      const across = start.across + ease(s) * (end.across - start.across) + swell;
      const along = start.along + s * (end.along - start.along);
      return addScaled(scale(tangent, along), cross(normals[i][k], tangent), across);
    });
    return fannedOut(runs[i], normals[i], derivatives, widths[i]);
  });
}
