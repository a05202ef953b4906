import { allocateZeros, create, List } from "./memory";
import { COLUMN, tilesFor } from "./tiles";

/**
 * A fixed unknown gets this on its diagonal, and this times its value as its load. That drowns the rest of its
 * equation, so all fields keep one sparsity pattern. As a power of four, it and its root add no rounding.
 */
export const PENALTY: f64 = 1267650600228229401496703205376.0;

/** Systems with one matrix, but each with its own loads and fixed unknowns. Solving turns loads into solutions. */
@unmanaged
export class Fields {
  count!: i32;
  rows!: i32;
  /** Fields go four to a block, and a block is rows × 4. */
  blocks!: usize;
  /** For each row, null or a flag for each field. */
  fixedIn!: List<List<bool> | null>;

  @inline
  blockOf(field: i32): usize {
    return this.blocks + usize(field >> 2) * usize(this.rows) * COLUMN;
  }

  @inline
  address(field: i32, row: i32): usize {
    return this.blockOf(field) + usize(row) * COLUMN + usize(field & 3) * 8;
  }

  @inline
  isFixed(field: i32, row: i32): bool {
    const flags = this.fixedIn[row];
    return flags ? flags[field] : false;
  }

  fix(field: i32, row: i32, value: f64): void {
    let flags = this.fixedIn[row];
    if (!flags) this.fixedIn[row] = flags = List.zeros<bool>(this.count);
    flags[field] = true;
    store<f64>(this.address(field, row), PENALTY * value);
  }
}

/** With no load, and nothing fixed. */
export function fieldsOf(count: i32, rows: i32): Fields {
  const fields = create<Fields>();
  fields.count = count;
  fields.rows = rows;
  fields.blocks = allocateZeros(f64(tilesFor(count)) * rows * f64(COLUMN));
  fields.fixedIn = List.zeros<List<bool> | null>(rows);
  return fields;
}
