/**
 * Forward differentiation over a mesh, a block of vertices at a time. A formula is written once, as in its
 * paper, and each of its operations is one tight loop that carries the derivatives by u and v along.
 */

/** Large enough to hide the cost of a call, and small enough for a whole formula to stay in the cache. */
export const BLOCK_SIZE = 128;

/** A run of vertices, with scratch space that the next run takes over. */
export class Block {
  start = 0;
  size = 0;
  /** Differs for each run, so that what was derived from a dual can be told to be stale. */
  run = 0;
  private readonly pool: Dual[] = [];
  private used = 0;

  /** Kept between calls: were every dual collected, the engine would discard the code compiled for them. */
  private static readonly spare: Block[] = [];

  /** Calls `formula` for each run of vertices. Its duals are valid only until it returns. */
  static each(vertexCount: number, formula: (block: Block) => void): void {
    const block = Block.spare.pop() ?? new Block();
    for (block.start = 0; block.start < vertexCount; block.start += BLOCK_SIZE) {
      block.size = Math.min(BLOCK_SIZE, vertexCount - block.start);
      block.used = 0;
      block.run++;
      formula(block);
    }
    Block.spare.push(block);
  }

  /** A dual with stale contents, for an operation to fill. */
  scratch(): Dual {
    return (this.pool[this.used++] ??= new Dual(this));
  }

  constant(value: number): Dual {
    const result = this.scratch();
    const out = result.data.fill(0);
    for (let i = 0; i < out.length; i += 3) out[i] = value;
    return result;
  }

  /** This block's part of a field, raised to at least `floor`. `gradients` is vertices × 2. */
  load(values: Float64Array, gradients: Float64Array, floor = -Infinity): Dual {
    const result = this.scratch();
    const out = result.data;
    for (let i = 0, vertex = this.start, end = 3 * this.size; i < end; i += 3, vertex++) {
      out[i] = values[vertex] < floor ? floor : values[vertex];
      out[i + 1] = gradients[2 * vertex];
      out[i + 2] = gradients[2 * vertex + 1];
    }
    return result;
  }

  /** The function a u + b v + c. `uv` is vertices × 2. */
  linear(uv: Float64Array, a: number, b: number, c: number): Dual {
    const result = this.scratch();
    const out = result.data;
    for (let i = 0, vertex = this.start, end = 3 * this.size; i < end; i += 3, vertex++) {
      out[i] = a * uv[2 * vertex] + b * uv[2 * vertex + 1] + c;
      out[i + 1] = a;
      out[i + 2] = b;
    }
    return result;
  }
}

/** A quantity at each vertex of a block. */
export class Dual {
  /** vertices × 3: the value, and its derivatives by u and v. */
  readonly data = new Float64Array(3 * BLOCK_SIZE);

  constructor(readonly block: Block) {}

  store(values: Float64Array, gradients: Float64Array): void {
    const x = this.data;
    for (let i = 0, vertex = this.block.start, end = 3 * this.block.size; i < end; i += 3, vertex++) {
      values[vertex] = x[i];
      gradients[2 * vertex] = x[i + 1];
      gradients[2 * vertex + 1] = x[i + 2];
    }
  }

  /** factor · x + offset */
  scaled(factor: number, offset = 0): Dual {
    const result = this.block.scratch();
    const x = this.data;
    const out = result.data;
    for (let i = 0, end = 3 * this.block.size; i < end; i += 3) {
      out[i] = factor * x[i] + offset;
      out[i + 1] = factor * x[i + 1];
      out[i + 2] = factor * x[i + 2];
    }
    return result;
  }

  /** 1 − x */
  complement(): Dual {
    return this.scaled(-1, 1);
  }

  plus({ data: y }: Dual): Dual {
    const result = this.block.scratch();
    const x = this.data;
    const out = result.data;
    for (let i = 0, end = 3 * this.block.size; i < end; i += 3) {
      out[i] = x[i] + y[i];
      out[i + 1] = x[i + 1] + y[i + 1];
      out[i + 2] = x[i + 2] + y[i + 2];
    }
    return result;
  }

  times({ data: y }: Dual): Dual {
    const result = this.block.scratch();
    const x = this.data;
    const out = result.data;
    for (let i = 0, end = 3 * this.block.size; i < end; i += 3) {
      const a = x[i];
      const b = y[i];
      out[i] = a * b;
      out[i + 1] = x[i + 1] * b + a * y[i + 1];
      out[i + 2] = x[i + 2] * b + a * y[i + 2];
    }
    return result;
  }

  /** For whole exponents from 1. */
  power(exponent: number): Dual {
    return exponent > 1 ? this.times(this.power(exponent - 1)) : this;
  }

  /** x / (x + y), and ½ where both vanish. */
  shareWith({ data: y }: Dual): Dual {
    const result = this.block.scratch();
    const x = this.data;
    const out = result.data;
    for (let i = 0, end = 3 * this.block.size; i < end; i += 3) {
      const total = x[i] + y[i];
      const inverse = total > 0 ? 1 / total : 0;
      const share = total > 0 ? x[i] * inverse : 0.5;
      out[i] = share;
      out[i + 1] = ((1 - share) * x[i + 1] - share * y[i + 1]) * inverse;
      out[i + 2] = ((1 - share) * x[i + 2] - share * y[i + 2]) * inverse;
    }
    return result;
  }

  reciprocal(): Dual {
    const result = this.block.scratch();
    const x = this.data;
    const out = result.data;
    for (let i = 0, end = 3 * this.block.size; i < end; i += 3) {
      const inverse = 1 / x[i];
      out[i] = inverse;
      out[i + 1] = -x[i + 1] * inverse * inverse;
      out[i + 2] = -x[i + 2] * inverse * inverse;
    }
    return result;
  }

  /** H(x) = (1 − x)² (1 + 2x), which falls from 1 to 0 and is level at both ends. */
  hermite(): Dual {
    const result = this.block.scratch();
    const x = this.data;
    const out = result.data;
    for (let i = 0, end = 3 * this.block.size; i < end; i += 3) {
      const t = x[i];
      const slope = 6 * t * (t - 1);
      out[i] = (1 - t) * (1 - t) * (1 + 2 * t);
      out[i + 1] = slope * x[i + 1];
      out[i + 2] = slope * x[i + 2];
    }
    return result;
  }
}
