import {
  angleBetween,
  cyclic,
  largest,
  memoize,
  norm,
  smallest,
  subtract,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { curvePoint, type Curve } from "@ribbonflow/geometry/splines";
import { isGraded, isHole, sideCurves, type Patchwork } from "./patchwork";

/** The most that an edge may bend, in radians, between two of its vertices. */
const GREATEST_BEND = 0.3;

/** For a whole side of a hole: enough for a mesh to show the tangent plane of a face, or the curvature of a cap. */
const LEAST_SEGMENTS = { network: 4, cage: 8 };

/** The most that a chord may sag, as a fraction of its distance from the next line of a region's grid. */
const GREATEST_SAG = 0.12;
const MOST_FOR_SAG = 4;

export interface Density {
  readonly edgeLength: number;
  /** From 0 to 1: how much is granted of what bends and small patches ask for beyond that. */
  readonly detail: number;
}

export interface Step {
  readonly length: number;
  /** In radians. */
  readonly bend: number;
}

function stepsOf(points: readonly Vec3[]): Step[] {
  const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
  const bends = chords.slice(1).map((chord, i) => angleBetween(chords[i], chord));
  return chords.map((chord, i) => ({
    length: norm(chord),
    bend: ((bends[i - 1] ?? bends[i]) + (bends[i] ?? bends[i - 1])) / 2,
  }));
}

/** Each edge as a polyline at even steps of its parameter, traced on the first piece that borders it. */
export function traceEdges({ edges, pieces, kind }: Patchwork): Step[][] {
  const traces = edges.map((): Step[] => []);
  for (const piece of pieces) {
    let curves: Curve[] | undefined;
    piece.sides.forEach((stretches, side) =>
      stretches.forEach(({ edge, reversed, end }, i) => {
        if (traces[edge].length > 0) return;
        const curve = (curves ??= sideCurves(piece))[side];
        const start = stretches[i - 1]?.end ?? 0;
        const spans = 1 + new Set(curve.knots.filter((knot) => knot > start && knot < end)).size;
        const steps = kind === "cage" ? 4 : 16 + 4 * spans;
        const points = times(steps + 1, (k) => curvePoint(curve, start + ((end - start) * k) / steps));
        traces[edge] = stepsOf(reversed ? points.reverse() : points);
      }),
    );
  }
  return traces;
}

/** How many segments each step deserves, for its length or for its bend. */
export const sharesOf = (steps: readonly Step[], { edgeLength, detail }: Density): number[] =>
  steps.map(({ length, bend }) => Math.max(length / edgeLength, (detail * bend) / GREATEST_BEND));

function raisedForHoles({ pieces, kind }: Patchwork, own: readonly number[], detail: number): number[] {
  const segments = [...own];
  for (const hole of pieces.filter((piece) => !("spline" in piece))) {
    // Holes with one outline share a mesh only if their sides are divided alike.
    const common = isHole(hole) && hole.outline ? largest(hole.sides.flat().map(({ edge }) => own[edge])) : 0;
    for (const stretches of hole.sides) {
      const least = Math.ceil(
        (detail * LEAST_SEGMENTS[kind]) / Math.max(stretches.length, kind === "cage" ? 2 : 1),
      );
      for (const { edge } of stretches) segments[edge] = Math.max(segments[edge], common, least);
    }
  }
  return segments;
}

const totalsOf = memoize((traces: readonly Step[][]): Step[] =>
  traces.map((steps) => ({
    length: sum(steps.map(({ length }) => length)),
    bend: sum(steps.map(({ bend }) => bend)),
  })),
);

/** In a long, thin region, triangles would stand on edge between a coarse side and the grid line beside it. */
function raisedForRegions(
  { pieces }: Patchwork,
  traces: readonly Step[][],
  given: readonly number[],
  detail: number,
): number[] {
  const totals = totalsOf(traces);
  const segments = [...given];
  for (const piece of pieces.filter((piece) => !isHole(piece)))
    piece.sides.forEach((stretches, side, sides) => {
      // Beside a crease, the lines of the grid repeat the crease's own vertices.
      if (side === 0 && "spline" in piece && isGraded(piece.spline)) return;
      const ends = [cyclic(cyclic(sides, side - 1), -1).edge, cyclic(sides, side + 1)[0].edge];
      const spacing =
        smallest(ends.map((edge) => totals[edge].length)) / largest(ends.map((edge) => given[edge]));
      for (const { edge } of stretches) {
        const wholeSag = (totals[edge].length * totals[edge].bend) / 8;
        const needed = Math.ceil(detail * Math.sqrt(wholeSag / (GREATEST_SAG * spacing))) || 0;
        segments[edge] = Math.max(segments[edge], Math.min(needed, MOST_FOR_SAG * given[edge]));
      }
    });
  return segments;
}

/** Each edge's count follows from its own shape and that of the pieces beside it, so that edits stay local. */
export function segmentCounts(patchwork: Patchwork, traces: readonly Step[][], density: Density): number[] {
  const own = traces.map((steps) => Math.max(1, Math.round(sum(sharesOf(steps, density)))));
  const beside = raisedForHoles(patchwork, own, density.detail);
  const forRegions = raisedForRegions(patchwork, traces, beside, density.detail);
  return raisedForHoles(
    patchwork,
    own.map((count, edge) => (forRegions[edge] > beside[edge] ? forRegions[edge] : count)),
    density.detail,
  );
}
