import { cyclic, times, type Vec3 } from "@ribbonflow/geometry";
import { binomial, grevillePoints } from "@ribbonflow/geometry/splines";
import { splineKnots, type Layout, type RibbonLayout } from "@ribbonflow/geometry/ribbons";
import type { RibbonTerm, TermPoints } from "@ribbonflow/geometry/kernels";
import type { Fields } from "@ribbonflow/registry";

/** The Bernstein polynomial k of a degree, in the form that a term takes. */
export const bernsteinBlend = (degree: number, k: number): [number, number, number] => [
  binomial(degree, k),
  k,
  degree - k,
];

/** Sides whose end spans are at least this long, as eight even ones are, follow Eq. 2 exactly. */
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

/** The weights N(s) B(h) μ of one side (Eqs. 1 and 2). */
export function ribbonTerm(fields: Fields, layout: Layout, loop: number, side: number): RibbonTerm {
  const ribbon = layout[loop][side];
  return {
    degree: ribbon.degree,
    knots: splineKnots(ribbon),
    order: ribbon.periodic ? 0 : ribbon.rowCount,
    fades: fadesOf(ribbon),
    rowBlends: times(ribbon.rowCount, (k) => bernsteinBlend(ribbon.crossDegree, k)),
    own: fields[loop][side],
    previous: cyclic(fields[loop], side - 1),
    next: cyclic(fields[loop], side + 1),
  };
}

export const ribbonTerms = (fields: Fields, layout: Layout): RibbonTerm[] =>
  layout.flatMap((sides, loop) => sides.map((_, side) => ribbonTerm(fields, layout, loop, side)));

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
