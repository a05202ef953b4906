/** Weights that vanish on the whole boundary to a given order, and so leave its continuity alone. */
import { largest } from "@ribbonflow/geometry";
import type { Fields, ScalarField } from "@ribbonflow/registry";
import type { PatchWeights } from "../patch-weights";

function ones(size: number): ScalarField {
  return { values: new Float64Array(size).fill(1), gradient: new Float64Array(2 * size) };
}

/** The product rule at one vertex, in place, for a factor with the given gradient. */
function multiplyAt(
  { values, gradient }: ScalarField,
  vertex: number,
  factor: number,
  byU: number,
  byV: number,
): void {
  gradient[2 * vertex] = gradient[2 * vertex] * factor + values[vertex] * byU;
  gradient[2 * vertex + 1] = gradient[2 * vertex + 1] * factor + values[vertex] * byV;
  values[vertex] *= factor;
}

export const scaledField = ({ values, gradient }: ScalarField, factor: number): ScalarField => ({
  values: values.map((value) => factor * value),
  gradient: gradient.map((value) => factor * value),
});

/** Π hᵐ over all sides (Eq. 16), scaled to a peak of 1. */
export function centralWeight(fields: Fields, order: number): ScalarField {
  const weight = ones(fields[0][0].h.length);
  for (const { h, gradH } of fields.flat())
    for (let i = 0; i < h.length; i++) {
      const lower = h[i] ** (order - 1);
      multiplyAt(weight, i, lower * h[i], order * lower * gradH[2 * i], order * lower * gradH[2 * i + 1]);
    }
  return scaledField(weight, 1 / (largest(weight.values) || 1));
}

/**
 * `total` times a bump with its peak of 1 at a vertex, and nothing beyond a radius in the domain. Each factor h
 * of Eq. 16 becomes x e¹⁻ˣ, with x = h ÷ its value at that vertex, so that the peak is there even near a side.
 */
export function localWeight(
  { mesh: { uv }, fields }: PatchWeights,
  total: ScalarField,
  { vertex, radius, order }: { vertex: number; radius: number; order: number },
): ScalarField {
  const weight = scaledField(total, 1);
  const reached: number[] = [];
  for (let i = 0; i < weight.values.length; i++) {
    const du = (uv[2 * i] - uv[2 * vertex]) / radius;
    const dv = (uv[2 * i + 1] - uv[2 * vertex + 1]) / radius;
    const r = Math.min(1, Math.sqrt(du * du + dv * dv));
    // Wendland's C4 function of r, and its derivative ÷ r.
    const slope = ((-56 / 3) * (1 - r) ** 5 * (5 * r + 1)) / radius;
    multiplyAt(weight, i, ((1 - r) ** 6 * (35 * r * r + 18 * r + 3)) / 3, slope * du, slope * dv);
    if (r < 1) reached.push(i);
  }
  for (const { h, gradH } of fields.flat())
    for (const i of reached) {
      const x = h[i] / h[vertex];
      const lower = x ** (order - 1) * Math.exp(order * (1 - x));
      const slope = (order * lower * (1 - x)) / h[vertex];
      multiplyAt(weight, i, lower * x, slope * gradH[2 * i], slope * gradH[2 * i + 1]);
    }
  return weight;
}
