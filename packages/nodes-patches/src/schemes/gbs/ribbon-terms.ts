import { cyclic, times } from "@ribbonflow/geometry/arrays";
import { binomial } from "@ribbonflow/geometry/basis";
import { splineKnots, type Layout, type RibbonLayout } from "@ribbonflow/geometry/ribbon";
import type { Vec3 } from "@ribbonflow/geometry/vectors";
import type { RibbonTerm, TermPoints } from "@ribbonflow/geometry/weighted-sum";
import type { Fields } from "@ribbonflow/registry";

/** The Bernstein polynomial k of a degree, in the form that a term takes. */
export const bernsteinBlend = (degree: number, k: number): [number, number, number] => [
  binomial(degree, k),
  k,
  degree - k,
];

/** The weights N(s) B(h) μ of Eqs. 1 and 2, a term for each side, loop by loop. */
export const ribbonTerms = (fields: Fields, layout: Layout): RibbonTerm[] =>
  layout.flatMap((sides, loop) =>
    sides.map((ribbon, side) => ({
      degree: ribbon.degree,
      knots: splineKnots(ribbon),
      order: ribbon.periodic ? 0 : ribbon.rowCount,
      rowBlends: times(ribbon.rowCount, (k) => bernsteinBlend(ribbon.crossDegree, k)),
      own: fields[loop][side],
      previous: cyclic(fields[loop], side - 1),
      next: cyclic(fields[loop], side + 1),
    })),
  );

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
