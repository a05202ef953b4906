/** Blend functions made of the distances to the sides of a domain (transfinite paper, sections 4.3 and 4.6). */
import { cyclic } from "../basics/arrays";
import type { Dual } from "../basics/dual";

/** The same weights, scaled to sum to 1. */
export function normalized(weights: readonly Dual[]): Dual[] {
  const inverse = weights.reduce((total, weight) => total.plus(weight)).reciprocal();
  return weights.map((weight) => weight.times(inverse));
}

/**
 * For each i, the product of all the factors but i (`left` = 1), or but i − 1 and i (`left` = 2). Running
 * products from both ends need no division, and so stay exact where a factor vanishes.
 */
export function productsWithout(factors: readonly Dual[], left: 1 | 2): Dual[] {
  const n = factors.length;
  const product = (a: Dual | undefined, b: Dual | undefined): Dual | undefined =>
    a && b ? a.times(b) : (a ?? b);
  const before: (Dual | undefined)[] = [undefined];
  const after: (Dual | undefined)[] = new Array(n);
  for (let i = 1; i <= n - left; i++) before[i] = product(before[i - 1], factors[i - 1]);
  for (let i = n - 2; i >= left - 1; i--) after[i] = product(after[i + 1], factors[i + 1]);
  return factors.map(({ block }, i) => {
    const wraps = i < left - 1;
    const kept = wraps
      ? factors.slice(1, -1).reduce(product, undefined)
      : product(before[i + 1 - left], after[i]);
    return kept ?? block.constant(1);
  });
}

/** Functions that fall from 1 at 0 to 0 at 1, and are level at both. */
export const TRANSITIONS = {
  hermite: (t: Dual): Dual => t.hermite(),
  rational: (t: Dual): Dual => t.complement().power(2).shareWith(t.power(2)),
};

export type Transition = keyof typeof TRANSITIONS;

/** hᵢ = (1 − sᵢ₋₁) α(sᵢ) + sᵢ₊₁ α(1 − sᵢ), which meets Eqs. 4.2–4.4 for any sweep s. */
export const interconnected = (s: readonly Dual[], transition: Transition): Dual[] =>
  s.map((own, i) => {
    const alpha = TRANSITIONS[transition](own);
    const fromPrevious = cyclic(s, i - 1).complement();
    return fromPrevious.times(alpha).plus(cyclic(s, i + 1).times(alpha.complement()));
  });
