import {
  asapScheduler,
  concatMap,
  EMPTY,
  filter,
  firstValueFrom,
  observeOn,
  ReplaySubject,
  share,
  Subject,
  takeUntil,
  type Observable,
} from "rxjs";
import { EMPTY_GRAPH, type GraphDocument } from "./document";
import { applyEdits, type Edit } from "./edits";
import type { Host } from "./input-files";
import type { Catalog } from "./node-type";
import { NodeRunner } from "./node-runner";
import type { NodeState, Snapshot } from "./state";
import { evaluateRevision, type Revision } from "./revision";
import { checkWiring } from "./wiring";

export interface EvaluatorOptions {
  readonly host?: Host;
  /** Memory for results that are no longer current, which undo can reuse. Default: 128 MB. */
  readonly cacheBytes?: number;
  /** Another evaluator, whose current results this one starts from. After that the two are independent. */
  readonly basis?: Evaluator;
}

export interface Change {
  /** Part of a drag: the run in flight finishes, and then the latest revision runs. */
  readonly drag?: boolean;
}

/** Keeps the demanded nodes of a changing graph evaluated: revisions in, revision-stamped states out. */
export class Evaluator {
  /** Every change of a node's state. */
  readonly states$: Observable<NodeState>;
  /** Each revision that ran to its end, starting with the latest. */
  readonly snapshots$: Observable<Snapshot>;

  private readonly revisions = new Subject<Revision>();
  private readonly disposal = new Subject<void>();
  private readonly runner: NodeRunner;
  private latest: Revision = { number: 0, document: EMPTY_GRAPH };

  constructor(
    private readonly catalog: Catalog,
    { host, cacheBytes = 128e6, basis }: EvaluatorOptions = {},
  ) {
    this.runner = new NodeRunner(catalog, cacheBytes, host);
    if (basis) this.runner.adopt(basis.runner);
    const superseding$ = this.revisions.pipe(filter(({ drag }) => !drag));
    const events$ = this.revisions.pipe(
      // Changes that are made together give one run.
      observeOn(asapScheduler),
      // One revision runs at a time, and those that were overtaken while they waited never start.
      concatMap((revision) =>
        revision === this.latest
          ? evaluateRevision(revision, this.runner).pipe(takeUntil(superseding$))
          : EMPTY,
      ),
      takeUntil(this.disposal),
      share({ resetOnComplete: false }),
    );
    const snapshots = new ReplaySubject<Snapshot>(1);
    events$.pipe(filter((event) => "states" in event)).subscribe(snapshots);
    this.snapshots$ = snapshots.asObservable();
    this.states$ = events$.pipe(filter((event) => "node" in event));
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

  /** Only these nodes or groups and their ancestors run. Until this is called, all do. */
  demand(nodes: readonly string[] | undefined): number {
    return this.revise({ demanded: nodes });
  }

  /** Reads input files again, and picks up changes in the catalog. What is unchanged does not run. */
  refresh(): number {
    this.runner.files.forget();
    return this.revise({});
  }

  /** Resolves once the latest revision has come to rest. */
  settled(): Promise<Snapshot> {
    return firstValueFrom(this.snapshots$.pipe(filter(({ revision }) => revision === this.latest.number)));
  }

  /** Abandons the run in flight, and completes both streams. */
  dispose(): void {
    this.disposal.next();
  }

  private revise(fields: Partial<Revision>, { drag = false }: Change = {}): number {
    const revision = { ...this.latest, ...fields, drag, number: this.latest.number + 1 };
    this.latest = revision;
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
