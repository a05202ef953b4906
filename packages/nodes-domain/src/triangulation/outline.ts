import { clamp, cyclic, planeDistance, signedArea, sum, turnAt, type Vec2 } from "@ribbonflow/geometry";
import { breakpoints, curvePoint, spanSamples, type Curve } from "@ribbonflow/geometry/splines";
import type { BoundarySamples, Domain } from "@ribbonflow/geometry/domains";

/** A side as a fine polyline, with both ends. */
interface TracedSide {
  readonly s: readonly number[];
  /** From each point to the next. */
  readonly lengths: readonly number[];
  /** At each point; 0 at the ends and at kinks. */
  readonly curvatures: readonly number[];
  /** The points that must be vertices: the ends, and the knots at which the side may have a kink. */
  readonly stops: readonly number[];
}

export interface Outline {
  readonly loops: readonly (readonly TracedSide[])[];
  readonly area: number;
  readonly length: number;
  readonly widening: number;
}

const LEAST_STEPS = 24;

/** The angle through which the boundary may bend along one edge, for each unit of edge length ÷ √area. */
const BEND = 10;
const GREATEST_BEND = 0.8;

/** How fast edges may grow along the boundary. */
const GRADING = 0.25;
const FINEST = 1 / 40;

/** The length of edges round holes, where h rises fastest, as a part of the others'. */
const ROUND_HOLES = 0.35;

/**
 * The triangles of a widened domain are squeezed on the patch, and those on a bent side then stand on edge.
 * Its boundary gets shorter edges to make up for that, by up to this factor.
 */
const MOST_SQUEEZED = 3;

export function planePoint(curve: Curve, s: number): Vec2 {
  const [u, v] = curvePoint(curve, s);
  return [u, v];
}

export function traceOutline({ loops, widening = 1 }: Domain): Outline {
  let area = 0;
  const traced = loops.map((loop) => {
    const polygon: Vec2[] = [];
    const sides = loop.map(({ curve }): TracedSide => {
      const s = spanSamples(curve, Math.max(2, Math.ceil(LEAST_STEPS / (breakpoints(curve).length - 1))));
      const points = s.map((t) => planePoint(curve, t));
      const lengths = points.slice(1).map((point, i) => planeDistance(points[i], point));
      const kinks = new Set([
        0,
        1,
        ...curve.knots.filter((knot, i) => knot === curve.knots[i + curve.degree - 1]),
      ]);
      const curvatures = s.map((t, i) =>
        kinks.has(t)
          ? 0
          : (2 * Math.abs(turnAt(points[i - 1], points[i], points[i + 1]))) /
            (lengths[i - 1] + lengths[i] || 1),
      );
      for (const point of points) polygon.push(point);
      const stops = s.flatMap((t, i) => (kinks.has(t) ? [i] : []));
      return { s, lengths, curvatures, stops };
    });
    area += signedArea(polygon);
    return sides;
  });
  return { loops: traced, area, widening, length: sum(traced.flat().flatMap(({ lengths }) => lengths)) };
}

/** Parameters that part the sides into edges of the given length, and shorter ones on tight bends and short sides. */
export function sampleOutline({ loops, area, widening }: Outline, edge: number): BoundarySamples {
  const bend = Math.min(GREATEST_BEND, (BEND * edge) / Math.sqrt(area));
  return loops.map((loop, index) => {
    const limit =
      index === 0 ? edge / Math.min(widening, MOST_SQUEEZED) : Math.min(1, ROUND_HOLES + bend) * edge;
    const leastEdges = Math.max(Math.ceil(4 / loop.length), Math.round(0.6 / bend));
    const sizes = loop.flatMap(({ lengths, curvatures }) => {
      const longest = sum(lengths) / leastEdges;
      return curvatures
        .slice(0, -1)
        .map((curvature) => clamp(Math.min(longest, bend / curvature), FINEST * edge, limit));
    });
    limitGrowth(
      sizes,
      loop.flatMap(({ lengths }) => lengths),
    );
    let next = 0;
    return loop.map((side) => {
      const shares = side.lengths.map((length) => (2 * length) / (sizes[next] + cyclic(sizes, ++next)));
      return divide(side, shares, loop.length < 3 ? leastEdges : 1);
    });
  });
}

/** Parameters that part one loop into about this many edges, which are equal in the plane or by another measure of its steps. */
export function evenSamples(
  loop: Outline["loops"][number],
  count: number,
  measure?: (side: number, from: number, to: number) => number,
): number[][] {
  const steps = loop.map(({ lengths, s }, side) =>
    lengths.map((length, i) => measure?.(side, s[i], s[i + 1]) ?? length),
  );
  const edge = sum(steps.flat()) / count;
  return loop.map((side, i) =>
    divide(
      side,
      steps[i].map((length) => length / edge),
      1,
    ),
  );
}

function limitGrowth(sizes: number[], lengths: readonly number[]): void {
  const count = sizes.length;
  for (let k = 0; k < 2 * count; k++) {
    const [i, next] = [k % count, (k + 1) % count];
    sizes[next] = Math.min(sizes[next], sizes[i] + GRADING * lengths[i]);
  }
  for (let k = 2 * count - 1; k >= 0; k--)
    sizes[k % count] = Math.min(sizes[k % count], sizes[(k + 1) % count] + GRADING * lengths[k % count]);
}

/** `shares[i]` is the number of edges that step i of the polyline deserves. */
function divide({ s, stops }: TracedSide, shares: readonly number[], leastEdges: number): number[] {
  const ends = stops.length - 1 <= sum(shares) ? stops : [0, s.length - 1];
  const parameters = [0];
  ends.slice(1).forEach((to, piece) => {
    let step = ends[piece];
    const total = sum(shares.slice(step, to));
    // The bias keeps a side of exactly n + ½ edges from rounding differently than its mirror image.
    const edges = Math.max(Math.ceil(leastEdges / (ends.length - 1)), Math.round(total + 1e-6));
    let passed = 0;
    for (let k = 1; k < edges; k++) {
      const goal = (k * total) / edges;
      while (passed + shares[step] < goal) passed += shares[step++];
      parameters.push(s[step] + ((s[step + 1] - s[step]) * (goal - passed)) / shares[step]);
    }
    parameters.push(s[to]);
  });
  return parameters;
}
