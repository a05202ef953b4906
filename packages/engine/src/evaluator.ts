import { concatMap, filter, firstValueFrom, ReplaySubject, Subject, tap, type Observable } from "rxjs";
import { EMPTY_GRAPH, type GraphDocument } from "./document";
import { applyEdits, type Edit } from "./edits";
import type { Catalog } from "./node-type";
import { NodeRunner, type Host } from "./node-runner";
import type { NodeState, Snapshot } from "./state";
import { evaluateRevision, type Revision } from "./revision";
import { checkWiring } from "./wiring";

export interface EvaluatorOptions {
  readonly host?: Host;
  /** Memory for results that are no longer current, which undo can reuse. Default: 128 MB. */
  readonly cacheBytes?: number;
}

export interface Change {
  /** Part of a drag: the run in flight finishes, and then the latest revision runs. */
  readonly drag?: boolean;
}

/** Made once, since a stack trace for every edit would show in the time of a drag. */
const SUPERSEDED = new DOMException("A newer revision made this work useless.", "AbortError");

/** Keeps the demanded nodes of a changing graph evaluated: revisions in, revision-stamped states out. */
export class Evaluator {
  /** Every change of a node's state. */
  readonly states$: Observable<NodeState>;
  /** Each revision that ran to its end, starting with the latest. */
  readonly snapshots$: Observable<Snapshot>;

  private readonly revisions = new Subject<Revision>();
  private readonly runner: NodeRunner;
  private latest: Revision = { number: 0, document: EMPTY_GRAPH };
  private running = new AbortController();

  constructor(
    private readonly catalog: Catalog,
    { host, cacheBytes = 128e6 }: EvaluatorOptions = {},
  ) {
    this.runner = new NodeRunner(catalog, cacheBytes, host);
    const states = new Subject<NodeState>();
    const snapshots = new ReplaySubject<Snapshot>(1);
    this.revisions
      .pipe(
        // One revision runs at a time, and those that were overtaken while they waited never start.
        concatMap(async (revision) => {
          await Promise.resolve();
          if (revision !== this.latest) return undefined;
          this.running = new AbortController();
          return evaluateRevision(revision, this.runner, this.running.signal, (state) => states.next(state));
        }),
        filter((snapshot) => snapshot !== undefined),
        tap({ complete: () => states.complete() }),
      )
      .subscribe(snapshots);
    this.states$ = states.asObservable();
    this.snapshots$ = snapshots.asObservable();
    this.revise({});
  }

  get document(): GraphDocument {
    return this.latest.document;
  }

  /** Replaces the document, and returns the revision's number. Nodes that are unchanged do not run again. */
  load(document: GraphDocument, change?: Change): number {
    checkWiring(document, this.catalog);
    return this.revise({ document }, change);
  }

  /** Applies all of the edits as one revision, or throws and applies none. */
  transact(edits: readonly Edit[], change?: Change): number {
    return this.revise({ document: applyEdits(this.document, edits, this.catalog) }, change);
  }

  /** Only these nodes and their ancestors run. Until this is called, all do. */
  demand(nodes: readonly string[] | undefined): number {
    return this.revise({ demanded: nodes });
  }

  /** Reads input files again, and picks up changes in the catalog. What is unchanged does not run. */
  refresh(): number {
    this.runner.forgetFiles();
    return this.revise({});
  }

  /** Resolves once the latest revision has come to rest. */
  settled(): Promise<Snapshot> {
    return firstValueFrom(this.snapshots$.pipe(filter(({ revision }) => revision === this.latest.number)));
  }

  /** Abandons the run in flight, and completes both streams. */
  dispose(): void {
    this.latest = { ...this.latest, number: this.latest.number + 1 };
    this.running.abort(SUPERSEDED);
    this.revisions.complete();
  }

  private revise(fields: Partial<Revision>, { drag = false }: Change = {}): number {
    const revision = { ...this.latest, ...fields, drag, number: this.latest.number + 1 };
    this.latest = revision;
    if (!drag) this.running.abort(SUPERSEDED);
    this.revisions.next(revision);
    return revision.number;
  }
}

/** Evaluates a document once. */
export async function evaluateGraph(
  document: GraphDocument,
  catalog: Catalog,
  { host, demanded }: { host?: Host; demanded?: readonly string[] } = {},
): Promise<Snapshot> {
  const evaluator = new Evaluator(catalog, { host, cacheBytes: 0 });
  evaluator.load(document);
  evaluator.demand(demanded);
  return evaluator.settled().finally(() => evaluator.dispose());
}
