import { cyclic } from "@ribbonflow/geometry";
import type { Blending } from "@ribbonflow/registry";
import { CornerTerm } from "./corner-term";
import { piecesOf, type Rescaling } from "./cross-derivatives";
import { LinearRibbon } from "./linear-ribbon";
import {
  sumOverMesh,
  withCorners,
  type LocalParameters,
  type Parameterized,
  type SurfaceSum,
} from "./surface-sum";

/** What the transfinite formulas are made of: ribbons R and corner terms Q. Corner i starts side i. */
export interface Terms extends LocalParameters {
  readonly R: readonly LinearRibbon[];
  readonly Q: readonly CornerTerm[];
}

/** What all four schemes take. Ribbons are rescaled by lengths and angles, so only rigid maps commute with them. */
export const ONE_LOOP = { holes: false, splines: true };

export const transfinite = (
  domain: Parameterized & { readonly settings: Rescaling },
  formula: (sum: SurfaceSum, terms: Terms) => void,
): Blending => ({
  evaluate(ribbons) {
    const [loop] = ribbons.loops;
    const R = loop.map((_, side) => new LinearRibbon(piecesOf(loop, side, domain.settings)));
    const Q = R.map((ribbon, i) => new CornerTerm(cyclic(R, i - 1), ribbon));
    return withCorners(
      sumOverMesh(domain, (sum, { s, d }) => formula(sum, { s, d, R, Q })),
      domain,
      ribbons,
    );
  },
});
