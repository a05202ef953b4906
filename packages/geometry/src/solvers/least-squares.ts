/** The normal equations of a small least-squares problem whose unknowns are points, reused from one to the next. */
export class LeastSquares {
  /** The equation to add next: a coefficient for each unknown, and then x, y and z of the right-hand side. */
  readonly equation: Float64Array;
  /** unknowns × (unknowns + 3): the upper triangle, and then the right-hand side. */
  private readonly matrix: Float64Array;
  private readonly solution: Float64Array;

  constructor(readonly unknowns: number) {
    this.equation = new Float64Array(unknowns + 3);
    this.matrix = new Float64Array(unknowns * (unknowns + 3));
    this.solution = new Float64Array(3 * unknowns);
  }

  add(weight: number): void {
    const { unknowns, equation, matrix } = this;
    const width = unknowns + 3;
    for (let i = 0; i < unknowns; i++) {
      const factor = weight * equation[i];
      for (let j = i; j < width; j++) matrix[i * width + j] += factor * equation[j];
    }
  }

  /** Returns unknowns × 3, and clears. An unknown that adds next to nothing to those before it is left at zero. */
  solve(): Float64Array {
    const { unknowns, matrix, solution } = this;
    const width = unknowns + 3;
    const negligible = 1e-7 * matrix[0];
    for (let k = 0; k < unknowns; k++) {
      if (!(matrix[k * width + k] > negligible)) matrix[k * width + k] = Infinity;
      for (let i = k + 1; i < unknowns; i++) {
        const factor = matrix[k * width + i] / matrix[k * width + k];
        for (let j = i; j < width; j++) matrix[i * width + j] -= factor * matrix[k * width + j];
      }
    }
    for (let i = unknowns - 1; i >= 0; i--)
      for (let axis = 0; axis < 3; axis++) {
        let rest = matrix[i * width + unknowns + axis];
        for (let j = i + 1; j < unknowns; j++) rest -= matrix[i * width + j] * solution[3 * j + axis];
        solution[3 * i + axis] = rest / matrix[i * width + i];
      }
    matrix.fill(0);
    return solution;
  }
}
