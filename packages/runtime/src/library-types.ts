// The library's promises. They import nothing, so that internal types stay free to change.

export interface RunOptions {
  /** Files to write. Each extension picks a format. For a saved graph, they replace its own outputs. */
  readonly outputs?: readonly string[];
  /** Values by `NODE.SETTING`, as in `{ "parameters.ramp": "side" }`. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Files, folders or packages to load, or plugins made by `definePlugin`. */
  readonly plugins?: readonly (string | { readonly id: string; readonly api: number })[];
}

export interface FillOptions extends RunOptions {
  /** Default: `gbs` for ribbons and cages, and `fair` for bare curves, parts and meshes. */
  readonly scheme?: string;
  /** About how many the mesh has. Default: 10,000. */
  readonly vertices?: number;
  /** Where to save the graph, for `run` or the studio. The input must be a file. */
  readonly saveGraph?: string;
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

export interface Mesh {
  /** vertices × 3 */
  readonly positions: Float64Array;
  /** vertices × 3, of unit length */
  readonly normals: Float64Array;
  /** triangles × 3, anticlockwise seen from the front */
  readonly triangles: Uint32Array;
}

/** The worst errors, measured on the result. */
export interface Errors {
  /** As a fraction of the boundary's bounding-box diagonal. */
  readonly gap: number;
  /** In degrees. */
  readonly tangent: number;
  /** Across the boundary, times the diagonal; absent where G2 is not asked for. */
  readonly curvature?: number;
}

/** Counted from 0. */
interface Side {
  readonly patch: number;
  readonly loop: number;
  readonly side: number;
}

export interface Report extends Errors {
  readonly vertices: number;
  readonly triangles: number;
  readonly patches: number;
  readonly folds: number;
  /** How many triangles cut or cover others, of the surface or of its part. */
  readonly intersections: number;
  /** Of the whole mesh, in the input's units. Only a closed one has a volume. */
  readonly area: number;
  readonly volume?: number;
  readonly sides: readonly (Side & Errors)[];
  /** Where patches meet, worst first. */
  readonly seams: readonly (Errors & { readonly sides: readonly [Side, Side] })[];
  /** How far the surface lies from each guide, in the input's units: at most, and as the root of the mean square. */
  readonly guides?: readonly { readonly name: string; readonly distance: number; readonly rms: number }[];
}

export interface FillResult {
  readonly mesh: Mesh;
  readonly report: Report;
  readonly warnings: readonly string[];
  /** The files that were written. */
  readonly outputs: readonly string[];
}

/** A saved graph need not make a surface. */
export type RunResult = Omit<FillResult, "mesh" | "report"> & Partial<FillResult>;
