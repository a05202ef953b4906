import { Evaluator, GraphError, type GraphDocument, type Snapshot } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import { ReplaySubject } from "rxjs";
import { withGroupFiles } from "../files/group-files";
import { jobOutcome, type Job } from "../files/job";
import { withReport } from "../graphs/outputs";
import { ChangeQueue } from "./change-queue";
import { planFor } from "./deferred-report";
import type { Change } from "./graph-editor";
import { modelResult } from "./model-result";
import { progressWatcher } from "./progress";
import { Files } from "./sources";
import type { ChangeOptions, ModelResult } from "./types";

/** A graph with its files. */
interface Version {
  readonly document: GraphDocument;
  readonly files: Files;
}

interface Settled extends Version {
  readonly demanded: readonly string[];
  readonly snapshot: Snapshot;
  readonly result: ModelResult;
  readonly exportWarnings: string[];
}

interface Request extends Pick<ChangeOptions, "drag" | "onProgress"> {
  apply(version: Version): Version;
}

/** An evaluator, with the last version of its graph that gave a surface, and the changes that wait for theirs. */
export class Session {
  readonly evaluator: Evaluator;
  /** There from the first change's result on. */
  settled!: Settled;
  private readonly results = new ReplaySubject<ModelResult>(1);
  readonly results$ = this.results.asObservable();
  private readonly first: Version;
  private loaded: Version;
  private running: readonly Request[] = [];
  private readonly ran = new Set<string>();
  private readonly queue = new ChangeQueue<Request, ModelResult>({
    attempt: (requests, overtaking) => this.attempt(requests, overtaking),
    rest: () => this.load(this.settled ?? this.first, this.settled?.demanded ?? []),
  });

  constructor(
    readonly registry: Registry,
    readonly job: Job,
    files: Files,
  ) {
    this.first = this.loaded = { document: job.document, files };
    this.evaluator = new Evaluator(registry, {
      host: { readFile: (path) => this.loaded.files.hostIn(".").readFile(path) },
    });
    const watch = progressWatcher((progress) =>
      this.running.forEach(({ onProgress }) => onProgress?.(progress)),
    );
    this.evaluator.states$.subscribe((state) => {
      if (state.runs > 0) this.ran.add(state.node);
      watch(state);
    });
  }

  change(change: Change, { signal, drag, onProgress, files: added }: ChangeOptions): Promise<ModelResult> {
    const given = Files.given(added);
    const apply = ({ document, files }: Version): Version => ({
      document: change(document),
      files: files.and(given),
    });
    return this.queue.add({ apply, drag, onProgress }, signal, drag);
  }

  close(reason: unknown): void {
    this.queue.rejectAll(reason);
    this.evaluator.dispose();
    this.results.complete();
  }

  private load(version: Version, demanded: readonly string[], drag?: boolean): void {
    if (version.files !== this.loaded.files) this.evaluator.refresh();
    this.loaded = version;
    this.evaluator.demand(demanded);
    this.evaluator.load(version.document, { drag });
  }

  private async attempt(requests: readonly Request[], overtaking: AbortSignal): Promise<() => ModelResult> {
    const { registry } = this;
    const { document: changed, files } = requests.reduce<Version>(
      (version, { apply }) => apply(version),
      this.settled ?? this.first,
    );
    const document = withReport(
      registry,
      await withGroupFiles(registry, changed, { host: files.hostIn(".") }),
    );
    const plan = planFor(document, registry);
    overtaking.throwIfAborted();
    this.running = requests;
    this.load({ document, files }, plan.demanded, requests.at(-1)!.drag);
    const snapshot = await this.evaluator.settled();
    overtaking.throwIfAborted();
    const ran = [...snapshot.states.keys()].filter((node) => this.ran.has(node));
    this.ran.clear();
    this.running = [];
    const outcome = jobOutcome(registry, this.job, snapshot);
    if (!outcome.surface)
      throw new GraphError("the graph makes no surface", "Look at its ranges and lists: one is empty.");
    return () => {
      const exportWarnings: string[] = [];
      const result = modelResult(registry, outcome, plan, ran, exportWarnings);
      this.settled = { document, files, demanded: plan.demanded, snapshot, result, exportWarnings };
      this.results.next(result);
      return result;
    };
  }
}
