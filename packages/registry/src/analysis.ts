import { definePortType } from "@ribbonflow/engine";
import { rounded } from "@ribbonflow/geometry";

/** A number at every vertex of a surface, and how pictures show it. */
export interface Field {
  readonly label: string;
  readonly values: Float64Array;
  /** The ends of its legend. A few extreme values may lie beyond. */
  readonly range: readonly [low: number, high: number];
  /** As colours; or as bands, or lines, that change at every multiple of `step`. */
  readonly style: "colors" | "bands" | "lines";
  readonly step?: number;
}

export const fieldType = definePortType<Field>({
  id: "field",
  color: "#c77dd9",
  describe: ({ label, range }) => `${label}, ${range.map((end) => rounded(end)).join(" to ")}`,
});

/** Each is points × 3. A closed one ends on its first point. */
export type Polylines = readonly Float64Array[];

export const polylinesType = definePortType<Polylines>({
  id: "polylines",
  color: "#8fb56a",
  describe: (lines) => `${lines.length} polylines`,
});

/** Measures of a whole surface's fairness, as plain JSON. */
export interface Statistics {
  readonly area: number;
  /** Per unit of length. The mean and the deviation are weighted by area. */
  readonly meanCurvature: {
    readonly minimum: number;
    readonly maximum: number;
    readonly mean: number;
    readonly deviation: number;
  };
  /** ∫ (κ₁² + κ₂²) dA, which does not depend on scale. */
  readonly bendingEnergy: number;
}

export const statisticsType = definePortType<Statistics>({
  id: "statistics",
  color: "#a79bc2",
  describe: ({ area, bendingEnergy }) =>
    `area ${area.toPrecision(4)}, bending energy ${bendingEnergy.toPrecision(4)}`,
});
