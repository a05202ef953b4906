// The multifrontal Cholesky factorization, A = L Lᵀ (Duff and Reid 1983; Liu 1992).
import { findBorders } from "./borders";
import { dissect } from "./dissection";
import { Fields, PENALTY } from "./fields";
import { Front, Tree } from "./front";
import { notPositiveDefinite } from "./host";
import { Matrix } from "./matrix";
import { allocate, Ints, List, mark, Pairs, release } from "./memory";
import { COLUMN, divideByTransposed, factorTile, subtractPanelProduct, TILE, triangleBytes } from "./tiles";
import { findVariants } from "./variants";

let tree!: Tree;
let fields!: Fields;
/** For each rank, its row in the current front. */
let placeOf!: Ints;
/** For each row of a child's update, where its column starts in a panel of the current front. */
let columnOffsets!: List<usize>;

function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** Where a row of the front starts in its factor, which holds the pivots' columns. */
function factorRow(front: Front, factor: usize, place: i32): usize {
  return factor + front.panelOffset(place >> 2) + usize(place & 3) * 8;
}

/** The same in its update, which holds the other columns: as if the pivots' came before them. */
function updateRow(front: Front, update: usize, place: i32): usize {
  const skipped = front.pivotTiles;
  return update + triangleBytes((place >> 2) - skipped) + usize(place & 3) * 8 - usize(skipped) * TILE;
}

function addMatrixEntries(front: Front, field: i32): void {
  const factor = front.factorFor(field);
  const matrix = tree.matrix;
  const rankOf = tree.rankOf;
  for (let place = 0; place < 4 * front.pivotTiles; place++) {
    const column = factor + usize(place) * COLUMN;
    if (place >= front.pivotCount) {
      store<f64>(factorRow(front, column, place), 1);
      continue;
    }
    const pivot = front.firstPivot + place;
    const row = tree.rowOf[pivot];
    for (let entry = matrix.rowStarts[row], end = matrix.rowStarts[row + 1]; entry < end; entry++) {
      const rank = rankOf[matrix.columns[entry]];
      if (rank >= pivot) addTo(factorRow(front, column, placeOf[rank]), matrix.values[entry]);
    }
    if (fields.isFixed(field, row)) store<f64>(factorRow(front, column, place), PENALTY);
  }
}

/** Adds columns `from` to `to` of a panel to four rows. */
function addColumns(
  panel: usize,
  from: i32,
  to: i32,
  row0: usize,
  row1: usize,
  row2: usize,
  row3: usize,
): void {
  const offsets = columnOffsets;
  for (let column = from; column < to; column++) {
    const source = panel + usize(column) * COLUMN;
    const offset = offsets[column];
    addTo(row0 + offset, load<f64>(source, 0));
    addTo(row1 + offset, load<f64>(source, 8));
    addTo(row2 + offset, load<f64>(source, 16));
    addTo(row3 + offset, load<f64>(source, 24));
  }
}

/** The extend-add: a child's update goes to its rows and columns in the front, a panel at a time. */
function addUpdate(front: Front, child: Front | null, field: i32): void {
  if (!child) return;
  const factor = front.factorFor(field);
  const update = front.updateFor(field);
  const border = child.border;
  const last = child.borderCount - 1;
  let amongPivots = 0;
  for (let i = 0; i <= last; i++) {
    columnOffsets[i] = usize(placeOf[border[i]]) * COLUMN;
    amongPivots += i32(placeOf[border[i]] < front.pivotCount);
  }
  for (let i = 0; i <= last; i += 4) {
    const panel = child.updateFor(field) + triangleBytes(i >> 2);
    // Rows of padding are zero, and so may be added anywhere.
    const a = placeOf[border[i]];
    const b = placeOf[border[min(i + 1, last)]];
    const c = placeOf[border[min(i + 2, last)]];
    const d = placeOf[border[min(i + 3, last)]];
    addColumns(
      panel,
      0,
      min(i, amongPivots),
      factorRow(front, factor, a),
      factorRow(front, factor, b),
      factorRow(front, factor, c),
      factorRow(front, factor, d),
    );
    if (i > amongPivots)
      addColumns(
        panel,
        amongPivots,
        i,
        updateRow(front, update, a),
        updateRow(front, update, b),
        updateRow(front, update, c),
        updateRow(front, update, d),
      );
    // Of the diagonal tile, only the lower triangle has a place.
    for (let row = i; row <= min(i + 3, last); row++) {
      const inFactor = factorRow(front, factor, placeOf[border[row]]);
      const inUpdate = updateRow(front, update, placeOf[border[row]]);
      for (let column = i; column <= row; column++) {
        const value = load<f64>(panel + usize(column) * COLUMN + usize(row - i) * 8);
        addTo((column < amongPivots ? inFactor : inUpdate) + columnOffsets[column], value);
      }
    }
  }
}

