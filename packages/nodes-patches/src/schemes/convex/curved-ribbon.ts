import { setting } from "@ribbonflow/engine";
import { cyclic, type Dual } from "@ribbonflow/geometry";
import { TRANSITIONS, type Transition } from "@ribbonflow/geometry/domains";
import type { SurfaceSum } from "./surface-sum";
import type { Terms } from "./transfinite";

export const transitionSetting = setting.choice({
  options: ["hermite", "rational"],
  default: "hermite",
  help: "The function H that fades the three linear ribbons within a curved one: cubic, or (1 − t)² / (t² + (1 − t)²).",
});

/** Adds weight · Cᵢ(sᵢ, dᵢ): the Coons patch of side i and its two neighbours, open at the back (section 6.1). */
export function addCurvedRibbon(
  sum: SurfaceSum,
  weight: Dual,
  terms: Terms,
  i: number,
  transition: Transition,
): void {
  const { R, Q } = terms;
  const [s, d] = [terms.s[i], terms.d[i]];
  const [Hs, Hd] = [s, d].map(TRANSITIONS[transition]);
  const [left, right] = [weight.times(Hs), weight.times(Hs.complement())];
  const fromEnd = s.complement();
  sum.add(left, cyclic(R, i - 1), d.complement(), s);
  sum.add(weight.times(Hd), R[i], s, d);
  sum.add(right, cyclic(R, i + 1), d, fromEnd);
  sum.subtract(left.times(Hd), Q[i], s, d);
  sum.subtract(right.times(Hd), cyclic(Q, i + 1), d, fromEnd);
}
