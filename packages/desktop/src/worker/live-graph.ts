import {
  checkWiring,
  deepEqual,
  evaluationOrder,
  Evaluator,
  flatten,
  GraphError,
  own,
  problemOf,
  splitWire,
  type Host,
  type NodeState,
  type Problem,
  type Snapshot,
} from "@ribbonflow/engine";
import { fileType, reportType, type Registry } from "@ribbonflow/registry";
import { fileHost, nodesGiving, plainIfMemory } from "@ribbonflow/runtime";
import { asapScheduler, concatMap, EMPTY, observeOn, Subject } from "rxjs";
import type { Evaluated, NodeReport, ValuePage, ValueQuery } from "../protocol/messages";
import { pack } from "../protocol/packing";
import { SceneSource } from "../viewport/source/scene-source";
import { draftOf } from "./draft";
import type { Assignment, WorkerMessage } from "./methods";
import { pageOf, summaryOf } from "./values";

const PROGRESS_MILLISECONDS = 50;

/** Keeps the open graph evaluated, and tells the host of its nodes' states and of changes in the scene. */
export class LiveGraph {
  private readonly host: Host = { readFile: (path) => fileHost(this.assignment!.folder).readFile(path) };
  private readonly evaluator: Evaluator;
  private assignment?: Assignment;
  private demanded?: readonly string[];
  private scenes?: SceneSource;
  private snapshot?: Snapshot;
  /** The first revision of the open graph; earlier ones belong to another. */
  private firstRevision = Infinity;
  /** One scene is made at a time, and always from the latest snapshot. */
  private readonly wishes = new Subject<object>();
  private latestWish?: object;

  /** The states that the host has not heard of. */
  private readonly unsent = new Map<string, NodeState>();
  private lastRunning = { node: "", revision: 0, time: 0 };
  /** What ran for the latest change of the document, and for those that it overtook. */
  private readonly runs = new Map<string, number>();
  private isSettled = false;

  constructor(
    private readonly registry: Registry,
    private readonly post: (message: WorkerMessage) => void,
  ) {
    this.evaluator = new Evaluator(registry, { host: this.host });
    this.wishes
      .pipe(
        observeOn(asapScheduler),
        concatMap((wish) => (wish === this.latestWish ? this.publish() : EMPTY)),
      )
      .subscribe();
    this.evaluator.states$.subscribe((state) => this.note(state));
    this.evaluator.snapshots$.subscribe((snapshot) => {
      if (snapshot.revision < this.firstRevision) return;
      this.snapshot = snapshot;
      this.isSettled = true;
      this.publishSoon();
    });
  }

  assign(assignment: Assignment): void {
    const { evaluator } = this;
    const before = this.assignment;
    const { graph, drag, view } = (this.assignment = assignment);
    const document = drag ? draftOf(assignment.document, this.registry) : assignment.document;
    if (graph !== before?.graph) {
      this.scenes?.dispose();
      this.scenes = new SceneSource(this.registry, this.host);
      this.snapshot = undefined;
      this.firstRevision = evaluator.refresh();
    } else if (assignment.folder !== before.folder) evaluator.refresh();
    try {
      const demanded = this.demandOf(assignment);
      if (!deepEqual(flatten(document), flatten(evaluator.document))) {
        // A drag and its release are one change.
        if (before?.drag) this.isSettled = false;
        this.forgetRuns();
        evaluator.load(document, { drag });
      }
      if (!deepEqual(demanded, this.demanded)) evaluator.demand((this.demanded = demanded));
      else if (!deepEqual(view, before?.view) || drag !== before?.drag) this.publishSoon();
    } catch (error) {
      this.refuse(problemOf(error));
    }
  }

  refresh(): void {
    this.forgetRuns();
    this.evaluator.refresh();
  }

