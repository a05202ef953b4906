// Loads for the Laplace equation, and its solutions with their gradients.
import { Fields } from "./fields";
import { Operators } from "./laplacian";
import { Matrix } from "./matrix";
import { Doubles, Ints, Pairs } from "./memory";
import { addProduct, bothFirst, bothSecond } from "./pairs";
import { COLUMN } from "./tiles";

export function stiffnessOf(operators: Operators): Matrix {
  return operators.stiffness;
}

export function fixValues(fields: Fields, field: i32, count: i32, rows: Ints, values: Doubles): void {
  for (let i = 0; i < count; i++) fields.fix(field, rows[i], values[i]);
}

function entryAt(matrix: Matrix, row: i32, column: i32): i32 {
  let entry = matrix.rowStarts[row];
  while (matrix.columns[entry] !== column && entry + 1 < matrix.rowStarts[row + 1]) entry++;
  return entry;
}

/** The load of Eq. 12, for edges (from, to) along which the field rises by 1 more than its values do. */
export function addJumpLoads(
  operators: Operators,
  fields: Fields,
  field: i32,
  count: i32,
  edges: Ints,
): void {
  for (let i = 0; i < count; i++) {
    const from = fields.address(field, edges[2 * i]);
    const to = fields.address(field, edges[2 * i + 1]);
    const weight = -operators.stiffness.values[entryAt(operators.stiffness, edges[2 * i], edges[2 * i + 1])];
    store<f64>(from, load<f64>(from) + weight);
    store<f64>(to, load<f64>(to) - weight);
  }
}

export function addJumpSlopes(operators: Operators, gradient: Pairs, count: i32, edges: Ints): void {
  for (let i = 0; i < count; i++) {
    const from = edges[2 * i];
    const to = edges[2 * i + 1];
    gradient[from] = f64x2.add(gradient[from], operators.slopes[entryAt(operators.stiffness, from, to)]);
    gradient[to] = f64x2.sub(gradient[to], operators.slopes[entryAt(operators.stiffness, to, from)]);
  }
}

function differentiateAt(operators: Operators, block: usize, vertex: i32, gradients: Pairs): void {
  const matrix = operators.stiffness;
  const columns = matrix.columns;
  const slopes = operators.slopes;
  const top = v128.load(block + usize(vertex) * COLUMN, 0);
  const low = v128.load(block + usize(vertex) * COLUMN, 16);
  let gradient0 = f64x2.splat(0);
  let gradient1 = gradient0;
  let gradient2 = gradient0;
  let gradient3 = gradient0;
  for (let entry = matrix.rowStarts[vertex] + 1, end = matrix.rowStarts[vertex + 1]; entry < end; entry++) {
    const neighbour = block + usize(columns[entry]) * COLUMN;
    const topRise = f64x2.sub(v128.load(neighbour, 0), top);
    const lowRise = f64x2.sub(v128.load(neighbour, 16), low);
    const slope = slopes[entry];
    gradient0 = addProduct(gradient0, slope, bothFirst(topRise));
    gradient1 = addProduct(gradient1, slope, bothSecond(topRise));
    gradient2 = addProduct(gradient2, slope, bothFirst(lowRise));
    gradient3 = addProduct(gradient3, slope, bothSecond(lowRise));
  }
  gradients[vertex] = gradient0;
  gradients[vertex + matrix.size] = gradient1;
  gradients[vertex + 2 * matrix.size] = gradient2;
  gradients[vertex + 3 * matrix.size] = gradient3;
}

/** The gradients (4 × vertices) of the block that starts with this field. */
export function differentiate(operators: Operators, fields: Fields, field: i32, gradients: Pairs): void {
  const block = fields.blockOf(field);
  for (let vertex = 0; vertex < fields.rows; vertex++) differentiateAt(operators, block, vertex, gradients);
}

export function writeField(fields: Fields, field: i32, values: Doubles): void {
  for (let row = 0; row < fields.rows; row++) store<f64>(fields.address(field, row), values[row]);
}

/** Copies a field out, clamped to a range. */
export function readField(fields: Fields, field: i32, values: Doubles, least: f64, most: f64): void {
  let source = fields.address(field, 0);
  for (let row = 0, rows = fields.rows; row < rows; row++, source += COLUMN) {
    const value = load<f64>(source);
    values[row] = value < least ? least : value > most ? most : value;
  }
}
