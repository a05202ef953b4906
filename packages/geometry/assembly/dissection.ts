// Geometric nested dissection (George 1973): a straight cut parts the unknowns in two, those along it are
// eliminated last, and each part is cut again.
import { Front, Tree } from "./front";
import { Matrix } from "./matrix";
import { create, Ints, List, Pairs } from "./memory";
import { first, scaled, second } from "./pairs";

const LEAF_SIZE = 16;
const MOST_SAMPLES = 256;

/** The normals of the cuts to choose from. The first three follow the rows of an equilateral lattice. */
const NORMALS_U = memory.data<f32>([0, 0.8660254, -0.8660254, 1], 16);
const NORMALS_V = memory.data<f32>([1, 0.5, 0.5, 0], 16);

/** A site is four lanes: u and v in the unit square, the distance to its farthest neighbour, and its row. */
type Sites = List<v128>;

let matrix!: Matrix;
/** By row. The u of a site that is already in a separator is NaN, so that it lies beyond no cut. */
let byRow!: Sites;
/** Sorted, as the cuts go on, into the order of elimination. */
let sites!: Sites;
let spare!: Sites;

/** The latest cut. */
let normalU: f32;
let normalV: f32;
let offset: f32;

/** Without the row, whose bits would be a slow, subnormal number. */
function placeOf(site: v128): v128 {
  return v128.shuffle<f32>(site, site, 0, 1, 0, 1);
}

function height(site: v128): f32 {
  return f32x4.extract_lane(site, 0) * normalU + f32x4.extract_lane(site, 1) * normalV;
}

/** Through the centroid, across the direction in which the sites spread most. */
function chooseCut(from: i32, to: i32): void {
  const stride = (to - from) / MOST_SAMPLES + 1;
  const origin = sites[from];
  let sum = f32x4.splat(0);
  let squares = f32x4.splat(0);
  let count: f32 = 0;
  for (let i = from; i < to; i += stride, count++) {
    const step = f32x4.sub(placeOf(sites[i]), placeOf(origin));
    const heights = f32x4.add(
      f32x4.mul(f32x4.splat(f32x4.extract_lane(step, 0)), v128.load(NORMALS_U)),
      f32x4.mul(f32x4.splat(f32x4.extract_lane(step, 1)), v128.load(NORMALS_V)),
    );
    sum = f32x4.add(sum, heights);
    squares = f32x4.add(squares, f32x4.mul(heights, heights));
  }
  const means = f32x4.div(sum, f32x4.splat(count));
  spare[0] = means;
  spare[1] = f32x4.sub(squares, f32x4.mul(sum, means));
  const lanes = changetype<List<f32>>(spare);
  let best = 0;
  for (let k = 1; k < 4; k++) if (lanes[4 + k] > lanes[4 + best]) best = k;
  normalU = load<f32>(NORMALS_U + 4 * best);
  normalV = load<f32>(NORMALS_V + 4 * best);
  offset = height(origin) + lanes[best];
}

function hasNeighbourBeyondCut(row: i32): bool {
  const columns = matrix.columns;
  for (let entry = matrix.rowStarts[row], end = matrix.rowStarts[row + 1]; entry < end; entry++)
    if (height(byRow[columns[entry]]) >= offset) return true;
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
  chooseCut(from, to);
  // The near part stays in place. In `spare`, the far part grows from the start and the separator from the end.
  let nearEnd = from;
  let farCount = 0;
  let separator = to - from;
  for (let i = from; i < to; i++) {
    const site = sites[i];
    const gap = offset - height(site);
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
