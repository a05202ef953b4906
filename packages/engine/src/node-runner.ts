import { Cache } from "./cache";
import type { GraphNode } from "./document";
import { GraphError, problemOf } from "./errors";
import { identityOf } from "./identity";
import { InputFiles, type Host } from "./input-files";
import {
  callsOf,
  checkedSettings,
  numberedItems,
  runnableType,
  unknownNames,
  withWiredSettings,
  type Values,
  type WiredInput,
} from "./node-call";
import type { Catalog, CatalogEntry, NodeContext } from "./node-type";
import { socketsOf } from "./numbers/wired-settings";
import { gatherOutputs, type Gathered, type Result } from "./outputs";
import { pauseIfDue, unlessAborted } from "./pacing";
import { FailedItem, type Port } from "./port";
import type { NodeState } from "./state";
import { byteSize } from "./values";
import type { Nesting } from "./wiring";

interface Job {
  readonly id: string;
  readonly node: GraphNode;
  readonly inputs: readonly WiredInput[];
  /** The lists that it maps over. */
  readonly nesting: Nesting;
  readonly signal: AbortSignal;
  readonly drag?: boolean;
  progress(fraction: number): void;
}

/** A node's current results by key, which are never evicted, and the outputs made from them. */
interface Current extends Gathered {
  readonly type: CatalogEntry;
  readonly depth: number;
  readonly results: ReadonlyMap<string, Result>;
}

const KEY_BYTES_PER_CHARACTER = 2;

/** Runs one node at a time, and calls `compute` only for inputs and settings that it has no result for. */
export class NodeRunner {
  private readonly current = new Map<string, Current>();
  private readonly cache: Cache<Result>;
  /** What several results share is charged to the first. */
  private readonly charged = new WeakSet<object>();
  readonly files: InputFiles;

  constructor(
    readonly catalog: Catalog,
    private readonly cacheBytes: number,
    host?: Host,
  ) {
    this.cache = new Cache(cacheBytes);
    this.files = new InputFiles(host);
  }

  /** Starts from another's current results. */
  adopt(other: NodeRunner): void {
    for (const [id, current] of other.current) this.current.set(id, current);
    this.files.adopt(other.files);
  }

  /** Leaves the results of all other nodes to the cache. */
  keepOnly(ids: ReadonlySet<string>): void {
    for (const id of this.current.keys()) if (!ids.has(id)) this.current.delete(id);
  }

  async run(job: Job): Promise<Omit<NodeState, "node" | "revision">> {
    const { id, node, signal, nesting } = job;
    const type = runnableType(node, this.catalog);
    const settings = checkedSettings(id, node, type);
    const files = await unlessAborted(this.files.of(type, settings), signal);
    const nested = callsOf(id, type, job.inputs, nesting);
    const calls = numberedItems(nested);
    const stem = [
      id,
      identityOf(type),
      JSON.stringify(settings),
      ...Object.values(files).map(identityOf),
    ].join();
    const sockets = Object.entries(socketsOf(type));

    const before = this.current.get(id);
    const results = new Map<string, Result>();
    const ordered: Result[] = [];
    let runs = 0;
    for (const [index, [inputs]] of calls.entries()) {
      if (inputs instanceof FailedItem) {
        ordered.push({ outcome: inputs, warnings: [], milliseconds: 0 });
        continue;
      }
      const key = stem + inputsKey(sockets, inputs);
      let result = results.get(key) ?? before?.results.get(key) ?? this.cache.get(key);
      if (!result) {
        const progress = (fraction: number): void => job.progress((index + fraction) / calls.length);
        result = await this.compute(type, { ...job, progress }, { inputs, settings, files });
        if (!job.drag) this.remember(key, result);
        runs++;
      }
      results.set(key, result);
      ordered.push(result);
    }
    signal.throwIfAborted();

    const { depth } = nesting;
    const failure = !Array.isArray(nested) && ordered[0].outcome instanceof FailedItem && ordered[0].outcome;
    const previous = before?.type === type && before.depth === depth ? before : { outputs: {}, items: {} };
    const { outputs, items } = failure ? previous : gatherOutputs(type, nested, ordered, previous);
    this.current.set(id, { type, depth, results, outputs, items });
    const notes = ordered.flatMap(({ warnings, outcome }, i) => {
      const item = calls[i][1].join(".");
      if (!item) return warnings;
      const isOwnFailure = outcome instanceof FailedItem && outcome.node === id;
      return [
        ...warnings.map((text) => `item ${item}: ${text}`),
        ...(isOwnFailure ? [`item ${item} failed: ${outcome.problem.message}`] : []),
      ];
    });
    const state = {
      warnings: [...unknownNames(node, type), ...notes],
      runs,
      milliseconds: [...results.values()].reduce((total, result) => total + result.milliseconds, 0),
    };
    return failure
      ? { ...state, status: "failed", problem: failure.problem }
      : { ...state, status: "ready", outputs, depth };
  }

  private async compute(
    type: CatalogEntry,
    { id, signal, progress }: Job,
    { inputs, settings, files }: Pick<NodeContext, "inputs" | "settings" | "files">,
  ): Promise<Result> {
    progress(0);
    await pauseIfDue();
    signal.throwIfAborted();
    const warnings: string[] = [];
    const warn = (message: string): void => void warnings.push(message);
    const use: Catalog["use"] = (service) => this.catalog.use(service);
    const start = performance.now();
    let outcome: Values | FailedItem;
    try {
      const call = { ...withWiredSettings(id, type, settings, inputs), files };
      outcome = checkedOutputs(
        type,
        await unlessAborted(type.compute({ ...call, signal, progress, warn, use }), signal),
      );
    } catch (error) {
      signal.throwIfAborted();
      outcome = new FailedItem(id, problemOf(error));
    }
    return { outcome, warnings, milliseconds: performance.now() - start };
  }

  private remember(key: string, result: Result): void {
    if (this.cacheBytes === 0) return;
    this.cache.set(key, result, KEY_BYTES_PER_CHARACTER * key.length + byteSize(result, this.charged));
  }
}

const inputsKey = (sockets: readonly [string, Port][], inputs: Values): string =>
  sockets
    .map(
      ([name, { list }]) =>
        `|${(list ? (inputs[name] as unknown[] | undefined) : [inputs[name]])?.map(identityOf)}`,
    )
    .join("");

function checkedOutputs(type: CatalogEntry, outputs: Values | undefined): Values {
  for (const [name, port] of Object.entries(type.outputs))
    if (outputs?.[name] === undefined || (port.list && !Array.isArray(outputs[name])))
      throw new GraphError(
        `${type.type} did not return its output "${name}"`,
        `This is a fault in the plugin "${type.plugin}".`,
      );
  return outputs ?? {};
}
