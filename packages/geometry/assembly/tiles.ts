// Dense kernels on 4 × 4 tiles. A tile is stored column by column, and a panel is a row of tiles, so that
// column k of a panel is four doubles at k · COLUMN. A factored diagonal tile holds reciprocals on its diagonal.
import { subtractProduct } from "./pairs";

export const COLUMN: usize = 32;
export const TILE: usize = 128;

export function tilesFor(count: i32): i32 {
  return (count + 3) >> 2;
}

/** The bytes in the first panels of a lower triangle. */
export function triangleBytes(panels: i32): usize {
  return usize(panels * (panels + 1)) * (TILE / 2);
}

/** tile −= A Bᵀ, over the first `bytes` of the panels A and B. Nearly all the arithmetic of a solve is here. */
export function subtractPanelProduct(tile: usize, a: usize, b: usize, bytes: usize): void {
  let top0 = v128.load(tile, 0);
  let low0 = v128.load(tile, 16);
  let top1 = v128.load(tile, 32);
  let low1 = v128.load(tile, 48);
  let top2 = v128.load(tile, 64);
  let low2 = v128.load(tile, 80);
  let top3 = v128.load(tile, 96);
  let low3 = v128.load(tile, 112);
  for (const end = a + bytes; a < end; a += COLUMN, b += COLUMN) {
    const top = v128.load(a, 0);
    const low = v128.load(a, 16);
    const b0 = v128.load64_splat(b, 0);
    top0 = subtractProduct(top0, top, b0);
    low0 = subtractProduct(low0, low, b0);
    const b1 = v128.load64_splat(b, 8);
    top1 = subtractProduct(top1, top, b1);
    low1 = subtractProduct(low1, low, b1);
    const b2 = v128.load64_splat(b, 16);
    top2 = subtractProduct(top2, top, b2);
    low2 = subtractProduct(low2, low, b2);
    const b3 = v128.load64_splat(b, 24);
    top3 = subtractProduct(top3, top, b3);
    low3 = subtractProduct(low3, low, b3);
  }
  v128.store(tile, top0, 0);
  v128.store(tile, low0, 16);
  v128.store(tile, top1, 32);
  v128.store(tile, low1, 48);
  v128.store(tile, top2, 64);
  v128.store(tile, low2, 80);
  v128.store(tile, top3, 96);
  v128.store(tile, low3, 112);
}

/** A −= tile · B, over the first `bytes` of the panels A and B. */
export function subtractTileProduct(a: usize, tile: usize, b: usize, bytes: usize): void {
  const top0 = v128.load(tile, 0);
  const low0 = v128.load(tile, 16);
  const top1 = v128.load(tile, 32);
  const low1 = v128.load(tile, 48);
  const top2 = v128.load(tile, 64);
  const low2 = v128.load(tile, 80);
  const top3 = v128.load(tile, 96);
  const low3 = v128.load(tile, 112);
  for (const end = a + bytes; a < end; a += COLUMN, b += COLUMN) {
    const b0 = v128.load64_splat(b, 0);
    let top = subtractProduct(v128.load(a, 0), top0, b0);
    let low = subtractProduct(v128.load(a, 16), low0, b0);
    const b1 = v128.load64_splat(b, 8);
    top = subtractProduct(top, top1, b1);
    low = subtractProduct(low, low1, b1);
    const b2 = v128.load64_splat(b, 16);
    top = subtractProduct(top, top2, b2);
    low = subtractProduct(low, low2, b2);
    const b3 = v128.load64_splat(b, 24);
    v128.store(a, subtractProduct(top, top3, b3), 0);
    v128.store(a, subtractProduct(low, low3, b3), 16);
  }
}

function entry(tile: usize, row: usize, column: usize): v128 {
  return v128.load64_splat(tile + column * COLUMN + row * 8);
}

/** tile ← tile · L⁻ᵀ */
export function divideByTransposed(tile: usize, l: usize): void {
  for (let half = tile; half < tile + COLUMN; half += 16) {
    const x0 = f64x2.mul(v128.load(half, 0), entry(l, 0, 0));
    let x1 = subtractProduct(v128.load(half, 32), x0, entry(l, 1, 0));
    let x2 = subtractProduct(v128.load(half, 64), x0, entry(l, 2, 0));
    let x3 = subtractProduct(v128.load(half, 96), x0, entry(l, 3, 0));
    x1 = f64x2.mul(x1, entry(l, 1, 1));
    x2 = f64x2.mul(subtractProduct(x2, x1, entry(l, 2, 1)), entry(l, 2, 2));
    x3 = subtractProduct(subtractProduct(x3, x1, entry(l, 3, 1)), x2, entry(l, 3, 2));
    v128.store(half, x0, 0);
    v128.store(half, x1, 32);
    v128.store(half, x2, 64);
    v128.store(half, f64x2.mul(x3, entry(l, 3, 3)), 96);
  }
}

/** tile ← tile · L⁻¹ */
export function divideBy(tile: usize, l: usize): void {
  for (let half = tile; half < tile + COLUMN; half += 16) {
    const x3 = f64x2.mul(v128.load(half, 96), entry(l, 3, 3));
    let x2 = subtractProduct(v128.load(half, 64), x3, entry(l, 3, 2));
    let x1 = subtractProduct(v128.load(half, 32), x3, entry(l, 3, 1));
    let x0 = subtractProduct(v128.load(half, 0), x3, entry(l, 3, 0));
    x2 = f64x2.mul(x2, entry(l, 2, 2));
    x1 = f64x2.mul(subtractProduct(x1, x2, entry(l, 2, 1)), entry(l, 1, 1));
    x0 = subtractProduct(subtractProduct(x0, x2, entry(l, 2, 0)), x1, entry(l, 1, 0));
    v128.store(half, f64x2.mul(x0, entry(l, 0, 0)), 0);
    v128.store(half, x1, 32);
    v128.store(half, x2, 64);
    v128.store(half, x3, 96);
  }
}

/** Cholesky's factor of a diagonal tile, in place. Returns the first column with no positive pivot, or −1. */
export function factorTile(tile: usize): i32 {
  for (let k: usize = 0; k < 4; k++) {
    const column = tile + k * COLUMN;
    const pivot = load<f64>(column + k * 8);
    if (!(pivot > 0)) return i32(k);
    const reciprocal = f64x2.splat(1 / sqrt(pivot));
    const top = f64x2.mul(v128.load(column, 0), reciprocal);
    const low = f64x2.mul(v128.load(column, 16), reciprocal);
    v128.store(column, top, 0);
    v128.store(column, low, 16);
    for (let j = k + 1; j < 4; j++) {
      const later = tile + j * COLUMN;
      const factor = entry(tile, j, k);
      v128.store(later, subtractProduct(v128.load(later, 0), top, factor), 0);
      v128.store(later, subtractProduct(v128.load(later, 16), low, factor), 16);
    }
    v128.store64_lane(column + k * 8, reciprocal, 0);
  }
  return -1;
}
