import { Observable } from "rxjs";
import { sourcesOf, splitWire, type GraphDocument } from "./document";
import { problemOf } from "./errors";
import { flatten, leavesOf } from "./groups/flatten";
import { placesAt } from "./groups/places";
import type { NodeRunner } from "./node-runner";
import type { NodeState, Snapshot } from "./state";
import { checkWiring, evaluationOrder, SINGLE, type Wiring } from "./wiring";

export interface Revision {
  readonly number: number;
  readonly document: GraphDocument;
  /** Every node, when absent. */
  readonly demanded?: readonly string[];
  /** A step of a drag, which nobody returns to: its results stay out of the cache. */
  readonly drag?: boolean;
}

/** Made once, since a stack trace for every edit would show in the time of a drag. */
const SUPERSEDED = new DOMException("A newer revision made this work useless.", "AbortError");

/** The nodes that these addresses stand for: a group for all that is in it. */
const demandedNodes = (document: GraphDocument, addresses: readonly string[]): string[] =>
  addresses.flatMap((address) => placesAt(document, address)).flatMap(({ path }) => leavesOf(document, path));

/**
 * Brings each demanded node to rest after its sources, so that none runs twice or on a mixture of old and
 * new inputs. It emits each state and then the snapshot. Unsubscribing aborts the node that is running.
 */
export const evaluateRevision = (revision: Revision, runner: NodeRunner): Observable<NodeState | Snapshot> =>
  new Observable((subscriber) => {
    const running = new AbortController();
    walk(revision, runner, running.signal, (state) => subscriber.next(state)).then(
      (snapshot) => (subscriber.next(snapshot), subscriber.complete()),
      (error) => subscriber.error(error),
    );
    return () => running.abort(SUPERSEDED);
  });

async function walk(
  { number: revision, document, demanded, drag }: Revision,
  runner: NodeRunner,
  signal: AbortSignal,
  publish: (state: NodeState) => void,
): Promise<Snapshot> {
  const states = new Map<string, NodeState>();
  const enter = (node: string, state: Pick<NodeState, "status"> & Partial<NodeState>): void => {
    states.set(node, { node, revision, warnings: [], runs: 0, milliseconds: 0, ...state });
    publish(states.get(node)!);
  };
  const flat = flatten(document);
  const wanted = new Set(evaluationOrder(flat, demanded && demandedNodes(document, demanded)));
  for (const id of evaluationOrder(flat)) enter(id, { status: wanted.has(id) ? "pending" : "idle" });
  runner.keepOnly(wanted);

  let checked: Wiring | undefined;
  for (const id of wanted) {
    if (signal.aborted) break;
    const node = flat.nodes[id];
    const stopped = sourcesOf(node)
      .map((source) => states.get(source)!)
      .find(({ status }) => status !== "ready");
    if (stopped) {
      enter(id, { status: "blocked", blockedBy: stopped.blockedBy ?? stopped.node });
      continue;
    }
    try {
      // Checked again, since the catalog may have changed since the document was accepted.
      const wiring = (checked ??= checkWiring(document, runner.catalog));
      const inputs = Object.entries(node.inputs).map(([name, wire]) => {
        const from = splitWire(wire);
        const value = states.get(from.node)!.outputs![from.port];
        return { name, value, nesting: wiring.wires.get(wire) ?? SINGLE };
      });
      const progress = (fraction: number): void => {
        if (states.get(id)!.status === "pending") enter(id, { status: "pending", progress: fraction });
      };
      enter(
        id,
        await runner.run({ id, node, inputs, nesting: wiring.nodes.get(id)!, signal, progress, drag }),
      );
    } catch (error) {
      enter(id, { status: "failed", problem: problemOf(error) });
    }
  }
  return { revision, document, flat, states };
}
