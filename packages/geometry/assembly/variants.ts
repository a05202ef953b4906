// A front's factor depends only on which unknowns are fixed in its subtree. Away from the boundary that is none,
// for all fields, and along most of it all or none. So only a few fronts are factored more than twice.
import { Fields } from "./fields";
import { Front, Tree } from "./front";
import { allocate, Ints, List } from "./memory";

let tree!: Tree;
let fields!: Fields;
let allAlike!: Ints;
/** The first field of each variant found so far. */
let examples!: Ints;
/** The front's pivots that some field fixes. */
let fixedRows!: Ints;
let fixedCount: i32;

function areAlikeIn(child: Front | null, a: i32, b: i32): bool {
  return child ? child.variantOf[a] === child.variantOf[b] : true;
}

function areAlike(front: Front, a: i32, b: i32): bool {
  if (!areAlikeIn(front.left, a, b) || !areAlikeIn(front.right, a, b)) return false;
  for (let i = 0; i < fixedCount; i++)
    if (fields.isFixed(a, fixedRows[i]) !== fields.isFixed(b, fixedRows[i])) return false;
  return true;
}

function groupFields(front: Front): void {
  front.variantOf = List.of<i32>(fields.count);
  front.variantCount = 0;
  for (let field = 0; field < fields.count; field++) {
    let variant = 0;
    while (variant < front.variantCount && !areAlike(front, field, examples[variant])) variant++;
    if (variant === front.variantCount) examples[front.variantCount++] = field;
    front.variantOf[field] = variant;
  }
}

/** Returns whether fields differ in the subtree. */
function visit(front: Front | null): bool {
  if (!front) return false;
  const differLeft = visit(front.left);
  const differRight = visit(front.right);
  fixedCount = 0;
  for (let i = 0; i < front.pivotCount; i++) {
    const row = tree.rowOf[front.firstPivot + i];
    if (fields.fixedIn[row]) fixedRows[fixedCount++] = row;
  }
  front.variantOf = allAlike;
  front.variantCount = 1;
  if (differLeft || differRight || fixedCount > 0) groupFields(front);
  front.factors = allocate(f64(front.factorBytes) * front.variantCount);
  return front.variantCount > 1;
}

/** Numbers each front's variants in the order of their first fields, and makes room for their factors. */
export function findVariants(ofTree: Tree, ofFields: Fields): void {
  tree = ofTree;
  fields = ofFields;
  allAlike = List.zeros<i32>(fields.count);
  examples = List.of<i32>(fields.count);
  fixedRows = List.of<i32>(tree.widest);
  visit(tree.root);
}
