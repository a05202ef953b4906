import type { ControlNet } from "./ribbon";
import { addScaled, centroid, ZERO, type Vec3 } from "./vectors";

export interface Move {
  readonly by: Vec3;
  /** The points within this many steps of the net follow in part. */
  readonly range?: number;
}

/**
 * How far each point of a net moves, and the keys that name none of its points. Each pair in `shared` is one
 * point, which makes the mean of the moves given for it. A move never spreads to a lower layer.
 */
export function netMoves(
  { points, edges }: ControlNet,
  given: Readonly<Record<string, Move>>,
  shared: readonly (readonly [string, string])[] = [],
): { moves: Map<string, Vec3>; unknown: string[] } {
  const groups = new Map(points.map((point) => [point.key, [point]]));
  for (const [a, b] of shared) {
    const merged = [...new Set([...groups.get(a)!, ...groups.get(b)!])];
    for (const { key } of merged) groups.set(key, merged);
  }
  type Group = (typeof points)[number][];
  const layerOf = (group: Group): number => Math.min(...group.map(({ layer }) => layer));
  const neighbours = new Map<Group, Group[]>([...groups.values()].map((group) => [group, []]));
  for (const [a, b] of edges) {
    neighbours.get(groups.get(a)!)!.push(groups.get(b)!);
    neighbours.get(groups.get(b)!)!.push(groups.get(a)!);
  }
  const moves = new Map<string, Vec3>();
  const keys = Object.keys(given);
  for (const group of new Set(keys.flatMap((key) => (groups.has(key) ? [groups.get(key)!] : [])))) {
    const own = group.flatMap(({ key }) => (Object.hasOwn(given, key) ? [given[key]] : []));
    const range = Math.max(...own.map((move) => move.range ?? 0));
    const steps = new Map([[group, 0]]);
    for (const [reached, step] of steps) {
      const weight = (1 + Math.cos((Math.PI * step) / (range + 1))) / 2;
      for (const { key } of reached)
        moves.set(key, addScaled(moves.get(key) ?? ZERO, centroid(own.map(({ by }) => by)), weight));
      for (const next of step < range ? neighbours.get(reached)! : [])
        if (!steps.has(next) && layerOf(next) >= layerOf(group)) steps.set(next, step + 1);
    }
  }
  return { moves, unknown: keys.filter((key) => !groups.has(key)) };
}
