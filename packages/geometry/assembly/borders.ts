// The symbolic factorization: which later unknowns each front touches.
import { Front, Tree } from "./front";
import { outOfMemory } from "./host";
import { Ints, List } from "./memory";

/** Beyond this, the bytes of one front would overflow an address. */
const MOST_ROWS = 30000;

/** The border in the making, ascending. */
let border!: Ints;
let count: i32;
/** For each rank, the last front whose border took it. */
let takenBy!: List<Front>;

function mergeBorders(front: Front, left: Front, right: Front): void {
  const firstLater = front.firstPivot + front.pivotCount;
  for (let i = 0, j = 0; i < left.borderCount || j < right.borderCount;) {
    const a = i < left.borderCount ? left.border[i] : i32.MAX_VALUE;
    const b = j < right.borderCount ? right.border[j] : i32.MAX_VALUE;
    const rank = min(a, b);
    i += i32(a === rank);
    j += i32(b === rank);
    if (rank < firstLater) continue;
    border[count++] = rank;
    takenBy[rank] = front;
  }
}

function insertNeighbours(tree: Tree, front: Front): void {
  const rowStarts = tree.matrix.rowStarts;
  const columns = tree.matrix.columns;
  const rankOf = tree.rankOf;
  const firstLater = front.firstPivot + front.pivotCount;
  for (let pivot = front.firstPivot; pivot < firstLater; pivot++) {
    const row = tree.rowOf[pivot];
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
      const rank = rankOf[columns[entry]];
      if (rank < firstLater || takenBy[rank] === front) continue;
      takenBy[rank] = front;
      let place = count++;
      for (; place > 0 && border[place - 1] > rank; place--) border[place] = border[place - 1];
      border[place] = rank;
    }
  }
}

function findBorder(tree: Tree, front: Front): void {
  const left = front.left;
  const right = front.right;
  if (left) findBorder(tree, left);
  if (right) findBorder(tree, right);
  count = 0;
  if (left && right) mergeBorders(front, left, right);
  insertNeighbours(tree, front);
  front.borderCount = count;
  front.border = List.of<i32>(count);
  for (let i = 0; i < count; i++) front.border[i] = border[i];
  tree.widest = max(tree.widest, 4 * (front.pivotTiles + front.borderTiles));
  if (tree.widest > MOST_ROWS) outOfMemory();
}

export function findBorders(tree: Tree): void {
  border = List.of<i32>(tree.matrix.size);
  takenBy = List.zeros<Front>(tree.matrix.size);
  tree.widest = 0;
  findBorder(tree, tree.root);
}
