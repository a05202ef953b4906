import { accumulate, times } from "@ribbonflow/geometry";
import {
  multiply,
  productOverMass,
  type SurfaceMetric,
  type SymmetricMatrix,
} from "@ribbonflow/geometry/solvers";
import type { Interior } from "@ribbonflow/geometry/domains";
import type { SparseSolver } from "@ribbonflow/registry";
import type { Pose } from "./pose";
import type { Holds, Rim } from "./rim";

type Metric = Pick<SurfaceMetric, "stiffness" | "mass">;

/** How firmly a G2 side holds its h, against the stiffness of about 1 that joins it to each neighbour. */
const GRIP = 10;

export const isCurved = (holds: Holds): boolean => [...holds.values()].includes(2);

/** A hinge resists no bending, as if its mass were infinite. */
export function hingedMass(mass: Float64Array, holds: Holds): Float64Array {
  const hinged = mass.slice();
  for (const [vertex, order] of holds) if (order === 0) hinged[vertex] = Infinity;
  return hinged;
}

function grippedStiffness(stiffness: SymmetricMatrix, holds: Holds): SymmetricMatrix {
  const values = stiffness.values.slice();
  for (const [vertex, order] of holds) if (order === 2) values[stiffness.rowStarts[vertex]] += GRIP;
  return { ...stiffness, values };
}

/** The left side of the equation at each vertex: K h for ΔH = 0, and K M⁻¹ K h for Δ²H = 0, which G2 needs. */
export function imbalanceOf({ stiffness, mass, h }: Pose, rim: Rim): Float64Array {
  const once = multiply(stiffness, h);
  if (!isCurved(rim.holds)) return once;
  for (const { vertex, order, h: wanted } of rim.vertices)
    if (order === 2) once[vertex] += GRIP * (h[vertex] - wanted);
  const hinged = hingedMass(mass, rim.holds);
  return multiply(
    stiffness,
    once.map((value, i) => value / hinged[i]),
  );
}

/** How the imbalance changes when a surface of about this metric moves a little, as a factored matrix. */
export interface Plate {
  /** The moves that balance these loads, while the rim keeps its place and its order. Both are vertices × 3. */
  deflection(loads: Float64Array): Float64Array;
  readonly byteLength: number;
}

/** The biharmonic paper's K[I,:] M⁻¹ K[:,I], with one more power of the Laplacian if any side is G2. */
export function plateMatrix(
  { vertices }: Interior,
  { stiffness: K, mass }: Metric,
  holds: Holds,
): SymmetricMatrix {
  const M = hingedMass(mass, holds);
  const left = isCurved(holds) ? productOverMass(K, M, grippedStiffness(K, holds)) : K;
  return productOverMass(left, M, K, vertices);
}

export const plateOf = (interior: Interior, solver: SparseSolver, metric: Metric, holds: Holds): Plate =>
  factoredPlate(interior, solver, plateMatrix(interior, metric, holds));

export function factoredPlate(
  { vertices, uv }: Interior,
  solver: SparseSolver,
  matrix: SymmetricMatrix,
): Plate {
  const factors = vertices.length > 0 ? solver.factor(matrix, uv) : undefined;
  return {
    byteLength: factors?.byteLength ?? 0,
    deflection(loads) {
      const columns = times(3, (axis) => {
        const column = new Float64Array(vertices.length);
        for (let i = 0; i < column.length; i++) column[i] = loads[3 * vertices[i] + axis];
        return column;
      });
      const moves = new Float64Array(loads.length);
      factors?.solve(columns).forEach((column, axis) => {
        for (let i = 0; i < column.length; i++) moves[3 * vertices[i] + axis] = column[i];
      });
      return moves;
    },
  };
}

/** The plate of the same shape with `area` times its area. It is stiffer by as much as it is smaller. */
export const resized = (plate: Plate, area: number): Plate => ({
  ...plate,
  deflection: (loads) => accumulate(new Float64Array(loads.length), plate.deflection(loads), area),
});
