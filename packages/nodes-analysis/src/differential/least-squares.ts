/** The normal equations of a small linear least-squares problem, reused from one problem to the next. */
export class LeastSquares {
  /** The equation to add next: a coefficient for each unknown, and then the right-hand side. */
  readonly equation: Float64Array;
  /** unknowns × (unknowns + 1): the upper triangle, with the right-hand side as the last column. */
  private readonly matrix: Float64Array;
  private readonly solution: Float64Array;

  constructor(readonly unknowns: number) {
    this.equation = new Float64Array(unknowns + 1);
    this.matrix = new Float64Array(unknowns * (unknowns + 1));
    this.solution = new Float64Array(unknowns);
  }

  add(weight: number): void {
    const { unknowns, equation, matrix } = this;
    for (let i = 0; i < unknowns; i++) {
      const factor = weight * equation[i];
      const row = i * (unknowns + 1);
      for (let j = i; j <= unknowns; j++) matrix[row + j] += factor * equation[j];
    }
  }

  /** Solves and clears. An unknown that adds next to nothing to those before it is left at zero. */
  solve(): Float64Array {
    const { unknowns, matrix, solution } = this;
    const width = unknowns + 1;
    const negligible = 1e-7 * matrix[0];
    for (let k = 0; k < unknowns; k++) {
      if (!(matrix[k * width + k] > negligible)) matrix[k * width + k] = Infinity;
      for (let i = k + 1; i < unknowns; i++) {
        const factor = matrix[k * width + i] / matrix[k * width + k];
        for (let j = i; j < width; j++) matrix[i * width + j] -= factor * matrix[k * width + j];
      }
    }
    for (let i = unknowns - 1; i >= 0; i--) {
      let rest = matrix[i * width + unknowns];
      for (let j = i + 1; j < unknowns; j++) rest -= matrix[i * width + j] * solution[j];
      solution[i] = rest / matrix[i * width + i];
    }
    matrix.fill(0);
    return solution;
  }
}
