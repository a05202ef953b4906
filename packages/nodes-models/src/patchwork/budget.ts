/** The density that gives a model about as many vertices as were asked for. */
import {
  add,
  centroid,
  clamp,
  cross,
  cyclic,
  distance,
  InputError,
  leastBy,
  norm,
  rounded,
  subtract,
  sum,
} from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { joinedEdges } from "./joined-edges";
import { isHole, sideCurves, type Patchwork, type Piece } from "./patchwork";
import { segmentCounts, traceEdges, type Density } from "./segments";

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
export function vertexEstimator({ pieces }: Patchwork): (segments: readonly number[]) => number {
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
        if ("cap" in piece) {
          const spokes = counts.map((_, k) =>
            Math.ceil(Math.max(cyclic(counts, k - 1), cyclic(counts, k + 1)) / 2),
          );
          return sum(counts) / 2 + sum(spokes.map((count, k) => (count - 1) * cyclic(spokes, k + 1)));
        }
        return Math.max(counts[0], counts[2]) * Math.max(counts[1], counts[3]);
      }),
    );
}

export interface Budget extends Density {
  /** Whether edges that follow each other between the same two pieces are sampled as one. */
  readonly isJoined: boolean;
  /** About how many that gives. */
  readonly vertices: number;
}

const CORRECTIONS = 4;

/** A total within this factor of the goal is kept. The estimate's own error takes up the rest of a factor of two. */
const NEAR_ENOUGH = 1.6;

/** What is given up, step by step, for fewer vertices. A network's faces need some bends to have a domain at all. */
const DETAILS = { cage: [1, 0.75, 0.5, 0.25, 0], network: [1, 0.75, 0.5] };

/** The edge lengths, to three digits, that lead towards a total at each level of detail: the latest first. */
function* searches(patchwork: Patchwork, goal: number, isJoined: boolean): Generator<Budget[]> {
  const [traces, estimate] = [traceEdges(patchwork), vertexEstimator(patchwork)];
  const byArea = Math.sqrt((DENSITY * sum(patchwork.pieces.map((piece) => roughSize(piece).area))) / goal);
  if (!(byArea > 0))
    throw new InputError(
      "the model's patches have no area",
      "Check that its points do not all lie on one line.",
    );
  for (const detail of DETAILS[patchwork.kind]) {
    const tried: Budget[] = [];
    for (let edgeLength = byArea; tried.length <= CORRECTIONS;) {
      const vertices = estimate(segmentCounts(patchwork, traces, { edgeLength, detail }));
      tried.unshift({ edgeLength: rounded(edgeLength), detail, isJoined, vertices });
      const next = Math.min((3 * byArea) / detail, edgeLength * Math.sqrt(vertices / goal));
      if (next === edgeLength) break;
      edgeLength = next;
    }
    yield tried;
  }
}

/** Unless it is to be `thrifty`, bends and small patches get all that they ask for, whatever the total. */
export function budgetFor(patchwork: Patchwork, goal: number, thrifty: boolean): Budget {
  const miss = ({ vertices }: Budget): number => Math.max(vertices / goal, goal / vertices);
  const all: Budget[] = [];
  for (const isJoined of patchwork.kind === "cage" ? [false, true] : [false])
    for (const tried of searches(isJoined ? joinedEdges(patchwork) : patchwork, goal, isJoined)) {
      const found = tried.find((budget) => !thrifty || miss(budget) <= NEAR_ENOUGH);
      if (found) return found;
      all.push(...tried);
    }
  return leastBy(all, miss);
}
