import type { Catalog } from "@ribbonflow/engine";
import type { Vec3 } from "@ribbonflow/geometry";
import { PatchFunction } from "@ribbonflow/nodes-analysis/evaluation";
import { trimmedSpline, type TrimmedSpline } from "@ribbonflow/nodes-cad/trimmed-spline";
import type { Surface } from "@ribbonflow/registry";
import { failure, RibbonflowError } from "./error";
import type { Patch, Spline } from "./types";

/** Its other fields are private in JavaScript too, so that a result can still be cloned, posted and printed. */
export class LibraryPatch implements Patch {
  readonly uv: Float64Array;
  readonly triangles: Uint32Array;
  readonly #makeFunction: () => PatchFunction;
  readonly #fit: () => TrimmedSpline;
  #function?: PatchFunction;
  #spline?: TrimmedSpline;

  constructor(surface: Surface, index: number, catalog: Catalog) {
    const patch = surface.patches[index];
    this.uv = patch.mesh.uv.slice();
    this.triangles = patch.triangles.slice();
    this.#makeFunction = () => new PatchFunction(patch);
    this.#fit = () => trimmedSpline(surface, index, catalog);
  }

  evaluate(u: number, v: number): ReturnType<Patch["evaluate"]> {
    if (!Number.isFinite(u) || !Number.isFinite(v))
      throw new RibbonflowError(
        `evaluate needs two finite numbers, not ${u} and ${v}`,
        "The patch's uv has some.",
      );
    return (this.#function ??= this.#makeFunction()).at(u, v);
  }

  nearest(point: ArrayLike<number>): ReturnType<Patch["nearest"]> {
    const target = Array.from(point ?? []);
    if (target.length !== 3 || !target.every(Number.isFinite))
      throw new RibbonflowError("nearest needs a point of three finite numbers", "Write it as [x, y, z].");
    return (this.#function ??= this.#makeFunction()).nearest(target as unknown as Vec3);
  }

  spline(): Spline {
    try {
      const { spline, trims, uv, fit, warnings } = (this.#spline ??= this.#fit());
      const flat = trims.map((sides) =>
        sides.map(({ degree, knots, points }) => ({
          degree,
          knots,
          points: points.map(([u, v]) => [u, v] as const),
        })),
      );
      return structuredClone({
        ...spline,
        trims: flat,
        uv,
        gap: fit.gap,
        deviation: fit.deviation,
        warnings,
      });
    } catch (error) {
      throw failure(error);
    }
  }
}
