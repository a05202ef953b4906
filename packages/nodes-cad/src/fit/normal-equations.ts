import { pointAt, times, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { basisAt, clampedKnots, type SplineSurface } from "@ribbonflow/geometry/splines";
import type { SparseSolver, SymmetricMatrix } from "@ribbonflow/registry";
import type { Degrees, Grid } from "./grid";

/** A linear measure of the surface at one place: weights for a rectangle of control points, row by row. */
export interface Stencil {
  readonly firstU: number;
  readonly firstV: number;
  readonly weights: Float64Array;
}

/** Where entry (a, b) of a symmetric 3 × 3 block is among its six. */
const BLOCK = [0, 1, 2, 1, 3, 4, 2, 4, 5];

/**
 * The least-squares problem for the control points of one net. Terms on whole vectors treat x, y and z alike
 * and fill `scalar`; terms along a normal couple them, and fill `blocks`. Both hold an entry for each control
 * point and each neighbour that shares a cell with it and does not come before it.
 */
export class NormalEquations {
  private readonly degreeU: number;
  private readonly degreeV: number;
  private readonly knotsU: readonly number[];
  private readonly knotsV: readonly number[];
  private readonly rows: number;
  private readonly columns: number;
  private readonly scalar: Float64Array;
  private readonly blocks: Float64Array;
  private readonly right: Float64Array;

  constructor([degreeU, degreeV]: Degrees, [us, vs]: Grid) {
    [this.degreeU, this.degreeV] = [degreeU, degreeV];
    [this.knotsU, this.knotsV] = [clampedKnots(degreeU, us), clampedKnots(degreeV, vs)];
    [this.rows, this.columns] = [us.length - 1 + degreeU, vs.length - 1 + degreeV];
    this.scalar = new Float64Array(this.entry(this.rows, 0, 0, 0));
    this.blocks = new Float64Array(6 * this.scalar.length);
    this.right = new Float64Array(3 * this.rows * this.columns);
  }

  /** The entry for control points (i, j) and (i + di, j + dj), with di ≥ 0. */
  private entry(i: number, j: number, di: number, dj: number): number {
    const { degreeU, degreeV } = this;
    return ((i * this.columns + j) * (degreeU + 1) + di) * (2 * degreeV + 1) + dj + degreeV;
  }

  /** The point, and its derivatives up to `order` along a direction. */
  stencils([u, v]: Vec2, order = 0, [x, y]: Vec2 = [0, 0]): Stencil[] {
    const [height, width] = [this.degreeU + 1, this.degreeV + 1];
    const { first: firstU, values: a } = basisAt(this.degreeU, this.knotsU, u, order);
    const { first: firstV, values: b } = basisAt(this.degreeV, this.knotsV, v, order);
    return times(order + 1, (r) => {
      const weights = new Float64Array(height * width);
      for (let k = 0; k <= r; k++) {
        const factor = (k > 0 && k < r ? 2 : 1) * x ** k * y ** (r - k);
        for (let i = 0; i < height; i++)
          for (let j = 0; j < width; j++) weights[i * width + j] += factor * a[k][i] * b[r - k][j];
      }
      return { firstU, firstV, weights };
    });
  }

  /** Adds weight · |measure − target|². */
  addVector(stencil: Stencil, target: Vec3, weight: number): void {
    const { firstU, firstV, weights } = stencil;
    const { scalar } = this;
    const [height, width] = [this.degreeU + 1, this.degreeV + 1];
    for (let i = 0; i < height; i++)
      for (let j = 0; j < width; j++) {
        const factor = weight * weights[i * width + j];
        for (let k = i; k < height; k++) {
          const start = this.entry(firstU + i, firstV + j, k - i, -j);
          for (let l = k === i ? j : 0; l < width; l++) scalar[start + l] += factor * weights[k * width + l];
        }
      }
    this.addRight(stencil, target, weight);
  }

  /** Adds weight · (normal · measure − target)². */
  addAlong([x, y, z]: Vec3, stencil: Stencil, target: number, weight: number): void {
    const { firstU, firstV, weights } = stencil;
    const { blocks } = this;
    const [height, width] = [this.degreeU + 1, this.degreeV + 1];
    const [xx, xy, xz, yy, yz, zz] = [x * x, x * y, x * z, y * y, y * z, z * z];
    for (let i = 0; i < height; i++)
      for (let j = 0; j < width; j++) {
        const factor = weight * weights[i * width + j];
        for (let k = i; k < height; k++) {
          const from = k === i ? j : 0;
          let at = 6 * this.entry(firstU + i, firstV + j, k - i, from - j);
          for (let l = from; l < width; l++, at += 6) {
            const product = factor * weights[k * width + l];
            blocks[at] += product * xx;
            blocks[at + 1] += product * xy;
            blocks[at + 2] += product * xz;
            blocks[at + 3] += product * yy;
            blocks[at + 4] += product * yz;
            blocks[at + 5] += product * zz;
          }
        }
      }
    this.addRight(stencil, [x, y, z], weight * target);
  }

  /** Adds the quadratic form whose matrix is the Kronecker product of one along u and one along v. */
  addProduct(alongU: readonly Float64Array[], alongV: readonly Float64Array[], weight: number): void {
    const { rows, columns, degreeU, degreeV } = this;
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++)
        for (let k = i; k < Math.min(rows, i + degreeU + 1); k++)
          for (let l = Math.max(0, j - degreeV); l < Math.min(columns, j + degreeV + 1); l++)
            this.scalar[this.entry(i, j, k - i, l - j)] += weight * alongU[i][k] * alongV[j][l];
  }

  solve(solver: SparseSolver): SplineSurface {
    const { degreeU, degreeV, knotsU, knotsV, rows, columns } = this;
    // The graph of the matrix is an even grid however the knots crowd, and is best cut as one.
    const places = times(rows, (i) => times(columns, (j) => [i, j, i, j, i, j])).flat(2);
    const [solution] = solver.factor(this.matrix(), Float64Array.from(places)).solve([this.right]);
    const points = times(rows, (i) => times(columns, (j) => pointAt(solution, i * columns + j)));
    return { degreeU, degreeV, knotsU, knotsV, points };
  }

  private addRight({ firstU, firstV, weights }: Stencil, vector: Vec3, weight: number): void {
    const [height, width] = [this.degreeU + 1, this.degreeV + 1];
    for (let i = 0; i < height; i++)
      for (let j = 0; j < width; j++)
        for (let axis = 0; axis < 3; axis++)
          this.right[3 * ((firstU + i) * this.columns + firstV + j) + axis] +=
            weight * weights[i * width + j] * vector[axis];
  }

  /** Unknown 3 · (i · columns + j) + axis is that coordinate of control point (i, j). */
  private matrix(): SymmetricMatrix {
    const { rows, columns, degreeU, degreeV, scalar, blocks } = this;
    const capacity =
      9 * rows * columns * Math.min(rows, 2 * degreeU + 1) * Math.min(columns, 2 * degreeV + 1);
    const rowStarts = new Uint32Array(3 * rows * columns + 1);
    const [indices, values] = [new Uint32Array(capacity), new Float64Array(capacity)];
    let count = 0;
    for (let row = 0; row < 3 * rows * columns; row++) {
      const [i, j, axis] = [Math.floor(row / 3 / columns), Math.floor(row / 3) % columns, row % 3];
      for (let k = Math.max(0, i - degreeU); k < Math.min(rows, i + degreeU + 1); k++)
        for (let l = Math.max(0, j - degreeV); l < Math.min(columns, j + degreeV + 1); l++) {
          const isAfter = k > i || (k === i && l >= j);
          const entry = isAfter ? this.entry(i, j, k - i, l - j) : this.entry(k, l, i - k, j - l);
          for (let other = 0; other < 3; other++) {
            const value = blocks[6 * entry + BLOCK[3 * axis + other]] + (other === axis ? scalar[entry] : 0);
            if (value === 0) continue;
            indices[count] = 3 * (k * columns + l) + other;
            values[count++] = value;
          }
        }
      rowStarts[row + 1] = count;
    }
    return { rowStarts, columns: indices.subarray(0, count), values: values.subarray(0, count) };
  }
}
