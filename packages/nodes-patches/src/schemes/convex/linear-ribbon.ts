import { combine, times, type Dual, type Vec3 } from "@ribbonflow/geometry";
import type { Piece } from "./cross-derivatives";
import type { Interpolant } from "./surface-sum";

/** How many even cells of s remember the piece in which they start. */
const CELLS = 256;

/** R(s, d) = C(s) + γ(d) T(s), where γ(d) = d / (2d + 1) makes Hermite blends of ribbons a cubic (section 3). */
export class LinearRibbon implements Interpolant {
  /** pieces × powers, falling × (C, T) × 3 */
  private readonly coefficients: Float64Array;
  private readonly middles: Float64Array;
  private readonly ends: Float64Array;
  private readonly firstPieces: Int32Array;

  constructor(private readonly pieces: readonly Piece[]) {
    this.coefficients = Float64Array.from(
      pieces.flatMap(({ C, T }) =>
        C.map((c, k) => [...c, ...T[k]])
          .reverse()
          .flat(),
      ),
    );
    this.middles = Float64Array.from(pieces, ({ middle }) => middle);
    this.ends = Float64Array.from(pieces, (_, i) => pieces[i + 1]?.from ?? Infinity);
    this.firstPieces = Int32Array.from(
      times(CELLS + 1, (cell) => this.ends.findIndex((end) => end > cell / CELLS)),
    );
  }

  /** The curve, the cross-derivative and its derivative by s, at an end of the side. */
  atEnd(s: 0 | 1): { point: Vec3; across: Vec3; twist: Vec3 } {
    const { C, T, middle } = this.pieces[s * (this.pieces.length - 1)];
    const powers = C.map((_, k) => (s - middle) ** k);
    const slopes = powers.map((_, k) => k * (powers[k - 1] ?? 0));
    return { point: combine(powers, C), across: combine(powers, T), twist: combine(slopes, T) };
  }

  evaluate({ data: along, block }: Dual, { data: away }: Dual, out: Float64Array): void {
    const { coefficients, middles, ends, firstPieces } = this;
    const stride = 6 * this.pieces[0].C.length;
    for (let i = 0, end = 3 * block.size; i < end; i += 3) {
      const s = along[i];
      let piece = s > 0 ? firstPieces[s < 1 ? (s * CELLS) | 0 : CELLS] : 0;
      while (s >= ends[piece]) piece++;
      const t = s - middles[piece];
      const damping = 1 / (2 * away[i] + 1);
      const gamma = away[i] * damping;
      for (let axis = 0; axis < 3; axis++) {
        // Horner's rule for C, T and, alongside them, their derivatives.
        const first = piece * stride + axis;
        let c = coefficients[first];
        let cross = coefficients[first + 3];
        let cSlope = 0;
        let crossSlope = 0;
        for (let k = first + 6; k < first + stride; k += 6) {
          cSlope = cSlope * t + c;
          crossSlope = crossSlope * t + cross;
          c = c * t + coefficients[k];
          cross = cross * t + coefficients[k + 3];
        }
        const at = 3 * (i + axis);
        out[at] = c + gamma * cross;
        out[at + 1] = cSlope + gamma * crossSlope;
        out[at + 2] = damping * damping * cross;
      }
    }
  }
}
