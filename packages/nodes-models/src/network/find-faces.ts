/**
 * The curves at a vertex lie in a cyclic order, and a face fills the wedge between two neighbours. Which way round
 * the order runs at the next vertex follows from carrying the normal there. Where that twists by near a right
 * angle both ways are tried, and the faces that twist least are taken first.
 */
import {
  angleAbout,
  cross,
  cyclic,
  distance,
  dot,
  groupBy,
  leastBy,
  norm,
  reject,
  scale,
  subtract,
  sum,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { normalFence, tangentAt } from "@ribbonflow/geometry/ribbons";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import type { EdgeUse } from "../orientation";
import { type Link } from "@ribbonflow/geometry/networks";
import { arriving, bothWays, curveOf, endOf, leaving, opposite, startOf, useKey, type Face } from "./network";
import { carry } from "./transport";

/** Directions are taken this far along each curve, so that two which leave together are told apart. */
const LOOK_AHEAD = 0.02;
const GREATEST_TWIST = 0.75 * Math.PI;
const MOST_DOUBTFUL_TURNS = 2;
/** In squared radians of twist. */
const COST_OF_A_CORNER = 0.1;
/** By Gauss–Bonnet, a loop that turns less than this would enclose near a hemisphere or more: it is an opening. */
const LEAST_TURNING = Math.PI / 6;

/** The links that leave a vertex, anticlockwise about the normal. */
interface Star {
  readonly normal: Vec3;
  readonly spokes: readonly EdgeUse[];
}

interface Step {
  readonly use: EdgeUse;
  /** At the start of the link. */
  readonly normal: Vec3;
  /** Names the wedge that the face fills there, if more than two links meet. */
  readonly wedge?: number;
}

interface Walk {
  readonly steps: readonly Step[];
  readonly cost: number;
}

/** The links that leave each vertex, once those that lead to a dead end are gone. */
export function spokesWithoutDeadEnds(
  links: readonly Link[],
  edges: Iterable<number>,
): Map<number, EdgeUse[]> {
  const spokes = groupBy([...edges].flatMap(bothWays), (use) => startOf(links, use));
  const pending = [...spokes.keys()];
  for (const vertex of pending) {
    const own = spokes.get(vertex);
    if (!own || own.length > 1) continue;
    spokes.delete(vertex);
    for (const use of own) {
      const other = endOf(links, use);
      spokes.set(
        other,
        spokes.get(other)!.filter(({ edge }) => edge !== use.edge),
      );
      pending.push(other);
    }
  }
  return spokes;
}

/** The plane is that of a large triangle among the tips of the unit directions, which suits sharp vertices too. */
function starOf(links: readonly Link[], spokes: readonly EdgeUse[]): Star {
  const tips = spokes.map((use) => {
    const curve = curveOf(links, use);
    return unit(subtract(curvePoint(curve, LOOK_AHEAD), curve.points[0]));
  });
  const farthestFrom = (point: Vec3): Vec3 => leastBy(tips, (tip) => -distance(tip, point));
  const a = farthestFrom(tips[0]);
  const base = subtract(farthestFrom(a), a);
  const widest = leastBy(
    tips.map((tip) => cross(base, subtract(tip, a))),
    (normal) => -norm(normal),
  );
  const normal = norm(widest) > 0 ? unit(widest) : perpendicularTo(a);
  const angles = tips.map((tip) => angleAbout(normal, a, tip));
  return { normal, spokes: [...spokes.keys()].sort((i, j) => angles[i] - angles[j]).map((i) => spokes[i]) };
}

/** The step on from a vertex, which the walk reached against its spoke `index`, on the upper side or the lower. */
function stepFrom({ normal, spokes }: Star, index: number, side: number): Step {
  const use = cyclic(spokes, index - side);
  return { use, normal: scale(normal, side), wedge: useKey(side > 0 ? use : spokes[index]) };
}

/** Every way to go round from a wedge back to it without passing a vertex twice. */
function walksFrom(links: readonly Link[], stars: ReadonlyMap<number, Star>, first: Step): Walk[] {
  const walks: Walk[] = [];
  const open = [{ steps: [first], cost: 0, doubts: 0 }];
  for (let walk = open.pop(); walk; walk = open.pop()) {
    const { steps } = walk;
    const passed = new Set(steps.map(({ use }) => startOf(links, use)));
    let { use, normal } = steps.at(-1)!;
    let star: Star;
    for (;;) {
      [star, normal] = [stars.get(endOf(links, use))!, carry(links, use, normal)];
      if (star.spokes.length > 2) break;
      use = star.spokes.find(({ edge }) => edge !== use.edge)!;
      steps.push({ use, normal });
    }
    const index = star.spokes.findIndex(({ edge }) => edge === use.edge);
    for (const side of [1, -1]) {
      const next = stepFrom(star, index, side);
      const twist = Math.abs(angleAbout(arriving(links, use), normal, next.normal));
      const doubts = walk.doubts + Number(twist > Math.PI / 2);
      const cost = walk.cost + twist ** 2 + COST_OF_A_CORNER;
      if (twist > GREATEST_TWIST || doubts > MOST_DOUBTFUL_TURNS) continue;
      if (useKey(next.use) === useKey(first.use) && next.wedge === first.wedge) walks.push({ steps, cost });
      // Each face is wanted once only: from the first of its wedges.
      else if (!passed.has(endOf(links, use)) && next.wedge! > first.wedge!)
        open.push({ steps: [...steps, next], cost, doubts });
    }
  }
  return walks;
}

/** How far a walk turns to the left in all, within the tangent planes along it. */
function turningOf(links: readonly Link[], steps: readonly Step[]): number {
  const turns = steps.flatMap(({ use, normal }, i) => {
    const next = cyclic(steps, i + 1);
    const curve = curveOf(links, use);
    const fence = normalFence(curve, normal, next.normal);
    const count = 2 * curve.points.length;
    const bends = times(count, (k) =>
      angleAbout(fence((k + 0.5) / count), tangentAt(curve, k / count), tangentAt(curve, (k + 1) / count)),
    );
    const [into, out] = [arriving(links, use), leaving(links, next.use)];
    const corner = angleAbout(next.normal, into, out);
    // At a cusp the sign of the turn is mere rounding; a wedge of no width is far likelier than a full one.
    return [...bends, dot(unit(reject(into, next.normal)), out) < -0.999 ? Math.abs(corner) : corner];
  });
  return sum(turns);
}

/** The closed chain through a link, in a part of the network where only two links meet at each vertex. */
function loopFrom(
  links: readonly Link[],
  spokes: ReadonlyMap<number, readonly EdgeUse[]>,
  first: EdgeUse,
): Face | undefined {
  const loop = [first];
  for (;;) {
    const last = loop.at(-1)!;
    const onward = spokes.get(endOf(links, last))!.filter((use) => useKey(use) !== useKey(opposite(last)));
    if (onward.length !== 1) return undefined;
    if (onward[0].edge === first.edge) return loop;
    loop.push(onward[0]);
  }
}

/** Loops that touch no other curve are faces by themselves. */
function loneLoops(links: readonly Link[], spokes: ReadonlyMap<number, readonly EdgeUse[]>): Face[] {
  const seen = new Set<number>();
  return [...spokes.values()].flatMap(([first, ...others]) => {
    const loop = others.length === 1 && !seen.has(first.edge) && loopFrom(links, spokes, first);
    for (const { edge } of loop || []) seen.add(edge);
    return loop ? [loop] : [];
  });
}

/** The faces of a network, not yet oriented alike. No link gets more than two. */
export function findFaces(links: readonly Link[]): Face[] {
  const spokes = spokesWithoutDeadEnds(links, links.keys());
  const stars = new Map([...spokes].map(([vertex, own]) => [vertex, starOf(links, own)]));
  const walks = [...stars.values()]
    .filter((star) => star.spokes.length > 2)
    .flatMap((star) => star.spokes.flatMap((_, index) => walksFrom(links, stars, stepFrom(star, index, 1))))
    .sort((a, b) => a.cost - b.cost);
  const filled = new Set<number | undefined>();
  const faces = loneLoops(links, spokes);
  for (const { steps } of walks) {
    const wedges = steps.flatMap(({ wedge }) => wedge ?? []);
    const isFree =
      !wedges.some((wedge) => filled.has(wedge)) &&
      new Set(steps.map(({ use }) => use.edge)).size === steps.length;
    if (!isFree || turningOf(links, steps) < LEAST_TURNING) continue;
    for (const wedge of wedges) filled.add(wedge);
    faces.push(steps.map(({ use }) => use));
  }
  return faces;
}
