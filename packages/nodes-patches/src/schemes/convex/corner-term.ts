import { scale, type Dual } from "@ribbonflow/geometry";
import type { LinearRibbon } from "./linear-ribbon";
import type { Interpolant } from "./surface-sum";

/**
 * What two ribbons have in common at their corner. With x = γ(distance along the side that starts there) and
 * y = γ(distance back along the side that ends there):
 *
 *     Q = P + x Tᵢ₋₁(1) + y Tᵢ(0) + x y (y T′ᵢ(0) − x T′ᵢ₋₁(1)) / (x + y)
 *
 * The last term is Gregory's rational twist: on each side it is that of the other side's ribbon, which it must
 * cancel there. When the two twists agree it is x y W.
 */
export class CornerTerm implements Interpolant {
  /** 3 axes × the five vectors above */
  private readonly vectors: Float64Array;

  constructor(ending: LinearRibbon, starting: LinearRibbon) {
    const [before, after] = [ending.atEnd(1), starting.atEnd(0)];
    const vectors = [after.point, before.across, after.across, scale(before.twist, -1), after.twist];
    this.vectors = Float64Array.from([0, 1, 2].flatMap((axis) => vectors.map((vector) => vector[axis])));
  }

  evaluate({ data: along, block }: Dual, { data: back }: Dual, out: Float64Array): void {
    const { vectors } = this;
    for (let i = 0, end = 3 * block.size; i < end; i += 3) {
      const xDamping = 1 / (2 * along[i] + 1);
      const yDamping = 1 / (2 * back[i] + 1);
      const x = along[i] * xDamping;
      const y = back[i] * yDamping;
      const share = x + y > 0 ? x / (x + y) : 0.5;
      for (let axis = 0; axis < 3; axis++) {
        const byX = vectors[5 * axis + 1];
        const byY = vectors[5 * axis + 2];
        const disagreement = vectors[5 * axis + 3] - vectors[5 * axis + 4];
        const twist = vectors[5 * axis + 4] + share * disagreement;
        const drift = share * (1 - share) * disagreement;
        const at = 3 * (i + axis);
        out[at] = vectors[5 * axis] + x * byX + y * (byY + x * twist);
        out[at + 1] = xDamping * xDamping * (byX + y * (twist + drift));
        out[at + 2] = yDamping * yDamping * (byY + x * (twist - drift));
      }
    }
  }
}
