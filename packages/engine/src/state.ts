import type { GraphDocument } from "./document";
import type { Problem } from "./errors";

export type NodeStatus = "idle" | "pending" | "ready" | "failed" | "blocked";

export interface NodeState {
  readonly node: string;
  readonly revision: number;
  /** `idle` when nothing demands it, and `blocked` when a node before it failed. */
  readonly status: NodeStatus;
  /** When ready. A node that maps over a list gives lists, with a `FailedItem` for each item that failed. */
  readonly outputs?: Readonly<Record<string, unknown>>;
  /** When failed. */
  readonly problem?: Problem;
  /** When blocked: the node that failed. */
  readonly blockedBy?: string;
  /** While pending, from 0 to 1. */
  readonly progress?: number;
  readonly warnings: readonly string[];
  /** How many times it computed in this revision: 0 or 1, or a number of list items. */
  readonly runs: number;
  /** What its latest computation took. */
  readonly milliseconds: number;
}

/** A revision in which every demanded node has come to rest. */
export interface Snapshot {
  readonly revision: number;
  readonly document: GraphDocument;
  /** Every node, each after its sources. */
  readonly states: ReadonlyMap<string, NodeState>;
}
