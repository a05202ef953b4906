// These types are the library's promises. They import nothing internal, which so stays free to change.

/** A file in memory. The extension of its name tells the format. */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array | ArrayBuffer;
}

/** What a `.ribbons.json` or `.curves.json` file holds. The package's `schemas` describe both. */
export type NativeInput =
  | { readonly format: string; readonly version: number; readonly loops: unknown }
  | {
      readonly format: string;
      readonly version: number;
      readonly curves: unknown;
      readonly faces?: unknown;
      readonly points?: unknown;
    };

export interface Progress {
  /** From 0 to 1, counting each node alike. */
  readonly fraction: number;
  /** The id of the node that is running, or has just run. */
  readonly node: string;
}

/** For any call that may take long. */
export interface TaskOptions {
  /** Stops the call, which then rejects with the signal's reason and has changed nothing. */
  readonly signal?: AbortSignal;
  /** Called as the nodes run. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface GraphOptions extends TaskOptions {
  /** Values by `NODE.SETTING`, as in `{ "parameters.ramp": "side" }`. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Plugins made by `definePlugin`; in Node also files, folders or packages to load. */
  readonly plugins?: readonly (string | { readonly id: string; readonly api: number })[];
  /** Further files that the graph reads, such as guides, by the paths that it has for them. */
  readonly files?: Readonly<Record<string, Uint8Array | ArrayBuffer>>;
}

export interface OpenOptions extends GraphOptions {
  /** Default: `gbs` for ribbons and cages, and `fair` for bare curves, parts and meshes. */
  readonly scheme?: string;
  /** About how many the mesh has. Default: 10,000. */
  readonly vertices?: number;
}

export interface RunOptions extends GraphOptions {
  /** Files to make. Each extension picks a format. For a saved graph, they replace its own outputs. */
  readonly outputs?: readonly string[];
}

export interface FillOptions extends OpenOptions, RunOptions {
  /** In Node: where to save the graph, for `run` or the studio. Its inputs must be files. */
  readonly saveGraph?: string;
}

export interface ChangeOptions extends TaskOptions {
  /** One step of many: any run in flight finishes first, so that a slow graph still shows results. */
  readonly drag?: boolean;
  /** Files to add, or to give new bytes, by the paths that the graph has for them. */
  readonly files?: GraphOptions["files"];
}

export interface ExportOptions extends TaskOptions {
  /** For this export alone, as in `{ "output.show": "zebra" }` or `{ "fit.gap": 1e-6 }`. */
  readonly set?: GraphOptions["set"];
  /** Which surface of a family, from 0. */
  readonly member?: number;
}
