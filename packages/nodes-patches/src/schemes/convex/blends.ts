/** The blend functions of the transfinite paper, section 4.3. Corner i lies between sides i − 1 and i. */
import { setting } from "@ribbonflow/engine";
import { cyclic, InputError, sum, type Dual } from "@ribbonflow/geometry";
import { normalized, productsWithout } from "@ribbonflow/geometry/domains";
import type { LocalParameters } from "./surface-sum";

/** From this many sides on, a product of distances could overflow. A factor common to all of them cancels. */
const MANY_SIDES = 16;

function tamed(d: readonly Dual[]): readonly Dual[] {
  if (d.length < MANY_SIDES) return d;
  const mean = sum(d.map(({ data }) => data[0])) / d.length;
  return d.map((distance) => distance.scaled(1 / mean));
}

/** Eq. 4.1, dᵢ⁻² / Σ dⱼ⁻²: 1 on side i and 0 on all others, and so singular at the corners. */
export const singularBlends = (d: readonly Dual[]): Dual[] =>
  normalized(productsWithout(tamed(d), 1).map((product) => product.power(2)));

/** (dᵢ₋₁ dᵢ)⁻ᵖ, normalized: 1 at corner i and 0 on the sides that do not touch it, with p − 1 level derivatives. */
export const cornerBlends = (d: readonly Dual[], p = 2): Dual[] =>
  normalized(productsWithout(tamed(d), 2).map((product) => product.power(p)));

/** Eq. 3.1, α₀(sᵢ) α₁(sᵢ₋₁). On a square these sum to 1 as they are. */
const hermiteBlends = (s: readonly Dual[]): Dual[] =>
  normalized(
    s.map((own, i) =>
      own.hermite().times(
        cyclic(s, i - 1)
          .complement()
          .hermite(),
      ),
    ),
  );

/** 1 on side i, falling to 0 along its neighbours. */
export const sideBlends = (corners: readonly Dual[]): Dual[] =>
  corners.map((own, i) => own.plus(cyclic(corners, i + 1)));

export const blendsSetting = setting.choice({
  options: ["rational", "hermite"],
  default: "rational",
  help: "The corner blends. Cubic Hermite blends are for four sides only.",
});

/** The corner blends that the setting names. */
export function chosenBlends(
  kind: "rational" | "hermite",
  sides: number,
): (local: LocalParameters) => Dual[] {
  if (kind === "rational") return ({ d }) => cornerBlends(d);
  if (sides === 4) return ({ s }) => hermiteBlends(s);
  throw new InputError(
    `Hermite blends need four sides, and the input has ${sides}`,
    "Set blend.blends=rational.",
  );
}
