import {
  addScaled,
  angleBetween,
  centroid,
  clamp,
  cyclic,
  distance,
  dot,
  leastBy,
  lerp,
  subtract,
  sum,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector, turningAngles, type LoopSamples } from "@ribbonflow/geometry/ribbons";
import { LEAST_TURNING } from "./develop-loop";

const PROBES = 48;

/** The inner radius of the ring. A smaller hole would leave its end of the tube too few vertices. */
const [LEAST_RADIUS, GREATEST_RADIUS] = [0.4, 0.95];

/** Two nearly geodesic loops of similar length. Neither lies inside the other, so projection cannot place them. */
export const isTube = (loops: readonly LoopSamples[]): boolean =>
  loops.length === 2 &&
  sum(loops[1].lengths) > sum(loops[0].lengths) / 2 &&
  loops.every(({ points, normals }) => Math.abs(sum(turningAngles(points, normals))) < LEAST_TURNING);

/** The ring onto which a cylinder of the tube's proportions maps conformally, turned so that it has no twist. */
export function developTube(
  outer: LoopSamples,
  inner: LoopSamples,
): { polygons: Vec2[][]; slenderness: number } {
  const [first, second] = [evenProbes(outer), evenProbes(inner)];
  const shift = untwistedShift(first, second);
  const length =
    sum(first.map((point, i) => distance(point, cyclic(second, Math.round(shift) - i)))) / PROBES;
  const girth = (sum(outer.lengths) + sum(inner.lengths)) / 2;
  const radius = clamp(Math.exp((-2 * Math.PI * length) / girth), LEAST_RADIUS, GREATEST_RADIUS);
  const onCircle = (size: number, turns: number): Vec2 => [
    size * Math.cos(2 * Math.PI * turns),
    size * Math.sin(2 * Math.PI * turns),
  ];
  const polygons = [
    fractionsOf(outer).map((along) => onCircle(1, along)),
    fractionsOf(inner).map((along) => onCircle(radius, shift / PROBES - along)),
  ];
  // A bent tube is longer than the way between its ends, as an arc is than its chord.
  const bend = Math.PI - angleBetween(areaVector(first), areaVector(second));
  return { polygons, slenderness: (length / girth) * (bend / 2 / Math.sin(bend / 2) || 1) };
}

/** How far round the loop each sample lies, from 0 to 1. */
export function fractionsOf({ lengths }: LoopSamples): number[] {
  const total = sum(lengths);
  let walked = 0;
  return lengths.map((length) => ((walked += length) - length) / total);
}

function evenProbes(loop: LoopSamples): Vec3[] {
  const fractions = [...fractionsOf(loop), 1];
  return times(PROBES, (probe) => {
    const i = fractions.findLastIndex((fraction) => fraction <= probe / PROBES);
    const t = (probe / PROBES - fractions[i]) / (fractions[i + 1] - fractions[i]);
    return lerp(loop.points[i], cyclic(loop.points, i + 1), t);
  });
}

/**
 * The k, not always whole, for which probe i of the first end best matches probe k − i of the second. The ends
 * of a bent tube are mirror images in the plane between them, so that view of the second is tried as well.
 */
function untwistedShift(first: readonly Vec3[], second: readonly Vec3[]): number {
  const [from, to] = [centroid(first), centroid(second)];
  const axis = unit(subtract(to, from));
  const spokes = second.map((point) => subtract(point, to));
  const mirrored = spokes.map((spoke) => addScaled(spoke, axis, -2 * dot(spoke, axis)));
  const matches = [spokes, mirrored].flatMap((view) => {
    const scores = times(PROBES, (k) =>
      sum(first.map((point, i) => dot(subtract(point, from), cyclic(view, k - i)))),
    );
    return scores.map((score, k) => ({
      k,
      score,
      before: cyclic(scores, k - 1),
      after: cyclic(scores, k + 1),
    }));
  });
  const { k, score, before, after } = leastBy(matches, (match) => -match.score);
  return k + (after - before) / (2 * (2 * score - before - after) || 1);
}
