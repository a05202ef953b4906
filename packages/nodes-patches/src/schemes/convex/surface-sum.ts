/** Every scheme on a convex domain is a sum of weighted surfaces: S = Σ w(u, v) · F(x(u, v), y(u, v)). */
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import { Block, BLOCK_SIZE, norm, pointAt, ZERO, type Dual, type Vec3 } from "@ribbonflow/geometry";
import { ribbonFrame, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { meshNormals, type TriangleMesh } from "@ribbonflow/geometry/meshes";

/** A surface F(x, y) over two local parameters, such as a ribbon or a corner patch. */
export interface Interpolant {
  /** Fills `out`, which is vertices × 3 axes × (F, ∂F/∂x, ∂F/∂y), for a block of vertices. */
  evaluate(x: Dual, y: Dual, out: Float64Array): void;
}

/** The sum at one block of vertices. */
export class SurfaceSum {
  /** vertices × 3 axes × (S, ∂S/∂u, ∂S/∂v) */
  private readonly total = new Float64Array(9 * BLOCK_SIZE);
  private readonly term = new Float64Array(9 * BLOCK_SIZE);

  /** S += w · F(x, y), with its derivatives by the product and chain rules. */
  add(weight: Dual, surface: Interpolant, x: Dual, y: Dual): void {
    const { total, term } = this;
    const [w, xs, ys] = [weight.data, x.data, y.data];
    surface.evaluate(x, y, term);
    for (let i = 0, end = 3 * weight.block.size; i < end; i += 3) {
      const value = w[i];
      const wU = w[i + 1];
      const wV = w[i + 2];
      const xU = value * xs[i + 1];
      const xV = value * xs[i + 2];
      const yU = value * ys[i + 1];
      const yV = value * ys[i + 2];
      for (let k = 3 * i; k < 3 * i + 9; k += 3) {
        const f = term[k];
        const fX = term[k + 1];
        const fY = term[k + 2];
        total[k] += value * f;
        total[k + 1] += wU * f + xU * fX + yU * fY;
        total[k + 2] += wV * f + xV * fX + yV * fY;
      }
    }
  }

  subtract(weight: Dual, surface: Interpolant, x: Dual, y: Dual): void {
    this.add(weight.scaled(-1), surface, x, y);
  }

  /** Writes the block's points and normals, and starts again. Returns whether every normal exists. */
  flush({ start, size }: Block, origin: Vec3, positions: Float64Array, normals: Float64Array): boolean {
    const S = this.total;
    let isRegular = true;
    for (let k = 0, at = 3 * start; k < 9 * size; k += 9, at += 3) {
      const x = S[k + 4] * S[k + 8] - S[k + 7] * S[k + 5];
      const y = S[k + 7] * S[k + 2] - S[k + 1] * S[k + 8];
      const z = S[k + 1] * S[k + 5] - S[k + 4] * S[k + 2];
      const length = Math.sqrt(x * x + y * y + z * z);
      if (!(length > 0)) isRegular = false;
      positions[at] = origin[0] + S[k];
      positions[at + 1] = origin[1] + S[k + 3];
      positions[at + 2] = origin[2] + S[k + 6];
      normals[at] = x / length;
      normals[at + 1] = y / length;
      normals[at + 2] = z / length;
    }
    S.fill(0);
    return isRegular;
  }
}

/** Each side's parameters at a block of vertices, by the papers' names. */
export interface LocalParameters {
  readonly s: readonly Dual[];
  readonly d: readonly Dual[];
}

export type Formula = (sum: SurfaceSum, local: LocalParameters) => void;

export type Points = Pick<TriangleMesh, "positions" | "normals">;

/** Distances are kept this far from zero, so that singular blends have a value at the corners. */
const LEAST_DISTANCE = 1e-30;

export interface Parameterized {
  readonly mesh: DomainMesh;
  readonly fields: readonly (readonly SideFields[])[];
}

/** The formula at every vertex, as an offset from `origin`. Where the surface has no normal, it gets the mesh's. */
export function sumOverMesh(
  { mesh, fields: [sides] }: Parameterized,
  formula: Formula,
  origin = ZERO,
): Points {
  const count = mesh.uv.length / 2;
  const [positions, normals] = [new Float64Array(3 * count), new Float64Array(3 * count)];
  const sum = new SurfaceSum();
  let isRegular = true;
  Block.each(count, (block) => {
    formula(sum, {
      s: sides.map(({ s, gradS }) => block.load(s, gradS)),
      d: sides.map(({ h, gradH }) => block.load(h, gradH, LEAST_DISTANCE)),
    });
    isRegular = sum.flush(block, origin, positions, normals) && isRegular;
  });
  if (!isRegular)
    meshNormals(positions, mesh.triangles).forEach((value, i) => {
      if (!Number.isFinite(normals[i])) normals[i] = value;
    });
  return { positions, normals };
}

/** Rational blends have no derivative at a corner, where the ribbon that starts there gives point and normal. */
export function withCorners(points: Points, { mesh }: Parameterized, { loops: [loop] }: Ribbons): Points {
  mesh.loops[0].forEach(({ vertices: [corner, next] }, side) => {
    const { point, normal } = ribbonFrame(loop[side], 0);
    points.positions.set(point, 3 * corner);
    points.normals.set(norm(normal) > 0 ? normal : pointAt(points.normals, next), 3 * corner);
  });
  return points;
}
