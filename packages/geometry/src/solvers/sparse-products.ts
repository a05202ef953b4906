import type { SymmetricMatrix } from "./cholesky";

/** A x, where x has `width` numbers for each row. */
export function multiply(
  { rowStarts, columns, values }: SymmetricMatrix,
  x: Float64Array,
  width = 1,
): Float64Array {
  const product = new Float64Array(x.length);
  for (let i = 0; i < rowStarts.length - 1; i++)
    for (let k = 0; k < width; k++) {
      let total = 0;
      for (let entry = rowStarts[i]; entry < rowStarts[i + 1]; entry++)
        total += values[entry] * x[width * columns[entry] + k];
      product[width * i + k] = total;
    }
  return product;
}

const LEFT_OUT = -1;

/**
 * A M⁻¹ B for a diagonal M, in the rows and columns that are `kept`. Entry (i, j) sums over the k that
 * neighbour i in A and j in B. An infinite mass takes its k out of every sum.
 */
export function productOverMass(
  A: SymmetricMatrix,
  mass: Float64Array,
  B: SymmetricMatrix,
  kept: Uint32Array = Uint32Array.from(mass.keys()),
): SymmetricMatrix {
  const placeOf = new Int32Array(mass.length).fill(LEFT_OUT);
  for (let place = 0; place < kept.length; place++) placeOf[kept[place]] = place;
  let most = 0;
  for (let entry = 0; entry < A.rowStarts[mass.length]; entry++)
    most += B.rowStarts[A.columns[entry] + 1] - B.rowStarts[A.columns[entry]];
  const [columns, values] = [new Uint32Array(most), new Float64Array(most)];
  const rowStarts = new Uint32Array(kept.length + 1);
  const entryOf = new Int32Array(kept.length).fill(-1);
  let count = 0;
  for (let row = 0; row < kept.length; row++) {
    const start = count;
    for (let ik = A.rowStarts[kept[row]]; ik < A.rowStarts[kept[row] + 1]; ik++) {
      const k = A.columns[ik];
      const factor = A.values[ik];
      const weight = mass[k];
      for (let kj = B.rowStarts[k], end = B.rowStarts[k + 1]; kj < end; kj++) {
        const column = placeOf[B.columns[kj]];
        if (column === LEFT_OUT) continue;
        if (entryOf[column] < start) columns[(entryOf[column] = count++)] = column;
        values[entryOf[column]] += (factor * B.values[kj]) / weight;
      }
    }
    rowStarts[row + 1] = count;
  }
  return { rowStarts, columns: columns.subarray(0, count), values: values.subarray(0, count) };
}
