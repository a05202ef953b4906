import { largest } from "../basics/arrays";
import { DisjointSets, groupBy } from "../basics/disjoint-sets";
import type { Curve, Curves } from "../splines/curve";
import { DEFAULT_TOLERANCE, joinNetwork } from "./join";

/** How many closed loops the curves form, and how many open chains beside them. Nothing if they branch. */
export function chainsOf(curves: readonly Curve[]): { loops: number; open: number } | undefined {
  const { links } = joinNetwork({ curves }, DEFAULT_TOLERANCE);
  const ends = groupBy(
    links.flatMap(({ from, to }) => [from, to]),
    (vertex) => vertex,
  );
  const chains = new DisjointSets(largest(ends.keys(), 0) + 1);
  for (const { from, to } of links) chains.join(from, to);
  const parts = [...groupBy(ends.values(), ([vertex]) => chains.find(vertex)).values()];
  if (parts.flat().some(({ length }) => length > 2)) return undefined;
  const loops = parts.filter((part) => part.every(({ length }) => length === 2)).length;
  return { loops, open: parts.length - loops };
}

export const closesOnceAtMost = (chains: ReturnType<typeof chainsOf>): boolean =>
  chains !== undefined && (chains.loops === 0 || chains.loops + chains.open === 1);

/** Whether the curves, as they are, never branch and close up once at most. */
export function isOneLoop({ curves, faces }: Curves): boolean {
  if (faces) return faces.length === 1 && new Set(faces[0]).size === curves.length;
  return closesOnceAtMost(chainsOf(curves));
}
