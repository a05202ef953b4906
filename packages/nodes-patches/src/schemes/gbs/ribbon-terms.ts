import { setting, type StoredSettings } from "@ribbonflow/engine";
import { cyclic, times, type Vec3 } from "@ribbonflow/geometry";
import { binomial, grevillePoints } from "@ribbonflow/geometry/splines";
import { splineKnots, type RibbonLayout } from "@ribbonflow/geometry/ribbons";
import type { RibbonTerm, TermPoints } from "@ribbonflow/geometry/kernels";
import type { PatchWeights } from "./patch-weights";

/** The Bernstein polynomial k of a degree, in the form that a term takes. */
export const bernsteinBlend = (degree: number, k: number): [number, number, number] => [
  binomial(degree, k),
  k,
  degree - k,
];

export const fadingSetting = setting.boolean({
  default: true,
  help:
    "Fades each corner's weight μ out over further columns where those crowd, as under even spans shorter than " +
    "degree ÷ 24 of the side, which avoids a crease. Without this, μ is the paper's.",
});

/** Version 1 of both schemes always faded. */
export const FADING_MIGRATIONS = { 1: (stored: StoredSettings) => ({ ...stored, fading: true }) };

/** An end follows Eq. 2 exactly if the first column without μ has its Greville point (rows − 1) times this far in. */
const DENSE_SPAN = 1 / 8;

/**
 * In Eq. 2, μ acts on as many columns at each end as there are rows. On a densely knotted side those cover a
 * strip thinner than a triangle, and the ribbon cuts in along its neighbour like a crease. So the denser the
 * knots, the farther μ fades out over the other columns. That keeps the boundary's continuity.
 */
function fadesOf({ degree, knots, periodic, rowCount, columnCount }: RibbonLayout): [number, number] {
  if (periodic || columnCount <= rowCount) return [0, 0];
  const places = grevillePoints(degree, knots);
  const fade = (firstFree: number): number => Math.max(0, 1 - firstFree / (rowCount - 1) / DENSE_SPAN);
  return [fade(places[rowCount]), fade(1 - places[columnCount - 1 - rowCount])];
}

export type RibbonBasis = Pick<PatchWeights, "fields" | "layout" | "fading">;

/** The weights N(s) B(h) μ of one side (Eqs. 1 and 2). */
export function ribbonTerm({ fields, layout, fading }: RibbonBasis, loop: number, side: number): RibbonTerm {
  const ribbon = layout[loop][side];
  return {
    degree: ribbon.degree,
    knots: splineKnots(ribbon),
    order: ribbon.periodic ? 0 : ribbon.rowCount,
    fades: fading ? fadesOf(ribbon) : [0, 0],
    rowBlends: times(ribbon.rowCount, (k) => bernsteinBlend(ribbon.crossDegree, k)),
    own: fields[loop][side],
    previous: cyclic(fields[loop], side - 1),
    next: cyclic(fields[loop], side + 1),
  };
}

export const ribbonTerms = (basis: RibbonBasis): RibbonTerm[] =>
  basis.layout.flatMap((sides, loop) => sides.map((_, side) => ribbonTerm(basis, loop, side)));

/** Lays rows out for the kernel, repeating the first columns of a periodic ribbon. A row may have gaps. */
export function termPoints(
  { degree, periodic, columnCount }: RibbonLayout,
  rows: readonly (readonly (Vec3 | undefined)[])[],
): TermPoints {
  const numbers: number[] = [];
  for (let column = 0; column < columnCount + (periodic ? degree : 0); column++)
    for (const row of rows) {
      const point = row[column % columnCount];
      if (point) numbers.push(point[0], point[1], point[2], 1);
      else numbers.push(0, 0, 0, 0);
    }
  return numbers;
}
