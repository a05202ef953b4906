/** The faces that a person sees in a network: the loops that are worth most together, less those that are openings. */
import { angleBetween, cross, cyclic, dot, groupBy, largest, reject, sum, unit } from "@ribbonflow/geometry";
import type { Link } from "@ribbonflow/geometry/networks";
import { orientFaces } from "../orientation";
import { chainsOf, linksAlong, shortLoops, type Chain, type Loop } from "./chains";
import { candidatesIn, overlapOf, type Candidate } from "./face-worth";
import { filmNormal } from "./film";
import {
  arriving,
  bothWays,
  curveOf,
  endOf,
  girthOf,
  keyOf,
  leaving,
  rimOf,
  startOf,
  useKey,
  type Face,
} from "./network";
import { bestPacking } from "./packing";

const ROUNDS = 3;
/** In radians: a rim is smooth if no corner turns more than the first, nor all of them more than the second. */
const [SLIGHT_CORNER, ALL_CORNERS] = [0.35, Math.PI];
/** The cosine of the steepest angle at which a wall still runs on into its lid. A hemisphere has 0. */
const STEEPEST_WALL = 1 / 12;
/** A third face at a curve must be this good on its own, have room along this share of its rim, and lie on no other more than this. */
const [FIN_QUALITY, FIN_ROOM, FIN_OVERLAP] = [1.2, 0.4, 0.8];

export interface Seen {
  /** No link has more than two. */
  readonly faces: readonly Face[];
  /** Faces that need a link which already has two, as where two bodies touch along a curve. */
  readonly fins: readonly Face[];
}

function usesOf(edges: readonly (Chain | Link)[], loops: readonly Loop[]): number[] {
  const counts = edges.map(() => 0);
  for (const { edge } of loops.flat()) counts[edge]++;
  return counts;
}

/** Whether a face would be a lid on a smooth rim, where the surface could close only by bulging like a hemisphere. */
function lidTest(links: readonly Link[], faces: readonly Face[]): (face: Face) => boolean {
  const uses = groupBy(faces.flat(), ({ edge }) => edge);
  const spokes = groupBy([...uses.keys()].flatMap(bothWays), (use) => startOf(links, use));
  return (face) => {
    const turns = face.map((use, i) =>
      angleBetween(arriving(links, cyclic(face, i - 1)), leaving(links, use)),
    );
    if (largest(turns) > SLIGHT_CORNER || sum(turns) > ALL_CORNERS) return false;
    if (face.some(({ edge }) => uses.get(edge)!.length < 2)) return false;
    const rim = rimOf(links, face);
    const cosines = face.flatMap((use) => {
      const outward = cross(leaving(links, use), filmNormal(rim, curveOf(links, use).points[0]));
      const walls = spokes
        .get(startOf(links, use))!
        .filter(({ edge }) => !face.some((own) => own.edge === edge));
      return walls.map((wall) => dot(unit(reject(leaving(links, wall), leaving(links, use))), outward));
    });
    return sum(cosines) < STEEPEST_WALL * cosines.length;
  };
}

/** The good loops that lie mostly on chains with room for them, and that only their other chains keep out. */
function finsBeside(
  chains: readonly Chain[],
  chosen: readonly Candidate[],
  all: readonly Candidate[],
): Candidate[] {
  const placed = [...chosen];
  /** Of each, the chains along which it will be sewn. */
  const sewn = chosen.map(({ loop }) => loop);
  let counts = usesOf(chains, sewn);
  for (const fin of all
    .filter(({ quality }) => quality > FIN_QUALITY)
    .sort((a, b) => b.quality - a.quality)) {
    const roomy = fin.loop.filter(({ edge }) => counts[edge] < 2);
    const [room, girth] = [roomy, fin.loop].map((loop) =>
      sum(loop.map(({ edge }) => fin.sides.get(edge)!.size)),
    );
    if (room === girth || room < FIN_ROOM * girth) continue;
    const liesOn = (other: Candidate): boolean =>
      fin.loop.some(({ edge }) => other.sides.has(edge) && overlapOf(fin, other, edge) > FIN_OVERLAP);
    if (placed.some(liesOn) || orientFaces([...sewn, roomy]).conflicts.length > 0) continue;
    placed.push(fin);
    sewn.push(roomy);
    counts = usesOf(chains, sewn);
  }
  return placed.slice(chosen.length);
}

/** The candidates, less each that one chain divides into two better ones. */
function undivided(chains: readonly Chain[], candidates: readonly Candidate[]): Candidate[] {
  const spokes = groupBy([...chains.keys()].flatMap(bothWays), (use) => startOf(chains, use));
  const qualities = new Map(candidates.map(({ loop, quality }) => [keyOf(loop), quality]));
  return candidates.filter(({ loop, quality, sides }) => {
    const junctions = loop.map((use) => startOf(chains, use));
    return !junctions.some((junction, from) =>
      spokes.get(junction)!.some((chord) => {
        const to = junctions.indexOf(endOf(chains, chord));
        if (to <= from || sides.has(chord.edge)) return false;
        const halves = [loop.slice(from, to), loop.toSpliced(from, to - from)];
        return halves.every((half) => qualities.get(keyOf([...half, chord]))! > quality);
      }),
    );
  });
}

export function seenFaces(links: readonly Link[]): Seen {
  const chains = chainsOf(links);
  const candidateOf = candidatesIn(links, chains);
  const known = new Set<string>();
  let candidates: Candidate[] = [];
  let chosen: Candidate[] = [];
  // The first round has only short loops. Later ones look for long faces in the room that the others leave.
  for (let round = 0; round < ROUNDS; round++) {
    const counts = usesOf(
      chains,
      chosen.map(({ loop }) => loop),
    );
    const fresh = shortLoops(
      chains,
      [...chains.keys()].filter((edge) => counts[edge] < 2),
    ).flatMap((loop) => {
      const key = String(loop.map(useKey));
      return known.has(key) ? [] : (known.add(key) && candidateOf(loop)) || [];
    });
    if (fresh.length === 0) break;
    candidates = undivided(chains, [...candidates, ...fresh]);
    chosen = bestPacking(chains, candidates);
  }
  const faceOf = ({ loop }: Candidate): Face => linksAlong(chains, loop);
  const closed = chosen.map(faceOf);
  const isLid = lidTest(links, closed);
  return {
    faces: closed.filter((face) => !isLid(face)),
    fins: finsBeside(chains, chosen, candidates).map(faceOf),
  };
}

/** The loops that could be further faces, shortest first, and no more than two along any link. */
export function spareLoops(links: readonly Link[], faces: readonly Face[]): Face[] {
  const counts = usesOf(links, faces);
  const chains = chainsOf(
    links,
    [...links.keys()].filter((edge) => counts[edge] < 2),
  );
  const filled = new Set(faces.map(keyOf));
  return shortLoops(chains, [...chains.keys()])
    .map((loop) => linksAlong(chains, loop))
    .filter((face) => !filled.has(keyOf(face)))
    .sort((a, b) => girthOf(links, a) - girthOf(links, b))
    .filter((face) => {
      const hasRoom = face.every(({ edge }) => counts[edge] < 2);
      if (hasRoom) for (const { edge } of face) counts[edge]++;
      return hasRoom;
    });
}
