import type { Point, Report } from "./report";

export interface Mesh {
  /** vertices × 3 */
  readonly positions: Float64Array;
  /** vertices × 3, of unit length */
  readonly normals: Float64Array;
  /** triangles × 3, anticlockwise seen from the front */
  readonly triangles: Uint32Array;
}

export interface SurfacePoint {
  readonly point: Point;
  /** Of unit length, on the front. */
  readonly normal: Point;
  /** Mean curvature, positive where the front is convex. */
  readonly mean: number;
  /** Gaussian curvature. */
  readonly gaussian: number;
}

/** A polynomial B-spline surface with clamped knots, and the curves that trim it. */
export interface Spline {
  readonly degreeU: number;
  readonly degreeV: number;
  /** Each as often as it counts. */
  readonly knotsU: readonly number[];
  readonly knotsV: readonly number[];
  /** `points[i][j]`, with i along u and j along v. */
  readonly points: readonly (readonly Point[])[];
  /** `trims[loop][side]`, in the spline's own parameters. The perimeter is first and runs anticlockwise. */
  readonly trims: readonly (readonly {
    readonly degree: number;
    readonly knots: readonly number[];
    readonly points: readonly (readonly [u: number, v: number])[];
  }[])[];
  /** vertices × 2: near where the patch's vertices lie in those parameters, which a fit turns and scales. */
  readonly uv: Float64Array;
  /** How far it lies from the boundary, as a fraction of the diagonal. */
  readonly gap: number;
  /** How far it lies from the patch inside, likewise. */
  readonly deviation: number;
  /** The tolerances that it misses. */
  readonly warnings: readonly string[];
}

/**
 * One smooth piece of a surface, as a function over a plane domain. It stays usable after its model has changed or closed.
 *
 * @example
 * import { fill } from "ribbonflow";
 *
 * const { patches } = await fill("examples/five-sided.ribbons.json", { vertices: 2000 });
 * const { u, v, distance } = patches[0].nearest([0, 0, 50]);
 * console.log(distance, patches[0].evaluate(u, v).mean, patches[0].spline().degreeU);
 */
export interface Patch {
  /** vertices × 2: the mesh of the domain. */
  readonly uv: Float64Array;
  /** triangles × 3, into `uv`. */
  readonly triangles: Uint32Array;
  /** The surface at a point of the domain, or `undefined` outside it and in its holes. */
  evaluate(u: number, v: number): SurfacePoint | undefined;
  /** The point of the patch, its boundary included, that is nearest to this one. */
  nearest(point: ArrayLike<number>): {
    readonly u: number;
    readonly v: number;
    readonly point: Point;
    readonly distance: number;
  };
  /** The patch as its STEP face would have it. The first call fits it, which can take seconds. */
  spline(): Spline;
}

export interface Result {
  /** The whole surface. Its arrays are yours to change or to transfer. */
  readonly mesh: Mesh;
  /** A part's exact faces are no patches: set `openings.exact` to false to have them as such. */
  readonly patches: readonly Patch[];
  readonly report: Report;
  /** All that may be wrong with the surface. Show them to your user. */
  readonly warnings: readonly string[];
}

export interface FillResult extends Result {
  /** The paths of the files that were made. */
  readonly outputs: readonly string[];
}

/** A saved graph need not make a surface. */
export type RunResult = Omit<FillResult, "mesh" | "report"> & Partial<FillResult>;

/** A model's report, and so its warnings, are measured when either is first read. */
export interface ModelResult extends Result {
  /** The ids of the nodes that computed since the result before. */
  readonly ran: readonly string[];
}
