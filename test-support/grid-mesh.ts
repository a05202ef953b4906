import { times } from "../packages/geometry/src/basics";
import { seededRandom } from "./shapes";

/** The unit square in cells × cells × 2 triangles. Inner vertices are shaken by a fraction of a cell. */
export function gridMesh(cells: number, shake = 0) {
  const random = seededRandom(cells);
  const width = cells + 1;
  const isOnRim = (vertex: number) =>
    [vertex % width, Math.floor(vertex / width)].some((i) => i % cells === 0);
  const uv = times(width * width, (vertex) =>
    [vertex % width, Math.floor(vertex / width)].map(
      (i) => (i + (isOnRim(vertex) ? 0 : shake * (random() - 0.5))) / cells,
    ),
  );
  const triangles = times(cells * cells, (cell) => {
    const a = cell + Math.floor(cell / cells);
    return [a, a + 1, a + width + 1, a, a + width + 1, a + width];
  });
  return {
    uv: Float64Array.from(uv.flat()),
    triangles: Uint32Array.from(triangles.flat()),
    places: uv,
    rim: [...uv.keys()].filter(isOnRim),
  };
}

/** The plain twin of the sparse solver: Gaussian elimination on a dense positive definite matrix. */
export function denseSolve(matrix: readonly (readonly number[])[], right: ArrayLike<number>) {
  const rows = matrix.map((row, i) => Float64Array.of(...row, right[i]));
  rows.forEach((pivot, k) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[k] / pivot[k];
      if (factor !== 0) for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** NaN if any entry is. */
export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  let result = a.length === b.length ? 0 : Infinity;
  for (let i = 0; i < a.length; i++) result = Math.max(result, Math.abs(a[i] - b[i]));
  return result;
}
