import type { Graph, GraphDocument } from "./document";
import type { Problem } from "./errors";
import { FailedItem, type Port } from "./port";

export type NodeStatus = "idle" | "pending" | "ready" | "failed" | "blocked";

export interface NodeState {
  readonly node: string;
  readonly revision: number;
  /** `idle` when nothing demands it, and `blocked` when a node before it failed. */
  readonly status: NodeStatus;
  /** When ready. A node that maps over a list gives lists, with a `FailedItem` for each item that failed. */
  readonly outputs?: Readonly<Record<string, unknown>>;
  /** When ready: how many levels of lists it mapped over. */
  readonly depth?: number;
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
  /** The document with its groups dissolved: the nodes that have states, under the same names. */
  readonly flat: Graph;
  /** Every node, each after its sources. */
  readonly states: ReadonlyMap<string, NodeState>;
}

/** What a node has at an output, with all lists run together and failed items included. */
export function itemsAt({ outputs, depth = 0 }: NodeState, name: string, port: Port): unknown[] {
  const open = (value: unknown, levels: number): unknown[] =>
    levels === 0 || value instanceof FailedItem
      ? [value]
      : (value as unknown[]).flatMap((item) => open(item, levels - 1));
  return outputs ? open(outputs[name], depth + Number(!!port.list)) : [];
}
