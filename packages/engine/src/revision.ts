import { sourcesOf, splitWire, type GraphDocument } from "./document";
import { problemOf } from "./errors";
import type { NodeRunner } from "./node-runner";
import type { NodeState, Snapshot } from "./state";
import { checkWiring, evaluationOrder } from "./wiring";

export interface Revision {
  readonly number: number;
  readonly document: GraphDocument;
  /** Every node, when absent. */
  readonly demanded?: readonly string[];
  /** A step of a drag, which nobody returns to: its results stay out of the cache. */
  readonly drag?: boolean;
}

/**
 * Brings each demanded node to rest after its sources, so that none runs twice or on a mixture of old and
 * new inputs. Once aborted, it publishes nothing more and resolves to nothing.
 */
export async function evaluateRevision(
  { number: revision, document, demanded, drag }: Revision,
  runner: NodeRunner,
  signal: AbortSignal,
  publish: (state: NodeState) => void,
): Promise<Snapshot | undefined> {
  const states = new Map<string, NodeState>();
  const enter = (node: string, state: Pick<NodeState, "status"> & Partial<NodeState>): void => {
    if (signal.aborted) return;
    states.set(node, { node, revision, warnings: [], runs: 0, milliseconds: 0, ...state });
    publish(states.get(node)!);
  };
  const wanted = new Set(evaluationOrder(document, demanded));
  for (const id of evaluationOrder(document)) enter(id, { status: wanted.has(id) ? "pending" : "idle" });
  runner.keepOnly(wanted);

  let lists: ReadonlySet<string> | undefined;
  for (const id of wanted) {
    if (signal.aborted) return undefined;
    const node = document.nodes[id];
    const stopped = sourcesOf(node)
      .map((source) => states.get(source)!)
      .find(({ status }) => status !== "ready");
    if (stopped) {
      enter(id, { status: "blocked", blockedBy: stopped.blockedBy ?? stopped.node });
      continue;
    }
    try {
      // Checked again, since the catalog may have changed since the document was accepted.
      const listWires = (lists ??= checkWiring(document, runner.catalog).lists);
      const inputs = Object.entries(node.inputs).map(([name, wire]) => {
        const from = splitWire(wire);
        return { name, value: states.get(from.node)!.outputs![from.port], isList: listWires.has(wire) };
      });
      const progress = (fraction: number): void => {
        if (states.get(id)!.status === "pending") enter(id, { status: "pending", progress: fraction });
      };
      enter(id, await runner.run({ id, node, inputs, signal, progress, drag }));
    } catch (error) {
      enter(id, { status: "failed", problem: problemOf(error) });
    }
  }
  return signal.aborted ? undefined : { revision, document, states };
}
