import { defineNode, setting } from "@ribbonflow/engine";
import { cyclic, largest, sum, times } from "@ribbonflow/geometry/arrays";
import { curvePoint, type Curve } from "@ribbonflow/geometry/curve";
import type { BoundarySamples } from "@ribbonflow/geometry/domain";
import { InputError } from "@ribbonflow/geometry/input-error";
import {
  angleBetween,
  centroid,
  cross,
  distance,
  norm,
  subtract,
  type Vec3,
} from "@ribbonflow/geometry/vectors";
import {
  isHole,
  patchworkType,
  sampledPatchworkType,
  sideCurves,
  type Patchwork,
  type Piece,
  type SampledPatchwork,
} from "./patchwork";

/** The most that an edge may bend, in radians, between two of its vertices. */
const GREATEST_BEND = 0.3;

/** So that even the smallest hole has vertices inside it. */
const LEAST_SEGMENTS_A_SIDE = 4;

const MOST_VERTICES = 4_000_000;

/** Each edge as a polyline at even steps of its parameter, traced on the first piece that borders it. */
function traceEdges({ edges, pieces, kind }: Patchwork): Vec3[][] {
  const traces: Vec3[][] = new Array(edges.length);
  for (const piece of pieces) {
    let curves: Curve[] | undefined;
    piece.sides.forEach((stretches, side) =>
      stretches.forEach(({ edge, reversed, end }, i) => {
        if (traces[edge]) return;
        const curve = (curves ??= sideCurves(piece))[side];
        const start = stretches[i - 1]?.end ?? 0;
        const spans = 1 + new Set(curve.knots.filter((knot) => knot > start && knot < end)).size;
        const steps = kind === "cage" ? 4 : 16 + 4 * spans;
        const points = times(steps + 1, (k) => curvePoint(curve, start + ((end - start) * k) / steps));
        traces[edge] = reversed ? points.reverse() : points;
      }),
    );
  }
  return traces;
}

/** The area of all pieces, roughly: that of a fan of triangles over each boundary. */
function roughArea({ pieces }: Patchwork): number {
  const fanArea = (piece: Piece): number => {
    const rim = sideCurves(piece).flatMap((curve) => [0, 1 / 3, 2 / 3].map((s) => curvePoint(curve, s)));
    const middle = centroid(rim);
    const spokes = rim.map((point) => subtract(point, middle));
    return sum(spokes.map((spoke, i) => norm(cross(spoke, cyclic(spokes, i + 1))))) / 2;
  };
  return sum(pieces.map(fanArea));
}

/** Vertices on a unit of area at unit edge length: 1 in a square grid, 2 / √3 in an equilateral one. */
const DENSITY = 1.15;

/** The edge length that gives a model about this many vertices, to three digits. */
export const edgeLengthFor = (patchwork: Patchwork, vertices: number): number =>
  Number(Math.sqrt((DENSITY * roughArea(patchwork)) / vertices).toPrecision(3));

/** How many segments each step of a polyline deserves, for its length or for its bend. */
function sharesOf(points: readonly Vec3[], edgeLength: number): number[] {
  const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
  const bends = chords.slice(1).map((chord, i) => angleBetween(chords[i], chord));
  return chords.map((_, i) => {
    const bend = ((bends[i - 1] ?? bends[i]) + (bends[i] ?? bends[i - 1])) / 2;
    return Math.max(distance(points[i], points[i + 1]) / edgeLength, bend / GREATEST_BEND);
  });
}

/** The fractions of a polyline's steps at which equal parts of its shares have passed. */
function divideShares(shares: readonly number[], segments: number): number[] {
  const total = sum(shares);
  let [step, passed] = [0, 0];
  const inner = times(segments - 1, (k) => {
    const goal = ((k + 1) * total) / segments;
    while (passed + shares[step] < goal) passed += shares[step++];
    return (step + (goal - passed) / shares[step]) / shares.length;
  });
  return [0, ...inner, 1];
}

/** Samples each edge once, from its own shape and that of the holes beside it, so that edits stay local. */
export function samplePatchwork(patchwork: Patchwork, edgeLength: number): SampledPatchwork {
  const shares = traceEdges(patchwork).map((points) => sharesOf(points, edgeLength));
  const deserved = shares.map(sum);
  const segments = deserved.map((count) => Math.max(1, Math.round(count)));
  for (const hole of patchwork.pieces.filter(isHole)) {
    // Holes with one outline share a mesh only if their sides are divided alike.
    const common = hole.outline
      ? largest(hole.sides.flat().map(({ edge }) => Math.round(deserved[edge])))
      : 0;
    for (const stretches of hole.sides)
      for (const { edge } of stretches)
        segments[edge] = Math.max(
          segments[edge],
          common,
          Math.ceil(LEAST_SEGMENTS_A_SIDE / stretches.length),
        );
  }
  checkSize(patchwork, segments, edgeLength);
  const fractions = segments.map((count, edge) =>
    patchwork.kind === "network" ? divideShares(shares[edge], count) : times(count + 1, (k) => k / count),
  );
  return { ...patchwork, fractions, taken: [] };
}

function checkSize({ pieces }: Patchwork, segments: readonly number[], edgeLength: number): void {
  const vertices = sum(
    pieces.map(({ sides }) => (sum(sides.flat().map(({ edge }) => segments[edge])) / 4) ** 2),
  );
  if (vertices > MOST_VERTICES)
    throw new InputError(
      `an edge length of ${edgeLength} would give about ${vertices.toPrecision(2)} vertices, past the limit of ${MOST_VERTICES}`,
      "Ask for fewer vertices, or set a longer samples.edgeLength.",
    );
}

/** The parameters of a piece's boundary vertices, side by side. */
export function samplesOf({ sides }: Piece, { fractions, kind }: SampledPatchwork): BoundarySamples {
  const sideSamples = sides.map((stretches) => [
    0,
    ...stretches.flatMap(({ edge, reversed, end }, i) => {
      const start = stretches[i - 1]?.end ?? 0;
      // Even fractions are their own mirror image; leaving them unrounded keeps like holes exactly equal.
      const isMirrored = reversed && kind === "network";
      const along = isMirrored ? fractions[edge].map((t) => 1 - t).reverse() : fractions[edge];
      return [...along.slice(1, -1).map((t) => start + (end - start) * t), end];
    }),
  ]);
  return [sideSamples];
}

export const samplesNode = defineNode({
  type: "ribbonflow.samples",
  label: "Sample edges",
  category: "Models",
  help: "Places the vertices on each edge of a model once, so that both of its patches share them.",
  inputs: { patchwork: { type: patchworkType, help: "The model's patches and edges." } },
  outputs: { patchwork: { type: sampledPatchworkType, help: "The same, with each edge's vertices." } },
  settings: {
    edgeLength: setting.number({
      default: 0,
      min: 0,
      unit: "model units",
      help: "The distance between vertices, less on tight bends. At 0 it follows the model's area, so that any edit may remesh everything.",
    }),
  },
  compute: ({ inputs: { patchwork }, settings: { edgeLength } }) => ({
    patchwork: samplePatchwork(patchwork, edgeLength || edgeLengthFor(patchwork, 10_000)),
  }),
});
