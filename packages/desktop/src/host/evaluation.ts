import { deepEqual, evaluationOrder, flatten, type GraphDocument, type Problem } from "@ribbonflow/engine";
import type { HostMessage, NodeReports } from "../protocol/messages";
import type { Assignment, WorkerMessage } from "../worker/methods";
import { WorkerLink } from "./worker-link";

/** A revision that is over sooner than this reaches the page as one message, with its result. */
const PATIENCE_MILLISECONDS = 120;

const STOPPED = { message: "it was stopped", hint: "It runs again when it or its inputs change." };

/** A node with all that it depends on. */
function ancestry(document: GraphDocument, name: string): unknown[] {
  const flat = flatten(document);
  return evaluationOrder(flat, [name]).map((one) => flat.nodes[one]);
}

/** The host's side of the live graph: it feeds the worker, and replaces it when a node runs away or crashes. */
export class Evaluation {
  readonly worker = new WorkerLink({
    message: (message) => this.hear(message),
    crash: (problem) => (this.running ? this.stop(problem) : this.send({ kind: "problem", problem })),
  });

  private assignment?: Omit<Assignment, "held">;
  private readonly held = new Map<string, { problem: Problem; ancestry: unknown[] }>();
  private running?: string;
  private reports: NodeReports = {};
  private timer?: NodeJS.Timeout;

  constructor(private readonly send: (message: HostMessage | Uint8Array) => void) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** Moving nodes about, or writing a note, is nothing to the worker. */
  edit(document: GraphDocument, drag: boolean): void {
    const before = this.assignment!;
    if (!deepEqual(flatten(document), flatten(before.document)) || (before.drag && !drag))
      this.update({ document, drag });
  }

  begin(graph: Pick<Assignment, "graph" | "document" | "folder">, isSame: boolean): void {
    // A page that reconnects gets the same graph again, and a held node stays held.
    if (!isSame) this.held.clear();
    if (!isSame && this.isBusy) this.end();
    this.reports = {};
    this.assignment = { ...graph, drag: false, view: {}, wanted: [] };
    this.update({});
  }

  update(changes: Partial<Assignment>): void {
    if (!this.assignment) return;
    const { document } = (this.assignment = { ...this.assignment, ...changes });
    for (const [id, hold] of this.held)
      if (!deepEqual(hold.ancestry, ancestry(document, id))) this.held.delete(id);
    const held = new Map([...this.held].map(([id, { problem }]) => [id, problem]));
    this.worker.tell("evaluate", { ...this.assignment, held });
  }

  /** Ends the worker. The node that was running is held back, or it would only run away again. */
  stop(problem: Problem = STOPPED): void {
    if (this.running && this.assignment)
      this.held.set(this.running, { problem, ancestry: ancestry(this.assignment.document, this.running) });
    this.end();
    // The viewport's second scheme is in no node, and could be what ran away.
    this.update({ view: { ...this.assignment?.view, beside: undefined } });
  }

  resume(): void {
    this.held.clear();
    this.update({});
  }

  end(): void {
    this.worker.end();
    this.rest();
  }

  private rest(): void {
    clearTimeout(this.timer);
    this.timer = this.running = undefined;
  }

  private hear(message: WorkerMessage): void {
    if (message.kind === "reply") return this.send(message);
    if (message.kind === "settled") {
      this.rest();
      return this.send(message.packed);
    }
    this.running = message.node;
    this.reports = { ...this.reports, ...message.reports };
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.send({ kind: "evaluated", graph: message.graph, reports: this.reports });
    }, PATIENCE_MILLISECONDS);
  }
}
