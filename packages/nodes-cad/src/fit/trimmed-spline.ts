import { defaultSettings, nodeTypeOf, type Catalog } from "@ribbonflow/engine";
import { subcurve, type Curve, type SplineSurface } from "@ribbonflow/geometry/splines";
import { checkFittable, SPARSE_SOLVER, type Surface } from "@ribbonflow/registry";
import { clampedSurface } from "../kernel/patch-face";
import { fit as fitNode } from "./fit-node";
import type { FitSettings } from "./fit-patch";
import { fittedPatch, shortfalls, type Fit } from "./fit-surface";
import { withPolygonRims } from "./polygon-rims";
import { atOnce } from "./steps";

export interface TrimmedSpline {
  readonly spline: SplineSurface;
  /** `[loop][side]`, in the plane z = 0. */
  readonly trims: readonly (readonly Curve[])[];
  /** vertices × 2: the patch's vertices in the spline's parameters. */
  readonly uv: Float64Array;
  readonly fit: Fit;
  readonly warnings: readonly string[];
}

function fitted(surface: Surface, index: number, settings: FitSettings, catalog: Catalog): TrimmedSpline {
  const { patch, fit } = atOnce(fittedPatch(surface, index, settings, catalog.use(SPARSE_SOLVER)));
  return {
    spline: clampedSurface(patch.spline!),
    trims: patch.mesh.domain.loops.map((sides) => sides.map(({ curve }) => subcurve(curve))),
    uv: patch.mesh.uv,
    fit,
    warnings: surface.patches[index].spline ? [] : shortfalls([fit], settings),
  };
}

/** One patch as its STEP face would have it, with the fit's default tolerances unless the graph has fitted it. */
export function trimmedSpline(surface: Surface, index: number, catalog: Catalog): TrimmedSpline {
  checkFittable(surface);
  const settings = defaultSettings(nodeTypeOf(catalog, fitNode.type)) as unknown as FitSettings;
  if (!surface.cad?.part.isMesh) return fitted(surface, index, settings, catalog);
  const { patch, tolerance } = withPolygonRims(surface.patches[index]);
  const alone = { ...surface, cad: undefined, patches: surface.patches.with(index, patch) };
  return fitted(alone, index, { ...settings, gap: tolerance, deviation: tolerance }, catalog);
}
