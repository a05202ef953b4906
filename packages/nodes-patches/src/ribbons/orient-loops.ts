import {
  centroid,
  cyclic,
  distance,
  dot,
  largest,
  lerp,
  subtract,
  sum,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  facesHub,
  junctionOf,
  reverseRibbon,
  sampleLoop,
  turningAngles,
  type LoopSamples,
  type Ribbon,
} from "@ribbonflow/geometry/ribbons";

type Loop = readonly Ribbon[];

/** Puts the perimeter first, and turns each hole so that all loops agree on the front of the patch. */
export function orientLoops(loops: readonly Loop[]): readonly Loop[] {
  if (loops.length === 1) return loops;
  const samples = loops.map((loop) => sampleLoop(loop, 8));
  const perimeter = perimeterOf(samples);
  // Branches may lie so far to the side of each other that their inductance changes its sign.
  const junction = loops.length > 2 ? junctionOf(samples) : undefined;
  const fronts = junction?.mouths.map((mouth) => facesHub(mouth, junction.hub));
  const isTurned = (i: number): boolean =>
    fronts ? fronts[i] !== fronts[perimeter] : inductance(samples[perimeter].points, samples[i].points) > 0;
  const holes = loops.flatMap((loop, i) => (i === perimeter ? [] : [isTurned(i) ? reverseLoop(loop) : loop]));
  return [loops[perimeter], ...holes];
}

const reverseLoop = (loop: Loop): Loop => loop.map((_, i) => reverseRibbon(cyclic(loop, -i)));

/**
 * A loop that encloses the others is about the widest, and turns towards the patch where a hole turns away.
 * Among loops that are alike in both, such as the ends of a tube, it is the first of the longest.
 */
function perimeterOf(loops: readonly LoopSamples[]): number {
  const nearBest = (among: number[], score: (loop: LoopSamples) => number, slack: number): number[] => {
    const scores = among.map((i) => score(loops[i]));
    const best = largest(scores);
    return among.filter((_, k) => scores[k] >= best - slack);
  };
  const widest = nearBest([...loops.keys()], ({ points }) => Math.log(radius(points)), 0.2);
  const enclosing = nearBest(
    widest,
    ({ points, normals }) => sum(turningAngles(points, normals)),
    Math.PI / 2,
  );
  return nearBest(enclosing, ({ lengths }) => Math.log(sum(lengths)), 0.01)[0];
}

function radius(points: readonly Vec3[]): number {
  const middle = centroid(points);
  return largest(points.map((point) => distance(point, middle)));
}

/**
 * Neumann's integral ∮∮ da · db / |a − b|. Neighbouring stretches of two boundaries of one surface run in
 * opposite directions, so it is negative for them, on a plane as well as round a bent tube.
 */
function inductance(first: readonly Vec3[], second: readonly Vec3[]): number {
  const edgesOf = (points: readonly Vec3[]): { middle: Vec3; step: Vec3 }[] =>
    points.map((point, i) => ({
      middle: lerp(point, cyclic(points, i + 1), 0.5),
      step: subtract(cyclic(points, i + 1), point),
    }));
  const others = edgesOf(second);
  return sum(
    edgesOf(first).map((a) => sum(others.map((b) => dot(a.step, b.step) / distance(a.middle, b.middle)))),
  );
}
