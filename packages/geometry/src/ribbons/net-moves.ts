import { NetGraph } from "./net-graph";
import type { ControlNet, Shift } from "./ribbon";
import { addScaled, centroid, ZERO, type Vec3 } from "../basics/vectors";

export interface Move {
  readonly by: Vec3;
  /** The points within this many steps of the net follow in part. */
  readonly range?: number;
}

export interface NetMoves {
  /** How far each point moves, by key. */
  readonly moves: ReadonlyMap<string, Vec3>;
  /** The same, edit by edit, with the share of each key that follows. */
  readonly parts: readonly { readonly by: Vec3; readonly shares: ReadonlyMap<string, number> }[];
  /** The given keys that name no point. */
  readonly unknown: readonly string[];
}

/** Moves add up, except that a point with several keys makes the mean of those given for it. */
export function movesOn(graph: NetGraph, given: Readonly<Record<string, Move>>): NetMoves {
  const moves = new Map<string, Vec3>();
  const parts = [];
  const keys = Object.keys(given);
  for (const node of new Set(keys.flatMap((key) => graph.nodeOf.get(key) ?? []))) {
    const own = graph.keys[node].flatMap((key) => (Object.hasOwn(given, key) ? [given[key]] : []));
    const by = centroid(own.map((move) => move.by));
    const falloff = graph.falloff(node, Math.max(...own.map(({ range }) => range ?? 0)));
    const shares = new Map(
      [...falloff].flatMap(([follower, share]) => graph.keys[follower].map((key) => [key, share] as const)),
    );
    for (const [key, share] of shares) moves.set(key, addScaled(moves.get(key) ?? ZERO, by, share));
    parts.push({ by, shares });
  }
  return { moves, parts, unknown: keys.filter((key) => !graph.nodeOf.has(key)) };
}

/** `movesOn` for a net that is edited once. Each pair in `shared` names one point. */
export const netMoves = (
  net: ControlNet,
  given: Readonly<Record<string, Move>>,
  shared: readonly (readonly [string, string])[] = [],
): NetMoves => movesOn(new NetGraph(net, shared), given);

export const shifted = (positions: readonly Vec3[], shifts: readonly Shift[]): Vec3[] =>
  positions.map((start, i) =>
    shifts.reduce((position, { by, shares }) => addScaled(position, by, shares[i]), start),
  );

/** The net after further edits, which join its history. */
export function shiftedNet(net: ControlNet, edits: NetMoves["parts"]): ControlNet {
  const shifts = edits
    .map(({ by, shares }) => ({ by, shares: net.points.map(({ key }) => shares.get(key) ?? 0) }))
    .filter(({ shares }) => shares.some((share) => share !== 0));
  if (shifts.length === 0) return net;
  const before = net.points.map(({ position }) => position);
  const after = shifted(before, shifts);
  return {
    ...net,
    points: net.points.map((point, i) => ({ ...point, position: after[i] })),
    history: { rest: net.history?.rest ?? before, shifts: [...(net.history?.shifts ?? []), ...shifts] },
  };
}

const LISTED_KEYS = 8;

export function reportUnknown(keys: readonly string[], warn: (message: string) => void): void {
  if (keys.length === 0) return;
  warn(
    `${keys.length === 1 ? "1 edit names" : `${keys.length} edits name`} no control point: ` +
      `${keys.slice(0, LISTED_KEYS).join(", ")}${keys.length > LISTED_KEYS ? ", …" : ""}. ` +
      "Such edits are kept, and apply again when their points return.",
  );
}
