import type { TriangleMesh } from "@ribbonflow/geometry/triangle-mesh";
import { SUM_SIZE } from "@ribbonflow/geometry/weighted-sum";

/** Where a vertex's sum keeps the total weight, and its derivatives by u and v. */
const [WEIGHT, BY_U, BY_V] = [3, 4, 8];

/** Below this, Ω is rounding error: the vertex is on the boundary. */
const NO_WEIGHT = 1e-24;

/**
 * S = R + (1 − Γ) Q, with R = Σ γ C over the ribbons and Q = Σ ω C / Ω over the interior (interior templates,
 * Eq. 6), and its normals by the chain rule. Where Ω is 0, Q is R / Γ, which makes it Eq. 4.
 */
export function shareDeficiency(
  ribbons: Float64Array,
  interior: Float64Array,
): Pick<TriangleMesh, "positions" | "normals"> {
  const count = ribbons.length / SUM_SIZE;
  const positions = new Float64Array(3 * count);
  const normals = new Float64Array(3 * count);
  const su = new Float64Array(3);
  const sv = new Float64Array(3);
  for (let vertex = 0; vertex < count; vertex++) {
    const at = SUM_SIZE * vertex;
    const sharers = interior[at + WEIGHT] > NO_WEIGHT ? interior : ribbons;
    const deficiency = 1 - ribbons[at + WEIGHT];
    const inverse = 1 / sharers[at + WEIGHT];
    const share = deficiency * inverse;
    const fadeU = ribbons[at + BY_U + WEIGHT] + share * sharers[at + BY_U + WEIGHT];
    const fadeV = ribbons[at + BY_V + WEIGHT] + share * sharers[at + BY_V + WEIGHT];
    for (let axis = 0; axis < 3; axis++) {
      const q = sharers[at + axis] * inverse;
      positions[3 * vertex + axis] = ribbons[at + axis] + deficiency * q;
      su[axis] = ribbons[at + BY_U + axis] + share * sharers[at + BY_U + axis] - fadeU * q;
      sv[axis] = ribbons[at + BY_V + axis] + share * sharers[at + BY_V + axis] - fadeV * q;
    }
    const x = su[1] * sv[2] - su[2] * sv[1];
    const y = su[2] * sv[0] - su[0] * sv[2];
    const z = su[0] * sv[1] - su[1] * sv[0];
    const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    normals[3 * vertex] = scale * x;
    normals[3 * vertex + 1] = scale * y;
    normals[3 * vertex + 2] = scale * z;
  }
  return { positions, normals };
}
