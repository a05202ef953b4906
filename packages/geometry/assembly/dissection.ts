// Geometric nested dissection (George 1973): a straight cut parts the unknowns in two, those along it are
// eliminated last, and each part is cut again.
import { chooseCut, gapToCut, Sites } from "./cuts";
import { Front, Tree } from "./front";
import { Matrix } from "./matrix";
import { create, Ints, List, Pairs } from "./memory";
import { first, scaled, second } from "./pairs";

const LEAF_SIZE = 16;

let matrix!: Matrix;
/** By row. The u of a site that is already in a separator is NaN, so that it lies beyond no cut. */
let byRow!: Sites;
/** Sorted, as the cuts go on, into the order of elimination. */
let sites!: Sites;
let spare!: Sites;

function hasNeighbourBeyondCut(row: i32): bool {
  const columns = matrix.columns;
  for (let entry = matrix.rowStarts[row], end = matrix.rowStarts[row + 1]; entry < end; entry++)
    if (gapToCut(byRow[columns[entry]]) <= 0) return true;
  return false;
}

function frontOf(left: Front | null, right: Front | null, from: i32, to: i32): Front {
  const front = create<Front>();
  front.left = left;
  front.right = right;
  front.firstPivot = from;
  front.pivotCount = to - from;
  return front;
}

function dissectRange(from: i32, to: i32): Front {
  if (to - from <= LEAF_SIZE) return frontOf(null, null, from, to);
  chooseCut(sites.from(from), to - from);
  // The near part stays in place. In `spare`, the far part grows from the start and the separator from the end.
  let nearEnd = from;
  let farCount = 0;
  let separator = to - from;
  for (let i = from; i < to; i++) {
    const site = sites[i];
    const gap = gapToCut(site);
    const row = i32x4.extract_lane(site, 3);
    if (gap <= 0) spare[farCount++] = site;
    else if (gap > f32x4.extract_lane(site, 2) || !hasNeighbourBeyondCut(row)) sites[nearEnd++] = site;
    else {
      spare[--separator] = site;
      store<f32>(byRow.address(row), NaN);
    }
  }
  const farEnd = nearEnd + farCount;
  for (let i = 0; i < farCount; i++) sites[nearEnd + i] = spare[i];
  for (let i = farEnd; i < to; i++) sites[i] = spare[separator++];
  const allCoincide = farCount === 0 || farCount === to - from;
  if (allCoincide) return frontOf(null, null, from, to);
  const left = dissectRange(from, nearEnd);
  return frontOf(left, dissectRange(nearEnd, farEnd), farEnd, to);
}

function placeSites(uv: Pairs): void {
  let low = uv[0];
  let high = uv[0];
  for (let row = 1; row < matrix.size; row++) {
    low = f64x2.pmin(low, uv[row]);
    high = f64x2.pmax(high, uv[row]);
  }
  const extent = max(first(high) - first(low), second(high) - second(low));
  const scale = extent > 0 ? 1 / extent : 0;
  for (let row = 0; row < matrix.size; row++) placeSite(row, uv, low, scale);
}

function placeSite(row: i32, uv: Pairs, low: v128, scale: f64): void {
  const columns = matrix.columns;
  let farthest = f64x2.splat(0);
  for (let entry = matrix.rowStarts[row], end = matrix.rowStarts[row + 1]; entry < end; entry++)
    farthest = f64x2.pmax(farthest, f64x2.abs(f64x2.sub(uv[columns[entry]], uv[row])));
  farthest = scaled(farthest, scale);
  // The margin covers the rounding of heights to single precision.
  const reach = sqrt(first(farthest) * first(farthest) + second(farthest) * second(farthest)) + 1e-5;
  const place = f32x4.demote_f64x2_zero(scaled(f64x2.sub(uv[row], low), scale));
  const site = i32x4.replace_lane(f32x4.replace_lane(place, 2, f32(reach)), 3, row);
  byRow[row] = site;
  sites[row] = site;
}

/** An elimination tree for a matrix whose unknowns lie at `uv`. Any finite places give a valid one. */
export function dissect(ofMatrix: Matrix, uv: Pairs): Tree {
  matrix = ofMatrix;
  const tree = create<Tree>();
  const rowOf: Ints = List.of<i32>(matrix.size);
  const rankOf: Ints = List.of<i32>(matrix.size);
  byRow = List.of<v128>(matrix.size);
  sites = List.of<v128>(matrix.size);
  spare = List.of<v128>(matrix.size);
  placeSites(uv);
  tree.root = dissectRange(0, matrix.size);
  for (let rank = 0; rank < matrix.size; rank++) {
    rowOf[rank] = i32x4.extract_lane(sites[rank], 3);
    rankOf[rowOf[rank]] = rank;
  }
  tree.matrix = matrix;
  tree.rowOf = rowOf;
  tree.rankOf = rankOf;
  return tree;
}
