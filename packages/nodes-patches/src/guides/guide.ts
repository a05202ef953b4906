import { scale, type Vec3 } from "@ribbonflow/geometry";
import { breakpoints, curvePoint, spanSamples, type Curve } from "@ribbonflow/geometry/splines";
import type { Guide } from "@ribbonflow/registry";

const LEAST_SAMPLES = 256;
const LEAST_IN_A_SPAN = 4;

/** More loose points than this were measured rather than placed, and are enough to show their own noise. */
const MOST_PLACED = 50;

export function samplesOf(curve: Curve): Vec3[] {
  const perSpan = Math.max(LEAST_IN_A_SPAN, Math.ceil(LEAST_SAMPLES / (breakpoints(curve).length - 1)));
  return spanSamples(curve, perSpan).map((t) => curvePoint(curve, t));
}

export const curveGuide = (name: string, curve: Curve): Guide => ({ name, curve, points: samplesOf(curve) });

/** One guide, or none if there are no points. */
export const pointGuides = (name: string, points: readonly Vec3[] = []): Guide[] =>
  points.length === 0 ? [] : [{ name, points, ...(points.length > MOST_PLACED && { cloud: points.length }) }];

/** With its control points, or its loose ones, in new places. */
export function movedGuide(guide: Guide, move: (point: Vec3, index: number) => Vec3): Guide {
  if (!guide.curve) return { ...guide, points: guide.points.map(move) };
  return { ...guide, ...curveGuide(guide.name, { ...guide.curve, points: guide.curve.points.map(move) }) };
}

export const scaledGuide = (guide: Guide, factor: number): Guide =>
  factor === 1 ? guide : movedGuide(guide, (point) => scale(point, factor));
