import type { SymmetricMatrix } from "./cholesky";
import type { DomainMesh } from "../domains/domain";
import type { Address } from "../kernels/kernels";
import { sharedWorkspace, type Workspace } from "../kernels/workspace";

/** Anticlockwise triangles in the plane. */
export type PlanarMesh = Pick<DomainMesh, "uv" | "triangles">;

/** Assembles the stiffness matrix and the gradient operator in a workspace. */
export function putOperators(
  workspace: Workspace,
  { uv, triangles }: PlanarMesh,
): { uv: Address; operators: Address } {
  const vertexCount = uv.length / 2;
  const places = workspace.putDoubles(uv);
  // Each corner starts one edge, and each boundary vertex is the end of one more.
  const mostEntries = triangles.length + 2 * vertexCount;
  const corners = workspace.putIntegers(triangles);
  return {
    uv: places,
    operators: workspace.kernels.operatorsOf(vertexCount, places, triangles.length, corners, mostEntries),
  };
}

/**
 * K = −L, the cotangent Laplacian with its sign changed, so that fᵀ K f = ∫ |∇f|² (Pinkall and Polthier 1993).
 * Each row starts with its diagonal entry. No triangle may have zero area.
 */
export function stiffnessMatrix(mesh: PlanarMesh): SymmetricMatrix {
  const workspace = sharedWorkspace().clear();
  const { operators } = putOperators(workspace, mesh);
  const [size, rowStartsAt, columnsAt, valuesAt] = workspace.integers(
    workspace.kernels.stiffnessOf(operators),
    4,
  );
  const rowStarts = workspace.integers(rowStartsAt, size + 1).slice();
  return {
    rowStarts,
    columns: workspace.integers(columnsAt, rowStarts[size]).slice(),
    values: workspace.doubles(valuesAt, rowStarts[size]).slice(),
  };
}

/**
 * The signed area of each vertex's Voronoi cell, ¼ Σ w |edge|², with which M⁻¹ L is exact on u² + v².
 * It is positive on a Delaunay mesh, but for a boundary vertex whose boundary edge faces a very obtuse angle.
 */
export function voronoiMass(
  mesh: PlanarMesh,
  stiffness: SymmetricMatrix = stiffnessMatrix(mesh),
): Float64Array {
  const { uv } = mesh;
  const { rowStarts, columns, values } = stiffness;
  const mass = new Float64Array(uv.length / 2);
  for (let i = 0; i < mass.length; i++)
    for (let entry = rowStarts[i]; entry < rowStarts[i + 1]; entry++) {
      const j = columns[entry];
      mass[i] -= (values[entry] * ((uv[2 * j] - uv[2 * i]) ** 2 + (uv[2 * j + 1] - uv[2 * i + 1]) ** 2)) / 4;
    }
  return mass;
}
