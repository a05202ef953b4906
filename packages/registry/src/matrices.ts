/** Operators for plugins, built when asked for: these hash tables are far slower than the solver's own arrays. */
import { InputError } from "@ribbonflow/geometry";
import { stiffnessMatrix, voronoiMass, type PlanarMesh } from "@ribbonflow/geometry/solvers";
import { controlNet, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { SparseMatrix } from "ml-sparse-matrix";
import type { Blend } from "./blend";

/** The cotangent Laplacian L (vertices × vertices). Its diagonal is negative, and M⁻¹ L f approximates Δf. */
export function laplacianMatrix(mesh: PlanarMesh): SparseMatrix {
  const { rowStarts, columns, values } = stiffnessMatrix(mesh);
  const size = rowStarts.length - 1;
  const matrix = new SparseMatrix(size, size, { initialCapacity: 2 * values.length });
  for (let row = 0; row < size; row++)
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      matrix.set(row, columns[entry], -values[entry]);
  return matrix;
}

/** The diagonal mass matrix M (vertices × vertices) of Voronoi areas. */
export function massMatrix(mesh: PlanarMesh): SparseMatrix {
  const mass = voronoiMass(mesh);
  const matrix = new SparseMatrix(mass.length, mass.length, { initialCapacity: 2 * mass.length });
  mass.forEach((area, vertex) => matrix.set(vertex, vertex, area));
  return matrix;
}

/** The W (vertices × control points) with positions = W · points. Columns follow `controlNet(ribbons).points`. */
export function weightMatrix(blend: Blend, ribbons: Ribbons): SparseMatrix {
  if (!blend.weightOf)
    throw new InputError(
      `the scheme ${blend.scheme} has no weights`,
      "Choose a scheme that is linear in its control points, such as gbs.",
    );
  const { points } = controlNet(ribbons);
  const matrix = new SparseMatrix(blend.mesh.uv.length / 2, points.length);
  for (const [column, { key }] of points.entries())
    blend.weightOf(key)?.forEach((weight, vertex) => weight !== 0 && matrix.set(vertex, column, weight));
  return matrix;
}
