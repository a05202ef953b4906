/** Arithmetic on long arrays of numbers, such as all the coordinates of a mesh. */

export function innerProduct(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** target += k · source. Returns the target. */
export function accumulate(target: Float64Array, source: Float64Array, k: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += k * source[i];
  return target;
}

/** Each of these vectors (count × 3) times its own factor, and a common one. */
export function scaledVectors(vectors: Float64Array, factors: Float64Array, common = 1): Float64Array {
  const scaled = new Float64Array(vectors.length);
  for (let i = 0; i < factors.length; i++)
    for (let axis = 0; axis < 3; axis++) scaled[3 * i + axis] = common * factors[i] * vectors[3 * i + axis];
  return scaled;
}

/** The length of the longest of these vectors (count × 3). */
export function longestVector(vectors: Float64Array): number {
  let squared = 0;
  for (let i = 0; i < vectors.length; i += 3)
    squared = Math.max(squared, vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2);
  return Math.sqrt(squared);
}
