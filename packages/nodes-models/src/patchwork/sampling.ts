import { defineNode, setting } from "@ribbonflow/engine";
import { InputError, memoize, rounded, sum, times } from "@ribbonflow/geometry";
import type { BoundarySamples } from "@ribbonflow/geometry/domains";
import { budgetFor, vertexEstimator, type Budget } from "./budget";
import { joinedEdges } from "./joined-edges";
import {
  isHole,
  patchworkType,
  sampledPatchworkType,
  type Patchwork,
  type Piece,
  type SampledPatchwork,
} from "./patchwork";
import { segmentCounts, sharesOf, traceEdges, type Density } from "./segments";

const MOST_VERTICES = 4_000_000;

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
function samplePatchwork(patchwork: Patchwork, density: Density): SampledPatchwork {
  const traces = traceEdges(patchwork);
  const segments = segmentCounts(patchwork, traces, density);
  const vertices = vertexEstimator(patchwork)(segments);
  if (vertices > MOST_VERTICES)
    throw new InputError(
      `an edge length of ${density.edgeLength} would give about ${vertices.toPrecision(2)} vertices, past the limit of ${MOST_VERTICES}`,
      "Ask for fewer vertices, or set a longer samples.edgeLength.",
    );
  const fractions = segments.map((count, edge) =>
    patchwork.kind === "network"
      ? divideShares(sharesOf(traces[edge], density), count)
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

const budgets = memoize((_patchwork: Patchwork) => new Map<string, Budget>());

/** The model at rest is the same from move to move, so its budget is worked out once. */
function keptBudget(patchwork: Patchwork, asked: number, thrifty: boolean): Budget {
  const vertices = asked || Math.max(LEAST_VERTICES, VERTICES_A_PATCH * patchwork.pieces.length);
  const [known, key] = [budgets(patchwork), `${vertices} ${thrifty}`];
  if (!known.has(key)) known.set(key, budgetFor(patchwork, vertices, thrifty));
  return known.get(key)!;
}

export const samplesNode = defineNode({
  type: "ribbonflow.samples",
  version: 3,
  migrations: {
    1: (stored) => ({ ...stored, vertices: 10_000, locked: false }),
    2: (stored) => ({ ...stored, thrifty: false }),
  },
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
    thrifty: setting.boolean({
      default: true,
      help: "Give bends and small patches fewer vertices than they need to look smooth, if `vertices` cannot be met otherwise.",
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
  compute({ inputs: { patchwork }, settings: { vertices, edgeLength, locked, thrifty }, warn }) {
    if (edgeLength > 0) return { patchwork: samplePatchwork(patchwork, { edgeLength, detail: 1 }) };
    const isThrifty = thrifty && vertices > 0;
    const budget = keptBudget((locked && patchwork.rest) || patchwork, vertices, isThrifty);
    if (isThrifty && budget.vertices > 2 * vertices)
      warn(
        `its ${patchwork.pieces.length} patches need about ${rounded(budget.vertices, 2)} vertices, more than the ${vertices} asked for`,
      );
    return { patchwork: samplePatchwork(budget.isJoined ? joinedEdges(patchwork) : patchwork, budget) };
  },
});
