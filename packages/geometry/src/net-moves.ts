import { NetGraph } from "./net-graph";
import type { ControlNet } from "./ribbon";
import { addScaled, centroid, ZERO, type Vec3 } from "./vectors";

export interface Move {
  readonly by: Vec3;
  /** The points within this many steps of the net follow in part. */
  readonly range?: number;
}

export interface NetMoves {
  /** How far each point moves, by key. */
  readonly moves: ReadonlyMap<string, Vec3>;
  /** The given keys that name no point. */
  readonly unknown: readonly string[];
}

/** Moves add up, except that a point with several keys makes the mean of those given for it. */
export function movesOn(graph: NetGraph, given: Readonly<Record<string, Move>>): NetMoves {
  const moves = new Map<string, Vec3>();
  const keys = Object.keys(given);
  for (const node of new Set(keys.flatMap((key) => graph.nodeOf.get(key) ?? []))) {
    const own = graph.keys[node].flatMap((key) => (Object.hasOwn(given, key) ? [given[key]] : []));
    const by = centroid(own.map((move) => move.by));
    for (const [follower, share] of graph.falloff(node, Math.max(...own.map(({ range }) => range ?? 0))))
      for (const key of graph.keys[follower]) moves.set(key, addScaled(moves.get(key) ?? ZERO, by, share));
  }
  return { moves, unknown: keys.filter((key) => !graph.nodeOf.has(key)) };
}

/** `movesOn` for a net that is edited once. Each pair in `shared` names one point. */
export const netMoves = (
  net: ControlNet,
  given: Readonly<Record<string, Move>>,
  shared: readonly (readonly [string, string])[] = [],
): NetMoves => movesOn(new NetGraph(net, shared), given);

const LISTED_KEYS = 8;

export function reportUnknown(keys: readonly string[], warn: (message: string) => void): void {
  if (keys.length === 0) return;
  warn(
    `${keys.length === 1 ? "1 edit names" : `${keys.length} edits name`} no control point: ` +
      `${keys.slice(0, LISTED_KEYS).join(", ")}${keys.length > LISTED_KEYS ? ", …" : ""}. ` +
      "Such edits are kept, and apply again when their points return.",
  );
}