/** The first tiles of a panel ← themselves · L⁻ᵀ, where L is the triangle of a factor. */
export function dividePanel(panel: usize, tiles: i32, factor: usize): void {
  for (let j = 0; j < tiles; j++) {
    const before = usize(j) * TILE;
    const pivotPanel = factor + triangleBytes(j);
    if (j > 0) subtractPanelProduct(panel + before, panel, pivotPanel, before);
    divideByTransposed(panel + before, pivotPanel + before);
  }
}

function eliminatePivots(front: Front, field: i32): void {
  const factor = front.factorFor(field);
  const pivotTiles = front.pivotTiles;
  for (let i = 0; i < pivotTiles; i++) {
    const panel = factor + triangleBytes(i);
    const before = usize(i) * TILE;
    dividePanel(panel, i, factor);
    subtractPanelProduct(panel + before, panel, panel, before);
    const failed = factorTile(panel + before);
    if (failed >= 0) notPositiveDefinite(tree.rowOf[front.firstPivot + 4 * i + failed]);
  }
  const rectangle = factor + triangleBytes(pivotTiles);
  const panelBytes = usize(pivotTiles) * TILE;
  let tile = front.updateFor(field);
  for (let i = 0; i < front.borderTiles; i++) {
    const panel = rectangle + usize(i) * panelBytes;
    dividePanel(panel, pivotTiles, factor);
    for (let j = 0; j <= i; j++, tile += TILE)
      subtractPanelProduct(tile, panel, rectangle + usize(j) * panelBytes, panelBytes);
  }
}

/** Leaves the front's updates on the stack. */
function factorSubtree(front: Front | null): void {
  if (!front) return;
  front.updates = allocate(f64(front.updateBytes) * front.variantCount);
  const withoutChildren = mark();
  factorSubtree(front.left);
  factorSubtree(front.right);
  for (let i = 0; i < front.pivotCount; i++) placeOf[front.firstPivot + i] = i;
  for (let i = 0; i < front.borderCount; i++) placeOf[front.border[i]] = 4 * front.pivotTiles + i;
  for (let field = 0, variant = 0; variant < front.variantCount; field++) {
    if (front.variantOf[field] !== variant) continue;
    memory.fill(front.factorFor(field), 0, front.factorBytes);
    memory.fill(front.updateFor(field), 0, front.updateBytes);
    addMatrixEntries(front, field);
    addUpdate(front, front.left, field);
    addUpdate(front, front.right, field);
    eliminatePivots(front, field);
    variant++;
  }
  release(withoutChildren);
}

/** Factors a matrix whose unknowns lie at `uv`, for all of the fields. */
export function factor(matrix: Matrix, uv: Pairs, forFields: Fields): Tree {
  fields = forFields;
  tree = dissect(matrix, uv);
  findBorders(tree);
  findVariants(tree, fields);
  const withoutScratch = mark();
  placeOf = List.of<i32>(matrix.size);
  columnOffsets = List.of<usize>(tree.widest);
  factorSubtree(tree.root);
  release(withoutScratch);
  return tree;
}
