import type { Observable } from "rxjs";
import type { Graph, GraphEditor } from "./graph";
import type { ChangeOptions, ExportOptions } from "./options";
import type { Point } from "./report";
import type { ModelResult } from "./result";

/** An RxJS observable. Where RxJS is not installed, its type has only `subscribe`. */
export type Results = [unknown] extends [Observable<ModelResult>]
  ? { subscribe(next: (result: ModelResult) => void): { unsubscribe(): void } }
  : Observable<ModelResult>;

/**
 * A graph that stays evaluated. A newer change stops the work of an older one, and both resolve to the result that has
 * both. A change that fails or is aborted rejects, and is taken back alone.
 *
 * @example
 * import { open } from "ribbonflow";
 *
 * const model = await open("examples/five-sided.ribbons.json");
 * model.results$.subscribe(({ ran }) => console.log("ran", ran));
 * const { key } = model.controlPoints().find(({ layer }) => layer === 1);
 * await model.set({ "edits.displacements": { [key]: { by: [0, 0, 2] } } });
 * const picture = await model.export("png", { set: { "output.show": "zebra" } });
 * model.close();
 */
export interface Model {
  /** The latest. */
  readonly result: ModelResult;
  /** The latest result and each later one. It never errors, and completes on `close`. */
  readonly results$: Results;
  /** A copy of the graph of the latest result. Its inputs' paths are relative to the working folder. */
  readonly graph: Graph;
  /** Changes settings by `NODE.SETTING`, as `--set` does, and runs only what depends on them. */
  set(settings: Readonly<Record<string, unknown>>, options?: ChangeOptions): Promise<ModelResult>;
  /** Changes nodes, wires and settings, all as one step. */
  edit(change: (graph: GraphEditor) => void, options?: ChangeOptions): Promise<ModelResult>;
  /** The points that a node's `displacements` move, by their keys. Layer 0 is the boundary. Default: the node `edits`. */
  controlPoints(
    node?: string,
  ): readonly { readonly key: string; readonly position: Point; readonly layer: number }[];
  /** The file that `-o` would write, by its extension, once earlier changes are done. Its warnings join the result's. */
  export(format: string, options?: ExportOptions): Promise<Uint8Array>;
  /** Stops all work and frees the model. Calls in flight reject, as do later ones. Results stay usable. */
  close(): void;
}
