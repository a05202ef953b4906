/** How much a loop looks like a face. */
import {
  add,
  addScaled,
  angleAbout,
  angleBetween,
  clamp,
  cross,
  cyclic,
  dot,
  groupBy,
  largest,
  lerp,
  memoize,
  modulo,
  norm,
  scale,
  subtract,
  sum,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Link } from "@ribbonflow/geometry/networks";
import type { EdgeUse } from "../orientation";
import { linksAlong, type Chain, type Loop } from "./chains";
import { coarseRim, filmAlong, filmNormal, type FilmPoint } from "./film";
import { bothWays, girthOf, opposite, startOf, useKey } from "./network";

/** A face earns the first, and the second for each of its first few corners at junctions. */
const [A_FACE, A_CORNER, CORNERS] = [1.5, 0.75, 4];
/** What a straight corner costs. The true order of the curves round a junction is the shortest way round it. */
const WIDE_CORNER = 0.4;
/** What a corner costs if another curve leaves it within the face. */
const COVERED_CURVE = 2;
/** What a corner costs if other curves leave it squarely on both sides, as where a loop is a section through a body. */
const SECTION = 1.2;
/** What it costs if the face's normal travels a whole circle along the rim. It grows with the square. */
const BENDING = 1;
/** What two faces earn where one continues the other, and lose where it doubles back. */
const SMOOTH_JOIN = 0.7;
/** What it costs if two faces turn the same corner, which leaves out the other curves there; and more if they overlap. */
const [SHARED_CORNER, OVERLAP] = [1, 8];
/** A loop that is worth less than this on its own is no face, however well it joins others. */
const LEAST_WORTH = 0;
/** In radians: a curve that is this near to a side of a corner may as well lie outside it. */
const BESIDE = 0.3;

/** From 0 to 1: how nearly a direction lies in the wedge that runs anticlockwise from `out` to `back`. */
function covering(normal: Vec3, out: Vec3, back: Vec3, direction: Vec3): number {
  const [wedge, angle] = [back, direction].map((to) => modulo(angleAbout(normal, out, to), 2 * Math.PI));
  const depth = clamp(Math.min(angle, wedge - angle) / Math.min(BESIDE, wedge / 4 || 1), 0, 1);
  return depth * (1 - dot(direction, normal) ** 2) ** 2;
}

/** Wiggles shorter than this share of a rim do not count as bends. */
const WIGGLE = 0.1;

/** How far the normal travels along the rim, in radians. */
function travelOf(film: readonly FilmPoint[]): number {
  const lengths = film.map(({ chord }) => norm(chord));
  const girth = sum(lengths);
  let passed = 0;
  const shares = lengths.map((length) => ((passed += length) - length / 2) / girth);
  const smoothed = shares.map((here) =>
    film.reduce((total, { normal }, i) => {
      const apart = Math.min(Math.abs(shares[i] - here), 1 - Math.abs(shares[i] - here));
      return apart < WIGGLE ? addScaled(total, normal, lengths[i] * (WIGGLE - apart)) : total;
    }, ZERO),
  );
  return sum(smoothed.map((normal, i) => angleBetween(normal, cyclic(smoothed, i + 1))));
}

/** How a face leaves one of its chains. */
interface Side {
  /** The chain's length, over that of the usual one. */
  readonly size: number;
  /** Each chord, turned to point into the face, in the chain's own order. */
  readonly inwards: readonly Vec3[];
}

export interface Candidate {
  readonly loop: Loop;
  /** How much it looks like a face on its own. */
  readonly quality: number;
  /** The same, weighed by its size. */
  readonly worth: number;
  readonly sides: ReadonlyMap<number, Side>;
}

/** Along one chain: −1 where one face continues the other, and 1 where it lies on it. */
export function overlapOf(a: Candidate, b: Candidate, edge: number): number {
  const [ours, theirs] = [a, b].map(({ sides }) => sides.get(edge)!.inwards);
  return sum(ours.map((inward, i) => dot(inward, unit(theirs[i])))) / sum(ours.map(norm));
}

