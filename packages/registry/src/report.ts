import { definePortType } from "@ribbonflow/engine";
import type { Seam, SideOfPatch } from "./surface";

/** The worst errors along a side or a seam, measured on the result. */
export interface Errors {
  /** As a fraction of the boundary's bounding-box diagonal. */
  readonly gap: number;
  /** In degrees. */
  readonly tangent: number;
  /** Across the boundary, times the diagonal; absent where G2 is not asked for. */
  readonly curvature?: number;
}

export interface Reached extends Errors {
  readonly reached: "open" | "G0" | "G1" | "G2";
}

/** Plain JSON. Its own errors are the worst of all sides and seams. */
export interface Report extends Errors {
  readonly vertices: number;
  readonly triangles: number;
  readonly patches: number;
  readonly folds: number;
  readonly sides: readonly (SideOfPatch & Reached)[];
  /** Worst first. */
  readonly seams: readonly (Seam & Reached)[];
  readonly details?: Readonly<Record<string, unknown>>;
}

export const reportType = definePortType<Report>({
  id: "report",
  color: "#9aa5b1",
  describe: ({ gap, tangent }) => `gap ${gap.toExponential(1)}, tangent error ${tangent.toPrecision(2)}°`,
});
