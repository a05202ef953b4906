import { create, Doubles, Ints } from "./memory";

/** Compressed sparse rows of a symmetric matrix, with both triangles stored. */
@unmanaged
export class Matrix {
  size!: i32;
  rowStarts!: Ints;
  columns!: Ints;
  values!: Doubles;
}

export function matrixOf(size: i32, rowStarts: Ints, columns: Ints, values: Doubles): Matrix {
  const matrix = create<Matrix>();
  matrix.size = size;
  matrix.rowStarts = rowStarts;
  matrix.columns = columns;
  matrix.values = values;
  return matrix;
}
