import { GraphError, unlessAborted, withPaths } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import type { Observable } from "rxjs";
import type { Job } from "../files/job";
import { pathFrom } from "../files/read";
import { withSettings } from "../graphs/settings";
import { controlPointsOf } from "./control-points";
import { failure, RibbonflowError } from "./error";
import { exported } from "./export";
import { plainGraph, recordedChange, stored, type Change } from "./graph-editor";
import { checkOptions, isRecord, TASK_OPTIONS } from "./options";
import { Session } from "./session";
import type { Files } from "./sources";
import type { ChangeOptions, ExportOptions, Graph, GraphEditor, Model, ModelResult } from "./types";

const closed = (): Error => new RibbonflowError("the model is closed", "Open it again.");

class LiveModel implements Model {
  /** All that `close` lets go of. */
  #session?: Session;
  readonly #closing = new AbortController();
  /** Done once every change so far has its result, or has failed. */
  #changes: Promise<unknown> = Promise.resolve();

  constructor(session: Session) {
    this.#session = session;
  }

  get result(): ModelResult {
    return this.#open.settled.result;
  }

  get results$(): Observable<ModelResult> {
    return this.#open.results$;
  }

  get graph(): Graph {
    return plainGraph(this.#open.settled.document);
  }

  set(settings: Readonly<Record<string, unknown>>, options: ChangeOptions = {}): Promise<ModelResult> {
    return this.#change(options, (registry) => {
      if (!isRecord(settings))
        throw new GraphError("set needs an object of settings", 'Write it as in { "mesh.vertices": 5000 }.');
      const values = stored(settings) as typeof settings;
      return (document) => withSettings(registry, document, values);
    });
  }

  edit(change: (graph: GraphEditor) => void, options: ChangeOptions = {}): Promise<ModelResult> {
    return this.#change(options, (registry) => recordedChange(registry, change));
  }

  controlPoints(node = "edits"): ReturnType<Model["controlPoints"]> {
    const { registry, settled } = this.#open;
    try {
      return controlPointsOf(settled.snapshot, registry, node);
    } catch (error) {
      throw failure(error);
    }
  }

  async export(format: string, options: ExportOptions = {}): Promise<Uint8Array> {
    const { registry } = this.#open;
    try {
      checkOptions(options, [...TASK_OPTIONS, "set", "member"]);
      const signal = AbortSignal.any([this.#closing.signal, ...(options.signal ? [options.signal] : [])]);
      await unlessAborted(this.#changes, signal);
      return await exported(this.#open, format, { ...options, signal });
    } catch (error) {
      throw failure(error, registry, options?.signal);
    }
  }

  close(): void {
    if (!this.#session) return;
    const [session, reason] = [this.#session, closed()];
    this.#session = undefined;
    this.#closing.abort(reason);
    session.close(reason);
  }

  get #open(): Session {
    if (!this.#session) throw closed();
    return this.#session;
  }

  async #change(options: ChangeOptions, changeFor: (registry: Registry) => Change): Promise<ModelResult> {
    const session = this.#open;
    try {
      checkOptions(options, [...TASK_OPTIONS, "drag", "files"]);
      const result = session.change(changeFor(session.registry), options);
      this.#changes = Promise.allSettled([this.#changes, result]).then(() => {});
      return await result;
    } catch (error) {
      throw failure(error, session.registry, options?.signal);
    }
  }
}

/** Resolves once there is a surface. The graph's inputs are from then on relative to the working folder. */
export async function openModel(
  registry: Registry,
  job: Job,
  files: Files,
  options: ChangeOptions,
): Promise<Model> {
  const document = withPaths(job.document, registry, "inputFile", (path) => pathFrom(job.folder, path));
  const session = new Session(registry, { ...job, document, folder: "." }, files);
  try {
    await session.change((same) => same, options);
    return new LiveModel(session);
  } catch (error) {
    session.close(error);
    throw error;
  }
}
