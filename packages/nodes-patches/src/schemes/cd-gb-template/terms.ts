import { cyclic, times } from "@ribbonflow/geometry";
import { bezierKnots } from "@ribbonflow/geometry/splines";
import type { SideFields } from "@ribbonflow/geometry/domains";
import { ribbonPointKey } from "@ribbonflow/geometry/ribbons";
import type { RibbonTerm } from "@ribbonflow/geometry/kernels";
import { bernsteinBlend } from "../gbs/ribbon-terms";
import { RIBBON_LAYERS, type Template } from "./control-structure";
import { mixingWeights } from "./fit-ribbons";
import { Topology } from "./topology";

/** A control point's part in one product of Bernstein polynomials. */
interface Share {
  readonly key: string;
  readonly factor: number;
}

/** A grid of such products along one side. */
export interface KeyedTerm extends RibbonTerm {
  /** columns × rows, with gaps where a layer is shorter than its side. */
  readonly shares: readonly (Share | undefined)[];
}

const alongSide = (
  fields: readonly SideFields[],
  side: number,
  degree: number,
): Omit<RibbonTerm, "order" | "rowBlends"> => ({
  degree,
  knots: bezierKnots(degree),
  own: fields[side],
  previous: cyclic(fields, side - 1),
  next: cyclic(fields, side + 1),
});

/** The ribbons' γ (interior templates, Eq. 2). With mixed degrees (Eq. 12), a side has a term for each neighbour. */
export function ribbonTermsOf(
  { axis, depth, controls }: Template,
  fields: readonly SideFields[],
): KeyedTerm[] {
  const { degrees } = new Topology(axis, depth);
  return degrees.flatMap((degree, side) => {
    const alphas = mixingWeights(degree);
    const parts = controls[side].crossDegrees
      ? [
          { crossDegree: cyclic(degrees, side - 1), factors: alphas.map((alpha) => 1 - alpha) },
          { crossDegree: cyclic(degrees, side + 1), factors: alphas },
        ]
      : [{ crossDegree: depth, factors: alphas.map(() => 1) }];
    return parts.map(({ crossDegree, factors }) => ({
      ...alongSide(fields, side, degree),
      order: RIBBON_LAYERS,
      rowBlends: times(RIBBON_LAYERS, (k) => bernsteinBlend(crossDegree, k)),
      shares: factors.flatMap((factor, j) =>
        times(RIBBON_LAYERS, (k) => ({ key: ribbonPointKey(0, side, k, j, controls[side]), factor })),
      ),
    }));
  });
}

/** The interior points' ω (Eq. 7): each is the mean of B_j(s) B_k(h) over its places. Depth 3 has none. */
export function interiorTermsOf({ axis, depth }: Template, fields: readonly SideFields[]): KeyedTerm[] {
  const topology = new Topology(axis, depth);
  const rowCount = Math.floor(depth / 2) + 1 - RIBBON_LAYERS;
  if (rowCount === 0) return [];
  const shares = topology.degrees.map((degree) =>
    times((degree + 1) * rowCount, (): Share | undefined => undefined),
  );
  for (const { key, places } of topology.points(RIBBON_LAYERS))
    for (const { side, column, layer } of places)
      shares[side][column * rowCount + layer - RIBBON_LAYERS] = { key, factor: 1 / places.length };
  return topology.degrees.map((degree, side) => ({
    ...alongSide(fields, side, degree),
    order: 0,
    rowBlends: times(rowCount, (row) => bernsteinBlend(depth, RIBBON_LAYERS + row)),
    shares: shares[side],
  }));
}