  inspect({ wire, path, count }: ValueQuery): ValuePage {
    const { node, port } = splitWire(wire);
    const value = own(this.snapshot?.states.get(node)?.outputs ?? {}, port);
    if (value === undefined) throw new GraphError(`${wire} has no value yet`);
    return pageOf(value, path, count);
  }

  private forgetRuns(): void {
    if (this.isSettled) this.runs.clear();
    this.isSettled = false;
  }

  /** Output nodes wait for an export, and reports for the end of a drag, unless the user asks to see one. */
  private demandOf({ document, wanted, view, held, drag }: Assignment): string[] {
    const waiting = (drag ? [fileType, reportType] : [fileType]).flatMap((type) =>
      nodesGiving(type, document, this.registry),
    );
    const flat = flatten(document);
    return Object.keys(flat.nodes)
      .filter((id) => !waiting.includes(id) || wanted.includes(id) || id === view.node)
      .filter((id) => held.size === 0 || !evaluationOrder(flat, [id]).some((one) => held.has(one)));
  }

  /** A reloaded plugin can make an accepted graph miswired. */
  private refuse(refusal: Problem): void {
    const { graph, document } = this.assignment!;
    this.evaluator.load({ ...document, nodes: {} });
    this.snapshot = undefined;
    this.firstRevision = this.evaluator.refresh() + 1;
    this.send({ kind: "evaluated", graph, reports: {}, refusal });
  }

  private note(state: NodeState): void {
    const { node, revision, runs, progress } = state;
    if (revision < this.firstRevision) return;
    this.unsent.set(node, state);
    if (runs > 0) this.runs.set(node, runs);
    if (progress === undefined) return;
    const last = this.lastRunning;
    const time = performance.now();
    if (node === last.node && revision === last.revision && time < last.time + PROGRESS_MILLISECONDS) return;
    this.lastRunning = { node, revision, time };
    const reports = [...this.unsent.values()].map(({ node, revision: _, outputs: __, ...rest }) => [
      node,
      rest,
    ]);
    this.unsent.clear();
    this.post({ kind: "running", graph: this.assignment!.graph, node, reports: Object.fromEntries(reports) });
  }

  private publishSoon(): void {
    this.wishes.next((this.latestWish = {}));
  }

  private async publish(): Promise<void> {
    const { snapshot, scenes } = this;
    if (!snapshot) return;
    const { graph, view, drag } = this.assignment!;
    const evaluated: Evaluated = { kind: "evaluated", graph, reports: this.reportsOf(snapshot) };
    try {
      this.send({ ...evaluated, scene: await scenes!.update(snapshot, view, { isDragging: drag }) });
    } catch (error) {
      this.send({ ...evaluated, refusal: problemOf(error) });
    }
  }

  private reportsOf({ document, flat, states }: Snapshot): Record<string, NodeReport> {
    const { held } = this.assignment!;
    const { wires } = checkWiring(document, this.registry);
    const reportOf = ({ node, revision: _, outputs, ...state }: NodeState): NodeReport => {
      const blockedBy = held.size > 0 && evaluationOrder(flat, [node]).find((id) => held.has(id));
      if (blockedBy === node) return { ...state, status: "failed", problem: held.get(node), isHeld: true };
      if (blockedBy) return { ...state, status: "blocked", blockedBy };
      const ports = Object.entries(this.registry.nodes.get(flat.nodes[node].type)?.outputs ?? {});
      const summaries =
        outputs &&
        ports.map(([name, { type }]) => [
          name,
          summaryOf(type, outputs[name], wires.get(`${node}.${name}`)!.depth > 0),
        ]);
      return {
        ...state,
        problem: state.problem && plainIfMemory(state.problem),
        runs: this.runs.get(node) ?? 0,
        summaries: summaries && Object.fromEntries(summaries),
      };
    };
    return Object.fromEntries([...states.values()].map((state) => [state.node, reportOf(state)]));
  }

  private send(message: Evaluated): void {
    this.post({ kind: "settled", packed: pack(message) });
  }
}
