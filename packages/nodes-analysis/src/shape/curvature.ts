import { boundingBox, distance, memoize } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Field, Patch, Surface } from "@ribbonflow/registry";
import { exactFaces } from "@ribbonflow/registry/drawing";
import { curvaturesFromNormals, type Curvatures } from "../differential/normal-curvatures";
import { patchShape } from "../differential/patch-shape";
import { overPatches } from "./over-patches";

const principalCurvatures = memoize((patch: Patch): Curvatures => {
  const k1 = new Float64Array(patch.positions.length / 3);
  const k2 = new Float64Array(k1.length);
  for (let vertex = 0; vertex < k1.length; vertex++) {
    const [along, twist, across] = patchShape(patch, vertex).form;
    const mean = -(along + across) / 2;
    const spread = Math.sqrt(((along - across) / 2) ** 2 + twist ** 2);
    k1[vertex] = mean + spread;
    k2[vertex] = mean - spread;
  }
  return { k1, k2 };
});

/** All that is new in a surface: its patches, and a part's exact faces. */
export const curvedPieces = (surface: Surface): (TriangleMesh & Pick<Patch, "vertices"> & Curvatures)[] => [
  ...surface.patches.map((patch) => ({ ...patch, ...principalCurvatures(patch) })),
  ...exactFaces(surface).map((face) => ({ ...face, ...curvaturesFromNormals(face) })),
];

interface Measure {
  readonly label: string;
  /** Its unit is one over length to this power. */
  readonly power: number;
  of(k1: number, k2: number): number;
}

const MEASURES = {
  mean: { label: "Mean curvature", power: 1, of: (k1, k2) => (k1 + k2) / 2 },
  gaussian: { label: "Gaussian curvature", power: 2, of: (k1, k2) => k1 * k2 },
  "max-principal": { label: "Largest principal curvature", power: 1, of: (k1) => k1 },
  "min-principal": { label: "Smallest principal curvature", power: 1, of: (_, k2) => k2 },
} satisfies Record<string, Measure>;

export type CurvatureKind = keyof typeof MEASURES;
export const CURVATURE_KINDS = Object.keys(MEASURES) as CurvatureKind[];

/** The share of the values at each end that a legend leaves out, since curvature has no bound at some corners. */
const OUTLIERS = 0.02;

/** It is never so narrow that the errors of the estimate would show as a pattern on a plane or a sphere. */
function legendRange(values: Float64Array, typical: number): Field["range"] {
  const sorted = values.toSorted();
  const skipped = Math.floor(OUTLIERS * sorted.length);
  const [low, high] = [sorted[skipped] ?? 0, sorted.at(-1 - skipped) ?? 0];
  const least = 0.05 * Math.max(-low, high, typical);
  const margin = Math.max(0, least - (high - low)) / 2;
  return [low - margin, high + margin];
}

export function curvatureField(surface: Surface, kind: CurvatureKind): Field {
  const { label, power, of }: Measure = MEASURES[kind];
  const patches = curvedPieces(surface);
  const values = overPatches({ ...surface, patches }, ({ k1, k2 }) =>
    k1.map((largest, vertex) => of(largest, k2[vertex])),
  );
  const { low, high } = boundingBox(surface.positions);
  const isNew = overPatches({ ...surface, patches }, ({ k1 }) => k1.map(() => 1));
  const measured = values.filter((_, vertex) => isNew[vertex]);
  return { label, values, range: legendRange(measured, distance(low, high) ** -power), style: "colors" };
}
