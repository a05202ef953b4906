/** The curves that complete open chains to one loop. */
import {
  addScaled,
  cross,
  cyclic,
  distance,
  dot,
  norm,
  reject,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { endTangents, reverseCurve, type Curve } from "@ribbonflow/geometry/splines";
import { twistlessFence } from "@ribbonflow/geometry/ribbons";
import { CLEAR_CORNER } from "../fence/fair-fences";

/** Clamped curves over [0, 1], each of which starts where the last one ends, and has no corner of its own. */
export type Run = readonly Curve[];

/** Sines: a chord that is steeper than the first to the tangent plane leads into the patch by at least the second. */
const [STEEP, GRAZING] = [0.5, 0.1];
/** A run lies between two others if it is nearer to both than this share of their distance. */
const SHORTCUT = 0.75;

const startOf = (run: Run): Vec3 => run[0].points[0];
const endOf = (run: Run): Vec3 => cyclic(cyclic(run, -1).points, -1);
const backwards = (run: Run): Run => run.map(reverseCurve).reverse();

/** The order and directions in which no reversal of a stretch shortens the gaps. Gaps that cross are never that short. */
export function untwisted(runs: readonly Run[]): Run[] {
  const tour = [...runs];
  for (let isShorter = true; isShorter;) {
    isShorter = false;
    for (let i = 1; i < tour.length; i++)
      for (let j = i; j < tour.length; j++) {
        const [before, first] = [endOf(tour[i - 1]), startOf(tour[i])];
        const [last, after] = [endOf(tour[j]), startOf(cyclic(tour, j + 1))];
        const now = distance(before, first) + distance(last, after);
        if (distance(before, last) + distance(first, after) >= (1 - 1e-9) * now) continue;
        tour.splice(
          i,
          j - i + 1,
          ...tour
            .slice(i, j + 1)
            .map(backwards)
            .reverse(),
        );
        isShorter = true;
      }
  }
  return tour;
}

/** The plane of a run's last clear corner, carried to its end with no twist. */
function normalAtEnd(run: Run): Vec3 | undefined {
  const spanned = run.slice(1).map((curve, i) => cross(endTangents(run[i])[1], endTangents(curve)[0]));
  const corner = spanned.findLastIndex((normal) => norm(normal) > CLEAR_CORNER);
  if (corner < 0) return undefined;
  return run
    .slice(corner + 1)
    .reduce((normal, curve) => twistlessFence(curve, normal)(1), unit(spanned[corner]));
}

/** The direction in which a free edge leaves the end of a run: as near to its chord as the tangent plane there allows. */
function leaving(run: Run, chord: Vec3): Vec3 {
  const normal = normalAtEnd(run);
  if (!normal) return chord;
  const inward = cross(normal, endTangents(cyclic(run, -1))[1]);
  const within = reject(chord, normal);
  // Past half a turn, as round most of a pipe, the chord points behind the patch.
  const isBehind = Math.abs(dot(chord, normal)) > STEEP && dot(within, inward) < GRAZING;
  return isBehind
    ? unit(addScaled(reject(within, inward), inward, Math.max(GRAZING, -dot(within, inward))))
    : unit(within);
}

/** The cubic from the end of a run to its start that is close to a circular arc: straight on a plane, round on a sphere. */
function closingArc(run: Run): Curve {
  const [from, to] = [endOf(run), startOf(run)];
  const [first, last] = [run, backwards(run)].map((way) => {
    const chord = unit(subtract(startOf(way), endOf(way)));
    const tangent = leaving(way, chord);
    return addScaled(endOf(way), tangent, (2 * distance(from, to)) / (3 * (1 + dot(tangent, chord))));
  });
  return { degree: 3, knots: [0, 0, 0, 0, 1, 1, 1, 1], points: [from, first, last, to] };
}

/** From the end of each run to the start of the next. Separate runs share no tangent plane, and are joined straight. */
export function freeEdges(runs: readonly Run[]): Curve[] {
  if (runs.length === 1) return [closingArc(runs[0])];
  return runs.map((run, i) => ({
    degree: 1,
    knots: [0, 0, 1, 1],
    points: [endOf(run), startOf(cyclic(runs, i + 1))],
  }));
}

/** Whether a free edge passes a run that lies between its two, as the middle one of three sections does. */
export function skipsARun(runs: readonly Run[]): boolean {
  return runs.some((run, i) => {
    const ends = [endOf(run), startOf(cyclic(runs, i + 1))];
    const isBetween = (other: Run): boolean =>
      ends.every(
        (end) =>
          Math.min(distance(end, startOf(other)), distance(end, endOf(other))) <
          SHORTCUT * distance(ends[0], ends[1]),
      );
    return runs.some((other) => other !== run && other !== cyclic(runs, i + 1) && isBetween(other));
  });
}
