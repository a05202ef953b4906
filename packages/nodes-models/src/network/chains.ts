/** A network as a graph: its junctions, the chains of links between them, and the loops that those form. */
import { groupBy } from "@ribbonflow/geometry";
import type { Link } from "@ribbonflow/geometry/networks";
import type { EdgeUse } from "../orientation";
import { spokesWithoutDeadEnds } from "./find-faces";
import { bothWays, endOf, reverseFace, startOf, type Face } from "./network";

/** Links in a row that no other meets. A loop that touches nothing is one chain, from a vertex to itself. */
export interface Chain {
  readonly from: number;
  readonly to: number;
  readonly uses: readonly EdgeUse[];
}

/** A closed walk whose edges are chains. It passes no junction twice. */
export type Loop = readonly EdgeUse[];

/** Links that lead to a dead end are in no chain. */
export function chainsOf(links: readonly Link[], edges: Iterable<number> = links.keys()): Chain[] {
  const spokes = spokesWithoutDeadEnds(links, edges);
  const seen = new Set<number>();
  const junctionsFirst = [...spokes].sort(([, a], [, b]) => b.length - a.length);
  return junctionsFirst.flatMap(([from, own]) =>
    own.flatMap((first) => {
      if (seen.has(first.edge)) return [];
      const uses = [first];
      let to = endOf(links, first);
      while (to !== from && spokes.get(to)!.length === 2) {
        uses.push(spokes.get(to)!.find(({ edge }) => edge !== uses.at(-1)!.edge)!);
        to = endOf(links, uses.at(-1)!);
      }
      for (const { edge } of uses) seen.add(edge);
      return [{ from, to, uses }];
    }),
  );
}

export const linksAlong = (chains: readonly Chain[], loop: Loop): Face =>
  loop.flatMap(({ edge, reversed }) => (reversed ? reverseFace(chains[edge].uses) : chains[edge].uses));

/** For each chain searched: how many loops are enough, and how many steps the search may take. */
const [LOOPS, STEPS] = [3, 200];
/** A small network can afford to be searched as if it had this many more chains. */
const SPARE = 150;

/**
 * The loops of the given chains, by rising number of chains, until there are enough.
 * Each length is taken whole or not at all, so the order of the curves does not matter.
 */
export function shortLoops(chains: readonly Chain[], edges: readonly number[]): Loop[] {
  const spokes = groupBy(edges.flatMap(bothWays), (use) => startOf(chains, use));
  const size = edges.length + SPARE;
  const loops: Loop[] = [];
  // Each loop is found once: forwards along its lowest chain.
  let paths = edges.map((edge) => ({ uses: [{ edge, reversed: false }], reached: [chains[edge].to] }));
  while (paths.length > 0 && paths.length < STEPS * size) {
    const isClosed = ({ uses, reached }: (typeof paths)[number]): boolean =>
      reached.at(-1) === chains[uses[0].edge].from;
    for (const { uses } of paths.filter(isClosed)) loops.push(uses);
    if (loops.length >= LOOPS * size) break;
    const longer: typeof paths = [];
    for (const path of paths)
      for (const use of isClosed(path) ? [] : spokes.get(path.reached.at(-1)!)!) {
        const next = endOf(chains, use);
        if (use.edge > path.uses[0].edge && !path.reached.includes(next))
          longer.push({ uses: [...path.uses, use], reached: [...path.reached, next] });
      }
    paths = longer;
  }
  return loops;
}
