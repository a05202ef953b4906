import { InputError } from "../basics/input-error";
import { Workspace } from "../kernels/workspace";

/** Compressed sparse rows, with both triangles stored. A row's entries may come in any order. */
export interface SymmetricMatrix {
  /** rows + 1 */
  readonly rowStarts: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float64Array;
}

export interface Factorization {
  /** One solution for each right-hand side. */
  solve(rightSides: readonly Float64Array[]): Float64Array[];
  readonly byteLength: number;
}

/** The kernels check no index, so whatever a plugin may have made is checked here. */
function checkShape({ rowStarts, columns, values }: SymmetricMatrix, uv: Float64Array): void {
  const size = rowStarts.length - 1;
  const refuse = (fault: string): never => {
    throw new InputError(`the matrix ${fault}`, "Give compressed sparse rows, with both triangles stored.");
  };
  if (uv.length !== 2 * size || !uv.every(Number.isFinite))
    refuse(`needs a finite (u, v) for its ${size} rows`);
  if (rowStarts[size] > Math.min(columns.length, values.length))
    refuse("has fewer entries than its rows claim");
  // In a symmetric pattern, the columns of row i add up to the rows of column i.
  const imbalance = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    if (rowStarts[row] > rowStarts[row + 1]) refuse(`has a row ${row} that ends before it starts`);
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const column = columns[entry];
      if (column >= size) refuse(`has an entry (${row}, ${column}) outside it`);
      imbalance[row] += column + 1;
      imbalance[column] -= row + 1;
    }
  }
  const lopsided = imbalance.findIndex((difference) => difference !== 0);
  if (lopsided >= 0) refuse(`is not symmetric in row ${lopsided}`);
}

/**
 * The sparse Cholesky factorization of a positive definite matrix with any pattern. Its unknowns lie at `uv`
 * (unknowns × 2), which guides the ordering: it is fast when entries join only nearby unknowns.
 * Fails, naming a row, if the matrix is not positive definite.
 */
export function cholesky(matrix: SymmetricMatrix, uv: Float64Array): Factorization {
  checkShape(matrix, uv);
  const size = matrix.rowStarts.length - 1;
  const workspace = new Workspace();
  const { kernels } = workspace;
  const tree = kernels.factor(
    kernels.matrixOf(
      size,
      workspace.putIntegers(matrix.rowStarts),
      workspace.putIntegers(matrix.columns),
      workspace.putDoubles(matrix.values),
    ),
    workspace.putDoubles(uv),
    kernels.fieldsOf(1, size),
  );
  const buffer = workspace.allocateDoubles(size);
  const factored = kernels.mark() >>> 0;
  return {
    byteLength: factored,
    solve(rightSides) {
      kernels.release(factored);
      const fields = kernels.fieldsOf(rightSides.length, size);
      rightSides.forEach((rightSide, field) => {
        if (rightSide.length !== size)
          throw new InputError(
            `right-hand side ${field} has ${rightSide.length} entries, and the matrix ${size} rows`,
            "Give one entry for each row.",
          );
        workspace.doubles(buffer, size).set(rightSide);
        kernels.writeField(fields, field, buffer);
      });
      kernels.solve(tree, fields);
      return rightSides.map((_, field) => {
        kernels.readField(fields, field, buffer, -Infinity, Infinity);
        return workspace.doubles(buffer, size).slice();
      });
    },
  };
}
