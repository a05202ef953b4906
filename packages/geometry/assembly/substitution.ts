// Solves L y = b up the elimination tree and Lᵀ x = y down it, for a block of four fields at a time.
import { dividePanel } from "./cholesky";
import { Fields } from "./fields";
import { Front, Tree } from "./front";
import { allocate, Ints, List, mark, release } from "./memory";
import { COLUMN, divideBy, subtractPanelProduct, subtractTileProduct, TILE } from "./tiles";

let tree!: Tree;
let fields!: Fields;
/** A panel with the block's values at each row of the current front. */
let panel: usize;
/** Where those rows lie in a block. */
let offsets!: List<usize>;

function locateRows(front: Front): void {
  const rowOf: Ints = tree.rowOf;
  const borderOffsets = offsets.from(4 * front.pivotTiles);
  for (let i = 0; i < front.pivotCount; i++) offsets[i] = usize(rowOf[front.firstPivot + i]) * COLUMN;
  for (let i = 0; i < front.borderCount; i++) borderOffsets[i] = usize(rowOf[front.border[i]]) * COLUMN;
}

function gather(block: usize, from: i32, count: i32): void {
  let target = panel + usize(from) * COLUMN;
  for (let i = from; i < from + count; i++, target += COLUMN) {
    v128.store(target, v128.load(block + offsets[i], 0), 0);
    v128.store(target, v128.load(block + offsets[i], 16), 16);
  }
  for (let i = count; i & 3; i++, target += COLUMN) {
    v128.store(target, f64x2.splat(0), 0);
    v128.store(target, f64x2.splat(0), 16);
  }
}

/** Writes back only the fields whose bits are set in `lanes`. */
function scatter(block: usize, from: i32, count: i32, lanes: i32): void {
  const top = i64x2(-(lanes & 1), -((lanes >> 1) & 1));
  const low = i64x2(-((lanes >> 2) & 1), -((lanes >> 3) & 1));
  let source = panel + usize(from) * COLUMN;
  for (let i = from; i < from + count; i++, source += COLUMN) {
    const target = block + offsets[i];
    v128.store(target, v128.bitselect(v128.load(source, 0), v128.load(target, 0), top), 0);
    v128.store(target, v128.bitselect(v128.load(source, 16), v128.load(target, 16), low), 16);
  }
}

function hasLoad(front: Front, block: usize): bool {
  let bits = f64x2.splat(0);
  for (let i = 0; i < front.pivotCount; i++)
    bits = v128.or(bits, v128.or(v128.load(block + offsets[i], 0), v128.load(block + offsets[i], 16)));
  return v128.any_true(bits);
}

function forward(front: Front, factor: usize): void {
  const pivotBytes = usize(front.pivotTiles) * TILE;
  dividePanel(panel, front.pivotTiles, factor);
  for (let i = front.pivotTiles; i < front.pivotTiles + front.borderTiles; i++)
    subtractPanelProduct(panel + usize(i) * TILE, panel, factor + front.panelOffset(i), pivotBytes);
}

function backward(front: Front, factor: usize): void {
  for (let i = front.pivotTiles + front.borderTiles - 1; i >= 0; i--) {
    const tile = panel + usize(i) * TILE;
    const factorPanel = factor + front.panelOffset(i);
    const before = usize(min(i, front.pivotTiles)) * TILE;
    if (i < front.pivotTiles) divideBy(tile, factorPanel + before);
    subtractTileProduct(panel, tile, factorPanel, before);
  }
}

/** A bit for each field of this one's block that shares its variant. */
function lanesLike(front: Front, field: i32): i32 {
  if (front.variantCount === 1) return 0b1111;
  let lanes = 0;
  for (let other = field & ~3; other <= min(field | 3, fields.count - 1); other++)
    lanes |= i32(front.variantOf[other] === front.variantOf[field]) << (other & 3);
  return lanes;
}

function substitute(front: Front, isForward: bool): void {
  locateRows(front);
  const firstBorder = 4 * front.pivotTiles;
  for (let field = 0; field < fields.count; field++) {
    const lanes = lanesLike(front, field);
    const block = fields.blockOf(field);
    const isDone = ctz(lanes) < (field & 3);
    if (isDone || (isForward && !hasLoad(front, block))) continue;
    const factor = front.variantCount === 1 ? front.factors : front.factorFor(field);
    gather(block, 0, front.pivotCount);
    gather(block, firstBorder, front.borderCount);
    if (isForward) forward(front, factor);
    else backward(front, factor);
    scatter(block, 0, front.pivotCount, lanes);
    if (isForward) scatter(block, firstBorder, front.borderCount, lanes);
  }
}

function ascend(front: Front | null): void {
  if (!front) return;
  ascend(front.left);
  ascend(front.right);
  substitute(front, true);
}

function descend(front: Front | null): void {
  if (!front) return;
  substitute(front, false);
  descend(front.right);
  descend(front.left);
}

/** The fields must be those that the tree was factored for, unless neither these nor those fix anything. */
export function solve(factored: Tree, forFields: Fields): void {
  tree = factored;
  fields = forFields;
  const withoutScratch = mark();
  panel = allocate(f64(tree.widest) * f64(COLUMN));
  offsets = List.of<usize>(tree.widest);
  ascend(tree.root);
  descend(tree.root);
  release(withoutScratch);
}
