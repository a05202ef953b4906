import { Cache } from "./cache";
import type { GraphNode } from "./document";
import { GraphError, problemOf } from "./errors";
import { identityOf, reuseItem, reuseItems } from "./identity";
import {
  callInputs,
  checkedSettings,
  runnableType,
  unknownNames,
  type Values,
  type WiredInput,
} from "./node-call";
import type { Catalog, CatalogEntry, InputFile, NodeContext } from "./node-type";
import { pauseIfDue, unlessAborted } from "./pacing";
import { FailedItem } from "./port";
import type { NodeState } from "./state";
import { byteSize, deepEqual } from "./values";

/** The engine's only way to the outside. */
export interface Host {
  /** The path is as the graph states it. */
  readFile(path: string): Promise<Uint8Array>;
}

interface Job {
  readonly id: string;
  readonly node: GraphNode;
  readonly inputs: readonly WiredInput[];
  readonly signal: AbortSignal;
  readonly drag?: boolean;
  progress(fraction: number): void;
}

/** What one call of `compute` gave. Failures are results too, since nodes are pure. */
interface Result {
  outcome: Values | FailedItem;
  readonly warnings: readonly string[];
  readonly milliseconds: number;
}

/** A node's current results by key, which are never evicted, and the outputs made from them. */
interface Current {
  readonly type: CatalogEntry;
  readonly isMapped: boolean;
  readonly results: ReadonlyMap<string, Result>;
  readonly outputs: Values;
}

const KEY_BYTES_PER_CHARACTER = 2;

/** Runs one node at a time, and calls `compute` only for inputs and settings that it has no result for. */
export class NodeRunner {
  private readonly current = new Map<string, Current>();
  private readonly cache: Cache<Result>;
  /** What several results share is charged to the first. */
  private readonly charged = new WeakSet<object>();
  private readonly files = new Map<string, InputFile>();
  private readonly freshPaths = new Set<string>();

  constructor(
    readonly catalog: Catalog,
    private readonly cacheBytes: number,
    private readonly host?: Host,
  ) {
    this.cache = new Cache(cacheBytes);
  }

  forgetFiles(): void {
    this.freshPaths.clear();
  }

  /** Leaves the results of all other nodes to the cache. */
  keepOnly(ids: ReadonlySet<string>): void {
    for (const id of this.current.keys()) if (!ids.has(id)) this.current.delete(id);
  }

  async run(job: Job): Promise<Omit<NodeState, "node" | "revision">> {
    const { id, node, signal } = job;
    const type = runnableType(node, this.catalog);
    const settings = checkedSettings(id, node, type);
    const files = await unlessAborted(this.readFiles(type, settings), signal);
    const { isMapped, calls } = callInputs(type, job.inputs);
    const stem = [
      id,
      identityOf(type),
      JSON.stringify(settings),
      ...Object.values(files).map(identityOf),
    ].join();

    const before = this.current.get(id);
    const results = new Map<string, Result>();
    const ordered: Result[] = [];
    let runs = 0;
    for (const [index, inputs] of calls.entries()) {
      if (inputs instanceof FailedItem) {
        ordered.push({ outcome: inputs, warnings: [], milliseconds: 0 });
        continue;
      }
      const key = stem + inputsKey(type, inputs);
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

    const isComparable = before?.type === type && before.isMapped === isMapped;
    const outputs = gatherOutputs(type, isMapped, ordered, isComparable ? before.outputs : {});
    this.current.set(id, { type, isMapped, results, outputs });
    const warnings = ordered.flatMap(({ warnings }, i) =>
      warnings.map((text) => (isMapped ? `item ${i + 1}: ${text}` : text)),
    );
    const itemFailures = ordered.flatMap(({ outcome }, i) =>
      isMapped && outcome instanceof FailedItem && outcome.node === id
        ? `item ${i + 1} failed: ${outcome.problem.message}`
        : [],
    );
    const state = {
      warnings: [...unknownNames(node, type), ...warnings, ...itemFailures],
      runs,
      milliseconds: [...results.values()].reduce((total, result) => total + result.milliseconds, 0),
    };
    const failure = !isMapped && ordered[0].outcome;
    return failure instanceof FailedItem
      ? { ...state, status: "failed", problem: failure.problem }
      : { ...state, status: "ready", outputs };
  }

  private async compute(
    type: CatalogEntry,
    { id, signal, progress }: Job,
    call: Pick<NodeContext, "inputs" | "settings" | "files">,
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

  private async readFiles(type: CatalogEntry, settings: Values): Promise<Record<string, InputFile>> {
    const files: Record<string, InputFile> = {};
    for (const [name, { kind }] of Object.entries(type.settings)) {
      if (kind !== "inputFile") continue;
      const path = settings[name] as string;
      if (!path || !this.host)
        throw new GraphError("it has no file to read", `Choose one in its setting "${name}".`);
      if (!this.freshPaths.has(path) || !this.files.has(path)) {
        // Marked first, so that a refresh during the read is not lost.
        const known = this.files.get(path);
        this.freshPaths.add(path);
        this.files.delete(path);
        const bytes = await this.host.readFile(path);
        if (!this.files.has(path))
          this.files.set(path, known && deepEqual(known.bytes, bytes) ? known : { path, bytes });
      }
      files[name] = this.files.get(path)!;
    }
    return files;
  }
}

const inputsKey = (type: CatalogEntry, inputs: Values): string =>
  Object.entries(type.inputs)
    .map(([name, { list }]) =>
      [list ? (inputs[name] as unknown[] | undefined) : [inputs[name]]].map(
        (items) => `|${items?.map(identityOf)}`,
      ),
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

/** The node's outputs, made identical to the previous ones wherever they are equal. */
function gatherOutputs(
  type: CatalogEntry,
  isMapped: boolean,
  results: readonly Result[],
  previous: Values,
): Values {
  if (!isMapped && results[0].outcome instanceof FailedItem) return previous;
  const outputs: Record<string, unknown> = {};
  for (const [name, port] of Object.entries(type.outputs)) {
    const values = results.map(({ outcome }) => (outcome instanceof FailedItem ? outcome : outcome[name]));
    const list = isMapped ? values : port.list && (values[0] as unknown[]);
    const output = list
      ? reuseItems(port.type, list, (previous[name] as unknown[]) ?? [])
      : reuseItem(port.type, values[0], previous[name]);
    outputs[name] = output;
    // Results keep the reused values, so that no later revision has to compare them again.
    results.forEach((result, i) => {
      const value = isMapped ? (output as unknown[])[i] : output;
      if (value !== values[i]) result.outcome = { ...result.outcome, [name]: value };
    });
  }
  return outputs;
}
