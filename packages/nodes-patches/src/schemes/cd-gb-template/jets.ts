import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Vec3 } from "@ribbonflow/geometry";
import { SUM_SIZE } from "@ribbonflow/geometry/kernels";

/** The numbers for each vertex: (x, y, z), then its derivative by u, then by v. */
export const JET_SIZE = 9;

/** Where a vertex's sum keeps the total weight, and its derivatives by u and v. */
const WEIGHT = 3;
const BY_U = 4;
const BY_V = 8;

/** Below this, Ω is rounding error: the vertex is on the boundary. */
const NO_WEIGHT = 1e-24;

/**
 * The jets of S = R + (1 − Γ) Q, with R = Σ γ C over the ribbons and Q = Σ ω C / Ω over the interior (interior
 * templates, Eq. 6). Where Ω is 0, Q is R / Γ, which makes it Eq. 4.
 */
export function shareDeficiency(ribbons: Float64Array, interior: Float64Array): Float64Array {
  const jets = new Float64Array((ribbons.length / SUM_SIZE) * JET_SIZE);
  for (let at = 0, jet = 0; at < ribbons.length; at += SUM_SIZE, jet += JET_SIZE) {
    const sharers = interior[at + WEIGHT] > NO_WEIGHT ? interior : ribbons;
    const deficiency = 1 - ribbons[at + WEIGHT];
    const inverse = 1 / sharers[at + WEIGHT];
    const share = deficiency * inverse;
    const fadeU = ribbons[at + BY_U + WEIGHT] + share * sharers[at + BY_U + WEIGHT];
    const fadeV = ribbons[at + BY_V + WEIGHT] + share * sharers[at + BY_V + WEIGHT];
    for (let axis = 0; axis < 3; axis++) {
      const q = sharers[at + axis] * inverse;
      jets[jet + axis] = ribbons[at + axis] + deficiency * q;
      jets[jet + 3 + axis] = ribbons[at + BY_U + axis] + share * sharers[at + BY_U + axis] - fadeU * q;
      jets[jet + 6 + axis] = ribbons[at + BY_V + axis] + share * sharers[at + BY_V + axis] - fadeV * q;
    }
  }
  return jets;
}

/** vertices × 3: x and its two derivatives. */
export function firstCoordinate(jets: Float64Array): Float64Array {
  const values = new Float64Array(jets.length / 3);
  for (let i = 0; i < values.length; i++) values[i] = jets[3 * i];
  return values;
}

/** The surface with these jets, plus each vector times its weight field (vertices × 3, with its derivatives). */
export function surfaceOfJets(
  jets: Float64Array,
  additions: readonly { readonly by: Vec3; readonly weights: Float64Array }[],
): Pick<TriangleMesh, "positions" | "normals"> {
  const positions = new Float64Array(jets.length / 3);
  const normals = new Float64Array(positions.length);
  const vectors = Float64Array.from(additions.flatMap(({ by }) => by));
  for (let at = 0; at < positions.length; at += 3) {
    const jet = 3 * at;
    let x = jets[jet],
      y = jets[jet + 1],
      z = jets[jet + 2];
    let ux = jets[jet + 3],
      uy = jets[jet + 4],
      uz = jets[jet + 5];
    let vx = jets[jet + 6],
      vy = jets[jet + 7],
      vz = jets[jet + 8];
    for (let i = 0; i < additions.length; i++) {
      const { weights } = additions[i];
      const dx = vectors[3 * i],
        dy = vectors[3 * i + 1],
        dz = vectors[3 * i + 2];
      x += dx * weights[at];
      y += dy * weights[at];
      z += dz * weights[at];
      ux += dx * weights[at + 1];
      uy += dy * weights[at + 1];
      uz += dz * weights[at + 1];
      vx += dx * weights[at + 2];
      vy += dy * weights[at + 2];
      vz += dz * weights[at + 2];
    }
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const scale = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    positions[at] = x;
    positions[at + 1] = y;
    positions[at + 2] = z;
    normals[at] = scale * nx;
    normals[at + 1] = scale * ny;
    normals[at + 2] = scale * nz;
  }
  return { positions, normals };
}
