/**
 * One solve for the displacement u that bends the plate A least while springs of stiffness W pull its feet B
 * by d, towards the guides:
 *
 *     (A + Bᵀ W B) u = Bᵀ W d.
 */
import type { Interior } from "@ribbonflow/geometry/domains";
import { atFeet, type Feet } from "@ribbonflow/geometry/meshes";
import type { SymmetricMatrix } from "@ribbonflow/geometry/solvers";
import { accumulate, innerProduct, scaledVectors } from "@ribbonflow/geometry";
import type { SparseSolver } from "@ribbonflow/registry";
import { factoredPlate } from "../plate";

export interface Sheet {
  readonly matrix: SymmetricMatrix;
  readonly interior: Interior;
  readonly triangles: Uint32Array;
  readonly vertexCount: number;
  readonly solver: SparseSolver;
}

export interface Pulled {
  /** vertices × 3 */
  readonly moves: Float64Array;
  /** samples × 3: what is left of each pull. */
  readonly misses: Float64Array;
  /** uᵀ A u */
  readonly bending: number;
  /** How many numbers the springs decide: the trace of the map from d to B u, by Hutchinson's estimate. */
  freedom(): number;
}

/** The corners of a triangle are neighbours, so the plate's pattern already has their entries. */
function stiffened(
  { matrix, interior, triangles, vertexCount }: Sheet,
  feet: Feet,
  W: Float64Array,
): SymmetricMatrix {
  const rowOf = new Int32Array(vertexCount).fill(-1);
  interior.vertices.forEach((vertex, row) => (rowOf[vertex] = row));
  const values = matrix.values.slice();
  const { rowStarts, columns } = matrix;
  const { weights } = feet;
  for (let k = 0; k < W.length; k++) {
    const first = 3 * feet.triangles[k];
    const a = rowOf[triangles[first]];
    const b = rowOf[triangles[first + 1]];
    const c = rowOf[triangles[first + 2]];
    for (let i = 0; i < 3; i++) {
      const row = rowOf[triangles[first + i]];
      if (row < 0) continue;
      for (let entry = rowStarts[row], left = 3; left > 0 && entry < rowStarts[row + 1]; entry++) {
        const column = columns[entry];
        const j = column === a ? 0 : column === b ? 1 : column === c ? 2 : -1;
        if (j < 0) continue;
        values[entry] += W[k] * weights[3 * k + i] * weights[3 * k + j];
        left--;
      }
    }
  }
  return { ...matrix, values };
}

/** Bᵀ f: forces at the feet, shared out among the vertices. */
function spread({ triangles, vertexCount }: Sheet, feet: Feet, forces: Float64Array): Float64Array {
  const loads = new Float64Array(3 * vertexCount);
  for (let k = 0; k < feet.triangles.length; k++)
    for (let corner = 0; corner < 3; corner++)
      for (let axis = 0; axis < 3; axis++)
        loads[3 * triangles[3 * feet.triangles[k] + corner] + axis] +=
          feet.weights[3 * k + corner] * forces[3 * k + axis];
  return loads;
}

/** ±1, the same on every run. */
function signs(count: number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0, state = 1; i < count; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    values[i] = state < 0 ? 1 : -1;
  }
  return values;
}

export function pull(sheet: Sheet, feet: Feet, W: Float64Array, d: Float64Array): Pulled {
  const plate = factoredPlate(sheet.interior, sheet.solver, stiffened(sheet, feet, W));
  const moves = plate.deflection(spread(sheet, feet, scaledVectors(d, W)));
  const reached = atFeet(feet, sheet.triangles, moves);
  const misses = accumulate(d.slice(), reached, -1);
  return {
    moves,
    misses,
    bending: innerProduct(reached, scaledVectors(misses, W)),
    freedom() {
      const probes = spread(sheet, feet, scaledVectors(signs(d.length), W.map(Math.sqrt)));
      return innerProduct(probes, plate.deflection(probes)) / 3;
    },
  };
}
