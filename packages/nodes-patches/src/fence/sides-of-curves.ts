/** From bare curves in any order, direction and splitting to the sides of closed loops. */
import {
  addScaled,
  angleBetween,
  cyclic,
  diagonal,
  distance,
  InputError,
  largest,
  rounded,
  subtract,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  breakpoints,
  endTangents,
  evenlyPaced,
  joinCurves,
  normalizeCurve,
  subcurve,
  type Curve,
} from "@ribbonflow/geometry/splines";
import { boundaryCurve, type Ribbon } from "@ribbonflow/geometry/ribbons";
import type { Drawn } from "../drawing/drawn-curves";
import { COINCIDENT } from "../ribbons/arrange-ribbons";
import { chainSides } from "../ribbons/chain-sides";
import { quarters } from "../ribbons/split-ribbon";
import { withoutOvershoots } from "./overshoots";

export interface LoopOptions {
  /** The widest gap to close, as a fraction of the diagonal. */
  readonly tolerance: number;
  /** The least turn that makes a corner, in radians. */
  readonly cornerAngle: number;
  warn(message: string): void;
}

/** A boundary row alone, which is all that chaining and splitting read. */
const asRibbon = ({ degree, knots, points }: Curve): Ribbon => ({
  degree,
  knots,
  rows: [points],
  crossDegree: 1,
  periodic: false,
});

const turnBetween = (before: Curve, after: Curve): number =>
  angleBetween(endTangents(before)[1], endTangents(after)[0]);

function chained(curves: readonly Curve[], size: number, { tolerance, warn }: LoopOptions): Curve[][] {
  const named = curves.flatMap((curve, i) => {
    const name = `curve ${i + 1}`;
    if (diagonal(curve.points) > COINCIDENT * size)
      return { ribbon: asRibbon(normalizeCurve(subcurve(curve))), name };
    warn(`${name} has no length, and is left out`);
    return [];
  });
  try {
    const gaps = { welded: 0, allowed: Math.max(tolerance, COINCIDENT) * size, warn: () => {} };
    return chainSides(named, gaps).map((loop) => loop.map(boundaryCurve));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.message,
      "Complete it with free edges by --close, add the missing curve, or make the ends meet. To close a small gap, raise fence.tolerance.",
    );
  }
}

/** Ends meet halfway. The next control point moves with its end, if that is its only end, to keep the tangent. */
function welded(loop: readonly Curve[], size: number, warn: LoopOptions["warn"]): Curve[] {
  const widest = largest(
    loop.map(({ points }, i) => distance(points[0], cyclic(cyclic(loop, i - 1).points, -1))),
  );
  if (widest > COINCIDENT * size)
    warn(
      `closed gaps of up to ${rounded(widest)} (${rounded(widest / size)} of the diagonal) between the curves`,
    );
  return loop.map((curve, i) => {
    const { points } = curve;
    const toPrevious = subtract(cyclic(cyclic(loop, i - 1).points, -1), points[0]);
    const toNext = subtract(cyclic(loop, i + 1).points[0], cyclic(points, -1));
    const moved = points.length < 4 ? 1 : 2;
    const shifted = points.map((point, j) =>
      j < moved
        ? addScaled(point, toPrevious, 0.5)
        : j >= points.length - moved
          ? addScaled(point, toNext, 0.5)
          : point,
    );
    return { ...curve, points: shifted };
  });
}

/** A curve may hold corners of its own, as a polyline does. */
export function splitAtCorners(curve: Curve, cornerAngle: number): Curve[] {
  const { degree, knots, points } = curve;
  const corners = breakpoints(curve)
    .slice(1, -1)
    .filter((knot) => {
      const at = knots.indexOf(knot);
      const [before, after] = [points.slice(0, at), points.slice(at - 1)].map((part) => ({
        ...curve,
        points: part,
      }));
      return knots[at + degree - 1] === knot && turnBetween(before, after) > cornerAngle;
    });
  const cuts = [0, ...corners, 1];
  return cuts.slice(1).map((to, i) => normalizeCurve(subcurve(curve, [cuts[i], to])));
}

/**
 * The sides of each loop in order, each over [0, 1] from corner to corner. The first holds the loop's first curve
 * and keeps its direction. A loop with fewer than two corners is cut into four.
 */
export function sidesOfCurves(curves: readonly Curve[], options: LoopOptions): Curve[][] {
  if (curves.length === 0)
    throw new InputError(
      "it holds only points, and no curve to bound a surface",
      "List a boundary's points in their order along it. To steer a surface by these, give the file as --guide.",
    );
  const size = diagonal(curves.flatMap(({ points }) => points));
  if (!(size > 0))
    throw new InputError("the input has no curve of any length", "Give a closed loop of curves.");
  const trimmed = withoutOvershoots(curves, options.tolerance, options.warn);
  const splits = splitsAmong(curves);
  const isSplitAt = (point: Vec3): boolean =>
    splits.some((split) => distance(split, point) <= COINCIDENT * size);
  return chained(trimmed, size, options).map((loop) =>
    sidesOfLoop(welded(loop, size, options.warn), options, isSplitAt),
  );
}

/** The ends of the halves of each side that the user has split. They are corners however little they turn. */
const splitsAmong = (curves: readonly Drawn[]): Vec3[] =>
  curves.flatMap(({ points, isSplit }) => (isSplit ? [points[0], cyclic(points, -1)] : []));

/** The sides of curves that follow each other round one loop. */
export function sidesOfLoop(
  loop: readonly Curve[],
  options: Pick<LoopOptions, "cornerAngle">,
  isSplitAt?: (point: Vec3) => boolean,
): Curve[] {
  const pieces = loop.flatMap((curve) => splitAtCorners(curve, options.cornerAngle).map(evenlyPaced));
  const startsSide = pieces.map(
    (piece, i) =>
      turnBetween(cyclic(pieces, i - 1), piece) > options.cornerAngle ||
      isSplitAt?.(piece.points[0]) === true,
  );
  const first = startsSide[0] ? 0 : Math.max(0, startsSide.lastIndexOf(true));
  const runs: Curve[][] = [];
  pieces.forEach((_, i) => {
    if (i === 0 || cyclic(startsSide, first + i)) runs.push([]);
    cyclic(runs, -1).push(cyclic(pieces, first + i));
  });
  const sides = runs.map((run) => (run.length > 1 ? joinCurves(run) : run[0]));
  return sides.length > 1 ? sides : quarters(asRibbon(sides[0])).map(boundaryCurve);
}