/** What two neighbours add to each other's worth. */
export const joinWorth = memoize((a: Candidate) =>
  memoize((b: Candidate): number => {
    const shared = a.loop.filter(({ edge }) => b.sides.has(edge));
    const sizes = shared.map(({ edge }) => a.sides.get(edge)!.size);
    const overlap = sum(shared.map(({ edge }, i) => sizes[i] * overlapOf(a, b, edge))) / sum(sizes);
    const corners = a.loop.filter(
      (use, i) => shared.includes(use) && shared.includes(cyclic(a.loop, i + 1)),
    ).length;
    return (
      -SMOOTH_JOIN * overlap * Math.sqrt(sum(sizes)) -
      corners * (SHARED_CORNER + OVERLAP * Math.max(0, overlap))
    );
  }),
);

/** Measures the loops of a network. */
export function candidatesIn(
  links: readonly Link[],
  chains: readonly Chain[],
): (loop: Loop) => Candidate | undefined {
  const uses = [...chains.keys()].flatMap(bothWays);
  const spokes = groupBy(uses, (use) => startOf(chains, use));
  const paths = uses.map((use) => coarseRim(links, linksAlong(chains, [use])));
  const lengths = chains.map((chain) => girthOf(links, chain.uses));
  const usual = sum(lengths) / lengths.length;
  // Chords tell apart two curves that leave together.
  const directions = paths.map(([start, next]) => unit(subtract(next, start)));
  const cornerCost = (into: EdgeUse, use: EdgeUse, normal: Vec3): number => {
    const own = [useKey(use), useKey(opposite(into))];
    const [out, back] = own.map((key) => directions[key]);
    const others = spokes
      .get(startOf(chains, use))!
      .map(useKey)
      .filter((key) => !own.includes(key));
    const covered = largest(
      others.map((key) => covering(normal, out, back, directions[key])),
      0,
    );
    const [above, below] = [1, -1].map((side) =>
      largest(
        others.map((key) => side * dot(directions[key], normal)),
        0,
      ),
    );
    return (
      (WIDE_CORNER * angleBetween(out, back)) / Math.PI +
      COVERED_CURVE * covered +
      SECTION * (above * below) ** 2
    );
  };
  return (loop) => {
    const parts = loop.map((use) => paths[useKey(use)]);
    const rim = ([] as Vec3[]).concat(...parts);
    let worth = A_FACE + A_CORNER * Math.min(loop.length, CORNERS);
    for (const [i, use] of loop.entries()) {
      const beside = [cyclic(parts, i - 1).at(-1)!, parts[i][1]].map((point) =>
        filmNormal(rim, lerp(point, parts[i][0], 0.5)),
      );
      worth -= cornerCost(cyclic(loop, i - 1), use, unit(beside.reduce(add)));
      if (worth < LEAST_WORTH) return undefined;
    }
    const film = filmAlong(rim);
    worth -= BENDING * (travelOf(film) / (2 * Math.PI)) ** 2;
    // A loop that touches nothing has no rival, however it winds.
    if (spokes.get(startOf(chains, loop[0]))!.length === 2) worth = A_FACE;
    if (worth < LEAST_WORTH) return undefined;
    const inwards = loop.map(({ edge, reversed }, i) => {
      const own = film
        .splice(0, parts[i].length)
        .map(({ normal, chord }) => scale(unit(cross(normal, chord)), norm(chord)));
      return [edge, { size: lengths[edge] / usual, inwards: reversed ? own.reverse() : own }] as const;
    });
    const size = sum(loop.map(({ edge }) => lengths[edge] / usual)) / CORNERS;
    return { loop, quality: worth, worth: worth * Math.cbrt(size), sides: new Map(inwards) };
  };
}
