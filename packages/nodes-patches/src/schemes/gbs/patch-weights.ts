import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Layout } from "@ribbonflow/geometry/ribbons";
import type { Fields, ScalarField } from "@ribbonflow/registry";

/** A further row of control points inside a ribbon (Eq. 15). */
export interface RibbonPointRow {
  readonly loop: number;
  readonly side: number;
  readonly strength: number;
}

/** An interior point with its weight at every vertex (Eq. 13). */
export interface WeightedPoint {
  readonly key: string;
  readonly weight: ScalarField;
}

/** A point that the surface passes through at a vertex. Its weight belongs to a control point that is solved for. */
export interface Target extends WeightedPoint {
  readonly vertex: number;
}

/** All that decides the weights of a Generalized B-spline patch. */
export interface PatchWeights {
  readonly mesh: DomainMesh;
  readonly fields: Fields;
  readonly layout: Layout;
  /** Whether μ reaches past crowded columns. */
  readonly fading: boolean;
  readonly ribbonPointRows: readonly RibbonPointRow[];
  readonly points: readonly WeightedPoint[];
  readonly targets: readonly Target[];
}
