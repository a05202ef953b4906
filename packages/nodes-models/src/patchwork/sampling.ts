import { defineNode, setting } from "@ribbonflow/engine";
import {
  add,
  centroid,
  clamp,
  cross,
  cyclic,
  distance,
  InputError,
  memoize,
  norm,
  rounded,
  subtract,
  sum,
  times,
} from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import type { BoundarySamples } from "@ribbonflow/geometry/domains";
import {
  isHole,
  patchworkType,
  sampledPatchworkType,
  sideCurves,
  type Patchwork,
  type Piece,
  type SampledPatchwork,
} from "./patchwork";
import { segmentCounts, sharesOf, traceEdges } from "./segments";

const MOST_VERTICES = 4_000_000;

/** A piece's area and the length of its boundary, from that boundary alone. */
function roughSize(piece: Piece): { area: number; length: number } {
  const perimeter = sideCurves(piece).slice(0, isHole(piece) ? piece.ribbons.loops[0].length : undefined);
  const rim = perimeter.flatMap((curve) => [0, 1 / 3, 2 / 3].map((s) => curvePoint(curve, s)));
  const middle = centroid(rim);
  const spokes = rim.map((point) => subtract(point, middle));
  const fan = spokes.map((spoke, i) => cross(spoke, cyclic(spokes, i + 1)));
  // A fan of triangles overstates a bent strip, and the area of its shadow understates a band that wraps around.
  const [fanArea, shadow] = [sum(fan.map(norm)) / 2, norm(fan.reduce(add)) / 2];
  return {
    area: clamp(1.25 * shadow, fanArea / 5, fanArea),
    length: sum(spokes.map((spoke, i) => distance(spoke, cyclic(spokes, i + 1)))),
  };
}

/** Vertices on a unit of area, in a mesh of equilateral triangles with unit edges. */
const DENSITY = 2 / Math.sqrt(3);

/** About how many vertices a model has, given the segments of each edge. */
function vertexEstimator({ pieces }: Patchwork): (segments: readonly number[]) => number {
  const plumpness = pieces.map((piece) => {
    if (!isHole(piece)) return 0;
    const { area, length } = roughSize({ ...piece, ribbons: piece.outline ?? piece.ribbons });
    return (DENSITY * area) / length ** 2;
  });
  return (segments) =>
    sum(
      pieces.map((piece, i) => {
        const counts = piece.sides.map((stretches) => sum(stretches.map(({ edge }) => segments[edge])));
        if (isHole(piece)) return plumpness[i] * sum(counts.slice(0, piece.ribbons.loops[0].length)) ** 2;
        return Math.max(counts[0], counts[2]) * Math.max(counts[1], counts[3]);
      }),
    );
}

const CORRECTIONS = 4;

/** The edge length, to three digits, that gives a model about this many vertices, or as few as its patches allow. */
export function edgeLengthFor(patchwork: Patchwork, vertices: number): number {
  const [traces, estimate] = [traceEdges(patchwork), vertexEstimator(patchwork)];
  const byArea = Math.sqrt(
    (DENSITY * sum(patchwork.pieces.map((piece) => roughSize(piece).area))) / vertices,
  );
  let edgeLength = byArea;
  for (let round = 0; round < CORRECTIONS; round++) {
    const segments = segmentCounts(patchwork, traces, edgeLength);
    edgeLength = Math.min(3 * byArea, edgeLength * Math.sqrt(estimate(segments) / vertices));
  }
  if (!(edgeLength > 0))
    throw new InputError(
      "the model's patches have no area",
      "Check that its points do not all lie on one line.",
    );
  return rounded(edgeLength);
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

/** Samples each edge once, for both of its pieces. */
export function samplePatchwork(patchwork: Patchwork, edgeLength: number): SampledPatchwork {
  const traces = traceEdges(patchwork);
  const segments = segmentCounts(patchwork, traces, edgeLength);
  const vertices = vertexEstimator(patchwork)(segments);
  if (vertices > MOST_VERTICES)
    throw new InputError(
      `an edge length of ${edgeLength} would give about ${vertices.toPrecision(2)} vertices, past the limit of ${MOST_VERTICES}`,
      "Ask for fewer vertices, or set a longer samples.edgeLength.",
    );
  const fractions = segments.map((count, edge) =>
    patchwork.kind === "network"
      ? divideShares(sharesOf(traces[edge], edgeLength), count)
      : times(count + 1, (k) => k / count),
  );
  return { ...patchwork, fractions, taken: [] };
}

/** The parameters of a piece's boundary vertices, side by side. */
export function samplesOf(piece: Piece, { fractions, kind }: SampledPatchwork): BoundarySamples {
  const sideSamples = piece.sides.map((stretches) => [
    0,
    ...stretches.flatMap(({ edge, reversed, end }, i) => {
      const start = stretches[i - 1]?.end ?? 0;
      // Even fractions are their own mirror image; leaving them unrounded keeps like holes exactly equal.
      const isMirrored = reversed && kind === "network";
      const along = isMirrored ? fractions[edge].map((t) => 1 - t).reverse() : fractions[edge];
      return [...along.slice(1, -1).map((t) => start + (end - start) * t), end];
    }),
  ]);
  return isHole(piece)
    ? piece.ribbons.loops.map(({ length }) => sideSamples.splice(0, length))
    : [sideSamples];
}

const [LEAST_VERTICES, VERTICES_A_PATCH] = [10_000, 30];

const lengthsFor = memoize((_patchwork: Patchwork) => new Map<number, number>());

/** The model at rest is the same from move to move, so its length is worked out once. */
function keptEdgeLength(patchwork: Patchwork, asked: number): number {
  const vertices = asked || Math.max(LEAST_VERTICES, VERTICES_A_PATCH * patchwork.pieces.length);
  const known = lengthsFor(patchwork);
  if (!known.has(vertices)) known.set(vertices, edgeLengthFor(patchwork, vertices));
  return known.get(vertices)!;
}

export const samplesNode = defineNode({
  type: "ribbonflow.samples",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, vertices: 10_000, locked: false }) },
  label: "Sample edges",
  category: "Models",
  help: "Places the vertices on each edge of a model once, so that both of its patches share them.",
  inputs: { patchwork: { type: patchworkType, help: "The model's patches and edges." } },
  outputs: { patchwork: { type: sampledPatchworkType, help: "The same, with each edge's vertices." } },
  settings: {
    vertices: setting.integer({
      default: 0,
      min: 0,
      max: MOST_VERTICES,
      help: `How many vertices to aim for. At 0: ${LEAST_VERTICES}, or ${VERTICES_A_PATCH} for each patch if that is more.`,
    }),
    edgeLength: setting.number({
      default: 0,
      min: 0,
      unit: "model units",
      help: "The distance between vertices, less on tight bends. At 0 it follows from `vertices`.",
    }),
    locked: setting.boolean({
      default: true,
      help: "Work that distance out for the model before its points were moved. Otherwise any move may remesh everything.",
    }),
  },
  compute({ inputs: { patchwork }, settings: { vertices, edgeLength, locked } }) {
    const length = edgeLength || keptEdgeLength((locked && patchwork.rest) || patchwork, vertices);
    return { patchwork: samplePatchwork(patchwork, length) };
  },
});
