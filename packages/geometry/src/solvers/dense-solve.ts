import { leastBy, times } from "../basics/arrays";
import { addScaled, scale, type Vec3 } from "../basics/vectors";

/** Solves a small square system A X = B for points X by Gaussian elimination. A singular one gives NaN or ∞. */
export function solveDense(matrix: readonly (readonly number[])[], right: readonly Vec3[]): Vec3[] {
  const rows = matrix.map((entries, i) => ({ entries: [...entries], point: right[i] }));
  for (let k = 0; k < rows.length; k++) {
    const best = leastBy(
      times(rows.length - k, (i) => k + i),
      (i) => -Math.abs(rows[i].entries[k]),
    );
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k];
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row.entries[k] / pivot.entries[k];
      for (let j = k; j < rows.length; j++) row.entries[j] -= factor * pivot.entries[j];
      row.point = addScaled(row.point, pivot.point, -factor);
    }
  }
  return rows.map(({ entries, point }, k) => scale(point, 1 / entries[k]));
}
